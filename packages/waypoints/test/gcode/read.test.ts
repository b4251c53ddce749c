import { expect, test } from 'vitest';
import { GcodeError, readGcode, type GcodeOptions } from '../../src/index.js';

/** In these tests a bar is a line break. */
const read = (lines: string, options?: GcodeOptions) => readGcode(lines.replaceAll('|', '\n'), options);
const near = (values: ArrayLike<number>) => Array.from(values, (value) => Number(value.toFixed(9)) + 0);
const xs = (lines: string, options?: GcodeOptions) => near(read(lines, options).points.map((p) => p.position[0]));
const last = (lines: string, options?: GcodeOptions) => read(lines, options).points.at(-1);
const notes = (lines: string, options?: GcodeOptions) =>
  read(lines, options).notes.map(({ line, text }) => `${line}: ${text}`);
const XYZ: GcodeOptions = { axes: ['X', 'Y', 'Z'] };

test('a program has the axes that move, and a point for each move and dwell', () => {
  expect(read('G0 X1 A0|(plunge)|G1 Z-2 F120|Z-2|G4 P0.5|X3')).toEqual({
    axes: ['X', 'Z'],
    dialect: 'cnc',
    points: [
      { position: [0, 0], line: 0, kind: 'start' },
      { position: [1, 0], line: 1, kind: 'rapid' },
      { position: [1, -2], line: 3, kind: 'feed', feed: 2 },
      { position: [1, -2], line: 5, kind: 'dwell', dwell: 0.5 },
      { position: [3, -2], line: 6, kind: 'feed', feed: 2 },
    ],
    events: [],
    notes: [],
  });
});

test.each([
  ['G91 G0 X1|X2|G90 X2', [0, 1, 3, 2]],
  ['G20 G0 X1|G21 X1', [0, 25.4, 1]],
  ['G0 X5|G92 X1|X2|G92.2|X2|G92.3|X3|G92.1|X3|G92.3|X1', [0, 5, 6, 2, 7, 3, 1]],
  ['G0 X5|G91 G92 X1|G90 X0', [0, 5, 4]],
  ['G52 X3|G0 X1|G53 X1|X2', [0, 4, 1, 5]],
  ['G10 L2 P2 X10|G0 X1|G55 X1|G10 L20 P0 X5|X0|G54 X0', [0, 1, 11, 6, 0]],
  ['G10 L2 P9 X10|G59.3 G0 X1', [0, 11]],
  ['G43.1 X2|G0 X1|G49 X1', [0, 3, 1]],
  ['G7 G0 X10|G8 X10', [0, 5, 10]],
  ['G0 X4|G28 X6|G0 X3|G28.1|X9|G91 G28 X0|G30', [0, 4, 6, 0, 3, 9, 3, 0]],
  ['G0 X4|G92 X0|G28|X1', [0, 4, 0, 5]],
  ['%|O1000 (name)|G0 G17 G40 G49 G80 G90 G94 G98 X1|G43 H1 X2|%|X3', [0, 1, 2]],
  ['G0 X1 M30|X2 what follows is not read', [0, 1]],
])('%s leads to %j', (lines, expected) => expect(xs(lines)).toEqual(expected));

test('the axes, their order and the start can be given', () => {
  const { points } = read('G91 G2 X2 Z-1 I1 F60', { axes: ['Z', 'Y', 'X'], start: { X: 5, Z: 1 } });
  expect(points.map(({ position }) => position)).toEqual([
    [1, 0, 5],
    [0, 0, 7],
  ]);
  expect(points[1]).toMatchObject({ center: [6, 0], plane: [2, 1], turns: -1 });
});

test.each([
  ['G3 X6 R5', [3, 4], [0, 1], 1],
  ['G3 X6 R-5', [3, -4], [0, 1], 1],
  ['G2 X6 R5', [3, -4], [0, 1], -1],
  ['G2 X10.002 R5', [5.001, 0], [0, 1], -1],
  ['G2 J2 K0 Z-1 P3', [0, 2], [0, 1], -3],
  ['G18 G3 X4 I2', [0, 2], [2, 0], 1],
  ['G19 G2 Y6 R5', [3, -4], [1, 2], -1],
  ['G20|G3 X2 I1', [25.4, 0], [0, 1], 1],
  ['G92 X-1|G90.1 G3 X1 I0 J0', [1, 0], [0, 1], 1],
  ['G2 X10.028 I5', [5, 0], [0, 1], -1],
  ['G2 X200.09 I100', [100, 0], [0, 1], -1],
])('the arc %s', (lines, center, plane, turns) => {
  const point = last(`F60|${lines}`, XYZ);
  expect([near(point.center), point.plane, point.turns]).toEqual([center, plane, turns]);
});

test('rounding does not open a full circle', () => {
  const { points } = read('G91 G0 Y0.1|Y0.2|G90 G2 Y0.3 I1 F60');
  expect(points[3].position).toEqual(points[2].position);
});

test.each([
  ['G20|G1 X1 A90 F60', { position: [25.4, 90], feed: 25.4 }],
  ['G20|G1 A90 F60', { position: [90], feed: 1 }],
  ['F60|G20|G1 X1', { feed: 1 }],
  ['G20 G1 X1 F60', { feed: 1 }],
  ['G93 G1 X1 F30', { duration: 2 }],
  ['G20 G64 P0.5 Q0.1|G0 X1', { tolerance: 12.7 }],
  ['G61 G0 X1', { exact: true }],
  ['G61.1 G0 X1', { stop: true }],
  ['G9 G0 X1', { stop: true }],
])('%s gives %j', (lines, expected) => expect(last(lines)).toMatchObject(expected));

test('G64 alone ends a tolerance, and exact stops', () => {
  expect(last('G64 P1|G61.1|G64|G0 X1')).toEqual({ position: [1], line: 4, kind: 'rapid' });
});

test('the words of a line act in their order of execution, and only some stop the motion', () => {
  const { points, events } = read('G0 X1|M0 X2 G4 P1 M8 M3 S900 M6 T2|X3|M9|G1 X4 F60 S5|X5 T3|M62 P1|X6|M101 P2|X7');
  expect(events.map(({ line, point, code, words }) => [line, point, code, words])).toEqual([
    [2, 1, 'M6', { T: 2 }],
    [2, 1, 'M3', { S: 900 }],
    [2, 1, 'M8', {}],
    [2, 3, 'M0', {}],
    [4, 4, 'M9', {}],
    [5, 4, 'S', { S: 5 }],
    [6, 5, 'T', { T: 3 }],
    [7, 6, 'M62', { P: 1 }],
    [9, 7, 'M101', { P: 2 }],
  ]);
  expect(points.flatMap(({ stop }, index) => (stop ? index : []))).toEqual([1, 3, 7]);
});

test.each([
  '\ufeffg1x12.5y-.5f600\r\n',
  'N10 G01 X+12.50 Y-0.5 F600.\r',
  'G 1 X 1 2.5\tY - .5\u00a0F600',
  'F600 (a; b) Y-.5 (c (d) X9) X12.5 G1 ; (e X9',
  'N3 G1 X12.5 Y-.5 F600*84 ; sent by a host',
  '/G1 X12.5 Y-.5 F600\n\x1a',
  '; note\u2028G1 X12.5 Y-.5 F600',
])('%j is the same move', (text) => {
  expect(readGcode(text).points.slice(1)).toMatchObject([{ position: [12.5, -0.5], feed: 10 }]);
});

test('every kind of line end counts once', () => {
  expect(readGcode('\r\n\r\r\n\nG0 X1').points[1].line).toBe(5);
});

test('each assumption is told once, and not where an option settles it', () => {
  const lines = 'G55|G56|G43 H1|G53 G0 X1|G28|G4 P500|/X1 0|G20 F5|M2|G0 X3';
  expect(notes(lines).map((note) => note.slice(0, 16))).toEqual([
    '1: G55 is taken ',
    '3: G43 is taken ',
    '4: G53 is read w',
    '5: G28 is taken ',
    '6: G4 P500 is re',
    '7: lines that st',
    '7: "X1 0" is rea',
    '8: F5 is read in',
    '10: the program ',
  ]);
  const options: GcodeOptions = { dwellUnit: 'ms', blockDelete: true };
  expect(read('G4 P500|/G0 X1', options)).toMatchObject({ points: [{}, { dwell: 0.5 }], notes: [] });
});

test.each([
  ['G41 D1', 'G41 is not read: it is cutter compensation'],
  ['G81 X1 Z-1 R1', 'canned cycle'],
  ['G38.2 Z-5', 'probing'],
  ['G95', 'spindle'],
  ['G123', 'G123 is not read'],
  ['G10 L2 P1 R45', 'without a rotation'],
  ['G10 L2 X1', 'needs a P word'],
  ['o100 call', 'subroutines'],
  ['M98 P100', 'M98 belongs to subroutines'],
  ['X#1', 'parameters'],
  ['X[2*3]', 'parameters'],
  ['X1,5', 'decimal point'],
  ['X1.2.3', 'cannot read "X1.2.3"'],
  ['X', 'cannot read "X"'],
  ['X\u22121', 'cannot read "X\u22121"'],
  ['X1(a)2', 'cannot read "2"'],
  ['X1\x1b[2J', '"X1\\u{1b}[2J"'],
  ['G1 X1e-3', 'exponent'],
  ['G1X1.5e-05', 'exponent'],
  ['X9999999999', 'largest number'],
  ['X1 X2', 'X1 and X2 are on one line'],
  ['G0 G1 X1', 'G0 and G1 cannot be on one line'],
  ['X1 (open', 'not closed'],
  ['N3 X1*0', 'the checksum is 0, but the line gives 52'],
  ['X1 I2', 'nothing on this line uses I2'],
  ['U1', 'U, V and W are not read'],
  ['G50 X1', 'nothing on this line uses X1'],
  ['M92 X80', 'X80 may be a move or belong to M92'],
  ['A1', 'A moves, but the axes are X, Y, Z'],
  ['E1', 'E1 is for an extruder'],
  ['G80 X1', 'need G0, G1, G2 or G3'],
  ['X1 F0', 'no feed'],
  ['X1 F-5', 'F-5 must not be below 0'],
  ['G93 X1', 'each move needs an F word'],
  ['G4 X1', 'needs its time'],
  ['G91 G53 X1', 'G53 needs'],
  ['G92', 'needs an axis word'],
  ['G1 G92 X1', 'cannot share'],
  ['G2 X1', 'either a centre'],
  ['G2 X2 I1 R1', 'either a centre'],
  ['G2 X2 I1 K1', 'K1 is not in the plane XY'],
  ['G2 X10.029 I5', 'starts 5 mm from its centre, but ends 5.029 mm'],
  ['G2 X200.11 I100', 'ends 100.11 mm'],
  ['G2 X10.003 R5', 'R5 is too small'],
  ['G2 Z1 R5', 'full circle'],
  ['G2 I0', 'on one of its ends'],
  ['G90.1 G2 X2 I1', 'needs its J word'],
  ['G2 I1 P1.5', 'whole number'],
  ['G2 I1 P1000000', 'from 1 to 10000'],
  [`;${'x'.repeat(100_000)}`, 'more than 100000 characters'],
])('%#: a line is refused with its number', (line, cause) => {
  const reading = () => read(`G1 F60|${line}`, XYZ);
  expect(reading).toThrow(GcodeError);
  expect(reading).toThrow(expect.objectContaining({ line: 2, code: 'invalid-input' }));
  expect(reading).toThrow(cause);
});

test.each([
  [{ axes: ['X', 'X'] }, 'axes'],
  [{ axes: 'XY' }, 'axes'],
  [{ axes: ['X'], start: { Y: 1 } }, 'start.Y'],
  [{ start: { X: NaN } }, 'start.X'],
  [{ dialect: 'marlin' }, 'dialect'],
  [{ block_delete: true }, 'block_delete'],
])('the options %j are refused', (options, field) => {
  expect(() => readGcode('', options as GcodeOptions)).toThrow(expect.objectContaining({ field }));
});
