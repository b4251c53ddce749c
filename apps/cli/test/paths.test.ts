import { describe, expect, test } from 'vitest';
import { parse as parseYaml } from 'yaml';
import { solve } from '../src/planning/solve.js';
import { motionIn, moveIt, planIn, read, sample } from './files.js';

const limits = moveIt({ a: { max_velocity: 1, max_acceleration: 4 }, b: { max_velocity: 2, max_acceleration: 4 } });
const flags = '--max-velocity 1 --max-acceleration 4 --max-jerk 40';
const corner = 'a,b\n0,0\n1,0\n1,1\n';
const arc = (rows: number) =>
  [
    'a,b',
    ...Array.from({ length: rows }, (_, row) => [Math.cos, Math.sin].map((f) => f((3 * row) / rows).toFixed(5))),
    '',
  ].join('\n');
const greatest = (samples: Record<string, number[]>[], quantity: string) =>
  Math.max(...samples.flatMap((state) => state[quantity].map(Math.abs)));

describe('a JointTrajectory', () => {
  const ros2Point = (b: number, a: number, sec: number) =>
    `- positions:\n  - ${b}\n  - ${a}\n  velocities: []\n  accelerations: []\n  effort: []\n` +
    `  time_from_start:\n    sec: ${sec}\n    nanosec: 0\n`;
  const ros1Point = (b: number, a: number, secs: number) =>
    `  - \n    positions: [${b}, ${a}]\n    velocities: [0.0, 0.0]\n` +
    `    time_from_start: \n      secs: ${secs}\n      nsecs:         0\n`;
  const ros2 =
    `header:\n  frame_id: ''\njoint_names:\n- b\n- a\npoints:\n` + `${ros2Point(0, 0.5, 0)}${ros2Point(1, 1e-7, 9)}`;
  const ros1 = `header: \n  seq: 1\njoint_names: [b, a]\npoints: \n${ros1Point(0, 0.5, 0)}${ros1Point(1, 1e-7, 9)}`;
  const indented = (text: string) => text.replace(/^(?=.)/gm, '    ');

  test.each([
    ['ros2 topic echo', 'echo.yaml', `${ros2}---\n`],
    ['rostopic echo', 'echo.txt', `${ros1}---\n`],
    ['a goal', 'goal.yaml', `goal:\n  trajectory:\n${indented(ros1)}  path_tolerance: []\n`],
    [
      "MoveIt's display",
      'plan',
      `model_id: arm\ntrajectory:\n- joint_trajectory:\n${indented(ros2)}` +
        `  multi_dof_joint_trajectory: {joint_names: [], points: []}\n`,
    ],
  ])('is read from %s, in its own order', async (_, name, content) => {
    expect(await read(name, content, { limits })).toMatchObject({
      axisNames: ['b', 'a'],
      problem: { currentPosition: [0, 0.5], targetPosition: [1, 1e-7], maxVelocity: [2, 1] },
    });
  });

  test('is timed anew', async () => {
    const { duration, stderr } = await motionIn({ 'echo.yaml': ros2, 'l.yaml': limits }, 'echo.yaml -l l.yaml');
    expect(duration).toBeCloseTo(1, 12);
    expect(stderr).toContain('timed anew');
  });

  test('that starts later gets a warning', async () => {
    const { stderr } = await motionIn({ 'echo.yaml': ros2.replace('sec: 0', 'sec: 2') }, `echo.yaml ${flags} -q`);
    expect(stderr).toMatch(/^warning: .*the robot must be at it/);
  });

  test('after another makes a batch', async () => {
    expect((await read('echo.yaml', `${ros2}---\n${ros1}---\n`, { limits })).jobs).toHaveLength(2);
  });

  test.each([
    ['cut short by the echo', `${ros2}- '...'\n`, /yaml:25: .*--full-length/],
    ['cut off', ros2.replace(/ {2}velocities(?![^]*velocities)[^]*/, ''), /seems to be cut off/],
    ['with a position too few', ros1.replace('[1, ', '['), /yaml:12: points\[1\].positions has 1 values for 2 joints/],
    ['of velocities only', ros1.replace(/positions: .*/g, 'positions: []'), /has 0 values/],
    ['of one point', ros2.replace(ros2Point(0, 0.5, 0), ''), /one point.*put the robot's position first/],
    ['without names', ros1.replace(/joint_names.*/, ''), /joint_names is missing/],
    ['with a joint that has no limits', ros1.replace('[b, a]', '[b, time]'), /"time" is not a joint.*--joints/],
  ])('%s is refused', async (_, content, message) => {
    await expect(read('echo.yaml', content, { limits })).rejects.toThrow(message);
  });

  test('is written for ROS 1', async () => {
    const { stdout } = await planIn(
      { 'p.csv': 'a\n0\n1\n' },
      'p.csv --max-velocity 1 --max-acceleration 4 -f ros1 --dt 1',
    );
    const message = parseYaml(stdout, { version: '1.1' });
    expect(message.header).toEqual({ seq: 0, stamp: { secs: 0, nsecs: 0 }, frame_id: '' });
    expect(message.points.at(-1)).toMatchObject({ positions: [1], time_from_start: { secs: 1, nsecs: 25e7 } });
  });
});

describe("typev's own output", () => {
  test.each([
    ['ros', 'own.yaml'],
    ['ros1', 'own.json'],
    ['csv', 'own.csv'],
  ])('as %s gets a jerk limit, and keeps its path', async (format, name) => {
    const files = { 'p.csv': corner, 'l.yaml': limits };
    const { stdout } = await planIn(files, `p.csv -l l.yaml -f ${format}`);
    const written =
      format === 'csv'
        ? (await motionIn(files, 'p.csv -l l.yaml')).samples.map(({ position }) => position)
        : JSON.parse(stdout).points.map(({ positions }) => positions);
    const second = await motionIn({ [name]: stdout }, `${name} ${flags} --tolerance 0.002 --dt 0.001`);
    expect(second).toMatchObject({ names: ['a', 'b'], end: [1, 1] });
    expect(second.waypointTimes).toHaveLength(written.length - 2);
    expect(greatest(second.samples, 'jerk')).toBeLessThanOrEqual(40 * (1 + 1e-9));
    second.waypointTimes.forEach((time: number, at: number) => {
      const [given, passed] = [written[at + 1], second.samples[Math.round(time * 1000)].position];
      // Half a step between samples adds up to 0.0007.
      expect(Math.hypot(given[0] - passed[0], given[1] - passed[1])).toBeLessThan(0.002 + 0.00071);
    });
  });

  test('of a batch is a batch again as ROS messages, and refused as CSV', async () => {
    const batch = { 'b.jsonl': sample('batch.jsonl') };
    const [ros, csv] = await Promise.all(['ros', 'csv'].map((format) => planIn(batch, `b.jsonl -f ${format} --dt 1`)));
    expect((await read('own.yaml', ros.stdout, { maxVelocity: [1] })).jobs).toHaveLength(3);
    await expect(read('own.csv', csv.stdout, { maxVelocity: [1] })).rejects.toThrow('a row for each axis');
  });
});

describe('a path', () => {
  /** How far a position is from the two lines of `corner`. */
  const offCorner = ([a, b]: number[]) =>
    Math.min(Math.hypot(Math.max(0, a - 1, -a), b), Math.hypot(a - 1, Math.max(0, b - 1, -b)));

  test.each([
    ['p.csv', corner],
    [
      'p.json',
      '{"currentPosition": [0, 0], "currentVelocity": 0, "intermediatePositions": [[1, 0]], "targetPosition": 1}',
    ],
  ])('from %s keeps --tolerance and --max-speed', async (name, content) => {
    const { samples, end } = await motionIn({ [name]: content }, `${name} ${flags} --tolerance 0.02 --max-speed 0.5`);
    expect(end).toEqual([1, 1]);
    expect(Math.max(...samples.map(({ position }) => offCorner(position)))).toBeLessThanOrEqual(0.02 + 1e-12);
    const fastest = Math.max(...samples.map(({ velocity }) => Math.hypot(...velocity)));
    expect(fastest).toBeLessThanOrEqual(0.5 + 1e-9);
    expect(fastest).toBeGreaterThan(0.49);
  });

  test('with --max-speed alone stays on its lines, and needs no other velocity limit', async () => {
    const files = { 'p.csv': corner, 'l.yaml': moveIt({ a: { max_acceleration: 4 }, b: { max_acceleration: 4 } }) };
    const { duration, stderr } = await motionIn(files, 'p.csv -l l.yaml --max-speed 1');
    expect(duration).toBeCloseTo(2.5, 9);
    expect(stderr).toContain('--tolerance');
    expect(stderr).not.toContain('warning');
  });

  test('keeps a dwell', async () => {
    const { samples } = await motionIn(
      { 'p.csv': 'a,b,dwell\n0,0,\n1,0,0.5\n1,1,\n' },
      `p.csv ${flags} --tolerance 0.1`,
    );
    expect(samples.filter(({ position: [a, b] }) => a === 1 && b === 0).length).toBeGreaterThanOrEqual(50);
  });

  test.each([
    ['"targetVelocity": 0.5', '', 3, /targetVelocity cannot be kept on a path/],
    ['"minimumDuration": 9', '', 3, /minimumDuration cannot be kept/],
    ['"intermediatePositions": [{"position": [2], "velocity": 0.1}]', '', 3, /waypoint's velocity/],
    ['"name": "x"', ' --effort 5', 2, /--effort is at most 4/],
  ])('refuses %s%s', async (field, args, code, message) => {
    const problem = `{"currentPosition": [0], "targetPosition": 1, ${field}}`;
    expect(await planIn({ 'p.json': problem }, `p.json ${flags} --tolerance 0.1${args}`)).toMatchObject({
      code,
      stderr: expect.stringMatching(message),
    });
  });

  test.each([
    [arc(300), /^note: .*300 close points.*--tolerance/],
    ['a,b\n0,0\n0.2,0\n0.2,0.02\n3,0.02\n3,3\n', /^note: .*swings.*--tolerance/],
    ['a,b\n0,0\n1,1\n2,2\n', /^$/],
  ])('is suggested where points are dense or the motion swings far (%#)', async (table, said) => {
    expect((await motionIn({ 'p.csv': table }, `p.csv ${flags}`)).stderr.replace(/^planning.*\n/gm, '')).toMatch(said);
    expect((await motionIn({ 'p.csv': table }, `p.csv ${flags} --tolerance 0.01`)).stderr).not.toContain('note');
  });

  test('takes no longer for having more rows', async () => {
    const [few, many] = await Promise.all(
      [300, 3000].map((rows) => motionIn({ 'p.csv': arc(rows) }, `p.csv ${flags} --tolerance 0.001`)),
    );
    expect(many.duration / few.duration).toBeCloseTo(1, 1);
  });

  test('reports its progress, and so does a search through waypoints', async () => {
    const job = await read('p.csv', arc(100), { limits });
    const [shares, steps] = [{ tolerance: 0.001 }, {}].map((options) => {
      const heard: unknown[] = [];
      solve(job, options, (share) => heard.push(share));
      return heard;
    });
    expect(shares.at(-1)).toBe(1);
    expect(steps.length).toBeGreaterThan(1);
  });

  test.each([
    [1_000_010, 1, '1,000,002'],
    [500_010, 20, '500,002'],
  ])('of %d rows and %d axes is refused in a small heap', async (rows, dofs, most) => {
    const table = `${Array(dofs).fill(1)}\n`.repeat(rows);
    const { code, stderr } = await planIn({ 'p.csv': table }, `p.csv ${flags}`, ['--max-old-space-size=256']);
    expect(code).toBe(3);
    expect(stderr).toContain(`${rows.toLocaleString('en')} rows, but at most ${most}`);
  });
});

describe('the summary', () => {
  const rowsOf = (stdout: string) =>
    stdout
      .trim()
      .split('\n\n')[2]
      .split('\n')
      .slice(1)
      .map((line) => line.split(/ {2,}/));

  test('gives each peak with its limit, its share and its source', async () => {
    // The velocity peaks inside a segment, which no sample need hit: four ramps of 0.5 s.
    const files = {
      'p.csv': 'a\n1\n0\n',
      'l.yaml': moveIt({ a: { max_velocity: 8, min_position: 0, max_position: 2 } }),
      'm.json': '{"maxAcceleration": 8}',
    };
    expect(rowsOf((await planIn(files, 'p.csv -l l.yaml -l m.json --max-jerk 4 --velocity-scale 0.5')).stdout)).toEqual(
      [
        ['velocity', 'a', '1', '4', '25%', 'l.yaml × 0.5'],
        ['acceleration', 'a', '2', '8', '25%', 'm.json'],
        ['jerk', 'a', '4', '4', '100%', '--max-jerk'],
        ['position', 'a', '0 to 1', '0 to 2', 'l.yaml'],
      ],
    );
  });

  test("tells a problem's own limits from the others, and a jump from a peak", async () => {
    const problem = '{"currentPosition": [0], "targetPosition": -4, "maxVelocity": 9, "minVelocity": -0.5}';
    expect(rowsOf((await planIn({ 'p.json': problem }, 'p.json --max-velocity 2')).stdout)).toEqual([
      ['velocity', 'axis0', '0.5', '-0.5', '100%', 'p.json'],
      ['acceleration', 'axis0', 'unbounded', 'none'],
      ['jerk', 'axis0', 'unbounded', 'none'],
    ]);
  });
});
