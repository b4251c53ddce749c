import { expect, test } from 'vitest';
import { GcodeError, GcodeReader, planGcode, planPath, type GcodeSettings } from '../../src/index.js';

const MACHINE = { maxVelocity: 100, maxAcceleration: 2000, maxJerk: 200_000 };
/** In these tests a bar is a line break. */
const JOBS: [string, GcodeSettings][] = [
  [
    'M3 S100||G0 X10|M8|G64 P0.01|G1 Y5 F600|M5|G4 P0.1|M3|G18 G2 X14 I2|G61.1 G1 X20|A30|G93 G1 X21 A40 F200|M2|X9',
    { axes: ['Z', 'X', 'Y', 'A'], start: { Z: 2 }, tolerance: [0.02, 0.02, 0.02, 0.5] },
  ],
  [
    'M104 S200|M83|M204 S500 R800|G0 X5 F3000|G1 X10 E1|G1 Y5 E1|G1 E-1|G1 X0|G1 E1|M400|G4 P20|G1 Y0 E1',
    { axes: ['X', 'Y', 'E'], dialect: 'printer' },
  ],
];

test.each(JOBS)('%s gives the points, events and notes of the whole program', (job, settings) => {
  const whole = planGcode(job.replaceAll('|', '\n'), { ...MACHINE, ...settings });
  const reader = new GcodeReader({ ...MACHINE, ...settings });
  for (const line of job.split('|')) reader.read(line);
  const { points, ...rest } = reader.take();
  const { points: planned, ...problem } = whole.problem;
  expect(reader.problem).toEqual({ ...problem, start: whole.program.points[0].position });
  expect(points).toEqual(planned.map((point, at) => ({ ...point, value: whole.program.points[at].line })).slice(1));
  expect(rest).toEqual({ events: whole.program.events, notes: whole.program.notes });
});

test.each(JOBS)('%s is the same motion if it is taken after every line', (job, settings) => {
  const whole = planGcode(job.replaceAll('|', '\n'), { ...MACHINE, ...settings });
  const reader = new GcodeReader({ ...MACHINE, ...settings });
  const parts = job.split('|').map((line) => (reader.read(`${line}\r\n`), reader.take()));
  const { start, ...problem } = reader.problem;
  const points = [{ position: start, value: 0 }, ...parts.flatMap((part) => part.points)];
  expect(points.length).toBeGreaterThan(whole.program.points.length);
  expect(planPath({ ...problem, points }).duration).toBe(whole.trajectory.duration);
  expect(parts.flatMap(({ events }) => events).map(({ code, point }) => [code, points[point].value])).toEqual(
    whole.events.map(({ code, point }) => [code, whole.program.points[point].line]),
  );
  expect(parts.flatMap(({ notes }) => notes)).toEqual(whole.program.notes);
});

test.each([
  ['M8 G1 X9 U5', /^line 3: nothing on this line uses U5/],
  ['G1 A9', /^line 3: A moves, but the axes are X, Y, Z/],
  ['M104 S200', /^line 3: this makes it a printer's file/],
])('nothing of the bad line %s is given, and nothing after it is read', (line, message) => {
  const reader = new GcodeReader(MACHINE);
  expect(() => reader.read(`G1 X1 F600\nX2\n${line}\nX3`)).toThrow(message);
  expect(() => reader.read('X4')).toThrow(message);
  expect(reader.take()).toMatchObject({ points: [{ value: 1 }, { position: [2, 0, 0] }], events: [] });
});

test('bad settings are refused at once', () => {
  expect(() => new GcodeReader({ ...MACHINE, maxJerks: 1 } as GcodeSettings)).toThrow('maxJerks');
  expect(() => new GcodeReader({ ...MACHINE, start: { A: 1 } })).toThrow('start.A');
  expect(() => new GcodeReader({ maxVelocity: [1, 2] })).toThrow('one for each of X, Y, Z');
});

test('a program may have more points than a whole one, if they are taken', () => {
  const reader = new GcodeReader(MACHINE);
  const lines = 'M62 P1 Q1 L1 E1\n'.repeat(1000);
  for (let part = 0; part < 260; part++) {
    reader.read(lines);
    expect(reader.take().events).toHaveLength(1000);
  }
  expect(() => reader.read(lines.repeat(260))).toThrow(GcodeError);
});
