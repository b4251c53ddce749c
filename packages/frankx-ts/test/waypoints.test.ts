import { describe, expect, test } from 'vitest';
import {
  CartesianWaypointMotion,
  HoldMotion,
  JointMotion,
  JointWaypointMotion,
  Measure,
  Pose,
  Reaction,
  robotModel,
} from '../src/index.js';
import {
  connect,
  differences,
  distance,
  farthestFrom,
  handDown,
  kinematics,
  MODELS,
  only,
  peak,
  peakNorm,
  READY,
  Rig,
  toolPath,
} from './helpers.js';

const START = kinematics.forward(READY);
const POINTS = [
  [0.5, -0.5, 0.2, -2, 0, 1.8, 0.5],
  [1, -0.2, 0, -1.6, 0.4, 1.5, 0],
  [1.6, -0.6, -0.3, -1.9, 0, 1.9, 1],
];

/** The sample that comes closest to `point`. At 1 kHz that is up to half a step away. */
const nearest = (rows, point) =>
  rows.reduce((best, row, i) => (distance(row, point) < distance(rows[best], point) ? i : best), 0);

function expectStage(rows, point) {
  const i = nearest(rows, point);
  const step = distance(rows[i + 1], rows[i]);
  expect(distance(rows[i], point)).toBeLessThan(0.6 * step);
  expect(step).toBeGreaterThan(1e-5);
}

test.each(MODELS)('the %s passes joint waypoints without stopping, and sooner the more room it has', (name) => {
  const [rig, near, cutting] = [{ tolerance: Infinity }, {}, { cutCorners: true }].map((options) =>
    new Rig(name).move(new JointWaypointMotion(POINTS, options)),
  );
  for (const point of POINTS.slice(0, -1)) expectStage(near.path, point);
  for (const { path } of [near, cutting]) expect(farthestFrom([READY, ...POINTS], path)).toBeLessThan(0.02);
  expect(farthestFrom([READY, ...POINTS], rig.path)).toBeGreaterThan(0.05);
  for (const point of POINTS.slice(0, -1)) expectStage(rig.path, point);
  expect(distance(rig.q, POINTS[2])).toBeLessThan(1e-12);
  const stopping = POINTS.reduce((other, point) => other.move(new JointMotion(point)), new Rig(name));
  expect(rig.path.length).toBeLessThan(0.9 * stopping.path.length);
  expect(near.path.length).toBeLessThan(stopping.path.length);
  expect(cutting.path.length).toBeLessThan(near.path.length);
});

test.each(MODELS)('waypoints at the very ends of the range of the %s are reached', (name) => {
  const rig = new Rig(name);
  const { minPosition, maxPosition } = rig.planner.limits;
  const points = [READY.with(0, maxPosition[0]), READY.with(1, minPosition[1]), READY];
  rig.move(new JointWaypointMotion(points));
  for (const point of points) expect(distance(rig.path[nearest(rig.path, point)], point)).toBeLessThan(1e-3);
});

test('relative waypoints add up, and a dwell stands still', () => {
  const waypoints = [{ q: only(0, 0.3), dwell: 0.2 }, only(0, 0.2), { q: only(0, 0.1), dwell: 0.1 }];
  const rig = new Rig().move(new JointWaypointMotion(waypoints, { relative: true }));
  const cyclesAt = (angle) => rig.path.filter((q) => Math.abs(q[0] - angle) < 1e-12).length;
  expect(Math.abs(cyclesAt(0.3) - 200)).toBeLessThanOrEqual(1);
  expect(cyclesAt(0.6)).toBeGreaterThanOrEqual(100);
});

test.each(MODELS)('the %s passes Cartesian waypoints inside the norms', (name) => {
  const corners = [
    [0.45, 0.15, 0.4],
    [0.55, 0, 0.3],
    [0.45, -0.15, 0.4],
  ];
  const poses = corners.map((position, i) => Pose.fromEuler(position, 0.3 * i, 0, Math.PI));
  const rig = new Rig(name).move(
    new CartesianWaypointMotion([poses[0], { pose: poses[1], elbow: 0.2 }, poses[2]], { dynamics: 0.2 }),
  );
  const path = rig.path.map((q) => kinematics.forward(q));
  const positions = path.map((pose) => pose.position);
  for (const corner of corners.slice(0, -1)) expectStage(positions, corner);
  expect(path[nearest(positions, corners[1])].angleTo(poses[1])).toBeLessThan(1e-3);
  expect(distance([...path.at(-1).matrix, rig.q[2]], [...poses[2].matrix, 0.2])).toBeLessThan(1e-8);
  expect(peakNorm(differences(positions))).toBeLessThan(0.2 * rig.model.translation.maxVelocity);
});

test('quarter turns add up to more than half a turn', () => {
  const quarter = Pose.fromEuler([0, 0, 0], Math.PI / 2, 0, 0);
  const rig = new Rig('panda', READY.with(6, -2.4)).move(
    new CartesianWaypointMotion([quarter, quarter, quarter], { relative: 'endEffector' }),
  );
  expect(distance(rig.q, READY.with(6, -2.4 + 1.5 * Math.PI))).toBeLessThan(1e-9);
});

test.each([
  [0, 'finished'],
  [8, 'finished'],
  [150, 'replan'],
])('a free curve that comes %i cycles late into a motion ends as %s', (late, status) => {
  const rig = new Rig().start(new JointMotion(READY.with(1, 0.5), { dynamics: 0.5 })).run(60);
  const motion = new JointWaypointMotion(POINTS, { tolerance: Infinity });
  const plan = rig.prepare(motion);
  rig.run(late).start(motion, plan).run();
  expect(rig.controller.status).toBe(status);
  if (status === 'finished') expectStage(rig.path, POINTS[0]);
});

describe.each(MODELS)('a path on the %s', (model) => {
  const TABLE = [
    [0.45, 0, 0.3],
    [0.45, 0, 0.05],
    [0.45, 0.25, 0.05],
    [0.45, 0.25, 0.3],
  ];
  const poses = TABLE.map((position) => handDown(...position));
  const run = (waypoints, options = {}) => new Rig(model).move(new CartesianWaypointMotion(waypoints, options));

  test('keeps off the table, through sockets with losses', async () => {
    const { simulator, robot, cycles } = await connect({ model }, { dynamics: 0.2 });
    simulator.setPacketLoss(0.05);
    await robot.move(new CartesianWaypointMotion(poses));
    const positions = toolPath(cycles.map(({ q }) => q));
    expect(farthestFrom([START.position, ...TABLE], positions)).toBeLessThan(0.005);
    expect(farthestFrom(positions, TABLE)).toBeLessThan(2e-6);
  });

  test.each([
    [{ tolerance: 0 }, 0, 1e-6],
    [{ tolerance: 0.001 }, 0.0005, 0.001],
    [{ tolerance: { translation: 0.02 }, cutCorners: true }, 0.01, 0.02],
    [{ tolerance: Infinity }, 0.03, 0.2],
  ])('with %j strays by %f to %f m', (options, least, most) => {
    const off = farthestFrom([START.position, ...TABLE], toolPath(run(poses, options).path));
    expect(off).toBeGreaterThanOrEqual(least);
    expect(off).toBeLessThan(most);
  });

  test.each([0.02, 0.004, 0])('turns within %f rad of the steady turn from each pose to the next', (rotation) => {
    const turns = [
      [0, 0, 1.2],
      [0.7, 0, 1.2],
      [0, 0.6, -0.6],
    ].map((turn) => Pose.fromRotationVector([0, 0, 0], turn));
    const corners = [START, ...turns.map((turn, i) => turn.multiply(START).withPosition([0.4 + 0.03 * i, 0, 0.45]))];
    const steady = corners.slice(1).flatMap((to, i) => {
      const turn = to.multiply(corners[i].inverse()).rotationVector;
      return Array.from({ length: 101 }, (_, k) =>
        Pose.fromRotationVector(
          [0, 0, 0],
          turn.map((x) => (x * k) / 100),
        ).multiply(corners[i]),
      );
    });
    const { path } = run(corners.slice(1), { tolerance: { rotation } });
    for (const pose of path.filter((_, i) => i % 25 === 0).map((q) => kinematics.forward(q))) {
      const around = steady.map((other) => other.multiply(pose.inverse()).rotationVector);
      expect(farthestFrom(around, [[0, 0, 0]])).toBeLessThan(rotation + 1e-5);
    }
  });

  test.each([undefined, 'base', 'endEffector'])(
    'makes a circle of two arcs, relative to %s, and turns on the way',
    (relative) => {
      const [x, , z] = START.position;
      const [yaw, side] = relative === 'endEffector' ? [-0.5, -1] : [0.5, 1];
      const waypoints = relative
        ? [
            { pose: Pose.fromTranslation([0.2, 0, 0]), via: [0.1, 0.1 * side, 0] },
            { pose: Pose.fromEuler([-0.2, 0, 0], yaw, 0, 0), via: [-0.1, -0.1 * side, 0] },
          ]
        : [
            { pose: handDown(x + 0.2, 0, z), via: [x + 0.1, 0.1, z] },
            { pose: Pose.fromEuler([x, 0, z], yaw, 0, Math.PI), via: [x + 0.1, -0.1, z] },
          ];
      const rig = run(waypoints, { relative, tolerance: 0.001 });
      const positions = toolPath(rig.path);
      const offCircle = ([px, py, pz]) => Math.hypot(Math.hypot(px - x - 0.1, py) - 0.1, pz - z);
      expect(peak(positions.map(offCircle))).toBeLessThan(0.001);
      const [left, right] = [0.1, -0.1].map((y) => nearest(positions, [x + 0.1, y, z]));
      expect(left).toBeLessThan(right);
      expect(kinematics.forward(rig.path[right]).angleTo(START)).toBeCloseTo(0.25, 1);
      expect(kinematics.forward(rig.q).angleTo(Pose.fromEuler([0, 0, 0], 0.5, 0, Math.PI))).toBeLessThan(1e-6);
    },
  );

  test.each([0.005, Infinity])(
    'with a tolerance of %f is slow on the way to a waypoint that asks for it, and only there',
    (tolerance) => {
      const down = [0.4, 0.2, 0.1].map((z) => handDown(0.45, 0, z));
      const speeds = (dynamics) => {
        const positions = toolPath(run([down[0], down[1], { pose: down[2], dynamics }], { tolerance }).path);
        const [first, second] = down.map((pose) => nearest(positions, pose.position));
        expectStage(positions, down[1].position);
        return [positions.slice(first, second), positions.slice(second + 1)].map((part) => peakNorm(differences(part)));
      };
      const [[before], [beforeSlow, slow]] = [speeds(1), speeds(0.05)];
      expect(slow).toBeLessThan(0.05 * robotModel(model).translation.maxVelocity);
      expect(beforeSlow).toBeGreaterThan(0.6 * before);
    },
  );
});

test.each([0.02, Infinity])(
  'the dynamics of a joint waypoint scale each limit on the way to it, at a tolerance of %f',
  (tolerance) => {
    const dynamics = { velocity: 0.3, acceleration: 0.1, jerk: 0.05 };
    const rig = new Rig().move(
      new JointWaypointMotion([READY.with(0, 1), { q: READY.with(0, 2), dynamics }], { tolerance }),
    );
    const border = rig.path.findIndex(([q]) => q > 1);
    let [fast, slow] = [rig.path.slice(0, border), rig.path.slice(border)];
    for (const [name, limit] of [
      ['velocity', 'maxVelocity'],
      ['acceleration', 'maxAcceleration'],
      ['jerk', 'maxJerk'],
    ]) {
      [fast, slow] = [differences(fast), differences(slow)];
      const [fastShare, slowShare] = [fast, slow].map((rows) => peakNorm(rows) / rig.planner.limits[limit][0]);
      expect(fastShare).toBeGreaterThan(0.95);
      expect(slowShare / dynamics[name]).toBeGreaterThan(0.9);
      expect(slowShare / dynamics[name]).toBeLessThan(1.001);
    }
  },
);

test('a path that replaces a motion begins where the arm has stopped on the old line', () => {
  const rig = new Rig()
    .start(new JointMotion(READY.with(0, -2)))
    .run(400)
    .move(new JointWaypointMotion(POINTS));
  const turn = rig.path.reduce((best, q) => (q[0] < best[0] ? q : best));
  expect(farthestFrom([READY, READY.with(0, turn[0]), ...POINTS], rig.path)).toBeLessThan(0.021);
  expect(rig.q).toEqual(POINTS[2]);
});

test('bad waypoints are named', () => {
  const arc = (via, options = {}) =>
    new CartesianWaypointMotion([{ pose: START.withPosition([0.5, 0, START.position[2]]), via }], options);
  expect(() => new JointWaypointMotion([READY], { tolerance: -1 })).toThrow(
    'tolerance must be at least 0, or Infinity, but is -1',
  );
  expect(() => new JointWaypointMotion([READY], { tolerance: Infinity, cutCorners: true })).toThrow(
    'finite if corners are cut',
  );
  expect(() => new JointWaypointMotion([{ q: READY, dynamics: { jerk: 2 } }])).toThrow(
    'waypoints[0].dynamics.jerk must be',
  );
  expect(() => new CartesianWaypointMotion([START], { tolerance: { angle: 1 } })).toThrow(
    /In tolerance, angle is .*, but no field has that name; the fields are translation, rotation/,
  );
  expect(() => arc([0, 0])).toThrow('waypoints[0].via must be 3 numbers');
  expect(() => arc([0.4, 0.1, 0.5], { tolerance: Infinity })).toThrow('finite and above 0 for the arc to waypoints[0]');
  expect(() => new Rig().start(arc([0.6, 0, START.position[2]]))).toThrow('waypoints[0].via must be on an arc');
  expect(() => new JointWaypointMotion([])).toThrow('waypoints must be an array of 1 to');
  expect(() => new JointWaypointMotion([READY, { q: READY, dwell: -1 }])).toThrow('waypoints[1].dwell');
  expect(() => new CartesianWaypointMotion([START, [0.3, 0, 0.4]])).toThrow('waypoints[1] must be a Pose');
  expect(() => new Rig().start(new JointWaypointMotion([READY, READY.with(0, 3)]))).toThrow(
    'waypoints[1] puts joint 1 at 3 rad',
  );
  expect(() => new Rig().start(new CartesianWaypointMotion([START.withPosition([1.5, 0, 0.4]), START]))).toThrow(
    'refused',
  );
});

test('through sockets with loss, waypoints replace a motion and serve as a reaction', async () => {
  const { simulator, robot, after } = await connect({ model: 'fr3' });
  simulator.setPacketLoss(0.05);
  const first = robot.move(new JointMotion(READY.with(0, -2), { dynamics: 0.3 }));
  await after(300);
  expect((await robot.move(new JointWaypointMotion(POINTS))).status).toBe('finished');
  expect((await first).status).toBe('replaced');
  const home = new Reaction(Measure.time.above(0.05), new JointWaypointMotion([POINTS[0], READY]));
  expect(await robot.move(new HoldMotion(Infinity, { reactions: [home] }))).toMatchObject({
    status: 'reacted',
    reactions: [home],
  });
  expect(distance(robot.state.q, READY)).toBeLessThan(3e-7);
});
