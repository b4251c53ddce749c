import { Trajectory } from '@typev/otg';
import { describe, expect, test } from 'vitest';
import { playedPeaks, stepsOf, timeOf } from './controller.js';
import { planIn, sample } from './files.js';

const LIMITS = [2, 10, 500];
const FLAGS = '--max-velocity 2 --max-acceleration 10 --max-jerk 500';
const files = {
  'arm.csv': sample('waypoints.csv'),
  'move.csv': 'a,b\n0,0\n0.7,-0.3\n',
  'far.csv': 'a,b\n9000,0\n9000.7,-0.3\n9001.1,0.4\n9000.2,0.9\n',
};

async function messageOf(args: string, own = {}) {
  const { code, stdout, stderr } = await planIn({ ...files, ...own }, `${args} -q -f ros`);
  expect(code, stderr).toBe(0);
  const { points } = JSON.parse(stdout);
  const shares = points[0].positions.map((_, joint) =>
    playedPeaks(points, joint).map((peak, order) => peak / LIMITS[order]),
  );
  return { points, stderr, shares: LIMITS.map((_, order) => Math.max(...shares.map((own) => own[order]))) };
}
const planOf = async (args: string) => Trajectory.fromJSON((await planIn(files, `${args} -f trajectory`)).stdout);

describe('as a controller plays it, a message keeps the limits', () => {
  test.each([
    ['a move', `move.csv ${FLAGS}`, 3],
    ['waypoints', `arm.csv ${FLAGS}`, 3],
    ['a path', `arm.csv ${FLAGS} --tolerance 0.01`, 3],
    ['waypoints far from the origin', `far.csv ${FLAGS}`, 3, 0.01],
    ['waypoints without a jerk limit', 'arm.csv --max-velocity 2 --max-acceleration 10', 2],
  ])('of %s, and is the planned motion', async (_, args, orders, longestDelay = 0.001) => {
    const [{ points, shares, stderr }, plan] = await Promise.all([messageOf(args), planOf(args)]);
    expect(stderr).toBe('');
    expect(Math.max(...shares.slice(0, orders))).toBeCloseTo(1, 2);
    expect(Math.max(...shares.slice(0, orders))).toBeLessThan(1.0003);
    expect(Math.min(...stepsOf(points))).toBeGreaterThan(0.99e-4);
    expect(Math.max(...stepsOf(points))).toBeLessThan(0.01 + 2e-9);
    const delay = timeOf(points.at(-1)) - plan.duration;
    expect(delay).toBeLessThan(longestDelay);
    for (const point of points)
      expect(Math.abs(point.positions[1] - plan.at(timeOf(point)).position[1])).toBeLessThan(2 * delay + 1e-8);
    for (const [point, time] of [
      [points[0], 0],
      [points.at(-1), plan.duration],
    ]) {
      expect(point.positions).toEqual([...plan.at(time).position]);
      expect(point.velocities.some(Boolean)).toBe(false);
    }
  });

  test.each([0.004, 0.05])('with points at least %d s apart', async (least) => {
    const [{ points, shares }, plan] = await Promise.all([
      messageOf(`arm.csv ${FLAGS} --min-dt ${least}`),
      planOf(`arm.csv ${FLAGS}`),
    ]);
    expect(Math.max(...shares)).toBeLessThan(1.0003);
    expect(Math.min(...stepsOf(points))).toBeCloseTo(least, 9);
    expect(timeOf(points.at(-1))).toBeLessThanOrEqual(plan.duration + 3 * least);
  });
});

test('smoothing for --min-dt gets a warning where a tolerance is to be kept', async () => {
  const { stderr } = await messageOf(`arm.csv ${FLAGS} --tolerance 0.01 --min-dt 0.1`);
  expect(stderr).toMatch(/^warning: .*smoothed: it takes up to 0.3 s longer and strays up to 0.0\d+ from the plan/);
});

test('--dt keeps its spacing, and warns with the share that the controller reaches', async () => {
  const { points, shares, stderr } = await messageOf(`arm.csv ${FLAGS} --dt 0.01`);
  expect(
    new Set(
      stepsOf(points)
        .slice(0, -1)
        .map((step) => step.toFixed(9)),
    ),
  ).toEqual(new Set(['0.010000000']));
  const said = Number(/(\d+)% of its jerk limit/.exec(stderr)?.[1]);
  expect(said).toBeGreaterThan(110);
  expect(Math.abs(said - 100 * shares[2])).toBeLessThan(1);
});

test('--dt warns of a range that is left between the points', async () => {
  const problem = {
    currentPosition: [0],
    intermediatePositions: [{ position: [1], dwell: 0.2 }],
    targetPosition: 0,
    maxPosition: 1,
    maxVelocity: 2,
    maxAcceleration: 10,
  };
  expect((await messageOf('p.json --dt 0.5', { 'p.json': JSON.stringify(problem) })).stderr).toContain(
    'axis0 leaves its range by',
  );
});

test('--min-dt beside --dt leaves out a last step that is too short', async () => {
  const own = {
    'p.json': JSON.stringify({
      currentPosition: [0],
      targetPosition: 0.1,
      maxVelocity: 2,
      maxJerk: 500,
      minimumDuration: 1.000002,
    }),
  };
  const [plain, spaced] = await Promise.all(
    ['', ' --min-dt 0.05'].map((flag) => messageOf(`p.json --dt 0.1${flag}`, own)),
  );
  expect([plain, spaced].map(({ points }) => stepsOf(points).at(-1))).toEqual([
    expect.closeTo(2e-6, 9),
    expect.closeTo(0.100002, 9),
  ]);
});

test('an end in motion gets a warning', async () => {
  const problem = {
    currentPosition: [0, 0],
    targetPosition: 1,
    targetVelocity: [0, 0.5],
    maxVelocity: 2,
    maxAcceleration: 10,
    maxJerk: 500,
  };
  const { stderr, shares } = await messageOf('p.json', { 'p.json': JSON.stringify(problem) });
  expect(stderr).toMatch(
    /^warning: p.json:1: the message ends with axis1 in motion; joint_trajectory_controller rejects that[^\n]*\n$/,
  );
  expect(Math.max(...shares)).toBeLessThan(1.0003);
});

test.each([
  ['-f csv --min-dt 0.01', '--min-dt applies to the formats ros and ros1'],
  ['-f ros --dt 0.01 --min-dt 0.02', '--min-dt must not be above --dt'],
])('%s is refused', async (flags, message) => {
  expect(await planIn(files, `move.csv ${FLAGS} ${flags}`)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(message),
  });
});
