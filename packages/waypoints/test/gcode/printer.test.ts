import { expect, test } from 'vitest';
import { readGcode, type GcodeOptions } from '../../src/index.js';

/** In these tests a bar is a line break. */
const read = (lines: string, options: GcodeOptions = { dialect: 'printer' }) =>
  readGcode(lines.replaceAll('|', '\n'), options);
const filament = (lines: string) => read(lines).points.map(({ position }) => position.at(-1));

test.each([
  ['G1 X1 E0.5', 'printer'],
  ['N5 g1x1e.5', 'printer'],
  ['M104 S200', 'printer'],
  ['G4 S1', 'printer'],
  ['M3 I S5', 'printer'],
  ['G1 X1 ; E5 and M104', 'cnc'],
  ['G1 X1 E0 Q5 M67', 'cnc'],
  ['M104 P1', 'cnc'],
])('%s is for a %s', (line, dialect) => {
  const program = read(`G1 F60|${line}`, {});
  expect([program.dialect, program.notes.map((note) => note.line)]).toEqual([dialect, dialect === 'cnc' ? [] : [2]]);
});

test.each([
  ['G1 E2|G1 E3|G92 E0|G1 E1', [0, 2, 3, 4]],
  ['M83|G1 E2|G1 E3|M82|G1 E4', [0, 2, 5, 4]],
  ['G1 E2|G91|G1 E-1|G90|G1 E2', [0, 2, 1, 2]],
  ['G90 M83|M221 S50|G1 E2|G1 E2', [0, 1, 2]],
])('%s moves the filament to %j', (lines, expected) => expect(filament(lines)).toEqual(expected));

test('M83 outlasts G90, with a note, since firmwares differ', () => {
  expect(filament('M83|G90|G1 E1 F60|G1 E1')).toEqual([0, 1, 2]);
  expect(read('M83|G90|G1 E1 F60').notes).toMatchObject([{ line: 3, text: expect.stringContaining('Marlin') }]);
});

test('the motion stops where the filament turns back, and a move without it is travel', () => {
  const { points } = read('G1 X1 E1 F600|X2 E2|X3 E1.5|E1|X9|E2|G0 X10');
  expect(points.slice(1).map(({ kind, stop = false, feed }) => [kind, stop, feed])).toEqual([
    ['feed', false, 10],
    ['feed', true, 10],
    ['feed', false, 10],
    ['feed', false, 10],
    ['rapid', true, 10],
    ['feed', false, 10],
    ['rapid', false, 10],
  ]);
});

test('dwells, M220 and M204 mean what they do in Marlin', () => {
  const lines = 'G4 P500|G4 S2|G4|M220 S50|M204 P800 T2000 R100|G1 X1 E1 F600|X2|E0|SET_VELOCITY_LIMIT ACCEL=300|X3';
  expect(read(lines).points.slice(1)).toMatchObject([
    { dwell: 0.5 },
    { dwell: 2 },
    { dwell: 0 },
    { feed: 5, acceleration: 800 },
    { acceleration: 2000 },
    { acceleration: 100 },
    { acceleration: 300 },
  ]);
});

test('G28 takes the axes that it names to the origin, and undoes their G92', () => {
  const { points } = read('G1 X5 Y6 Z7|G92 X0 Y0|G28 X200|G1 X1 Y1|G28 W');
  expect(points.slice(2).map(({ position }) => position)).toEqual([
    [0, 6, 7],
    [1, 7, 7],
    [0, 0, 0],
  ]);
});

test('commands are events with their words or their text, and only some stop the motion', () => {
  const commands = [
    'M106 S255 (fan)',
    'M117 G1 X9 (2*3\x1b ; note',
    'M109 S200',
    'print_start BED=60',
    'T1',
    'G29',
    'M84 X Y',
  ];
  const { events, points, notes } = read(commands.map((command, at) => `G1 X${at + 1} F60|${command}`).join('|'));
  expect(events.map(({ code, words, text, point }) => [code, words, text, points[point].stop])).toEqual([
    ['M106', { S: 255 }, undefined, undefined],
    ['M117', {}, 'G1 X9 (2*3', undefined],
    ['M109', { S: 200 }, undefined, true],
    ['PRINT_START', {}, 'BED=60', true],
    ['T', { T: 1 }, undefined, true],
    ['G29', {}, undefined, true],
    ['M84', {}, 'X Y', true],
  ]);
  expect(notes.map(({ line }) => line)).toEqual([8, 12]);
});

test.each([
  ['G1 X1 0', 'a space in its number'],
  ['GO X1', 'cannot read'],
  ['G1 X{depth}', 'placeholder'],
  ['N1 M117 hello*1', 'checksum'],
  ['M206 X5', 'M206 is not read'],
  ['M200 D1.75', 'M200 is not read'],
  ['SET_GCODE_OFFSET Z=0.1', 'would change the path'],
  ['M220 S0', 'must be above 0'],
  ['M221 S9,5', 'cannot read the numbers'],
  ['G1 X1 M106 S5', 'a line of its own'],
  ['G2 X2 I1 P1', 'printers differ'],
])('%s is refused', (line, cause) => expect(() => read(line)).toThrow(new RegExp(`^line 1: .*${cause}`)));

test('a program is refused on the line where it passes the size, and each word of an event counts', () => {
  const line = `M92 ${[...'ABCDEFHIJKLOPQRSTUVW'].map((letter) => `${letter}1`).join(' ')}|`;
  expect(() => read(line.repeat(50_001))).toThrow(/^line 50000: .* 1000000 points and events together/);
});
