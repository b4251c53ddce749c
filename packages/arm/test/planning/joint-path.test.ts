import { Output, plan, Player } from '@typev/otg';
import { PathTrajectory, planPath } from '@typev/waypoints';
import { describe, expect, test } from 'vitest';
import { pathFault } from '../../../waypoints/test/support/check-path.js';
import { Arm, Loads, planJointPath } from '../../src/index.js';
import { draws, randomInertial, seeded, serial, tree } from '../robots.js';
import { greatest, samplesOf, sixAxes, torqueShare } from './samples.js';

const ROUNDING = 1 + 1e-9;
const arm = sixAxes({ payload: { mass: 7, centerOfMass: [0.02, 0, 0.1] }, tool: [0, 0, 0.2], rotorInertia: 0.2 });
const efforts = arm.limits.maxTorque;
const points = [
  [-1.2, 0.9, 1.2, 0, 1, 0],
  [-1.2, 0.6, 1.2, 0.4, 1.3, 0],
  [0, 0.3, 1.1, 0, 1.7, 0.8],
  [1.2, 0.8, 0.7, -0.5, 1.6, 1.6],
  [1.2, 1.1, 0.7, 0, 1.3, 1.6],
];
const usual = { points, tolerance: 0.01, maxAcceleration: 20, maxJerk: 800 };
const withoutLoads = planPath({ ...usual, maxVelocity: arm.limits.maxVelocity });

describe.each([
  ['round corners', {}],
  ['with a tolerance of 0', { tolerance: 0 }],
  ['with no limit but those of the URDF', { maxAcceleration: undefined, maxJerk: undefined }],
  ['with stops and exact points', { points: points.map((position, k) => ({ position, exact: true, stop: k === 2 })) }],
])('%s', (_, more) => {
  test("the URDF's efforts hold, and are used", () => {
    expect(greatest(samplesOf(arm, withoutLoads), torqueShare(efforts))).toBeGreaterThan(1.3);
    const problem = { ...usual, ...more };
    const trajectory = planJointPath(arm, problem);
    expect(pathFault({ ...problem, maxVelocity: arm.limits.maxVelocity }, trajectory)).toBeUndefined();
    const share = greatest(samplesOf(arm, trajectory), torqueShare(efforts));
    expect(share).toBeLessThanOrEqual(ROUNDING);
    expect(share).toBeGreaterThan(0.99);
  });

  test('the tool keeps its speed, and is near it most of the time', () => {
    const trajectory = planJointPath(arm, { ...usual, ...more, maxToolSpeed: 0.25 });
    const samples = samplesOf(arm, trajectory);
    expect(greatest(samples, ({ speed }) => speed)).toBeLessThanOrEqual(0.25 * ROUNDING);
    const way = samples.reduce((sum, { time, speed }, k) => sum + speed * (time - (samples[k - 1]?.time ?? 0)), 0);
    expect(way / trajectory.duration).toBeGreaterThan(0.97 * 0.25);
  });
});

test('a pendulum that only its torque limits takes the time of full torque one way and then the other', () => {
  const { links, joints } = serial([{ axis: [0, 0, 1], limits: { maxVelocity: 100, maxTorque: 6 } }]);
  const wheel = new Arm({ links, joints }, { payload: { mass: 2, centerOfMass: [0.5, 0, 0] } });
  const { duration } = planJointPath(wheel, { points: [[0], [3]], tolerance: 0 });
  expect(duration / (2 * Math.sqrt(3 / (6 / 0.5)))).toBeGreaterThanOrEqual(1 - 1e-9);
  expect(duration / (2 * Math.sqrt(3 / (6 / 0.5)))).toBeLessThan(1.01);
});

test('the motion is slowed only where the torque binds', () => {
  const { duration } = planJointPath(arm, usual);
  const atRest = ({ position }) => arm.torques(position);
  const evenly = greatest(samplesOf(arm, withoutLoads), (sample) => {
    const rest = atRest(sample);
    return greatest([...rest.keys()], (dof) => {
      const more = sample.torques[dof] - rest[dof];
      return more / (Math.sign(more) * efforts[dof] - rest[dof]);
    });
  });
  expect(duration).toBeLessThan(0.8 * Math.sqrt(evenly) * withoutLoads.duration);
  expect(planJointPath(arm, { ...usual, maxTorque: Infinity }).duration).toBe(withoutLoads.duration);
  expect(planJointPath(arm, { ...usual, maxTorque: 1e4 }).duration / withoutLoads.duration).toBeCloseTo(1, 2);
});

test('limits on a stretch hold from point to point, and the result tells them', () => {
  const gentle = efforts.map((effort, dof) => (dof === 0 ? 30 : effort));
  const [a, b, c, d, e] = points;
  const own = [a, b, { position: c, maxTorque: gentle }, d, { position: e, maxToolSpeed: 0.1 }];
  const trajectory = planJointPath(arm, { ...usual, points: own, maxToolSpeed: 1.5 });
  const { pointTimes: times, loads } = trajectory;
  const on = (point) =>
    samplesOf(arm, trajectory).filter(({ time }) => time >= times[point - 1] && time <= times[point]);
  expect(greatest(on(2), torqueShare(gentle))).toBeLessThanOrEqual(ROUNDING);
  expect(greatest(on(3), torqueShare(gentle))).toBeGreaterThan(2);
  expect(greatest(on(3), ({ speed }) => speed)).toBeCloseTo(1.5, 1);
  expect(greatest(on(4), ({ speed }) => speed)).toBeLessThanOrEqual(0.1 * ROUNDING);
  expect(loads.torqueLimits(0)).toEqual([
    { from: 0, to: times[1], min: -160, max: 160 },
    { from: times[1], to: times[2], min: -30, max: 30 },
    { from: times[2], to: Infinity, min: -160, max: 160 },
  ]);
  expect(loads.toolSpeedLimits().map(({ from, max }) => [from, max])).toEqual([
    [0, 1.5],
    [times[3], 0.1],
  ]);
});

test('friction counts', () => {
  const stiff = sixAxes({ payload: { mass: 5 }, friction: { viscous: 8, coulomb: [20, 20, 10, 3, 3, 3] } });
  const trajectory = planJointPath(stiff, usual);
  const share = greatest(samplesOf(stiff, trajectory), torqueShare(efforts));
  expect(share).toBeLessThanOrEqual(ROUNDING);
  expect(share).toBeGreaterThan(0.99);
  expect(greatest(trajectory.loads.torquePeaks(), ({ nearest }) => nearest.share)).toBeCloseTo(share, 3);
});

test('both limits hold on crooked trees with slides, mimic joints and many turns', () => {
  for (let seed = 1; seed <= 8; seed++) {
    const random = seeded(seed);
    const joints = ['j1', 'j2', 'j4', 'j6', 'j8'];
    const crooked = new Arm(tree(random), { tip: 'l7', joints, payload: randomInertial(random) });
    const path = [0, 1, 2].map((k) =>
      draws(random, 5).map((q, dof) => (dof === 2 ? 8 * Math.PI * k : dof === 1 ? q / 3 : q)),
    );
    const problem = {
      points: path,
      tolerance: seed % 3 === 0 ? 0 : 0.02,
      maxVelocity: 8,
      maxAcceleration: 30,
      maxJerk: 900,
    };
    const free = samplesOf(crooked, planPath(problem));
    const maxTorque = joints.map(
      (_, dof) => 1.3 * greatest(free, ({ position }) => Math.abs(crooked.torques(position)[dof])) + 5,
    );
    const maxToolSpeed = greatest(free, ({ speed }) => speed) / 3;
    const trajectory = planJointPath(crooked, { ...problem, maxTorque, maxToolSpeed });
    const samples = samplesOf(crooked, trajectory);
    expect(pathFault(problem, trajectory)).toBeUndefined();
    expect(greatest(samples, torqueShare(maxTorque))).toBeLessThanOrEqual(ROUNDING);
    expect(greatest(samples, ({ speed }) => speed)).toBeLessThanOrEqual(maxToolSpeed * ROUNDING);
  }
});

test("the user's own constraints hold beside the arm's", () => {
  const maxPower = {
    name: 'maxPower',
    size: 1,
    max: 150,
    evaluate({ position, velocity, acceleration }, values) {
      values[0] = arm.torques(position, velocity, acceleration).reduce((sum, x, dof) => sum + x * velocity[dof], 0);
    },
  };
  const samples = samplesOf(arm, planJointPath(arm, { ...usual, constraints: [maxPower] }));
  const power = greatest(samples, ({ torques, velocity }) =>
    torques.reduce((sum, x, dof) => sum + x * velocity[dof], 0),
  );
  expect(power).toBeLessThanOrEqual(150 * ROUNDING);
  expect(power).toBeGreaterThan(148);
  expect(greatest(samples, torqueShare(efforts))).toBeLessThanOrEqual(ROUNDING);
});

test('a player at a steady lower speed keeps the torques', () => {
  const player = new Player(planJointPath(arm, usual), usual, 0.002);
  const output = new Output(6);
  player.speed = 0.7;
  while (player.update(output) === 'working') {
    const torques = arm.torques(output.position, output.velocity, output.acceleration);
    expect(torqueShare(efforts)({ torques })).toBeLessThan(1);
  }
});

describe('loads', () => {
  const trajectory = planJointPath(arm, { ...usual, maxToolSpeed: 2 });
  const samples = samplesOf(arm, trajectory, 50);

  test('are those of the state at any time', () => {
    for (const { time, torques, speed } of samples.filter((_, k) => k % 97 === 0)) {
      expect(trajectory.loads.torquesAt(time)).toEqual(torques);
      expect([...trajectory.loads.torquesAt(time, new Float64Array(6))]).toEqual(torques);
      expect(trajectory.loads.toolSpeedAt(time)).toBeCloseTo(speed, 12);
    }
  });

  test('have peaks that no sample exceeds, at the times that they name', () => {
    trajectory.loads.torquePeaks().forEach(({ min, max, size, nearest }, dof) => {
      for (const [peak, sign] of [
        [max, 1],
        [-min, -1],
      ]) {
        const sampled = greatest(samples, ({ torques }) => sign * torques[dof]);
        expect(peak - sampled).toBeGreaterThan(-1e-7);
        expect(peak - sampled).toBeLessThan(1e-3 * size);
      }
      expect(nearest.share).toBeCloseTo(size / efforts[dof], 12);
      expect(trajectory.loads.torquesAt(nearest.time)[dof]).toBeCloseTo(nearest.value, 6);
    });
    expect(trajectory.loads.toolSpeedPeak().size).toBeCloseTo(
      greatest(samples, ({ speed }) => speed),
      3,
    );
  });

  test('are made again from JSON', () => {
    const again = new Loads(arm, PathTrajectory.fromJSON(JSON.stringify(trajectory)), { maxToolSpeed: 2 });
    expect(again.torquePeaks()).toEqual(trajectory.loads.torquePeaks());
    expect(again.toolSpeedPeak()).toEqual(trajectory.loads.toolSpeedPeak());
  });

  test('tell when another planner asks too much', () => {
    const move = { currentPosition: points[0], targetPosition: points[3], maxVelocity: 2.5 };
    const shareOf = (problem) => new Loads(arm, plan(problem)).torquePeaks()[0].nearest.share;
    expect(shareOf({ ...move, maxAcceleration: 2 })).toBeLessThan(0.5);
    expect(shareOf({ ...move, maxAcceleration: 30 })).toBeGreaterThan(1.5);
    expect(shareOf(move)).toBe(Infinity);
  });
});

test('a pose that gravity alone overloads is refused, with the point and the joint', () => {
  const heavy = sixAxes({ payload: { mass: 18 } });
  const [folded, level] = [
    [0, 0.2, 0.2, 0, 0, 0],
    [0, Math.PI / 2, 0, 0, 0, 0],
  ];
  const message = expect.stringMatching(
    /^maxTorque of axis 1 \(shoulder\) must be above -220, but holding still at points\[1\] takes -2\d\d/,
  );
  expect(() => planJointPath(heavy, { ...usual, points: [folded, level, folded] })).toThrow(
    expect.objectContaining({ code: 'no-solution', field: 'maxTorque', dof: 1, message }),
  );
  const over = [
    [0, 0, -0.3, 0, 0, 0],
    [0, 0, 2.7, 0, 0, 0],
  ];
  expect(() => planJointPath(heavy, { ...usual, points: over })).toThrow(/\(elbow\).* on the way to points\[1\]/);
});

test.each([
  [{ maxTorque: [1, 2] }, 'maxTorque is a list of 2, but must be a number or a list of 6'],
  [{ maxTorque: [99, 99, NaN, 99, 99, 99] }, 'maxTorque of axis 2 is NaN, but must be above 0'],
  [{ maxToolSpeed: 0 }, 'maxToolSpeed is 0, but must be one number above 0'],
  [{ max_torque: 50 }, 'did you mean maxTorque?'],
  [{ maxJerks: 50 }, 'did you mean maxJerk?'],
  [{ points: [points[0], { position: points[1], maxToolSpeed: -1 }] }, 'points[1].maxToolSpeed is -1'],
  [{ points: [points[0], { position: points[1], toolSpeed: 1 }] }, 'points[1].toolSpeed is 1, but no field'],
  [
    {
      points: [
        [0, 0],
        [1, 1],
      ],
    },
    'points[0] is a list of 2, but must be a list of 6',
  ],
  [{ points: [points[0], [3, 0, 0, 0, 0, 0]] }, 'points[1] of axis 0 is 3, but must be within the position limits'],
  [{ points: undefined }, 'points is undefined'],
])('bad input is named: %j', (fields, message) => {
  expect(() => planJointPath(arm, { ...usual, ...fields })).toThrow(message);
});
