// Runs the built command, dist/cli.js.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { JointMotion, Robot } from '@typev/frankx-ts';
import { Trajectory } from '@typev/otg';
import { parse as parseCsv } from 'csv-parse/sync';
import { describe, expect, onTestFinished, test } from 'vitest';
import { parse as parseYaml } from 'yaml';
import { root, runNode } from '../../../test/run-node.js';
import { folderWith, sample, samplePath } from './files.js';

const cli = join(root, 'dist/cli.js');
const typev = (args: string, options = {}) => runNode([cli, ...args.split(' ')], { cwd: samplePath(''), ...options });

function start(args: string, cwd = samplePath(''), nodeOptions: string[] = []) {
  const child = spawn(process.execPath, [...nodeOptions, cli, ...args.split(' ')], { cwd });
  onTestFinished(() => void child.kill('SIGKILL'));
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  return { child, ended: once(child, 'close').then(([code]) => ({ code, stderr })) };
}

// Takes 12 s: 2 s up to speed, 8 s of cruise and 2 s down.
const move = { currentPosition: [0], targetPosition: [10], maxVelocity: 1, maxAcceleration: 1, maxJerk: 1 };
const moveWith = (changes = {}) => JSON.stringify({ ...move, ...changes });
const input = moveWith();
const near = (value: number) => expect.closeTo(value, 12);

describe('formats', () => {
  test('the summary gives the duration and a line for each axis', async () => {
    const { code, stdout } = await typev('plan seven-axes.json');
    expect(code).toBe(0);
    expect(stdout).toContain('Duration  0.858812 s');
    expect(stdout.match(/^joint\d/gm)).toHaveLength(7);
    expect(stdout).toMatch(/^joint2 .* limiting/m);
  });

  test('CSV has even steps and ends on the target', async () => {
    const rows = parseCsv((await typev('plan --format csv --dt 0.7', { input })).stdout, { columns: true, cast: true });
    expect(rows.map(({ time }) => time).slice(-3)).toEqual([11.2, 11.9, 12]);
    expect(rows[1]).toMatchObject({ time: 0.7, axis0_acceleration: near(0.7), axis0_jerk: 1 });
    expect(rows.at(-1)).toMatchObject({ axis0_position: 10, axis0_velocity: 0 });
  });

  test('JSON takes its step from the problem, and has the end once', async () => {
    const result = JSON.parse((await typev('plan - -f json', { input: moveWith({ cycleTime: 4 }) })).stdout);
    expect(result).toMatchObject({ version: 1, duration: 12, axes: [{ name: 'axis0', minimumDuration: 12 }] });
    expect(result.samples.map(({ time }) => time)).toEqual([0, 4, 8, 12]);
  });

  test('a JointTrajectory is JSON, and YAML 1.1 with floats', async () => {
    const { stdout } = await typev('plan -f ros --dt 0.005', { input: moveWith({ jointNames: ['lift'] }) });
    const message = JSON.parse(stdout);
    expect(parseYaml(stdout, { version: '1.1' })).toEqual(message);
    expect(stdout).toContain('"positions": [0.0]');
    expect(message.joint_names).toEqual(['lift']);
    expect(message.points[300]).toMatchObject({ velocities: [near(0.875)], time_from_start: { sec: 1, nanosec: 5e8 } });
    expect(message.points.at(-1)).toMatchObject({ positions: [10], time_from_start: { sec: 12, nanosec: 0 } });
  });

  test('the library loads a stored trajectory', async () => {
    expect(Trajectory.fromJSON((await typev('plan -f trajectory', { input })).stdout).at(6).position[0]).toBeCloseTo(
      5,
      12,
    );
  });

  test('a table is passed at its waypoint times, within the scaled limits', async () => {
    const result = JSON.parse((await typev('plan waypoints.csv --limits joint_limits.yaml -f json --dt 0.001')).stdout);
    const rows = sample('waypoints.csv')
      .trim()
      .split('\n')
      .slice(1)
      .map((row) => row.split(',').slice(1).map(Number));
    [0, ...result.waypointTimes, result.duration].forEach((time, row) => {
      const { position } = result.samples[Math.round(time * 1000)];
      rows[row].forEach((angle, dof) => expect(position[dof]).toBeCloseTo(angle, 2));
    });
    expect(Math.max(...result.samples.map(({ velocity }) => velocity[1]))).toBeLessThanOrEqual(2.175 / 2 + 1e-9);
  });

  test('names stay text in CSV and SVG', async () => {
    const cwd = folderWith({ 'p.json': moveWith({ axisNames: ['=1+1,"<script>&'] }) });
    expect((await typev('plan p.json -o out.csv --plot out.svg', { cwd })).code).toBe(0);
    expect(parseCsv(readFileSync(join(cwd, 'out.csv')))[0][1]).toBe('\'=1+1,"<script>&_position');
    expect(readFileSync(join(cwd, 'out.svg'), 'utf8')).toContain('>=1+1,&quot;&lt;script&gt;&amp;</text>');
  });
});

describe('a batch', () => {
  test('reports a bad line and goes on', async () => {
    const { code, stdout, stderr } = await typev('plan -f json', {
      input: `{oops\n${input}\n\n${moveWith({ maxJerk: -1 })}\n${input}`,
    });
    const results = stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(results.map(({ problem, duration }) => [problem, duration])).toEqual([
      [1, undefined],
      [2, 12],
      [3, undefined],
      [4, 12],
    ]);
    expect(stderr).toMatch(/input:1: not valid JSON[^]*input:4: maxJerk of axis 0 is -1[^]*2 of 4 problems failed/);
    expect(code).toBe(5);
  });

  test('as CSV has a row per problem, or with --dt per sample and axis', async () => {
    expect(parseCsv((await typev('plan batch.jsonl -f csv')).stdout)[2]).toEqual(['2', 'long', '12', '']);
    const rows = parseCsv((await typev('plan batch.jsonl -f csv --dt 100')).stdout);
    expect(rows.map((row) => `${row[0]} ${row[2]}`).slice(-5)).toEqual([
      '2 axis0',
      '3 axis0',
      '3 axis1',
      '3 axis0',
      '3 axis1',
    ]);
  });

  test('answers each line of a pipe as it comes', async () => {
    const { child, ended } = start('plan --input-format jsonl');
    child.stdin.write(`${input}\n`);
    expect(String((await once(child.stdout, 'data'))[0])).toBe('1  12.000000 s\n');
    child.stdin.end();
    expect((await ended).code).toBe(0);
  });
});

describe('output', () => {
  test('larger than the heap streams through it', async () => {
    const { child, ended } = start('plan seven-axes.json -f json --dt 0.00001', undefined, [
      '--max-old-space-size=24',
      '--max-semi-space-size=2',
    ]);
    let bytes = 0;
    for await (const chunk of child.stdout) bytes += chunk.length;
    expect(await ended).toEqual({ code: 0, stderr: '' });
    expect(bytes).toBeGreaterThan(32e6);
  });

  test('into a closed pipe ends quietly, and the plot is still written', async () => {
    const cwd = folderWith({ 'p.json': input });
    const { child, ended } = start('plan p.json -f csv --dt 0.000001 --plot p.svg', cwd);
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect(await ended).toEqual({ code: 0, stderr: '' });
    expect(readdirSync(cwd)).toEqual(['p.json', 'p.svg']);
  });

  test.each([
    ['bad input', moveWith({ maxJerk: -1 }), '--plot old.svg', 3],
    ['too many samples', input, '--plot old.svg --dt 1e-9', 2],
    ['a plot that cannot be written', input, '--plot missing/new.svg', 1],
    ['a batch with no good line', '{}\n{}\n', '-q', 3],
  ])('files stay as they were after %s', async (_, input, args, code) => {
    const cwd = folderWith({ 'old.csv': 'old', 'old.svg': 'old' });
    expect((await typev(`plan -o old.csv ${args}`, { cwd, input })).code).toBe(code);
    expect(readdirSync(cwd).map((file) => readFileSync(join(cwd, file), 'utf8'))).toEqual(['old', 'old']);
  });

  test('files stay as they were after an interrupt', async () => {
    const cwd = folderWith({ 'old.csv': 'old', 'p.json': input });
    const { child, ended } = start('plan p.json -o old.csv --dt 0.0000002', cwd);
    await expect
      .poll(() => readdirSync(cwd).some((file) => statSync(join(cwd, file)).size > 1000), { timeout: 60_000 })
      .toBe(true);
    child.kill('SIGINT');
    expect((await ended).code).toBe(130);
    expect(readdirSync(cwd)).toEqual(['old.csv', 'p.json']);
    expect(readFileSync(join(cwd, 'old.csv'), 'utf8')).toBe('old');
  });

  test('goes through a link and keeps the mode of the file', async () => {
    const cwd = folderWith({ 'old.json': 'old' });
    chmodSync(join(cwd, 'old.json'), 0o600);
    symlinkSync('old.json', join(cwd, 'link.json'));
    await typev('plan -o link.json', { cwd, input });
    expect(lstatSync(join(cwd, 'link.json')).isSymbolicLink()).toBe(true);
    expect(statSync(join(cwd, 'old.json')).mode & 0o777).toBe(0o600);
    expect(JSON.parse(readFileSync(join(cwd, 'old.json'), 'utf8')).duration).toBe(12);
  });
});

test.each([
  ['plan missing.json', '', 1, /cannot read missing.json: no such file/],
  ['plan p.json --dt 0', '', 2, /above 0/],
  ['plan p.json -o ./p.json', '', 2, /would overwrite/],
  ['plan p.json --limits pandas', '', 2, /neither a file nor a preset/],
  ['plan', 'x\n0\n1\n', 2, /needs --limits/],
  ['plan --plot p.svg', moveWith({ currentPosition: Array(65).fill(0), targetPosition: 1 }), 2, /64 axes/],
  ['plan huge.csv --limits panda', '', 3, /larger than the limit of 64 MiB/],
  ['plan', moveWith({ targetVelocity: 2, axisNames: ['lift'] }), 3, /input:1: targetVelocity of axis 0 is 2.*lift/],
  ['plan', moveWith({ minVelocity: 0, targetPosition: -1 }), 4, /minVelocity of axis 0 is 0/],
  ['plan', moveWith({ currentVelocity: 1, targetPosition: 0, maxPosition: 0.1 }), 4, /maxPosition/],
  ['plan --limits panda', sample('waypoints.csv').replace('-1.8,', '1.8,'), 3, /input:4: .* is 1.8.*panda_joint4/],
  ['simulate --protocol-version 99', '', 1, /99/],
])('typev %s fails with its own code and a message', async (args, input, code, message) => {
  const cwd = folderWith({ 'p.json': moveWith(), 'huge.csv': 'x\n0\n' });
  truncateSync(join(cwd, 'huge.csv'), 2 ** 26 + 1);
  const run = await typev(args, { cwd, input });
  expect(run).toMatchObject({ code, stdout: '', stderr: expect.stringMatching(message) });
  expect(run.stderr).not.toMatch(/^ +at /m);
});

test('--version is that of the package, and the manual has every option of --help', async () => {
  expect((await typev('--version')).stdout.trim()).toBe(
    JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).version,
  );
  const help = (await typev('plan --help')).stdout + (await typev('simulate --help')).stdout;
  const manual = readFileSync(join(root, 'docs/cli.md'), 'utf8');
  expect(help).toContain('--limits');
  expect(help.match(/--[a-z-]+/g)?.filter((option) => !manual.includes(option))).toEqual([]);
});

test('simulate serves a robot until it is interrupted', async () => {
  const { child, ended } = start('simulate --model fr3 --port 0 --clock lockstep');
  let port = 0;
  for await (const line of createInterface(child.stdout))
    if ((port = Number(/^Arm +127.0.0.1:(\d+)/.exec(line)?.[1]))) break;
  child.stdout.resume();
  const robot = await Robot.connect('127.0.0.1', { port });
  await robot.move(new JointMotion([0.1, -0.7, 0, -2.3, 0, 1.6, 0.8]));
  expect(robot.state.q[0]).toBeCloseTo(0.1, 6);
  await robot.close();
  child.kill('SIGINT');
  expect(await ended).toEqual({ code: 0, stderr: '' });
});
