import { describe, expect, test } from 'vitest';
import { planJointPath, planToolPath, Pose, type Arm } from '../../src/index.js';
import { expectNear } from '../expect-near.js';
import { toolDeviation } from './check-tool-path.js';
import { greatest, samplesOf, sixAxes, torqueShare } from './samples.js';

const ROUNDING = 1 + 1e-9;
const arm = sixAxes({ tool: [0, 0, 0.15], payload: { mass: 7 } });
const limits = { maxAcceleration: 20, maxJerk: 800 };

function stateOf(trajectory, time) {
  const { position, velocity, acceleration } = trajectory.at(time);
  return [[...position], { currentVelocity: [...velocity], currentAcceleration: [...acceleration] }] as const;
}

function expectKept(on: Arm, trajectory, start, { currentVelocity, currentAcceleration, maxToolSpeed = Infinity }) {
  const samples = samplesOf(on, trajectory, 4);
  const first = trajectory.at(0);
  expectNear(first.position, start, 1e-12);
  expectNear(first.velocity, currentVelocity, 1e-9);
  expectNear(first.acceleration, currentAcceleration, 1e-6);
  expect(greatest(samples, torqueShare(on.limits.maxTorque))).toBeLessThanOrEqual(ROUNDING);
  expect(greatest(samples, ({ speed }) => speed)).toBeLessThanOrEqual(maxToolSpeed * ROUNDING);
}

describe('a joint path', () => {
  const points = [
    [-1.2, 0.9, 1.2, 0, 1, 0],
    [0, 0.3, 1.1, 0, 1.7, 0.8],
    [1.2, 0.8, 0.7, -0.5, 1.6, 1.6],
  ];
  const usual = { ...limits, tolerance: 0.01, maxToolSpeed: 1.5 };
  const earlier = planJointPath(arm, { ...usual, points });

  test.each([0.1, 0.3, 0.6])('goes on from %f of an earlier one, and is as quick', (share) => {
    const time = share * earlier.duration;
    const [start, rates] = stateOf(earlier, time);
    const problem = { ...usual, ...rates, points: [start, ...points.slice(earlier.pointAt(time) + 1)] };
    const trajectory = planJointPath(arm, problem);
    expectKept(arm, trajectory, start, problem);
    expect(trajectory.duration).toBeLessThan(1.02 * (earlier.duration - time));
  });

  test.each([
    [{ maxToolSpeed: 0.5 }, 'maxToolSpeed', /^maxToolSpeed is 0.5, but the state at the start takes 1\.\d+$/],
    [{ currentAcceleration: [0, -19, 0, 0, 0, 0] }, 'maxTorque', /^maxTorque \(.+\) is -\d+, but the state .* -\d+/],
    [{ maxVelocity: 0.1 }, 'currentVelocity', /of axis 0 is .* beyond the first stretch's maxVelocity of 0.1/],
  ])('says by how much its start is beyond %j', (more, field, message) => {
    const [start, rates] = stateOf(earlier, 0.3 * earlier.duration);
    const plan = () => planJointPath(arm, { ...usual, ...rates, points: [start, points[1]], ...more });
    expect(plan).toThrow(message);
    expect(plan).toThrow(expect.objectContaining({ code: 'no-solution', field }));
  });
});

describe('a tool path', () => {
  const down = (position, yaw = 0) => Pose.fromEuler(position, yaw, Math.PI, 0);
  const home = arm.inverse(down([0.6, -0.1, 0.2]), { seed: [0, 0.6, 1.4, 0, 1.1, 0] });
  const poses = [down([0.7, 0.1, 0.2], 0.5), down([0.6, 0.2, 0.3])];
  const usual = { ...limits, tolerance: { translation: 1e-3, rotation: 0.02 }, maxToolSpeed: 0.25 };
  const earlier = planToolPath(arm, { ...usual, start: home, poses });

  function planChecked(on: Arm, problem) {
    const trajectory = planToolPath(on, problem);
    expectKept(on, trajectory, problem.start, problem);
    expect(toolDeviation(on, problem, trajectory, 60)).toBeLessThanOrEqual(1);
    expect(trajectory.pointTimes).toHaveLength(problem.poses.length + 1);
    return trajectory;
  }

  test.each([
    [0.01, {}],
    [0.3, {}],
    [0.3, { maxAcceleration: 10, maxJerk: 200 }],
    [0.8, {}],
  ])('goes on from %f of an earlier one, with %j', (share, more) => {
    const time = share * earlier.duration;
    const [start, rates] = stateOf(earlier, time);
    const problem = { ...usual, ...rates, ...more, start, poses: poses.slice(earlier.pointAt(time)) };
    expect(planChecked(arm, problem).duration).toBeLessThan(1.1 * (earlier.duration - time));
  });

  test("uses the rotation's own tolerance to lose a turn that the path does not have", () => {
    const rates = { currentVelocity: [0, 0, 0, 0, 0, 0.8], currentAcceleration: [0, 0, 0, 0, 0, 0] };
    const tolerance = { translation: 1e-4, rotation: 0.1 };
    planChecked(arm, { ...usual, ...rates, tolerance, start: home, poses: [[0.7, -0.1, 0.2]] });
  });

  test('lets spare joints coast to rest', () => {
    const rates = { currentVelocity: [0.05, 0, 0, 0, 0, 2], currentAcceleration: [0, 0, 0, 0, 0, 5] };
    const path = { start: home, poses: [[0.7, 0.1, 0.2]], tolerance: { translation: 1e-3 } };
    const trajectory = planChecked(arm, { ...usual, ...rates, ...path });
    expect(Math.abs(trajectory.at(trajectory.duration / 2).velocity[5])).toBeLessThan(0.1);
  });

  test('says how much of its start it could hold, and what is wrong with one', () => {
    const [start, rates] = stateOf(earlier, 0.3 * earlier.duration);
    const plan = (more) => () => planToolPath(arm, { ...usual, ...rates, start, poses, ...more });
    expect(plan({ poses: [arm.pose(home)] })).toThrow(/cannot be held from the state at its start: \d+% of its speed/);
    expect(plan({ maxToolSpeed: 0.1 })).toThrow(/^maxToolSpeed is 0.1, but the state at the start takes 0.2\d+$/);
    expect(plan({ poses: [] })).toThrow('a start in motion needs a path that leads somewhere');
    expect(plan({ currentVelocity: [1, 2] })).toThrow(expect.objectContaining({ field: 'currentVelocity' }));
    const fault = { code: 'invalid-input', field: 'currentAcceleration', dof: 2 };
    expect(plan({ currentAcceleration: [0, 0, NaN, 0, 0, 0] })).toThrow(expect.objectContaining(fault));
  });
});
