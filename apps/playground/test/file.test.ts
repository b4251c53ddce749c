import { expect, test } from 'vitest';
import { planIn, sample } from '../../cli/test/files.js';
import { draftOf } from '../src/file/to-draft.js';
import { sampleAfter, textOfLine } from '../src/file/track.js';
import { bestSight } from '../src/file/sights.js';

import { solveDraft } from '../src/move/solve.js';
import { planFile, sortFiles, writeCsv } from '../src/worker/files.js';
import { runCode } from './run-code.js';

const fileOf = (name: string, text = sample(name)) => new File([text], name.replace('ros/', ''));
const open = (file: File, limits = [], flags = {}, number = 1) =>
  planFile({ kind: 'file', file, limits, flags, number });

test.each([
  ['two-axes.yaml', [], {}, ''],
  ['waypoints.csv', ['joint_limits.yaml'], {}, ''],
  ['waypoints.csv', ['panda'], { tolerance: 0.01, maxJerk: [50] }, ' --tolerance 0.01 --max-jerk 50'],
  ['ros/planned.yaml', ['ros/arm.urdf', 'ros/joint_limits.yaml'], {}, ''],
])('%s with %j gives the table of the command', async (name, limits, flags, args) => {
  const files = [name, ...limits].filter((file) => file.includes('.')).map((file) => fileOf(file));
  const plan = await open(files[0], limits.includes('panda') ? limits : files.slice(1), flags);
  const table = writeCsv({ kind: 'csv', trajectory: plan.trajectory.toJSON(), names: plan.names, step: 0.1 });

  const texts = Object.fromEntries(await Promise.all(files.map(async (file) => [file.name, await file.text()])));
  const call = [name, ...limits].join(' --limits ').replaceAll('ros/', '');
  const { stdout, stderr } = await planIn(texts, `${call}${args} --format csv --dt 0.1`);
  expect(await table.text()).toBe(stdout);
  expect(plan.notes).toHaveLength(stderr.split('\n').filter(Boolean).length);
  expect(runCode(plan)).toEqual([plan.trajectory.duration]);
});

test('a batch gives the problem that is asked for', async () => {
  const line = (target: number) => `{"currentPosition":[0],"targetPosition":${target},"maxVelocity":1}\n`;
  const batch = fileOf('batch.jsonl', line(3) + line(5));
  expect((await open(batch, [], {}, 2)).trajectory.duration).toBe(5);
  await expect(open(batch, [], {}, 3)).rejects.toThrow('batch.jsonl has 2 problems, so there is no problem 3');
});

const PROBLEM = {
  currentPosition: [0, 1],
  targetPosition: 4,
  maxVelocity: [1, 2],
  maxAcceleration: 1,
  maxJerk: 'Infinity',
};
const openProblem = (more: object) => open(fileOf('problem.json', JSON.stringify({ ...PROBLEM, ...more })));

test.each([
  { axisNames: ['lift', 'turn'], minimumDuration: 9, synchronization: 'phase' },
  { intermediatePositions: [[1, 1], { position: [2, 3], velocity: 0.5, acceleration: 0 }] },
])('a problem with %j goes into the form whole', async (more) => {
  const plan = await openProblem(more);
  const { solution } = solveDraft(draftOf(plan));
  expect(solution.names).toEqual(plan.names);
  expect(solution.trajectory.duration).toBe(plan.trajectory.duration);
});

test.each([
  { period: 6 },
  { synchronization: ['time', 'none'] },
  { intermediatePositions: [{ position: [2, 3], dwell: 1 }] },
  { currentPosition: Array(8).fill(0), maxVelocity: 1 },
])('a problem with %j is not offered to the form, which would lose that', async (more) => {
  expect(draftOf(await openProblem(more))).toBeUndefined();
});

test('limits are told from motions by their content', async () => {
  const limits = [
    ...['joint_limits.yaml', 'ros/arm.urdf'].map((name) => sample(name)),
    '# For the points: of my table\njoint1:\n  limit: {lower: -1, upper: 1, velocity: 2}\n',
    '{ "maxVelocity": [1, 2], "maxPosition": 3 }',
    '{ "maxVelocity": ',
  ];
  const motions = [
    ...['waypoints.csv', 'ros/planned.yaml', 'two-axes.yaml', 'seven-axes.json', 'batch.jsonl'].map((name) =>
      sample(name),
    ),
    'Job: weld\nx,y\n0,0\n1,1\n',
  ];
  const areLimits = await sortFiles([
    ...limits.map((text) => fileOf('motion', text)),
    ...motions.map((text) => fileOf('limits', text)),
  ]);
  expect(areLimits).toEqual([...limits.map(() => true), ...motions.map(() => false)]);
});

test('G-code is a motion, and its plan has the summary of the job and its rapid moves', async () => {
  const file = fileOf('plate.nc');
  expect(await sortFiles([file])).toEqual([false]);
  const plan = await open(file, [], {
    maxVelocity: [80],
    maxAcceleration: [500],
    maxJerk: [25_000],
    tolerance: [0.05],
  });
  expect(plan.job.overview.map(([name]) => name)).toEqual(['Cutting', 'Rapid', 'Dwell', 'Events', 'Feed']);
  expect(plan.gcode.lines.filter((_, point) => plan.gcode.rapids[point])).toEqual([7, 8, 12, 13, 21]);
  expect(runCode(plan)).toEqual([plan.trajectory.duration]);
});

const MACHINE = { maxVelocity: [80], maxAcceleration: [500], maxJerk: [25_000] };
const trackOf = async (text: string) => (await open(fileOf('job.nc', text), [], MACHINE)).track;

test('the track of G-code has each line that takes time, its rapid moves, and round arcs', async () => {
  const track = await trackOf(
    '(start)\r\nG0 X10\r\nM3\r\nG4 P0.5\r\nG3 I-10 Z2 P3 F6000\r\nG1 X10.01\r\nG0 Z9\r\nG4 P1',
  );
  const { times, places, lines, rapids } = track;
  expect([...new Set(lines)]).toEqual([2, 4, 5, 6, 7, 8]);
  expect([...new Set(lines.filter((_, at) => rapids[at]))]).toEqual([2, 7]);
  expect([0, 1, 5, 8, 9].map((line) => textOfLine(track, line))).toEqual([
    undefined,
    '(start)',
    'G3 I-10 Z2 P3 F6000',
    'G4 P1',
    undefined,
  ]);
  for (const at of [...lines.keys()].filter((own) => lines[own] === 5)) {
    const middle = [0, 1].map((axis) => (places[3 * at + axis] + places[3 * at - 3 + axis]) / 2);
    expect(Math.abs(Math.hypot(...middle) - 10)).toBeLessThan(0.025);
    expect(sampleAfter(track, (times[at] + times[at - 1]) / 2)).toBe(at);
  }
  expect(sampleAfter(track, Infinity)).toBe(times.length - 1);
});

test.each([
  ['G0 Z20\nG0 Z0\nG1 X30 F600\nY30', 'Top'],
  ['G1 X30 F600\nY30 Z10', '3D'],
  ['G18 G1 X30 F600\nZ-40', 'Front'],
  ['G0 X30\nY30', 'Top'],
  ['G1 A90 F600', undefined],
])('%j is first seen from %s', async (text, sight) => {
  expect(bestSight(await trackOf(text))).toBe(sight);
});

test("the arm's flags give the motion of the command", async () => {
  const texts = { 'arm.urdf': sample('six-axes.urdf'), 'way.csv': 'x,y,z\n0.6,0,0.8\n0.6,0.2,0.8\n' };
  const [urdf, table] = Object.entries(texts).map(([name, text]) => fileOf(name, text));
  const flags = { seed: [0, 0.4, 1.5, 0, 1.2, 0], tool: [0, 0, 0.1], payload: { mass: 5 }, maxToolSpeed: 0.2 };
  const plan = await open(table, [urdf], { ...flags, maxAcceleration: [10], maxJerk: [200] });
  const args = '--seed 0,0.4,1.5,0,1.2,0 --tool 0,0,0.1 --payload 5 --max-tool-speed 0.2 --max-acceleration 10';
  const { stdout } = await planIn(texts, `way.csv -l arm.urdf ${args} --max-jerk 200 --format csv`);
  const csv = writeCsv({ kind: 'csv', trajectory: plan.trajectory.toJSON(), names: plan.names, step: 0.01 });
  expect(await csv.text()).toBe(stdout);
});
