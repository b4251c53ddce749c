import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const cwd = fileURLToPath(new URL('..', import.meta.url));
// The parser otherwise takes a CI run for a single pass over the files on disk.
const overrideConfig = { languageOptions: { parserOptions: { disallowAutomaticSingleRunInference: true } } };
const eslint = new ESLint({ cwd, overrideConfig });

/** What the rules on borders say about a source file with `code` added. */
async function complaints(filePath, code) {
  const original = readFileSync(`${cwd}/${filePath}`, 'utf8');
  const [{ messages }] = await eslint.lintText(`${original}\n${code}\n`, { filePath });
  await eslint.lintText(original, { filePath });
  return messages.filter(({ ruleId }) => !ruleId?.startsWith('@typescript-eslint/')).map(({ message }) => message);
}

test.each([
  ['new P().records[0];', 'records'],
  ["new P()['code'];", 'code'],
  ['(undefined as P | undefined)?.records;', 'records'],
  ['const { records } = new P();', 'records'],
  ['function f({ code: renamed }: P) {}', 'code'],
  ['class Own extends P { f() { return this.records; } }', 'records'],
  ['new P(new Float64Array(6));', 'This constructor'],
])('another package may not use %s', async (code, name) => {
  expect(
    await complaints('packages/otg/src/plan.ts', `import { Profile as P } from '@typev/profiles';\n${code}`),
  ).toEqual([expect.stringContaining(`${name} is internal to packages/profiles`)]);
});

test('a package may use its own internals, and what is public in another', async () => {
  const code = "import { Profile as P } from '@typev/profiles';\nimport { Input as I } from './problem/input.js';";
  expect(await complaints('packages/otg/src/plan.ts', `${code}\nnew P().read(0); new I(1).packed;`)).toEqual([]);
});

test.each([
  ["import '@typev/profiles/src/tolerance.js';", 'public entry'],
  ["import '../../profiles/src/tolerance.js';", 'by its name'],
  ["import '@typev/waypoints';", 'only lower layers'],
])('%s is refused', async (code, reason) => {
  expect(await complaints('packages/otg/src/plan.ts', code)).toContainEqual(expect.stringContaining(reason));
});

test.each([
  ['apps/cli/src/plan-command.ts', "import './input/read.js';", 'the entry of the readers'],
  ['apps/playground/src/plan.ts', "import '../../cli/src/errors.js';", 'the entry of the readers'],
  ['apps/cli/src/limits/plain.ts', "import 'node:fs';", 'also run in a browser'],
])('%s may not %s', async (file, code, reason) => {
  expect(await complaints(file, code)).toEqual([expect.stringContaining(reason)]);
});

test('arm may import its XML parser, and nothing else from outside', async () => {
  const code = "import '@xmldom/xmldom';\nimport 'node:fs';\nimport '@typev/frankx-ts/kinematics';";
  expect(await complaints('packages/arm/src/urdf.ts', code)).toEqual([
    expect.stringMatching(/node:fs.*runs anywhere/),
    expect.stringContaining('only lower layers'),
  ]);
});

test.each(["import './plan.js';", "import type { plan } from './plan.js';", "export * from './plan.js';"])(
  '%s closes a cycle',
  async (code) => {
    expect(await complaints('packages/otg/src/errors.ts', code)).toEqual([
      expect.stringMatching(/^Import cycle: \S+\/errors.ts → \S+\/plan.ts → .*\/errors.ts\.$/),
    ]);
  },
);

test.each([
  ['shared/capsule.ts', '../path/problem/problem.js'],
  ['path/planner.ts', '../waypoints/route/cruise.js'],
  ['path/motion/legs.ts', '../../waypoints/route/cruise.js'],
  ['waypoints/route/cruise.ts', '../optimizer/rows.js'],
])('in the waypoints package, %s may not import %s', async (file, other) => {
  expect(await complaints(`packages/waypoints/src/${file}`, `import '${other}';`)).toEqual([
    expect.stringContaining('may import only from these folders'),
  ]);
});
