import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../../test/run-node.js';
import { folderWith, planIn, sample, samplePath } from './files.js';

test('the commands of the ROS guide run, and print what it shows', async () => {
  const guide = readFileSync(join(root, 'docs/ros.md'), 'utf8');
  const files = Object.fromEntries(readdirSync(samplePath('ros')).map((name) => [name, sample(`ros/${name}`)]));
  const runs = await Promise.all(Array.from(guide.matchAll(/^typev plan (.*)/gm), ([, args]) => planIn(files, args)));
  expect(runs.length).toBeGreaterThan(1);
  for (const { code, stderr } of runs) expect(code, stderr).toBe(0);
  const shown = /```text\n([^]*?)```/.exec(guide)?.[1].trim().split('\n');
  expect(runs[0].stdout.split('\n')).toEqual(expect.arrayContaining(shown));
});

test('its commands for sending take the message from a file, which is too long for an argument', async () => {
  const guide = readFileSync(join(root, 'docs/ros.md'), 'utf8');
  const [ros2, ros1] = Array.from(guide.split('## 5.')[1].matchAll(/```sh\n([^]*?)```/g), ([, command]) => command);
  const files = Object.fromEntries(readdirSync(samplePath('ros')).map((name) => [name, sample(`ros/${name}`)]));
  const { stdout: message } = await planIn(files, `${/^typev plan (.*) -o motion.yaml/m.exec(guide)[1]} -f ros`);
  expect(message.length).toBeGreaterThan(128 * 1024);
  // Stand-ins for ROS's tools, which print the message that they are given.
  const tools = 'ros2() { [ "$3" = --stdin ] && cat; }; rostopic() { [ "$2 $3" = "-1 -f" ] && cat "$4"; }; ';
  const sent = (command: string) =>
    JSON.parse(
      execFileSync('bash', ['-c', tools + command], { cwd: folderWith({ 'motion.yaml': message }), encoding: 'utf8' }),
    );
  expect([sent(ros2), sent(ros1)]).toEqual([{ trajectory: JSON.parse(message) }, JSON.parse(message)]);
});
