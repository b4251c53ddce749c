import { describe, expect, test } from 'vitest';
import {
  CartesianMotion,
  CartesianVelocityMotion,
  CartesianWaypointMotion,
  HoldMotion,
  JointMotion,
  JointVelocityMotion,
  JointWaypointMotion,
  Measure,
  Pose,
  Reaction,
  robotModel,
  TrackingMotion,
} from '../src/index.js';
import { CommandPacket } from '../src/protocol/command-packet.js';
import { flagNames } from '../src/protocol/flags.js';
import { seededRandom } from '../src/random.js';
import { Arm } from '../src/sim/arm.js';
import {
  connect,
  differences,
  distance,
  farthestFrom,
  handDown,
  kinematics,
  MODELS,
  once,
  only,
  peakNorm,
  READY,
  Rig,
  toolPath,
} from './helpers.js';

const dynamics = 0.5;
const MOTIONS = {
  'a joint motion': new JointMotion([1.2, -0.2, 0.4, -1.8, 0.3, 2, 0], { dynamics }),
  'a Cartesian motion': new CartesianMotion(handDown(0.5, 0.2, 0.3), { dynamics }),
  'joint waypoints': new JointWaypointMotion([READY.with(0, 0.6), READY.with(1, 0), READY], { dynamics }),
  'Cartesian waypoints': new CartesianWaypointMotion([handDown(0.45, 0, 0.4), handDown(0.45, 0.2, 0.4)], { dynamics }),
  'a joint velocity': new JointVelocityMotion(only(0, 0.8).with(3, 0.3), { dynamics, duration: 1 }),
  'a twist': new CartesianVelocityMotion([0.1, 0.1, 0, 0, 0, 0.2], { dynamics, duration: 1 }),
};

const peakShare = (rows, limits) =>
  rows.reduce((most, row) => Math.max(most, ...row.map((value, i) => Math.abs(value) / limits[i])), 0);

describe.each(Object.entries(MOTIONS))('%s', (_, motion) => {
  const wholeOn = once((name) => new Rig(name).move(motion));

  test.each(MODELS)('keeps its path and its limits on the %s, however the speed is changed', (name) => {
    const random = seededRandom(7);
    const whole = wholeOn(name);
    const rig = new Rig(name).start(motion, whole.plan);
    while (!rig.controller.finished) {
      rig.controller.runner.speed = [0, 1, random()][Math.floor(3 * random())];
      rig.run(Math.ceil(250 * random()));
    }
    expect(rig.path.length).toBeGreaterThan(1.3 * whole.path.length);
    expect(distance(rig.q, whole.q)).toBeLessThan(1e-12);
    expect(
      farthestFrom(
        whole.path,
        rig.path.filter((_, i) => i % 20 === 0),
      ),
    ).toBeLessThan(2e-6);
    const accelerations = differences(differences(rig.path));
    expect(peakShare(accelerations, rig.planner.limits.maxAcceleration)).toBeLessThan(1.11 * dynamics);
    expect(peakShare(differences(accelerations), rig.planner.limits.maxJerk)).toBeLessThan(2.5 * dynamics);
  });

  test('takes four times as long at a quarter of the speed', () => {
    const rig = new Rig();
    rig.controller.runner.speed = 0.25;
    expect(rig.start(motion, wholeOn('panda').plan).run().path.length / wholeOn('panda').path.length).toBeCloseTo(4, 1);
  });

  test('is paused and resumed through sockets, with losses', async () => {
    const { simulator, robot, after, cycles } = await connect();
    simulator.setPacketLoss(0.05);
    const done = robot.move(motion);
    await after(300, () => (robot.speed = 0));
    await after(900);
    expect(cycles.slice(-200).every(({ dq }) => dq.every((v) => v === 0))).toBe(true);
    expect([robot.speed, robot.state.mode]).toEqual([0, 'move']);
    robot.speed = 1;
    expect((await done).status).toBe('finished');
    const whole = wholeOn('panda');
    expect(distance(robot.state.q, whole.q)).toBeLessThan(1e-9);
    expect(
      farthestFrom(
        whole.path,
        cycles.filter((_, i) => i % 20 === 0).map(({ q }) => q),
      ),
    ).toBeLessThan(1e-4);
  });
});

test('between its cycles, a slowed motion is as smooth as its plan: the jerk falls with the cube of the speed', () => {
  const rig = new Rig();
  rig.controller.runner.speed = 0.3;
  const jerks = differences(differences(differences(rig.move(new JointMotion(READY.with(0, 0.5))).path)));
  // The plan's first ramp of 50 cycles takes 167.
  const shares = jerks.slice(20, 150).map(([jerk]) => jerk / (0.3 ** 3 * rig.planner.limits.maxJerk[0]));
  expect(Math.min(...shares)).toBeCloseTo(1, 3);
  expect(Math.max(...shares)).toBeCloseTo(1, 3);
});

describe('a waypoint motion from rest', () => {
  /** The cycles that `rig` takes to get within 1% of `speed`. */
  function cyclesTo(rig, speed) {
    const { runner } = rig.controller;
    const before = rig.path.length;
    runner.speed = speed;
    while (Math.abs(runner.pace.speed - speed) > 0.01) rig.run(1);
    return rig.path.length - before;
  }
  const swing = (dynamics) => new Rig().start(new JointWaypointMotion([READY.with(0, 2.5)], { dynamics }));

  test('pauses as fast as its limits and their reserve allow', () => {
    const rig = swing(1).run(400);
    const { maxVelocity, maxAcceleration, maxJerk } = rig.planner.limits;
    const [v, a, j] = [maxVelocity[0], 1.08 * maxAcceleration[0], 1.5 * maxJerk[0]];
    expect(cyclesTo(rig, 0)).toBeLessThan(1000 * (v / a + a / j));
  });

  test('resumes promptly where its plan accelerates, however low its jerk', () => {
    const rig = swing({ jerk: 0.1 }).run(100);
    cyclesTo(rig, 0);
    expect(cyclesTo(rig.run(100), 1)).toBeLessThan(500);
  });

  test('keeps the jerk of every joint low when it is paused on a curve', () => {
    const random = seededRandom(6);
    const points = Array.from({ length: 3 }, () => READY.map((angle) => angle + random() - 0.5));
    const motion = new JointWaypointMotion(points, { tolerance: 0.15 });
    const rig = new Rig().start(motion);
    for (let frame = 0; !rig.controller.finished; frame++) {
      rig.controller.runner.speed = frame % 2 === 0 ? 1 : 0;
      rig.run(Math.ceil(100 + 200 * random()));
    }
    const jerks = differences(differences(differences(rig.path)));
    expect(peakShare(jerks, rig.planner.limits.maxJerk)).toBeLessThan(2);
  });

  test('is left alone while its tool nears the speed limit', () => {
    const from = [-1.2, 1.1, -0.6, -0.9, 0, 2.6, 0.8];
    const motion = new JointWaypointMotion([from.with(0, 1).with(1, -0.5)], { dynamics: { jerk: 0.02 } });
    expect(new Rig('panda', from).move(motion).controller.runner.pace.slowed).toBe(false);
  });
});

test('a motion that is started while paused waits, tests its reactions, and can be stopped', async () => {
  const { simulator, robot, after } = await connect();
  robot.speed = 0;
  const waiting = robot.move(MOTIONS['joint waypoints']);
  await after(100);
  await robot.stop();
  expect((await waiting).status).toBe('stopped');
  void after(100, () => simulator.setExternalForce([6, 0, 0]));
  const reactions = [new Reaction(Measure.force.above(5))];
  expect((await robot.move(new JointMotion(READY.with(0, 1), { reactions }))).status).toBe('reacted');
  expect((await robot.move(new HoldMotion(0.1))).duration).toBeCloseTo(0.1, 2);
  expect(robot.state.q).toEqual(READY);
  expect(() => (robot.speed = 1.5)).toThrow('speed must be a number from 0 to 1, but is 1.5');
  expect(robot.speed).toBe(0);
});

test('a motion that replaces a paused one starts from rest, and not in the old direction', () => {
  const rig = new Rig().start(new JointMotion(READY.with(0, 2))).run(400);
  rig.controller.runner.speed = 0;
  const paused = rig.run(400).q;
  rig.start(new JointMotion(READY)).run(50);
  expect(rig.q).toEqual(paused);
  rig.controller.runner.speed = 1;
  expect(Math.max(...rig.run().path.map(([q]) => q))).toBe(paused[0]);
});

test('a stream of replacements keeps the speed that is set, also while that changes', () => {
  const rig = new Rig('fr3', READY.with(0, -2.5));
  const velocityAt = (speed) => {
    rig.controller.runner.speed = speed;
    for (let frame = 0; frame < 90; frame++) rig.start(new JointMotion(READY.with(0, 2.5))).run(10);
    return differences(rig.path.slice(-2))[0][0] / rig.planner.limits.maxVelocity[0];
  };
  for (const speed of [0.5, 0.2, 0.8, 0]) expect(velocityAt(speed)).toBeCloseTo(speed, 6);
});

test('streamed targets are followed more slowly, and not at all in a pause', () => {
  const motion = new TrackingMotion();
  const rig = new Rig().start(motion);
  rig.controller.runner.speed = 0.5;
  motion.setJoints(READY.with(0, 2));
  expect(peakNorm(differences(rig.run(800).path))).toBeCloseTo(0.5 * rig.planner.limits.maxVelocity[0], 3);
  rig.controller.runner.speed = 0;
  const paused = rig.run(300).q;
  motion.setJoints(READY);
  expect(rig.run(300).q).toEqual(paused);
  rig.controller.runner.speed = 1;
  motion.end();
  expect(rig.run().q).toEqual(READY);
});

describe.each(MODELS)("the speed of the %s's tool", (model) => {
  const WIDE = [-1.2, 1.3, -0.6, -0.6, 0, 2.9, 0.8];
  const ACROSS = WIDE.with(0, 1.2).with(2, 0.6).with(1, 0.3);
  const { maxVelocity } = robotModel(model).translation;
  const tool = Pose.fromTranslation([0, 0, 0.3]);

  test('trips the simulator, within the limits of every joint', () => {
    const arm = new Arm(robotModel(model), WIDE.with(0, -2));
    arm.setEndEffector(tool.matrix);
    arm.startMotion('jointVelocity', 'jointImpedance', () => {});
    const command = new CommandPacket(5);
    while (arm.mode === 'move') {
      command.dq_c[0] += 0.003;
      command.dq_c[4] += 0.001;
      arm.cycle(command);
    }
    expect(flagNames(arm.state.errors)).toEqual(['cartesian_velocity_violation']);
  });

  const turn = (robot) => only(0, robot.limits.maxVelocity[0]);
  const track = (robot) => {
    const motion = new TrackingMotion();
    const done = robot.move(motion);
    motion.setJoints(ACROSS);
    motion.end();
    return done;
  };
  test.each([
    ['a joint motion', (robot) => robot.move(new JointMotion(ACROSS.with(1, 1.3)))],
    ['joint waypoints', (robot) => robot.move(new JointWaypointMotion([ACROSS.with(1, 1.3), WIDE]))],
    [
      'a free curve',
      (robot) => robot.move(new JointWaypointMotion([ACROSS.with(1, 1.3), ACROSS], { tolerance: Infinity })),
    ],
    ['a joint velocity', (robot) => robot.move(new JointVelocityMotion(turn(robot), { duration: 0.7 }))],
    ['streamed targets', track],
    [
      'a reaction',
      (robot) =>
        robot.move(new HoldMotion(1, { reactions: [new Reaction(Measure.time.above(0), new JointMotion(ACROSS))] })),
    ],
  ])('is kept below its limit in %s, through sockets with losses', async (_, run) => {
    const { simulator, robot, cycles } = await connect({ model, q: WIDE });
    simulator.setPacketLoss(0.05);
    await robot.setEndEffector(tool);
    expect((await run(robot)).slowed).toBe(true);
    const peak = peakNorm(differences(cycles.map(({ q }) => kinematics.forward(q).multiply(tool).position)));
    expect(peak).toBeGreaterThan(0.85 * maxVelocity);
    expect(peak).toBeLessThan(0.99 * maxVelocity);
  });
});

test('a joint motion that is slowed for its tool stays on its line, and one that need not be is left alone', () => {
  const [from, to] = [
    [-1.2, 1.1, -0.6, -0.9, 0, 2.6, 0.8],
    [1.2, 1.1, 0.6, -0.9, 0, 2.6, 0.8],
  ];
  const rig = new Rig('panda', from).move(new JointMotion(to));
  expect(peakNorm(differences(toolPath(rig.path)))).toBeCloseTo(0.96 * 1.7, 1);
  expect(farthestFrom([from, to], rig.path)).toBeLessThan(1e-12);
  expect(
    new Rig('panda', from).move(new JointMotion(to, { dynamics: { velocity: 0.6 } })).controller.runner.pace.slowed,
  ).toBe(false);
});
