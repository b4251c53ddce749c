import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { root } from '../../../test/run-node.js';
import { CliError, SILENT } from '../src/errors.js';
import { Source } from '../src/input/source.js';
import { mergeLimits } from '../src/limits/read.js';
import { Reporter } from '../src/output/reporter.js';
import { streamCommand } from '../src/stream/command.js';
import { folderWith, limitTag, planIn, sample, urdf } from './files.js';

const [VELOCITY, ACCELERATION, JERK, TOLERANCE] = [80, 500, 25_000, 0.05];
const LIMITS = `--max-velocity ${VELOCITY} --max-acceleration ${ACCELERATION} --max-jerk ${JERK}`;
const FLAGS = `${LIMITS} --tolerance ${TOLERANCE}`;

/** A wave along x, so that the way to each sample is easy to find. */
const wave = (count: number) =>
  Array.from({ length: count }, (_, at) => [at / 2, Number((3 * Math.sin(at / 9)).toFixed(3))]);
const asTable = (points: number[][]) => `x,y\n${points.map((point) => `${point}\n`).join('')}`;
const asGcode = (points: number[][]) => `G1 F3000\n${points.map(([x, y]) => `G1 X${x} Y${y}\n`).join('')}`;
const KINDS = [
  { kind: 'a table', write: asTable, bad: '1,oops\n' },
  { kind: 'G-code', write: asGcode, bad: 'G1 X1 U5\n' },
];

function parse(csv: string) {
  const [header, ...lines] = csv.trimEnd().split('\n');
  const rows = lines.map((line) => line.split(',').map(Number));
  return { header, rows, last: rows[rows.length - 1] };
}

const restOn = (point: number[]) =>
  [...point, ...point.flatMap(() => [0, 0])].map((value) => expect.closeTo(value, 9) as number);
const endOf = (csv: string) => parse(csv).last.slice(1, 1 + (3 * (parse(csv).last.length - 1)) / 4);

function distanceFrom(points: number[][], x: number, y: number): number {
  const near = points.slice(Math.max(0, Math.floor(2 * x) - 2), Math.floor(2 * x) + 4);
  const distances = near.slice(1).map(([x1, y1], at) => {
    const [x0, y0] = near[at];
    const along = ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / ((x1 - x0) ** 2 + (y1 - y0) ** 2);
    const share = Math.min(1, Math.max(0, along));
    return Math.hypot(x0 + share * (x1 - x0) - x, y0 + share * (y1 - y0) - y);
  });
  return Math.min(...distances);
}

/** The command with a pipe that stays open. `until` waits for something in its output. */
function piped(args: string) {
  const child = spawn(process.execPath, [join(root, 'dist/cli.js'), 'plan', '--stream', ...args.split(' ')]);
  onTestFinished(() => void child.kill());
  const heard = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) child[name].on('data', (chunk) => (heard[name] += chunk));
  child.stdin.on('error', () => undefined);
  const closed = once(child, 'close').then(([code]) => code);
  const until = async (holds: (stdout: string) => boolean) => {
    while (!holds(heard.stdout))
      expect(await Promise.race([once(child.stdout, 'data'), closed]), heard.stderr).toBeInstanceOf(Array);
  };
  return { child, heard, closed, until };
}

/** Runs the command in this process, on chunks of bytes. A number among them is a pause of so many milliseconds. */
async function streamed(chunks: (string | Buffer | number)[]) {
  async function* bytes() {
    for (const chunk of chunks)
      if (typeof chunk === 'number') await new Promise((resolve) => setTimeout(resolve, chunk));
      else yield Buffer.from(chunk);
  }
  let csv = '';
  const write = vi.spyOn(process.stdout, 'write').mockImplementation((text, done) => {
    csv += text;
    (done as unknown as () => void)();
    return true;
  });
  const said: string[] = [];
  const note = (message: string) => said.push(message);
  const limits = await mergeLimits([], { ...SILENT, maxVelocity: [80], maxAcceleration: [500], maxJerk: [JERK] });
  const size = chunks.some((chunk) => typeof chunk === 'number') ? undefined : 0;
  const options = { note, warn: note, limits, tolerance: TOLERANCE, dt: 0.1 };
  await streamCommand(new Source('input', size, bytes(), options), options, new Reporter(true)).finally(() =>
    write.mockRestore(),
  );
  return { csv, said: said.join('\n') };
}

describe.each(KINDS)('$kind', ({ write, bad }) => {
  test('keeps the limits and the tolerance, and takes nearly as long as the whole plan', async () => {
    const [points, dt] = [wave(2500), 0.002];
    const run = (flag: string) => planIn({ job: write(points) }, `job ${FLAGS} --dt ${dt} ${flag}`);
    const [whole, stream] = [await run('-f csv'), await run('--stream')];
    expect([stream.code, stream.stderr.replace(/.* planned\n/g, '')]).toEqual([
      0,
      whole.stderr.replace(/planning .*\n/g, ''),
    ]);
    const [{ header, rows, last }, expected] = [parse(stream.stdout), parse(whole.stdout)];
    expect([header, rows[0].slice(0, 7)]).toEqual([expected.header, expected.rows[0].slice(0, 7)]);
    expect(endOf(stream.stdout)).toEqual(restOn(points[2499]));
    expect(last[0]).toBeLessThan(1.02 * expected.last[0]);
    expect(rows.slice(0, -1).every(([time], step) => time === Number((step * dt).toPrecision(15)))).toBe(true);
    expect(last[0]).toBeGreaterThan(rows[rows.length - 2][0]);
    expect(last[0]).toBeLessThanOrEqual(rows[rows.length - 2][0] + 1.001 * dt);

    expect(Math.max(...rows.map(([, x, y]) => distanceFrom(points, x, y)))).toBeLessThanOrEqual(TOLERANCE);
    for (const column of [1, 2]) {
      // By the positions alone, so that a jump at a seam would show.
      let values = rows.slice(0, -1).map((row) => row[column]);
      for (const limit of [VELOCITY, ACCELERATION, JERK]) {
        const before = values;
        values = before.slice(1).map((value, at) => (value - before[at]) / dt);
        expect(Math.max(...values.map(Math.abs))).toBeLessThanOrEqual(limit * (1 + 1e-6));
      }
    }
  });

  test('gives samples for what has come through a pipe, and goes on when more comes', async () => {
    const points = wave(300);
    const { child, heard, closed, until } = piped(FLAGS);
    const first = write(points.slice(0, 200));
    child.stdin.write(first);
    // All is settled but for four stop times before the last point.
    const settled = points[199][0] - (4 * VELOCITY ** 2) / ACCELERATION;
    await until((stdout) => stdout.endsWith('\n') && parse(stdout).last?.[1] > settled);
    child.stdin.end(write(points).slice(first.length));
    expect(await closed).toBe(0);
    expect(endOf(heard.stdout)).toEqual(restOn(points[299]));
  });

  test.each([40, 2100])('comes to rest before a bad line after %d points, and names it', async (count) => {
    const points = wave(count);
    const { code, stdout, stderr } = await planIn({ job: `${write(points)}${bad}` }, `job --stream ${FLAGS} --dt 1 -q`);
    expect([code, stderr]).toEqual([3, expect.stringMatching(`^error: job:${count + 2}: .*(oops|U5)`)]);
    expect(endOf(stdout)).toEqual(restOn(points[count - 1]));
  });

  test('comes to rest before a point that the planner refuses', async () => {
    const files = { 'job': write(wave(300)), 'range.yaml': 'maxPosition: 100.2' };
    const { code, stdout, stderr } = await planIn(files, `job --stream ${FLAGS} -l range.yaml -q`);
    expect([code, stderr]).toEqual([3, expect.stringMatching(/^error: job:203: .* is 100.5, .* set in range.yaml/)]);
    expect(endOf(stdout)).toEqual(restOn(wave(201)[200]));
  });

  test('is read alike in any encoding, with any line ending, and however it is cut', async () => {
    const text = write(wave(60)).replace('\n', write === asTable ? '\n# größer €\n' : ' (größer €)\n');
    const { csv, said } = await streamed([text]);
    const windows = `\ufeff${text.trimEnd().replaceAll('\n', '\r\n')}`;
    for (const bytes of [Buffer.from(windows), Buffer.from(windows, 'utf16le')])
      expect(await streamed(Array.from(bytes, (byte) => Buffer.of(byte)))).toEqual({ csv, said });
  });
});

test('a bad line leaves an output file as it was', async () => {
  const cwd = folderWith({ 'job.csv': `${asTable(wave(50))}1,\n`, 'out.csv': 'old' });
  const { code } = await planIn({}, `${cwd}/job.csv --stream ${FLAGS} -o ${cwd}/out.csv`);
  expect([code, readFileSync(join(cwd, 'out.csv'), 'utf8'), readdirSync(cwd).length]).toEqual([3, 'old', 2]);
});

test('a closed pipe ends the command quietly, though its input is still open', async () => {
  const { child, heard, closed, until } = piped(`${FLAGS} -q --dt 0.0001`);
  child.stdin.write(asGcode(wave(20_000)));
  await until((stdout) => stdout.length > 0);
  child.stdout.destroy();
  expect([await closed, heard.stderr]).toEqual([0, '']);
});

test('a pipe that pauses before its first points is waited for', async () => {
  const gcode = await streamed(['; layer 1\n; height 2\n', 80, 'G21\nG92 X0\n', 80, 'G1 X1 Y2 F600\n', 80, 'X3\n']);
  expect(endOf(gcode.csv)).toEqual(restOn([3, 2]));
  const table = await streamed(['Run 5\n', 80, 'x;y\n', 80, '0;0\n', 80, '1;1\n2,5;', 80, '2\n']);
  expect(endOf(table.csv)).toEqual(restOn([2.5, 2]));
});

describe('what the head decides holds for the rest', () => {
  const rest = (row: string) => `${row}\n`.repeat(2100);

  test.each([
    [`G0 X1\n${rest('X2')}Z1`, /^input:2102: Z moves, but the axes are X; add it to --columns/],
    [`G0 X1\n${rest('X2')}M104 S200`, /^input:2102: this makes it a printer's file.*--dialect printer/],
    [`x,y\n${rest('0,0')}1,2,3`, /^input:2102: 3 cells, but line 1 has 2/],
    [`x,y,name\n${rest('0,0,')}1,2,Total`, /^input:2102: the row "Total" sums up/],
    [`x,y,z\n${rest('0,0,')}1,2,3`, /^input:2102: "3" is the first number in the column "z"/],
    [`${rest('0,0,')}1,2,3`, /^input:2101: "3" is the first number in the column number 3/],
    [`x;y\n${rest('0.5;0')}1,5;2`, /^input:2102: .* different decimal marks/],
    [`x;y\n${rest('0.5;0')}1,571;2`, /^input:2102: "1,571" in column x can be 1571 or 1.571/],
    [`x\ty\n${rest('1.571\t0')}1.234,5\t2`, /^input:2: "1.571" in column x can be 1.571 or 1571/],
    [`field.name0,field.position0\n${rest('a,0')}b,1`, /^input:2102: "1" is the first number in the column "b"/],
    [`x,y,name\n${rest('0,0,')}1,2,"open\n3,4,`, /^input:2102: a quotation mark is never closed/],
  ])('%#: a later line at odds with it is refused', async (text, message) => {
    const error = await streamed([text]).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(CliError);
    expect(error.message).toMatch(message);
  });

  test.each([
    [`x;y\n${rest('0;0')}1,5;2`, [1.5, 2]],
    [`sep=|\nx|y|label\n${rest('0|0|a')}1|2|3`, [1, 2]],
    [`x,y,note\n${rest('0,0,"one\n7,7,two\nthree"')}1,2,`, [1, 2]],
    [`${rest('; picture')}M104 S200\nG1 X1 E2 F600`, [1, 2]],
  ])('%#: one that agrees with it is read', async (text, end) => {
    expect(endOf((await streamed([text])).csv)).toEqual(restOn(end));
  });
});

test('units and dwells are those of the whole table, wherever a batch ends', async () => {
  const rows = Array.from({ length: 40 }, (_, at) => `${(at % 2) * 90},1\n`).join('');
  const files = { 'job.csv': `a [deg],dwell\n${rows}` };
  const run = (flag: string) => planIn(files, `job.csv ${FLAGS} --degrees --dt 1 ${flag}`);
  const [whole, stream] = [await run('-f csv'), await run('--stream')];
  expect(parse(stream.stdout).last).toEqual(parse(whole.stdout).last.map((value) => expect.closeTo(value, 6)));
  expect(stream.stderr.split('\n').sort()).toEqual(whole.stderr.split('\n').sort());
});

test('a limit that is missing or not checked gets a warning', async () => {
  const files = { 'job.csv': 'a\n0\n1', 'arm.urdf': urdf(['a', 'revolute', limitTag(1)]) };
  const { code, stderr } = await planIn(files, 'job.csv --stream -l arm.urdf --tolerance 0.1 -q');
  expect(code).toBe(0);
  expect(stderr).toMatch(/not checked against the efforts in arm.urdf\nwarning: the velocity of a jumps/);
});

test.each([
  [`job.csv ${FLAGS} -f json`, /writes only CSV; the format json/],
  [`job.csv ${FLAGS} -o motion.yaml`, /writes only CSV; the format ros/],
  [`job.csv ${FLAGS} --plot a.svg`, /--plot needs the whole motion/],
  [`job.csv ${FLAGS} --payload 1`, /--payload needs the whole motion/],
  ['job.csv --max-velocity 1', /needs --tolerance or --max-speed/],
  ['problem.json', /problem.json is read as JSON/],
  ['seam.csv -l six-axes.urdf', /read as poses of the tool/],
  ['a.csv -l fr3.yaml --tolerance 0.1', /cannot keep the position_based_velocity_limits in fr3.yaml/],
])('%s is refused', async (args, message) => {
  const files = {
    'job.csv': asTable(wave(3)),
    'problem.json': '{ "currentPosition": [0] }',
    'seam.csv': sample('seam.csv'),
    'six-axes.urdf': sample('six-axes.urdf'),
    'a.csv': 'a\n0\n1',
    'fr3.yaml':
      'a:\n  limit: { lower: -2, upper: 2, velocity: 2 }\n' +
      '  position_based_velocity_limits: { velocity_offset: 0.3, deceleration_limit: 6 }',
  };
  const { code, stdout, stderr } = await planIn(files, `${args} --stream`);
  expect([code, stdout, stderr]).toEqual([2, '', expect.stringMatching(message)]);
});

test('a long input that is planned whole gets a hint', async () => {
  const files = { 'job.csv': `x\n${Array.from({ length: 20_000 }, (_, at) => at).join('\n')}` };
  expect((await planIn(files, `job.csv ${FLAGS} -f csv --dt 100`)).stderr).toContain('--stream gives the first');
});
