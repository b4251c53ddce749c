import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Pose, planToolPath, readUrdf } from '@typev/arm';
import { plan } from '@typev/otg';
import { planGcode, planPath } from '@typev/waypoints';
import { expect, onTestFinished, test } from 'vitest';
import { root, runNode } from '../../../test/run-node.js';
import { answerLine } from '../src/serve/answer.js';
import { readLines } from '../src/serve/lines.js';
import { folderWith, sample } from './files.js';

const answer = (line: string | Buffer) => JSON.parse(answerLine(Buffer.from(line)));
const ask = (request: unknown) => answer(JSON.stringify(request));
const limits = { maxVelocity: 1, maxAcceleration: 1, maxJerk: 1 };
const problem = { currentPosition: [0, 0], targetPosition: [4, 1], ...limits };
const move = { call: 'plan', problem };
const arm = { urdf: sample('six-axes.urdf') };

test('the exchange of the manual is what the command answers, and bad lines do not end it', async () => {
  const page = readFileSync(join(root, 'docs/serve.md'), 'utf8');
  const marked = (mark: string) => Array.from(page.matchAll(RegExp(`^${mark} (.*)`, 'gm')), ([, line]) => line);
  const input = `\ufeff\nnonsense\r\n\r\n${marked('>').join('\r\n')}`;
  const { code, stdout, stderr } = await runNode(['dist/cli.js', 'serve'], { input });
  const [first, ...others] = stdout.trimEnd().split('\n');
  expect([code, stderr, JSON.parse(first).error.code]).toEqual([0, '', 'bad-line']);
  expect(others.length).toBeGreaterThan(2);
  expect(others).toEqual(marked('<'));
});

test('a move gives its duration and its stored form, which loads as the same motion', () => {
  const { id, result } = ask({ id: 'NaN', ...move });
  expect([id, result]).toEqual(['NaN', { duration: 6, trajectory: plan(problem).toJSON() }]);
  const loaded = ask({ call: 'load', trajectory: result.trajectory, want: ['kind', ['at', [1]], ['segments', 1]] });
  const expected = { kind: 'move', at: [plan(problem).at(1).toJSON()], segments: plan(problem).segments(1) };
  expect(loaded.result).toEqual(JSON.parse(JSON.stringify(expected)));
});

test('a list of requests gets a list of replies, whichever fail', () => {
  const replies = ask([{ ...move, id: 1, want: ['duration'] }, 7, { id: 3, call: 'plan' }]);
  expect(replies).toMatchObject([{ id: 1, result: { duration: 6 } }, { error: {} }, { id: 3, error: {} }]);
});

test('infinity and packed doubles are numbers, but not in a value of the user', () => {
  const bytes = Buffer.alloc(16);
  [2, 0.1].forEach((x, at) => bytes.writeDoubleLE(x, 8 * at));
  const points = [[0, 0], { position: { float64: bytes.toString('base64') }, value: ['Infinity', { float64: 1 }] }];
  const path = { points, tolerance: 0, maxVelocity: 1, maxJerk: 'Infinity' };
  const { result } = ask({ call: 'planPath', problem: path, want: ['pointValues', ['at', 9], ['limits', 0]] });
  expect(result.pointValues).toEqual([null, ['Infinity', { float64: 1 }]]);
  expect(result.at.position).toEqual([2, 0.1]);
  expect(result.limits.jerk).toEqual([{ from: 0, to: 'Infinity', min: '-Infinity', max: 'Infinity' }]);
});

test('many times can be packed too', () => {
  const float64 = Buffer.alloc(800, Buffer.from('0000000000000840', 'hex')).toString('base64');
  const { at } = ask({ ...move, want: [['at', { float64 }]] }).result;
  expect(at.map(({ time, position }) => [time, position[0]])).toEqual(Array(100).fill([3, 2]));
});

test("a table holds each axis's rows, and the time that is left after each", () => {
  const path = { points: [[0], [1], [0.5]], tolerance: 0, ...limits };
  const { table } = ask({ call: 'planPath', problem: path, want: ['table'] }).result;
  const [dofs, count, duration, ...cells] = new Float64Array(new Uint8Array(Buffer.from(table, 'base64')).buffer);
  expect([dofs, 6 * count, duration]).toEqual([1, cells.length, planPath(path).duration]);
  expect(cells.slice(-6)).toEqual([0, 0.5, 0, 0, 0, 0]);
  expect(cells[0] + cells[5]).toBeCloseTo(duration, 12);
});

test('the lines of G-code are those of lineAt', () => {
  const [program, machine] = [sample('plate.nc'), { maxVelocity: 80, maxAcceleration: 500, maxJerk: 25_000 }];
  const { lines } = ask({ call: 'planGcode', program, problem: machine, want: ['gcode'] }).result.gcode;
  const { trajectory, lineAt } = planGcode(program, machine);
  for (const time of [-1, ...trajectory.pointTimes, ...trajectory.segmentEnds(), 1e9])
    expect(lines.findLast(({ from }) => Number(from) <= time).line).toBe(lineAt(time));
});

test('a pose is a position and a quaternion, or the rows of a matrix', () => {
  const [own, start] = [readUrdf(arm.urdf), [0, 0.6, 1.4, 0, 1.1, 0]];
  const { position, quaternion, matrix } = ask({ call: 'pose', arm, q: [[0.2, 0.5, 1.4, 0, 1.1, 0]] }).result[0];
  expect(matrix.map((row: number[]) => row[3])).toEqual([...position, 1]);
  const path = { start, tolerance: { translation: 1e-3, rotation: 0.05 }, maxAcceleration: 9, maxJerk: 99 };
  const { duration } = planToolPath(own, { ...path, poses: [Pose.fromQuaternion(position, quaternion)] });
  for (const pose of [matrix, { pose: matrix }, { pose: { position, quaternion } }, { position, quaternion }]) {
    const { result } = ask({ call: 'planToolPath', arm, problem: { ...path, poses: [pose] } });
    expect(result.duration).toBeCloseTo(duration, 6);
  }
});

test.each([
  ['{"call":', /not JSON/],
  ['{"call":"plan","problem":{"maxJerk":Infinity}}', /write Infinity and NaN in quotes/],
  [Buffer.from([0x22, 0xff, 0x22]), /not UTF-8/],
])('the line %s is a bad one', (line, message) => {
  expect(answer(line).error).toEqual({ code: 'bad-line', message: expect.stringMatching(message) });
});

test.each([
  [null, 'request', /must be an object/],
  [{}, 'call', /must be one of version, plan, /],
  [{ call: 'constructor' }, 'call', /must be one of/],
  [{ ...move, id: 2 ** 60 }, 'id', /whole number below/],
  [{ ...move, wants: [] }, 'wants', /did you mean want\?/],
  [{ ...move, want: 'at' }, 'want', /must be a list/],
  [{ ...move, want: ['solution'] }, 'want[0]', /must be one of trajectory/],
  [{ ...move, want: ['duration', 'pointTimes'] }, 'want[1]', /this kind of motion has none/],
  [{ ...move, want: ['peaks', ['peaks', 0]] }, 'want[1]', /wanted already/],
  [{ ...move, want: [['peaks', 2]] }, 'dof', /from 0 to 1/],
  [{ ...move, want: ['at'] }, 'time', /finite number/],
  [{ call: 'plan', problem: { ...problem, maxJerk: null } }, 'maxJerk', /is null/],
  [{ call: 'plan', problem: { ...problem, maxJerk: { float64: 'AAAA!AAAAAAA=' } } }, 'maxJerk', /base64/],
  [{ call: 'planDurations' }, 'problem', /must be an object/],
  [{ call: 'planGcode', program: {} }, 'program', /string of G-code/],
  [{ call: 'load', trajectory: '{' }, 'json', /valid JSON/],
  [{ call: 'pose', q: [0] }, 'arm', /text of a urdf/],
  [{ call: 'jacobian', arm, q: [Array(6).fill(0), [0]] }, 'q', /^row 1: q is a list of 1/],
  [{ call: 'torques', arm, q: [[0]], dq: [0] }, 'dq', /must have 1 rows/],
  [{ call: 'inverse', arm, pose: { position: [0, 0, 1] } }, 'pose.quaternion', /^pose.quaternion must/],
  [{ call: 'inverse', arm, pose: Array(4).fill([1, 0, 0, 0]) }, 'pose', /a rotation and a translation/],
])('request %# is refused for its field', (request, field, message) => {
  expect(ask(request).error).toMatchObject({ code: 'invalid-input', field, message: expect.stringMatching(message) });
});

test('lines are read across chunks, and one that is too long is passed over', () => {
  const lines = ['a', 'b'.repeat(70_000), 'c'.repeat(200_000), '', 'd'];
  const descriptor = openSync(join(folderWith({ lines: lines.join('\n') }), 'lines'), 'r');
  onTestFinished(() => closeSync(descriptor));
  expect(Array.from(readLines(descriptor, 100_000), (line) => line?.toString())).toEqual(lines.with(2, undefined));
  expect(JSON.parse(answerLine(undefined)).error.message).toMatch(/the line has more than \d+ bytes/);
});
