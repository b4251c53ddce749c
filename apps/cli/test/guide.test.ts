import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../../test/run-node.js';
import { planIn, sample, samplePath } from './files.js';

test('the commands of the ROS guide run, and print what it shows', async () => {
  const guide = readFileSync(join(root, 'docs/ros.md'), 'utf8');
  const files = Object.fromEntries(readdirSync(samplePath('ros')).map((name) => [name, sample(`ros/${name}`)]));
  const runs = await Promise.all(Array.from(guide.matchAll(/^typev plan (.*)/gm), ([, args]) => planIn(files, args)));
  expect(runs.length).toBeGreaterThan(1);
  for (const { code, stderr } of runs) expect(code, stderr).toBe(0);
  const shown = /```text\n([^]*?)```/.exec(guide)?.[1].trim().split('\n');
  expect(runs[0].stdout.split('\n')).toEqual(expect.arrayContaining(shown));
});
