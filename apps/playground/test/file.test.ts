import { expect, test } from 'vitest';
import { planIn, sample } from '../../cli/test/files.js';
import { draftOf } from '../src/file/to-draft.js';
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
