import { describe, expect, test } from 'vitest';
import { CartesianWaypointMotion, JointMotion, JointWaypointMotion, Measure, Pose, Reaction } from '../src/index.js';
import { distance, farthestFrom, handDown, kinematics, only, READY, Rig, toolPath } from './helpers.js';

const START = kinematics.forward(READY);
const POINTS = [
  [0.4, -0.6, 0.1, -2.2, 0, 1.7, 0.7],
  [0.8, -0.3, 0.1, -2, 0.2, 1.6, 0.4],
  [1.3, -0.3, 0, -1.9, 0.2, 1.9, 0.3],
];
const POSES = [
  handDown(0.4, 0.05, 0.45),
  Pose.fromEuler([0.48, 0.12, 0.42], 0.3, 0.1, Math.PI),
  handDown(0.5, 0.25, 0.4),
];
const toward = (k, share) => POINTS[k].map((angle, joint) => share * (angle - (POINTS[k - 1] ?? READY)[joint]));
const times = (share, vector) => vector.map((value) => share * value);

/** The joints and their velocities where the path, or its `places`, come closest to `point`: between two cycles. */
function passing(path, point, places = path) {
  const gaps = places.map((place) => distance(place, point));
  const k = gaps.indexOf(Math.min(...gaps));
  const step = places[k + 1].map((value, i) => (value - places[k - 1][i]) / 2);
  const late = step.reduce((sum, value, i) => sum + value * (point[i] - places[k][i]), 0) / Math.hypot(...step) ** 2;
  const [before, q, after] = path.slice(k - 1, k + 2);
  expect(gaps[k]).toBeLessThan(0.6 * Math.hypot(...step));
  return { q, dq: q.map((x, i) => 1000 * ((after[i] - before[i]) / 2 + late * (after[i] - 2 * x + before[i]))) };
}

function expectVelocity(path, q, velocity) {
  expect(distance(passing(path, q).dq, velocity)).toBeLessThan(0.01 * Math.hypot(...velocity));
}

/** With the elbow's velocity as a seventh number, if that counts. */
function expectTwist(path, pose, twist) {
  const { q, dq } = passing(path, pose.position, toolPath(path));
  const reached = kinematics.jacobian(q).map((row) => row.reduce((sum, lever, i) => sum + lever * dq[i], 0));
  expect(distance(twist, [...reached, dq[2]])).toBeLessThan(0.01 * Math.hypot(...twist));
}

function messageOf(motion): string {
  try {
    new Rig().prepare(motion);
  } catch (error) {
    expect(error.code).toBe('out-of-range');
    return error.message;
  }
  throw new Error('The motion was not refused');
}

describe.each([undefined, Infinity])('with a tolerance of %s', (tolerance) => {
  const joints = (velocities, options = {}) =>
    new JointWaypointMotion(
      POINTS.map((q, i) => ({ q, velocity: velocities[i] })),
      { tolerance, ...options },
    );

  test.each([
    ['panda', 1, 1],
    ['fr3', 0.2, 0.05],
  ])('the joints of the %s pass with their velocities at dynamics %f', (name, dynamics, share) => {
    const velocities = [toward(0, share), toward(2, 0.5 * share)];
    const { path, q } = new Rig(name).move(joints(velocities, { dynamics }));
    velocities.forEach((velocity, i) => expectVelocity(path, POINTS[i], velocity));
    expect(farthestFrom([READY, ...POINTS], path)).toBeLessThan(tolerance ?? 0.02);
    expect(distance(q, POINTS[2])).toBeLessThan(1e-12);
  });

  test('the tool passes with its twist and its elbow, also after a turn and before a dwell', () => {
    const twist = [0.02, 0.03, -0.01, 0.02, -0.01, 0.04];
    const waypoints = [
      POSES[0],
      { pose: POSES[1], elbow: 0.1, velocity: twist, elbowVelocity: 0.04, dynamics: 0.8 },
      { pose: POSES[2], elbow: 0.2, dwell: 0.1 },
    ];
    const { path } = new Rig().move(new CartesianWaypointMotion(waypoints, { tolerance }));
    expectTwist(path, POSES[1], [...twist, 0.04]);
    const corners = [START, ...POSES].map(({ position }) => position);
    expect(farthestFrom(corners, toolPath(path))).toBeLessThan(tolerance ?? 0.005);
  });

  test('a velocity of zero is a stop, and may be given at the end or with a dwell', () => {
    const still = only(0, Math.sin(Math.PI));
    const waypoints = [
      { q: POINTS[0], velocity: still },
      { q: POINTS[1], velocity: still, dwell: 0.1 },
      { q: POINTS[2], velocity: still },
    ];
    const stopping = waypoints.map(({ q, dwell = 0 }, i) => (i < 2 ? { q, dwell } : q));
    const [given, dwelling] = [waypoints, stopping].map((own) =>
      new Rig().move(new JointWaypointMotion(own, { tolerance })),
    );
    expect(given.path).toEqual(dwelling.path);
  });

  test('the velocity holds for a motion that takes over', () => {
    const rig = new Rig().start(new JointMotion(POINTS[0], { dynamics: 0.2 })).run(200);
    rig.move(joints([undefined, toward(2, 0.5)]));
    expectVelocity(rig.path, POINTS[1], toward(2, 0.5));
    const steps = rig.path.slice(200, -10).map((q, k) => distance(q, rig.path[199 + k]));
    expect(Math.min(...steps)).toBeGreaterThan(1e-6);
  });

  test('the velocity holds where a load slows the rest', () => {
    const [low, high] = [
      [0, 0.9, 0, -1.2, 0, 3.2, 0.8],
      [0.6, -0.1, 0, -1.5, 0, 2.8, 0.8],
    ];
    const [q, velocity] = [
      low.map((angle, i) => (angle + high[i]) / 2),
      high.map((angle, i) => 0.5 * (angle - low[i])),
    ];
    const [light, heavy] = [0, 2.55].map((mass) => {
      const rig = new Rig('panda', low);
      rig.arm.state.fields.m_load[0] = mass;
      rig.arm.state.fields.F_x_Cload.set([0, 0, 0.22]);
      rig.observe();
      return rig.move(new JointWaypointMotion([{ q, velocity }, high], { tolerance }));
    });
    expect(heavy.path.length).toBeGreaterThan(1.03 * light.path.length);
    expectVelocity(heavy.path, q, velocity);
  });

  test('the speed override scales the velocity', () => {
    const rig = new Rig();
    rig.controller.runner.speed = 0.5;
    expectVelocity(rig.move(joints([toward(0, 1)])).path, POINTS[0], toward(0, 0.5));
  });

  test('a velocity above the limits is refused with the factor that allows it', () => {
    const velocity = toward(0, 1);
    const message = messageOf(joints([velocity], { dynamics: { velocity: 0.1 } }));
    expect(message).toContain('waypoints[0].velocity is above the limits. Raise dynamics.velocity from 0.1 to 0.2 ');
    expectVelocity(new Rig().move(joints([velocity], { dynamics: { velocity: 0.2 } })).path, POINTS[0], velocity);
    expect(messageOf(joints([undefined, only(0, 4)]))).toMatch(/waypoints\[1\].velocity .* more than 50% of it/);
  });

  test("the factor for a twist counts the joints' limits", () => {
    const twist = [0.09, 0.05, -0.035, 0, 0, 0];
    const motion = (velocity) =>
      new CartesianWaypointMotion([{ pose: POSES[0], velocity: twist }, handDown(0.45, 0.08, 0.43)], {
        tolerance,
        dynamics: { velocity },
      });
    const advised = Number(/from 0.07 to ([\d.]+)/.exec(messageOf(motion(0.07)))[1]);
    expectTwist(new Rig().move(motion(advised)).path, POSES[0], twist);
  });
});

test('a velocity that would leave the tolerance is refused with a share that does not', () => {
  const motion = (velocity) => new JointWaypointMotion([POINTS[0], { q: POINTS[1], velocity }, POINTS[2]]);
  const across = only(6, 2);
  const [, percent] = /waypoints\[1\].velocity cannot be reached .* Lower it to (\d+)%/.exec(messageOf(motion(across)));
  const lowered = times(percent / 100, across);
  const { path } = new Rig().move(motion(lowered));
  expectVelocity(path, POINTS[1], lowered);
  expect(farthestFrom([READY, ...POINTS], path)).toBeLessThan(0.02);
});

test('a free curve names the velocity that would carry a joint out of its range', () => {
  const waypoints = [
    { q: READY.with(0, 1), velocity: only(0, 1) },
    { q: READY.with(0, 2.85), velocity: only(0, 2) },
    READY,
  ];
  expect(messageOf(new JointWaypointMotion(waypoints, { tolerance: Infinity }))).toMatch(
    /waypoints\[1\].velocity cannot/,
  );
});

test('the least velocity that is no stop is planned, and so is one near the limit', () => {
  const line = (velocity) => new JointWaypointMotion([{ q: READY.with(0, 1), velocity }, READY.with(0, 2)]);
  expectVelocity(new Rig().move(line(only(0, 2.02))).path, READY.with(0, 1), only(0, 2.02));
  const poses = [{ pose: POSES[0], velocity: [0, 0, 0, 0, 0, 0.001] }, POSES[2]];
  // Cycles are too coarse for such a velocity. The planner refuses one that it misses.
  for (const motion of [line(only(3, 0.001)), new CartesianWaypointMotion(poses)]) {
    expect(new Rig().move(motion).controller.status).toBe('finished');
  }
});

test('many waypoints on a curve each have their velocity', () => {
  const at = (angle) => READY.with(0, 0.4 * Math.sin(angle)).with(2, 0.4 * (1 - Math.cos(angle)));
  const waypoints = Array.from({ length: 30 }, (_, k) => {
    const angle = 0.2 * (k + 1);
    return { q: at(angle), velocity: only(0, 0.5 * Math.cos(angle)).with(2, 0.5 * Math.sin(angle)) };
  });
  const { path } = new Rig().move(new JointWaypointMotion([...waypoints, READY], { cutCorners: true }));
  for (const { q, velocity } of waypoints) expectVelocity(path, q, velocity);
});

test('a twist holds at the end of an arc, among corners that are cut', () => {
  const [x, y, z] = START.position;
  const [pose, velocity] = [handDown(x + 0.1, y + 0.1, z), [0, 0.15, 0, 0, 0, 0]];
  const via = [x + 0.1 * Math.SQRT1_2, y + 0.1 * (1 - Math.SQRT1_2), z];
  const onward = [0.13, 0.16, 0.2].map((way) => handDown(x + 0.1, y + way, z));
  const motion = new CartesianWaypointMotion([{ pose, via, velocity }, ...onward], { cutCorners: true });
  expectTwist(new Rig().move(motion).path, pose, velocity);
});

test('each waypoint can be an offset or not, whatever the motion says', () => {
  const waypoints = [only(0, 0.2), { q: POINTS[0], relative: false, dwell: 0 }, only(1, 0.1)];
  const end = POINTS[0].with(1, POINTS[0][1] + 0.1);
  expect(distance(new Rig().move(new JointWaypointMotion(waypoints, { relative: true })).q, end)).toBeLessThan(1e-12);
  const offset = { q: only(1, 0.1), relative: true };
  expect(distance(new Rig().move(new JointWaypointMotion([POINTS[0], offset])).q, end)).toBeLessThan(1e-12);
  expect(messageOf(new JointWaypointMotion([offset, only(0, 0)]))).toContain('waypoints[1] puts joint 4');

  const step = Pose.fromTranslation([0, 0.02, 0.05]);
  const poses = [
    step,
    { pose: POSES[0], elbow: 0.1, relative: false },
    { pose: step, elbow: 0.1 },
    { pose: step, relative: 'endEffector' },
    step,
  ];
  const { q } = new Rig().move(new CartesianWaypointMotion(poses, { relative: 'base', tolerance: 0 }));
  expect(distance([...kinematics.forward(q).position, q[2]], [0.4, 0.07, 0.5, 0.2])).toBeLessThan(1e-8);
});

test.each([
  [[{ q: READY, velocity: only(0, 1) }], {}, /waypoints\[0\].velocity must be zero or left out at the last/],
  [[{ q: READY, velocity: only(0, 1), dwell: 0 }, READY], {}, /waypoints\[0\].velocity must be zero .* with a dwell/],
  [[{ q: READY, velocity: only(0, 1) }, READY], { tolerance: 0 }, /tolerance must be above 0 for waypoints\[0\]/],
  [[{ q: READY, velocity: [1] }, READY], {}, /waypoints\[0\].velocity must be 7 numbers/],
  [[{ q: READY, relative: 'base' }], {}, /waypoints\[0\].relative must be true or false/],
  [[{ pose: START, relative: true }], {}, /waypoints\[0\].relative must be 'base' or 'endEffector' or false/],
  [[{ pose: START, velocity: [0, 0, NaN, 0, 0, 0] }, START], {}, /waypoints\[0\].velocity\[2\] must be a finite/],
  [[{ pose: START, elbowVelocity: 1 }, START], {}, /waypoints\[0\].velocity must be given with an elbowVelocity/],
  [[{ pose: START, velocity: [0, 0, 0, 0, 0, 0], elbowVelocity: 1 }], {}, /waypoints\[0\].elbowVelocity must be zero/],
])('bad waypoints are refused by name: %#', (waypoints, options, message) => {
  const Motion = 'q' in waypoints[0] ? JointWaypointMotion : CartesianWaypointMotion;
  expect(() => new Motion(waypoints, options)).toThrow(message);
});

test("a reaction's velocity above the limits is refused before anything moves", () => {
  const joints = new JointWaypointMotion([{ q: POINTS[0], velocity: only(0, 1) }, POINTS[1]], { dynamics: 0.2 });
  const poses = new CartesianWaypointMotion([{ pose: POSES[0], velocity: [2, 0, 0, 0, 0, 0] }, POSES[1]]);
  for (const motion of [joints, poses]) {
    const reactions = [new Reaction(Measure.force.above(5), motion)];
    expect(() => new Rig().prepare(new JointMotion(POINTS[2], { reactions }))).toThrow(
      'waypoints[0].velocity is above',
    );
  }
});
