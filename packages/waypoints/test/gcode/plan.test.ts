import { expect, test } from 'vitest';
import { GcodeError, planGcode, readGcode, type GcodePlan, type GcodeSettings } from '../../src/index.js';

const MACHINE = { maxVelocity: 100, maxAcceleration: 2000, maxJerk: 200_000 };
/** In these tests a bar is a line break. */
const plan = (lines: string, settings?: GcodeSettings) =>
  planGcode(lines.replaceAll('|', '\n'), { ...MACHINE, ...settings });
const states = ({ trajectory }: GcodePlan, from = 0, to = trajectory.duration) =>
  Array.from({ length: 501 }, (_, k) => trajectory.at(from + ((to - from) * k) / 500));

test('events have their times, also between two dwells, and every time has its line', () => {
  const { trajectory, events, times, lineAt } = plan('G0 X10|M3|G4 P1|M5|G4 P2|M8|G1 X30 F600|M2');
  const arrival = trajectory.pointTimes[1];
  const expected = [arrival, arrival + 1, arrival + 3, trajectory.duration];
  expect(events.map(({ time }) => time)).toEqual(expected.map((time) => expect.closeTo(time, 12)));
  expect([-1, arrival / 2, arrival + 0.5, arrival + 2, arrival + 4, 99].map(lineAt)).toEqual([1, 1, 3, 5, 7, 7]);
  expect(times).toEqual({ rapid: arrival, dwell: 3, feed: expect.closeTo(2, 1) });
  expect(times.rapid + times.dwell + times.feed).toBeCloseTo(trajectory.duration, 12);
});

test.each([
  ['G1 X10 A360 F120', 5],
  ['G1 X0.5 F6000|A30 B40 F600', 5],
  ['M83|G1 X0.5 F6000|E-5 F60', 5],
  ['G3 Z-3 I1 P2 F120', Math.hypot(4 * Math.PI, 3) / 2],
  ['G93 G2 X6 R-5 Z4 F12', 5],
  ['G93 G1 X0.001 A90 F20|X10 A91 F30', 5],
])('%s takes %d s at its feed', (lines, seconds) => {
  const { trajectory, slowLines } = plan(lines);
  expect(trajectory.duration).toBeGreaterThan(0.98 * seconds);
  expect(trajectory.duration).toBeLessThan(seconds + 0.1);
  expect(slowLines.filter(({ feed }) => feed < 100)).toEqual([]);
});

test('feedAxes and maxSpeed change what a feed counts, and how high it can be', () => {
  expect(plan('G1 X30 A40 F600', { feedAxes: [0, 1] }).trajectory.duration).toBeCloseTo(5, 1);
  expect(plan('G0 X10|G1 X20 F600', { maxSpeed: 5 }).trajectory.duration).toBeCloseTo(4, 1);
});

test('a line is slow if it is too short for its feed, or if an axis cannot go that fast', () => {
  const { slowLines } = plan('G1 X50 F3000|M3|X50.1|M5|X200 F12000|G0 X199');
  expect(slowLines).toEqual([
    { line: 3, feed: 50, reached: expect.closeTo(Math.cbrt((200_000 * 0.1 ** 2) / 4), 0) },
    { line: 5, feed: 200, reached: expect.closeTo(100, 0) },
  ]);
});

test.each([
  [undefined, 0.5, 0.5],
  [0.1, 0.5, 0.1],
  [0.1, 0.05, 0.05],
  [[0.1, 0.1, 2], 0.05, [0.05, 0.05, 1]],
])('with a tolerance of %j, G64 P%d gives %j', (tolerance, stated, expected) => {
  const { problem } = plan(`G64 P${stated}|G0 X5|Y5 A1`, { tolerance });
  expect(problem).toMatchObject({ toleranceAt: 'corners', points: [{}, { tolerance: expected }, {}] });
});

test("M204 lowers the machine's acceleration, and never raises it", () => {
  const peak = (stated: number) => plan(`M83|M204 S${stated}|G1 X50 E1 F6000`).trajectory.peaks(0).acceleration.size;
  expect(peak(500)).toBeCloseTo(500, -1);
  expect(peak(9000)).toBeCloseTo(2000, -2);
});

test('the filament never backs up while a line is printed', () => {
  const planned = plan('M83|G1 X10 E0.4 F3000|X10.5 Y8 E0.3|X9 Y9 E0.06|X8 E-0.5|X0 Y0|E0.5');
  const printing = states(planned, 0, planned.trajectory.pointTimes[3]);
  expect(Math.min(...printing.map(({ velocity }) => velocity[2]))).toBeGreaterThan(-1e-9);
  expect(printing.at(-1).position[2]).toBeCloseTo(0.76, 9);
});

test('a program that was read plans as its text does', () => {
  const text = 'G1 X5 F600\nG2 X9 R2';
  expect(planGcode(readGcode(text), MACHINE).trajectory.duration).toBe(plan(text).trajectory.duration);
  expect(() => planGcode(readGcode(text), { ...MACHINE, axes: ['X'] })).toThrow('give it to readGcode');
});

test.each([
  ['G0 X1||Y50', { maxPosition: 20 }, /^line 3: Y is 50, but/],
  ['G0 X1|G2 I15 F60', { maxPosition: 20 }, /^line 2: .*leaves the position limits/],
  ['G0 X1|G2 I15 F60', { tolerance: 0 }, /^line 2: this arc needs a wider tolerance/],
  ['G2 I500 P10000 F60', {}, /^line 1: .*more than 1000000 points/],
  ['G0 X1|Y1', { maxVelocity: [1, 0] }, /^line 2: maxVelocity of Y is 0/],
])("the planner's error for %s names the line", (lines, settings, message) => {
  expect(() => plan(lines, settings)).toThrow(message);
  expect(() => plan(lines, settings)).toThrow(GcodeError);
});

test('a bad setting is refused in the terms of the program', () => {
  expect(() => plan('G0 X1 Z1', { maxJerk: [1, 1, 1] })).toThrow('a list of 2, one for each of X, Z');
  expect(() => plan('G0 X1', { points: [] } as GcodeSettings)).toThrow('no field has that name');
  expect(() => plan('G1 X1 F60', { feedAxes: [3] })).toThrow('feedAxes');
  expect(() => plan('G1 X1 F60', { maxSpeed: -1 })).toThrow(/^maxSpeed is -1/);
});
