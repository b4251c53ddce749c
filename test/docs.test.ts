// Every ts block of the manual is type-checked against the built packages and run, as a module of its own.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import ts from 'typescript';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { brokenLinks, relativeLinks } from './markdown-links.js';
import { root, runNode } from './run-node.js';
import { samplesOf } from './samples.js';

const read = (file: string): string => readFileSync(join(root, file), 'utf8');
const filesUnder = (folder: string, extension: string): string[] =>
  readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith(extension))
    .map((file) => `${folder}/${file.replaceAll('\\', '/')}`);

const packages = readdirSync(join(root, 'packages'));
const readmes = packages.map((name) => `packages/${name}/README.md`);
const docs = filesUnder('docs', '.md');
const manual = ['README.md', 'CONTRIBUTING.md', 'bench/README.md', 'site/home.md', ...docs];

/** A page's samples get only what its install route gives: `installed` is the one entry of node_modules. */
const ROUTES = [
  { installed: 'typev', folder: root, pages: manual },
  { installed: '@typev', folder: join(root, 'packages'), pages: readmes },
];

describe.each(ROUTES)('the samples for $installed', ({ installed, folder, pages }) => {
  const samples = pages.flatMap((page) =>
    samplesOf(read(page)).map((sample) => {
      return { ...sample, page, place: `${page}:${sample.line}`, file: `${page.replace(/\W/g, '-')}-${sample.line}` };
    }),
  );
  let project: string;
  let program: ts.Program;

  beforeAll(() => {
    project = mkdtempSync(join(tmpdir(), 'typev-docs-'));
    mkdirSync(join(project, 'node_modules'));
    symlinkSync(folder, join(project, 'node_modules', installed), 'junction');
    for (const { file, code } of samples) writeFileSync(join(project, `${file}.mts`), code);
    program = ts.createProgram(
      samples.map(({ file }) => join(project, `${file}.mts`)),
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
          'typev/arm/*': [join(root, 'packages/arm/dist/*.d.ts')],
          'typev/frankx-ts/*': [join(root, 'packages/frankx-ts/dist/*.d.ts')],
          'typev/files': [join(root, 'apps/cli/dist/files.d.ts')],
          'typev/*': [join(root, 'packages/*/dist/index.d.ts')],
          '@typev/*': [join(root, 'packages/*/dist/index.d.ts')],
        },
      },
    );
  }, 120_000);

  afterAll(() => rmSync(project, { recursive: true }));

  test('are found', () => {
    expect(samples.map(({ page }) => page)).toContain(pages[0]);
  });

  test.each(samples)('$place compiles and runs', async ({ page, line, file, code, output }) => {
    // The compiler's paths know both routes, so an import of types alone would not fail otherwise.
    const imports = ts.preProcessFile(code).importedFiles.map(({ fileName }) => fileName);
    expect(imports.filter((name) => !name.startsWith('node:') && name.split('/')[0] !== installed)).toEqual([]);

    const source = program.getSourceFile(join(project, `${file}.mts`))!;
    const faults = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)].map(
      (fault) => {
        const faultLine = line + 1 + source.getLineAndCharacterOfPosition(fault.start ?? 0).line;
        return `${page}:${faultLine}: ${ts.flattenDiagnosticMessageText(fault.messageText, '\n')}`;
      },
    );
    expect(faults).toEqual([]);
    program.emit(source);
    const run = await runNode([`${file}.mjs`], { cwd: project });
    expect(run.code, run.stderr).toBe(0);
    if (output !== undefined) expect(run.stdout).toBe(output);
  });
});

test('every sample of the tutorial shows its output', () => {
  const samples = samplesOf(read('docs/tutorial.md'));
  expect(samples.length).toBeGreaterThan(0);
  expect(samples.filter(({ output }) => output === undefined)).toEqual([]);
});

test.each([...manual, ...readmes])('the links of %s lead to files and headings', (page) => {
  expect(brokenLinks(join(root, page))).toEqual([]);
});

test('the table of contents lists every page, so that the site has it', () => {
  const listed = ['index.md', ...relativeLinks(read('docs/index.md'))].map((link) => `docs/${link}`);
  expect(docs.filter((page) => !listed.includes(page))).toEqual([]);
});

describe.each(packages)('outside the repository, @typev/%s', (name) => {
  test('has a README that links to no other file', () => {
    expect(relativeLinks(read(`packages/${name}/README.md`)).filter((link) => !link.startsWith('#'))).toEqual([]);
  });

  test('has doc comments that point to no file', () => {
    const comments = filesUnder(`packages/${name}/dist`, '.d.ts').flatMap(
      (file) => read(file).match(/\/\*\*[^]*?\*\//g) ?? [],
    );
    expect(comments.length).toBeGreaterThan(0);
    expect(comments.filter((comment) => relativeLinks(comment).length > 0 || /\w\.md\b/.test(comment))).toEqual([]);
  });
});

test('every export has a doc comment in its declaration file', () => {
  const others = [
    'arm/dist/core.d.ts',
    'arm/dist/urdf.d.ts',
    'frankx-ts/dist/simulator.d.ts',
    '../apps/cli/dist/files.d.ts',
  ];
  const entries = [...packages.map((name) => `${name}/dist/index.d.ts`), ...others];
  const files = entries.map((entry) => join(root, 'packages', entry));
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  const exported = files
    .flatMap((file) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))))
    .map((symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol));
  expect(exported.map(({ name }) => name)).toContain('plan');
  expect(
    exported.filter((symbol) => symbol.getDocumentationComment(checker).length === 0).map(({ name }) => name),
  ).toEqual([]);
});
