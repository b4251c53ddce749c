import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';
import { root, runNode } from '../../../test/run-node.js';

test("once compiled, a chain and the methods that write into the caller's arrays allocate nothing", async () => {
  const folder = mkdtempSync(join(tmpdir(), 'arm-garbage-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const outfile = join(folder, 'count.mjs');
  await build({
    entryPoints: [join(root, 'packages/arm/test/count-garbage.ts')],
    tsconfig: join(root, 'tsconfig.json'),
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
  });
  // Compiling in the foreground makes the result independent of the machine's load.
  const { stdout, stderr } = await runNode(['--expose-gc', '--no-concurrent-recompilation', outfile]);
  expect(stderr).toBe('');
  const bytes = JSON.parse(stdout);
  expect(bytes).toHaveLength(11);
  // A single boxed double per call would be 12 bytes or more.
  expect(Math.max(...bytes), `${bytes}`).toBeLessThan(1);
});
