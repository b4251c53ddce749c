import { createContext, runInContext } from 'node:vm';
import { OtgError, plan } from '@typev/otg';
import { planPath, planWaypoints } from '@typev/waypoints';
import { build } from 'esbuild';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { root } from '../../../test/run-node.js';
import { readLimits, readMotion, toJointTrajectory } from '../src/files.js';
import { limitTag, motionIn, moveIt, planIn, sample, urdf } from './files.js';

const quiet = { onNote() {}, onWarning() {} };
const robot = urdf(['pan', 'continuous', '<limit velocity="2" effort="1"/>'], ['lift', 'revolute', limitTag(1)]);
const config = moveIt({ lift: { max_acceleration: 4, max_deceleration: 2 }, pan: { max_acceleration: 3 } });

function listening() {
  const [notes, warnings]: string[][] = [[], []];
  return {
    notes,
    warnings,
    on: { onNote: (text: string) => notes.push(text), onWarning: (text: string) => warnings.push(text) },
  };
}

describe('readLimits', () => {
  test('gives each planner the merged limits of the joints that are asked for', async () => {
    const limits = await readLimits([robot, new TextEncoder().encode(config)], { maxJerk: 50, ...quiet });
    const shared = {
      maxVelocity: [1, 2],
      maxJerk: [50, 50],
      minPosition: [-4, -Infinity],
      maxPosition: [4, Infinity],
      period: [Infinity, 2 * Math.PI],
    };
    expect(limits.names).toEqual(['pan', 'lift']);
    expect(limits.forPlan(['lift', 'pan'])).toEqual({ ...shared, maxAcceleration: [4, 3], maxDeceleration: [2, 3] });
    expect(limits.forPath(['lift', 'pan'])).toEqual({ ...shared, maxAcceleration: [2, 3] });
    expect(() => limits.forPlan(['lift', 'tilt'])).toThrow("'tilt', but must be one of pan, lift");
  });

  test('reads a preset, an object, and single numbers for any axes', async () => {
    expect((await readLimits('panda')).names.length).toBe(7);
    expect((await readLimits({ maxVelocity: 1, maxAcceleration: 2 }, { velocityScale: 0.5 })).forPath()).toEqual({
      maxVelocity: 0.5,
      maxAcceleration: 2,
    });
  });

  test('warns of a limit that is missing, and of one that no problem can hold', async () => {
    const { warnings, on } = listening();
    const envelope = '<position_based_velocity_limits velocity_offset="0.2" deceleration_limit="3"/>';
    (await readLimits(urdf(['a', 'revolute', limitTag(1) + envelope]), on)).forPlan();
    expect(warnings).toEqual([
      expect.stringMatching(/jumps.*`maxAcceleration`/),
      expect.stringContaining('near its ends is not kept'),
    ]);
  });

  test('tells the console if nobody listens', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
    onTestFinished(() => warn.mockRestore());
    await readLimits(`${config}cartesian_limits: {}\n`);
    expect(warn).toHaveBeenCalledWith(expect.stringMatching(/warning: limits:\d+: "cartesian_limits" is not applied/));
  });
});

describe('readMotion', () => {
  test('plans what the command plans', async () => {
    const files = Object.fromEntries(
      ['planned.yaml', 'arm.urdf', 'joint_limits.yaml'].map((name) => [name, sample(`ros/${name}`)]),
    );
    const limits = await readLimits([files['arm.urdf'], files['joint_limits.yaml']], { maxJerk: 40, ...quiet });
    const motion = await readMotion(files['planned.yaml'], { limits, ...quiet });
    const command = await motionIn(
      files,
      'planned.yaml -l arm.urdf -l joint_limits.yaml --max-jerk 40 --tolerance 0.01',
    );
    expect([motion.names, planPath({ ...motion.forPath(), tolerance: 0.01 }).duration]).toEqual([
      command.names,
      command.duration,
    ]);
    expect(() => motion.forPlan()).toThrow('use forWaypoints or forPath');
  });

  test('gives a move to every planner, with the braking that it can keep', async () => {
    const { notes, on } = listening();
    const motion = await readMotion('lift\n0\n2\n', { limits: await readLimits([robot, config], quiet), ...on });
    expect(plan(motion.forPlan()).duration).toBeCloseTo(2 + 1 / 8 + 1 / 4, 12);
    expect(notes.join()).not.toContain('max_deceleration');
    expect(planWaypoints(motion.forWaypoints()).duration).toBeCloseTo(2.5, 12);
    expect(planPath({ ...motion.forPath(), tolerance: 0 }).duration).toBeCloseTo(2.5, 9);
    expect(notes.filter((note) => note.includes('max_deceleration')).length).toBe(1);
  });

  const point = (...values: number[]) => ({ positions: Float64Array.from(values), effort: new Float64Array() });
  const message = { joint_names: ['b', 'a'], points: [point(0, 1), point(2, 3)] };
  test.each([
    ['a message with typed arrays', message],
    ["a goal with rclnodejs's class in it", { trajectory: { toPlainObject: () => message } }],
    [
      'JointStates',
      [
        { name: ['b', 'a'], position: [0, 1], effort: [NaN, null] },
        { name: ['a', 'b'], position: [3, 2] },
      ],
    ],
    ['a File', new File(['b;a\r\n0;1\r\n2;3'], 'path.csv')],
    ['UTF-16', Buffer.from('\ufeffb,a\n0,1\n2,3', 'utf16le')],
  ])('reads %s without limits', async (_, content) => {
    expect(await readMotion(content, quiet)).toMatchObject({
      names: ['b', 'a'],
      points: [
        [0, 1],
        [2, 3],
      ],
    });
  });

  test("keeps a path's own arcs, feed and tolerance", async () => {
    const points = [[0, 0], { position: [2, 0], via: [1, 1] }];
    const path = { points, tolerance: 0.01, maxSpeed: 0.5, maxVelocity: 1, maxAcceleration: 5, maxJerk: 50 };
    const motion = await readMotion(path);
    expect(planPath(motion.forPath()).duration).toBe(planPath(path).duration);
    expect(() => motion.forWaypoints()).toThrow('use forPath');
  });

  test('picks one of several motions', async () => {
    expect(
      (
        await readMotion(
          [
            [[0], [1]],
            [[2], [3]],
          ],
          { index: 1 },
        )
      ).points,
    ).toEqual([[2], [3]]);
  });
});

test.each([
  [() => readMotion(new File(['a\n0\nx\n'], 'path.csv')), 'path.csv:3: "x" in column a'],
  [() => readMotion('path.csv'), 'this is the name of a file'],
  [
    () =>
      readMotion([
        [[0], [1]],
        [[2], [3]],
      ]),
    'choose one with `index`',
  ],
  [() => readMotion([[0], [NaN]]), 'input:2: [1][0] must be a number'],
  [() => readMotion('G1 X1 F100\nG1 Y1\n'), 'readGcode'],
  [() => readMotion(undefined as never), 'must be text, bytes, a File or a message'],
  [() => readMotion('a\n0\n1', { joint: ['a'] } as never), 'did you mean joints?'],
  [() => readMotion('a\n0\n1', { limits: robot as never }), 'must be what readLimits resolves to'],
  [async () => readMotion('u\n0\n1', { limits: await readLimits(robot) }), 'say which they are with `joints`'],
  [() => readLimits([robot, 'maxVelocty: 1']), 'limits[1]:1: unknown key "maxVelocty"'],
  [() => readLimits(robot, { maxJerk: [1, -1] }), 'maxJerk is -1'],
  [() => readLimits(robot, { velocityScale: 50 }), 'at most 1'],
  [() => readLimits(Buffer.from(config), { encoding: 'klingon' }), 'klingon'],
])('bad input %# is an OtgError', async (read, message) => {
  const error = await read().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(OtgError);
  expect(error.message).toContain(message);
});

describe('toJointTrajectory', () => {
  const move = { currentPosition: [0, 1], targetPosition: [1, 0], maxVelocity: 1, maxAcceleration: 2 };

  test.each([
    [{ maxJerk: 10 }, {}, '-f ros'],
    [{ maxJerk: 10, currentVelocity: 0.5, currentAcceleration: 1 }, { minDt: 0.05 }, '-f ros --min-dt 0.05'],
    [{}, { ros: 1 as const }, '-f ros1'],
    [{ maxAcceleration: undefined }, {}, '-f ros'],
    [{ currentVelocity: 0.5 }, {}, '-f ros'],
  ])('makes the message of the command for %j and %j', async (fields, options, flags) => {
    const problem = { ...move, ...fields };
    const written = JSON.parse((await planIn({ 'p.json': JSON.stringify(problem) }, `p.json ${flags}`)).stdout);
    const message = toJointTrajectory(plan(problem), ['axis0', 'axis1'], { ...options, ...quiet });
    // roslib sends it as JSON.
    expect(JSON.parse(JSON.stringify(message))).toEqual({
      ...written,
      points: written.points.map((point) => ({ ...point, effort: [] })),
    });
  });

  test('warns of even steps, and refuses names that do not fit', () => {
    const [{ warnings, on }, trajectory] = [listening(), plan({ ...move, maxJerk: 10 })];
    toJointTrajectory(trajectory, ['a', 'b'], { dt: 0.13, ...on });
    expect(warnings).toEqual([expect.stringMatching(/of its jerk limit.*without `dt`/)]);
    expect(() => toJointTrajectory(trajectory, ['a'])).toThrow('must be a list of 2');
  });
});

test('a bundle for the browser needs nothing of Node', async () => {
  const { outputFiles } = await build({
    stdin: { contents: "export * from 'typev/files';", resolveDir: root },
    bundle: true,
    write: false,
    globalName: 'files',
    tsconfigRaw: {},
    logLevel: 'error',
  });
  const window = createContext({ Blob, TextDecoder, TextEncoder, robot, config, quiet });
  const script = `files.readLimits([robot, config], quiet)
    .then((limits) => files.readMotion('lift,pan\\n0,1\\n2,3', { limits }))`;
  expect((await runInContext(outputFiles[0].text + script, window)).points).toEqual([
    [1, 0],
    [3, 2],
  ]);
});
