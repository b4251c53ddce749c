import { describe, expect, test } from 'vitest';
import {
  CartesianMotion,
  CartesianVelocityMotion,
  CartesianWaypointMotion,
  JointMotion,
  JointVelocityMotion,
  JointWaypointMotion,
  Measure,
  Reaction,
  StopMotion,
} from '../src/index.js';
import { seededRandom } from '../src/random.js';
import {
  connect,
  differences,
  distance,
  farthestFrom,
  handDown,
  kinematics,
  MODELS,
  only,
  peakNorm,
  READY,
  Rig,
  toolPath,
} from './helpers.js';

const dynamics = 0.3;
const OLD = READY.with(0, 2);
const POINTS = [READY.with(0, 1.5).with(1, -0.6), READY.with(0, 1.7).with(3, -2)];
const onward = (options = {}) => new JointWaypointMotion(POINTS, { dynamics, ...options });
const swinging = (options = {}) => new Rig().start(new JointMotion(OLD, { dynamics, ...options })).run(400);

const isSpliced = (rig) => rig.plan.steps[0].action.splice !== undefined;
/** The lowest speed of the joints from a cycle on, until they are nearest to some angles. */
function slowestBefore(path, from, q) {
  const distances = path.map((own) => distance(own, q));
  const rows = differences(path.slice(from, distances.indexOf(Math.min(...distances))));
  return Math.min(...rows.map((row) => Math.hypot(...row)));
}

/** The arm keeps to the old lines, and from some place on them to the new ones. */
function expectJoined(path, old, corners, tolerance, slack = 1e-6) {
  const leaves = path.findIndex((point) => farthestFrom(old, [point]) > slack);
  const places = path.slice(0, leaves).filter((_, k) => k % 10 === 0);
  const rest = path.slice(leaves).filter((_, k) => k % 10 === 0);
  expect(Math.min(...places.map((place) => farthestFrom([place, ...corners], rest)))).toBeLessThan(tolerance);
}

describe.each(MODELS)('on the %s', (name) => {
  test.each([
    ['a joint motion', new JointMotion(OLD, { dynamics }), 1e-6],
    ['a faster joint motion', new JointMotion(OLD, { dynamics: 0.6 }), 1e-6],
    ['a joint velocity', new JointVelocityMotion(only(0, 0.5), { dynamics }), 1e-6],
    ['joint waypoints', new JointWaypointMotion([READY.with(0, 1), OLD], { dynamics }), 0.02],
    ['a free curve', new JointWaypointMotion([READY.with(0, 1), OLD], { dynamics, tolerance: Infinity }), 0.02],
  ])('joint waypoints take over from %s without a stop, and sooner', (_, first, slack) => {
    const [rig, stopping] = [0, 1].map(() => new Rig(name).start(first).run(400));
    expect(isSpliced(rig.start(onward()))).toBe(true);
    expect(rig.run().controller.status).toBe('finished');
    expect(rig.q).toEqual(POINTS[1]);
    expect(slowestBefore(rig.path, 400, POINTS[0])).toBeGreaterThan(0.2);
    expect(rig.path.length).toBeLessThan(stopping.move(new StopMotion()).move(onward()).path.length);
    expectJoined(rig.path, [READY, OLD], POINTS, 0.02, slack);
  });

  const line = [
    [0.4, -0.3, 0.3],
    [0.4, 0.3, 0.3],
  ];
  const corners = [
    [0.45, 0.25, 0.3],
    [0.45, 0.25, 0.4],
  ];
  test.each([
    ['a Cartesian motion', new CartesianMotion(handDown(...line[1]), { dynamics: 0.15 }), 1e-6],
    ['a twist', new CartesianVelocityMotion([0, 0.2, 0, 0, 0, 0], { duration: 3 }), 1e-6],
    ['Cartesian waypoints', new CartesianWaypointMotion([handDown(...line[1])], { dynamics: 0.15 }), 0.005],
  ])('Cartesian waypoints take over from %s without a stop, and sooner', (_, first, slack) => {
    const start = kinematics.inverse(handDown(...line[0]), { elbow: 0 });
    const poses = corners.map((position) => handDown(...position));
    const motion = new CartesianWaypointMotion(poses, { dynamics: 0.15 });
    const rig = new Rig(name, start).start(first);
    const stopping = new Rig(name, start).start(first, rig.plan).run(400);
    rig.running.lookahead.tool = 100;
    expect(isSpliced(rig.run(400).start(motion))).toBe(true);
    expect(rig.run().controller.status).toBe('finished');
    expect(distance(kinematics.forward(rig.q).matrix, poses[1].matrix)).toBeLessThan(1e-9);
    expect(slowestBefore(toolPath(rig.path), 400, corners[0])).toBeGreaterThan(0.02);
    expect(rig.path.length).toBeLessThan(stopping.move(new StopMotion()).move(motion).path.length);
    expectJoined(toolPath(rig.path), line, corners, 0.005, slack);
  });

  test('gaps of any length round the takeover cause neither a reflex nor a stop', () => {
    const first = new JointMotion(OLD, { dynamics: 0.6 });
    const plan = new Rig(name).start(first).run(300).prepare(onward());
    for (let begins = 120; begins < 200; begins += 7) {
      const rig = new Rig(name).start(first).run(300).start(onward(), plan);
      const [random, kind] = [seededRandom(begins), begins % 2 ? 'state' : 'command'];
      let cycle = 0;
      rig.loss = () => {
        const since = cycle++ - begins;
        return (since >= 0 && since < 18) || (since > 30 && random() < 0.05) ? kind : undefined;
      };
      expect(rig.run().controller.status).toBe('finished');
      expect(distance(rig.q, POINTS[1])).toBeLessThan(1e-9);
    }
  });
});

test('the path keeps its own dynamics, and is replaced in turn', () => {
  const rig = swinging({ dynamics: 0.6 }).start(onward()).run(400);
  const from = rig.path.length;
  expect(isSpliced(rig.start(onward()))).toBe(true);
  const speeds = differences(rig.run().path.slice(from)).map(([speed]) => [speed]);
  expect(peakNorm(speeds)).toBeLessThan(1.000001 * dynamics * rig.planner.limits.maxVelocity[0]);
  expect(rig.q).toEqual(POINTS[1]);
});

test('a slowed arm stays slowed, and on the same way', () => {
  const rig = swinging();
  rig.controller.runner.speed = 0.4;
  const from = rig.run(300).path.length;
  expect(isSpliced(rig.start(onward()))).toBe(true);
  expect(rig.run().controller.status).toBe('finished');
  const speeds = differences(rig.path.slice(from)).map(([speed]) => [speed]);
  expect(peakNorm(speeds)).toBeLessThan(1.000001 * 0.4 * dynamics * rig.planner.limits.maxVelocity[0]);
  expectJoined(rig.path, [READY, OLD], POINTS, 0.02);
});

test('offsets count from where a stop would have ended', () => {
  const motion = new JointWaypointMotion([only(0, 1)], { dynamics, relative: true });
  const rig = swinging().start(motion);
  expect(isSpliced(rig)).toBe(true);
  expect(distance(rig.run().q, swinging().move(new StopMotion()).move(motion).q)).toBeLessThan(3e-3);
});

test('a plan that comes too late is made again, for a later cycle', () => {
  const rig = swinging();
  let looks = 0;
  rig.whilePlanning = () => void (++looks === 2 && rig.run(200));
  expect(isSpliced(rig.start(onward()))).toBe(true);
  expect(rig.plan.steps[0].action.splice.from).toBeGreaterThan(600 + 200);
  expect(rig.run().controller.status).toBe('finished');
  expect(slowestBefore(rig.path, 400, POINTS[0])).toBeGreaterThan(0.2);
});

describe('the arm stops first', () => {
  function expectStop(rig, motion, end = POINTS[1]) {
    expect(rig.run().controller.status).toBe('replan');
    expect(farthestFrom([READY, OLD], rig.path)).toBeLessThan(1e-6);
    expect(rig.move(motion).q).toEqual(end);
  }

  test.each([
    ['a retreat', [READY], {}],
    ['a waypoint that it would pass meanwhile', [READY.with(0, 0.27)], {}],
    ['a tolerance of 0', POINTS, { tolerance: 0 }],
  ])('at once, for %s', (_, points, options) => {
    const motion = new JointWaypointMotion(points, options);
    const rig = swinging().start(motion);
    expect(rig.run().q).toEqual(swinging().move(new StopMotion()).q);
    expectStop(rig, motion, points.at(-1));
  });

  test('if planning is late every time', () => {
    const rig = swinging();
    rig.whilePlanning = () => {
      rig.run(40);
      rig.running.lookahead.joint = 30;
    };
    expectStop(rig.start(onward()), onward());
  });

  test('if the table reaches the loop too late', () => {
    const rig = swinging();
    const plan = rig.prepare(onward());
    expectStop(rig.run(200).start(onward(), plan), onward());
  });

  test('if it is not where the table expects it', () => {
    const plan = swinging({ dynamics: 0.3001 }).prepare(onward());
    expectStop(swinging().start(onward(), plan), onward());
  });

  test('if it is paused meanwhile', () => {
    const rig = swinging().start(onward());
    rig.controller.runner.speed = 0;
    expect(rig.run().controller.status).toBe('replan');
  });

  test('if the running motion reacts meanwhile', () => {
    const guarded = () => swinging({ reactions: [new Reaction(Measure.time.above(0.45))] });
    const rig = guarded().start(onward());
    expect(isSpliced(rig)).toBe(true);
    expect(rig.run().q).toEqual(guarded().run().q);
    expectStop(rig, onward());
  });
});

test.each(MODELS)('through sockets with loss, the %s goes on without a stop, or stops when told', async (model) => {
  const { simulator, robot, cycles, after } = await connect({ model });
  simulator.setPacketLoss(0.05);
  const first = robot.move(new JointMotion(OLD, { dynamics }));
  await after(400);
  expect((await robot.move(onward())).status).toBe('finished');
  expect((await first).status).toBe('replaced');
  const path = cycles.map(({ q }) => q);
  expect(slowestBefore(path, 400, POINTS[0])).toBeGreaterThan(0.2);
  expect(distance(path.at(-1), POINTS[1])).toBeLessThan(1e-9);

  const back = robot.move(new JointMotion(READY, { dynamics }));
  await after(400);
  const [waiting, [angle]] = [robot.move(new JointWaypointMotion([READY], { dynamics })), robot.state.q];
  await robot.stop();
  expect([(await back).status, (await waiting).status]).toEqual(['replaced', 'stopped']);
  expect(angle - robot.state.q[0]).toBeLessThan(0.06);
});
