// An install from the git URL fetches the root's devDependencies with npm, and the whole workspace with pnpm.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { root, runNode } from './run-node.js';

const read = (file: string): string => readFileSync(join(root, file), 'utf8');

test('the site is not in the workspace', async () => {
  const { stdout } = await runNode(['node_modules/pnpm/bin/pnpm.cjs', 'list', '--recursive', '--depth=-1', '--json']);
  const names = (JSON.parse(stdout) as { name: string }[]).map(({ name }) => name);
  expect(names).toContain('@typev/otg');
  expect(names).not.toContain(JSON.parse(read('site/package.json')).name);
});

test("a git install fetches none of the site's tools", () => {
  const locked = Object.keys((parse(read('pnpm-lock.yaml')) as { packages: object }).packages);
  expect(locked).toContainEqual(expect.stringMatching(/^tsup@/));
  expect(locked.filter((name) => /^(vitepress|typedoc|vue@)/.test(name))).toEqual([]);
  expect(JSON.parse(read('package.json')).workspaces).toBeUndefined();
});

test("the site's lockfile names no registry and no tarball", () => {
  expect(read('site/pnpm-lock.yaml')).not.toMatch(/:\/\/|tarball/);
});
