import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { flagsOf } from '../src/file/flags.js';
import { inPageTerms } from '../src/file/wording.js';

const read = (url: URL) => readFileSync(url, 'utf8');
const form = read(new URL('../src/file/form.html', import.meta.url));
const fields = Array.from(form.matchAll(/name="(\w+)".*<code>(--[\w-]+)<\/code>/g), ([, name, flag]) => ({
  name,
  flag,
}));

/** The texts in the command's modules that the page's worker runs. */
function textsOfCommand(): string[] {
  const used = /import \{([^}]*)\} from '@typev\/cli\/files'/.exec(
    read(new URL('../src/worker/files.ts', import.meta.url)),
  );
  const entry = new URL('../../cli/src/files.ts', import.meta.url);
  const pathOf = (path: string, from: URL | string) => new URL(path.replace(/js$/, 'ts'), from).href;
  const modules = new Set(
    used[1].match(/\w+/g).map((name) => pathOf(new RegExp(`\\b${name}\\b.*from '(.*)'`).exec(read(entry))[1], entry)),
  );
  const texts: string[] = [];
  for (const module of modules) {
    const visit = (node: ts.Node): void => {
      if (ts.isImportDeclaration(node) && node.importClause?.isTypeOnly) return;
      if (ts.isStringLiteralLike(node) && /^\.\.?\/.*\.js$/.test(node.text)) modules.add(pathOf(node.text, module));
      else if (ts.isStringLiteralLike(node) || ts.isTemplateLiteralToken(node)) texts.push(node.text);
      ts.forEachChild(node, visit);
    };
    visit(ts.createSourceFile(module, read(new URL(module)), ts.ScriptTarget.Latest));
  }
  return texts;
}

test('each flag that a message can name has a field', () => {
  const texts = textsOfCommand();
  expect(texts.filter((text) => text.includes('--stream')).length).toBeGreaterThan(2);
  // These are flags of ros2 and of Node. The page never runs into the second.
  const others = ['--csv', '--full-length', '--max-old-space-size'];
  const known = new Set([...fields.map(({ flag }) => flag), ...others]);
  const namesUnknown = (text: string) => text.match(/--[a-z][a-z-]*/g)?.some((flag) => !known.has(flag));
  expect(texts.map(inPageTerms).filter(namesUnknown)).toEqual([]);
});

test('each field gives the flag that stands beside it', () => {
  for (const { name, flag } of fields.filter(({ name }) => name !== 'robot')) {
    const flags = flagsOf({ text: (own: string) => (own === name ? '1' : ''), number: () => 1, faults: [] });
    expect(Object.keys(flags).filter((key) => flags[key] !== undefined)).toEqual([name]);
    expect(flag.replace('--no-', '--')).toBe(`--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`);
  }
});
