import { expect, test } from 'vitest';
import { SILENT } from '../src/errors.js';
import { detectFormat } from '../src/input/formats.js';
import { Source } from '../src/input/source.js';
import { summary } from '../src/output/summary.js';
import { planJob } from '../src/planning/plan-job.js';
import { motionIn, planIn, read, sample } from './files.js';

const LIMITS = { maxVelocity: [80], maxAcceleration: [500], maxJerk: [25_000] };
const FLAGS = '--max-velocity 80 --max-acceleration 500 --max-jerk 25000';
const CORNER = 'x,y,a\n0,0,0\n10,0,300\n10,10,0\n';

test.each([
  ['job.NC', 'G0 X1', 'gcode'],
  ['job.tap', '#1=5\no100 sub\nM2 ; end 1', 'gcode'],
  ['standard input', '%\n(plate, 2 mm)\nG21\nn5 g0x1\nY2\nY3', 'gcode'],
  ['part.txt', `${'; picture\n'.repeat(3000)}PRINT_START\nM117 1 of 2\nG1 X1 E1`, 'gcode'],
  ['points.nc', 'x,y\n0,0\n1,1', 'csv'],
  ['points.g', 'G1 G2\n0 0\n1 1', 'csv'],
  ['standard input', 'G1 X1 Y1\n0 0 0\n1 1 1', 'csv'],
  ['standard input', 'name,x,y\nG1,0,0\nG2,1,1', 'csv'],
  ['problem.nc', 'currentPosition: [0]\nname: G1 X1', 'yaml'],
  ['problem.gc', '{ "currentPosition": [0] }', 'json'],
])('%#: %s is told by its content too', async (name, text, format) => {
  expect(await detectFormat(new Source(name, undefined, [Buffer.from(text)], SILENT))).toBe(format);
});

test('the JSON of a job has its times, events and slow lines', async () => {
  const files = { 'plate.nc': Buffer.from(`\ufeff${sample('plate.nc').replaceAll('\n', '\r\n')}`, 'utf16le') };
  const motion = await motionIn(files, `plate.nc --columns z,x,y ${FLAGS} --tolerance 0.01,0.02,0.02 --dt 1`);
  expect([motion.names, motion.end]).toEqual([
    ['Z', 'X', 'Y'],
    [5, -3, -3],
  ]);
  expect(motion.times.feed + motion.times.rapid + 2).toBeCloseTo(motion.duration, 9);
  expect(motion.events[1]).toEqual({ line: 5, point: 0, code: 'M3', words: { S: 12_000 }, time: 0 });
  expect(motion.slowLines.map(({ line }) => line)).toEqual([19]);
  expect(motion.pointLines).toHaveLength(motion.waypointTimes.length + 2);
});

test('the summary tells where the time goes, and no control character reaches the terminal', async () => {
  const text = 'M117 \x1b[31mred\x9b\nG1 X50 E1 F600\nG4 P500\nG1 X100 F9000\nG1 X150 E2\nG1 X200 E3';
  const lines = [...summary(planJob(await read('job.gcode', text, LIMITS), {}, SILENT))].join('');
  expect(lines).toMatch(
    /^Printing +6\.\d+ s, \d+%, in 3 moves\nTravel +0\.\d+ s, \d+%, in 1 move\nDwell +0\.500000 s/m,
  );
  expect(lines).toMatch(/^M117 \[31mred +1 +0\.000000 s$/m);
  expect(lines).toMatch(/^5-6 +9000 +4[78]\d\d +1\.\d+ s$/m);
  expect(lines.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
});

test('limits go to the axes by name, and three values are those of X, Y and Z', async () => {
  const named = await read('job.nc', 'G0 X1 Z1', {
    limits: '{ "axisNames": ["z", "y", "x"], "maxVelocity": [1, 2, 3] }',
  });
  expect([named.axisNames, named.problem.maxVelocity]).toEqual([
    ['X', 'Z'],
    [3, 1],
  ]);
  const flat = await read('job.nc', 'G0 X1 Z1', { maxVelocity: [1, 2, 3] });
  expect([flat.axisNames, flat.notes]).toEqual([['X', 'Y', 'Z'], expect.stringContaining('the axes are X, Y, Z')]);
});

test('the flags of G-code reach the reader', async () => {
  const flags = { ...LIMITS, columns: ['X'], start: [4], dwellUnit: 'ms', blockDelete: true };
  const { program } = await read('job.nc', 'G4 P20\n/G0 X9\nG91 G0 X1', flags);
  expect(program.points).toMatchObject([{ position: [4] }, { dwell: 0.02 }, { position: [5] }]);
});

test.each([
  ['G0 X1\nA5', { columns: ['X'] }, /job.nc:2: A moves, but the axes are X; add it to --columns/],
  ['G0 X1\nG29', {}, /job.nc:2: .*give --dialect printer/],
  ['G21\nM2', {}, /has no moves/],
  ['G0 X1', { columns: ['X', 'Q'] }, /G-code has no axis "Q"/],
  ['G0 X1', { start: [1] }, /--start has a position for each axis that --columns names/],
  ['G0 X1', { degrees: true }, /--degrees applies to a table/],
  ['G0 X1', { limits: 'panda' }, /a robot's limits are in m/],
  ['G0 Y1', { limits: '{ "axisNames": ["X"], "maxVelocity": 1 }' }, /it has no axis Y, only X/],
  [CORNER, { dialect: 'cnc' }, /--dialect applies to G-code/],
])('%j with %j is refused', async (text, flags, message) => {
  await expect(read('job.nc', text, { ...LIMITS, ...flags })).rejects.toThrow(message);
});

test('a move beyond the range is refused with its line and the file of limits', async () => {
  const files = { 'job.nc': 'G0 X1\nX500', 'mill.yaml': 'maxVelocity: 80\nmaxPosition: 300' };
  const { code, stderr } = await planIn(files, 'job.nc -l mill.yaml -q');
  expect([code, stderr]).toEqual([3, expect.stringMatching(/job.nc:2: X is 500, .* set in mill.yaml/)]);
});

test('a table takes a tolerance for each axis, feed axes, and a place for the tolerance', async () => {
  const job = await read('path.csv', CORNER, { ...LIMITS, maxVelocity: [1000] });
  const flags = { tolerance: [0.1, 0.1, 2], toleranceAt: 'corners' as const, maxSpeed: 5, feedAxes: ['x', '1'] };
  const { followed, trajectory } = planJob(job, flags, SILENT);
  expect(followed).toMatchObject({ tolerance: [0.1, 0.1, 2], toleranceAt: 'corners', feedAxes: [0, 1] });
  expect(trajectory.duration).toBeGreaterThan(3.9);
  expect(trajectory.duration).toBeLessThan(5);
  expect(() => planJob(job, { tolerance: [1, 2] }, SILENT)).toThrow('--tolerance: 2 values for 3 axes');
  expect(() => planJob(job, { feedAxes: ['x'] }, SILENT)).toThrow('--feed-axes applies to a path');
  expect(() => planJob(job, { ...flags, feedAxes: ['z'] }, SILENT)).toThrow('there is no axis "z"');
});
