// Every ts block of the manual is type-checked against the built packages and run, as a module of its own.
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { root, runNode } from './run-node.js';

const packages = readdirSync(join(root, 'packages'));
const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...packages.map((name) => `packages/${name}/README.md`),
  ...readdirSync(join(root, 'docs'))
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
]
  .filter((page) => existsSync(join(root, page)))
  .map((page) => ({ page, text: readFileSync(join(root, page), 'utf8') }));

const blocks = pages.flatMap(({ page, text }) =>
  [...text.matchAll(/^ *```(?:ts|typescript)\b.*\n([^]*?)^ *```/gm)].map(({ 1: code, index }) => {
    const line = text.slice(0, index).split('\n').length;
    return { place: `${page}:${line}`, page, line, code, file: `${page.replace(/\W/g, '-')}-${line}` };
  }),
);

describe('the code of the manual', () => {
  let project: string;
  let program: ts.Program;

  beforeAll(() => {
    project = mkdtempSync(join(tmpdir(), 'typev-docs-'));
    mkdirSync(join(project, 'node_modules'));
    symlinkSync(join(root, 'packages'), join(project, 'node_modules/@typev'), 'junction');
    symlinkSync(root, join(project, 'node_modules/typev'), 'junction');
    for (const { file, code } of blocks) writeFileSync(join(project, `${file}.mts`), code);
    program = ts.createProgram(
      blocks.map(({ file }) => join(project, `${file}.mts`)),
      {
        strict: true,
        skipLibCheck: true,
        target: ts.ScriptTarget.ES2022,
        module: ts.ModuleKind.NodeNext,
        types: ['node'],
        typeRoots: [join(root, 'node_modules/@types')],
        // `npm run build` bundles the umbrella without its types.
        paths: {
          'typev': [join(root, 'src/index.ts')],
          'typev/frankx-ts/*': [join(root, 'packages/frankx-ts/dist/*.d.ts')],
          'typev/*': [join(root, 'packages/*/dist/index.d.ts')],
          '@typev/*': [join(root, 'packages/*/dist/index.d.ts')],
        },
      },
    );
  }, 120_000);

  afterAll(() => rmSync(project, { recursive: true }));

  test('is found, the README having some', () => {
    expect(blocks.map(({ page }) => page)).toContain('README.md');
  });

  test.each(blocks)('$place compiles and runs', async ({ page, line, file }) => {
    const source = program.getSourceFile(join(project, `${file}.mts`))!;
    const faults = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)].map(
      (fault) => {
        const faultLine = line + 1 + source.getLineAndCharacterOfPosition(fault.start ?? 0).line;
        return `${page}:${faultLine}: ${ts.flattenDiagnosticMessageText(fault.messageText, '\n')}`;
      },
    );
    expect(faults).toEqual([]);
    program.emit(source);
    const { code, stderr } = await runNode([`${file}.mjs`], { cwd: project });
    expect(code, stderr).toBe(0);
  });
});

test.each(pages)('the links of $page lead to files', ({ page, text }) => {
  const prose = text.replace(/```[^]*?```|`.*?`/g, '');
  const targets = [...prose.matchAll(/\]\(([^):#\s]+)(?:#[^)]*)?\)/g)].map((match) => match[1]);
  expect(targets.filter((target) => !existsSync(join(root, dirname(page), target)))).toEqual([]);
});

test('every export has a doc comment in its declaration file', () => {
  const entries = [...packages.map((name) => `${name}/dist/index.d.ts`), 'frankx-ts/dist/simulator.d.ts'];
  const files = entries.map((entry) => join(root, 'packages', entry));
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  const exported = files
    .flatMap((file) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))))
    .map((symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol));
  expect(exported.map(({ name }) => name)).toContain('plan');
  expect(exported.filter((symbol) => symbol.getDocumentationComment(checker).length === 0).map(({ name }) => name)).toEqual([]);
});
