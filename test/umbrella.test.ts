import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root, runNode } from './run-node.js';

const manifest = (folder: string) => JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf8'));

test('the umbrella depends on exactly what the command and the libraries need from outside', () => {
  const needed = ['apps/cli', 'apps/plot', 'packages/arm'].flatMap((folder) =>
    Object.entries(manifest(folder).dependencies),
  );
  expect(manifest('.').dependencies).toEqual(
    Object.fromEntries(needed.filter(([name]) => !name.startsWith('@typev/'))),
  );
});

test.each(['import', 'require'])('every subpath of the umbrella works by %s', async (mode) => {
  const names = ['index', 'polyroot', 'profiles', 'otg', 'waypoints', 'arm', 'frankx-ts', 'files'];
  const { code, stderr } = await runNode(['scripts/smoke.js', mode, 'typev/', ...names]);
  expect(code, stderr).toBe(0);
});
