import { describe, expect, test } from 'vitest';
import {
  CartesianMotion,
  CartesianVelocityMotion,
  CartesianWaypointMotion,
  JointMotion,
  JointVelocityMotion,
  JointWaypointMotion,
  Measure,
  Pose,
  Reaction,
  StopMotion,
  TrackingMotion,
} from '../src/index.js';
import { seededRandom } from '../src/random.js';
import {
  differences,
  distance,
  farthestFrom,
  handDown,
  kinematics,
  MODELS,
  once,
  only,
  READY,
  Rig,
  toolPath,
} from './helpers.js';

const LEEWAY = 1e-3;
/** As the manual states it. Among many joints, the stop that the loop counts on is not quite the one on the path. */
const LEEWAY_OF_ANY = 3e-3;
const farthest = (rig, joint = 0) => Math.max(...rig.path.map((q) => q[joint]));
const speedsOf = (rig, from) => differences(rig.path.slice(from)).map(([speed]) => speed);

function ended(dynamics) {
  const motion = new TrackingMotion({ dynamics });
  return Object.assign(motion, { stream: () => [motion.setJoints(READY.with(0, 0.2)), motion.end()] });
}

describe.each(MODELS)('on the %s', (name) => {
  /** Joint 1 at full speed, half way to 1.5 rad. */
  const swinging = (speed = 1, reactions = []) => {
    const rig = new Rig(name).start(new JointMotion(READY.with(0, 1.5), { reactions }));
    rig.controller.runner.speed = speed;
    while (rig.q[0] < 0.7) rig.run(1);
    return rig;
  };
  const back = READY.with(0, 0.2);
  const endOfStop = once((speed) => farthest(swinging(speed).move(new StopMotion())));

  describe.each([
    ['a joint motion', (dynamics) => new JointMotion(back, { dynamics })],
    ['a joint velocity', (dynamics) => new JointVelocityMotion(only(0, -0.1), { dynamics, duration: 0.1 })],
    ['a Cartesian motion', (dynamics) => new CartesianMotion(kinematics.forward(back), { dynamics })],
    ['a twist', (dynamics) => new CartesianVelocityMotion([0.02, -0.02, 0, 0, 0, 0], { dynamics, duration: 0.1 })],
    ['a free curve', (dynamics) => new JointWaypointMotion([back, READY], { dynamics, tolerance: Infinity })],
    [
      'a free curve of the tool',
      (dynamics) => new CartesianWaypointMotion([kinematics.forward(back)], { dynamics, tolerance: Infinity }),
    ],
    ['streamed targets', ended],
  ])('a retreat by %s', (_, retreat) => {
    test.each([
      [0.1, 1],
      [1, 1],
      [{ jerk: 0.02 }, 1],
      [1, 0.4],
    ])('goes no farther than a stop, with dynamics %j at speed %d', (dynamics, speed) => {
      const motion = retreat(dynamics);
      const rig = swinging(speed).start(motion);
      motion.stream?.();
      if (rig.run().controller.status === 'replan') rig.move(motion);
      expect(rig.controller).toMatchObject({ status: 'finished', problem: undefined });
      expect(farthest(rig)).toBeLessThan(endOfStop(speed) + LEEWAY);
      expect(rig.q[0]).toBeLessThan(farthest(rig) - 0.005);
    });
  });

  test('a gentle reaction brakes as a stop does, and then keeps its own limits', () => {
    const reacting = (motion) => swinging(1, [new Reaction(Measure.jointPosition(0).above(0.8), motion)]).run();
    const rig = reacting(new JointMotion(back, { dynamics: 0.1 }));
    expect(farthest(rig)).toBeCloseTo(farthest(reacting(new StopMotion())), 6);
    const speeds = speedsOf(rig, rig.path.map(([q]) => q).indexOf(farthest(rig)));
    const { maxVelocity, maxAcceleration } = rig.planner.limits;
    expect(Math.min(...speeds)).toBeCloseTo(-0.1 * maxVelocity[0], 6);
    expect(
      Math.max(
        ...differences(speeds.map((speed) => [speed]))
          .flat()
          .map(Math.abs),
      ),
    ).toBeLessThan(0.101 * maxAcceleration[0]);
    expect(rig.q).toEqual(back);
  });

  test('a retreat at full dynamics turns round without a pause', () => {
    const rig = swinging();
    const from = rig.path.length;
    const speeds = speedsOf(rig.move(new JointMotion(back)), from).slice(0, -50);
    expect(speeds.filter((speed) => Math.abs(speed) < 0.02).length).toBeLessThan(6);
  });

  test('a gentle motion to a target ahead slows down at once, without a stop, and does not pass it', () => {
    const rig = swinging();
    const from = rig.path.length;
    const speeds = speedsOf(rig.move(new JointMotion(READY.with(0, 1.5), { dynamics: 0.1 })), from).slice(0, 1000);
    const gentle = 0.1 * rig.planner.limits.maxVelocity[0];
    expect(Math.max(...speeds.slice(320))).toBeCloseTo(gentle, 6);
    expect(Math.min(...speeds)).toBeGreaterThan(gentle / 2);
    expect(farthest(rig)).toBe(1.5);
  });

  test.each([
    ['a joint motion', new JointMotion(READY.with(0, 2).with(1, -0.5))],
    ['a joint velocity', new JointVelocityMotion(only(0, 1), { duration: 0.1 })],
    [
      'a free curve',
      new JointWaypointMotion([READY.with(0, 1.6).with(1, -0.6), READY.with(0, 2)], { tolerance: Infinity }),
    ],
  ])('%s that leads on the same way takes over at once', (_, motion) => {
    const { controller } = swinging().start(motion).run(1);
    expect([controller.status, controller.runner.isWaiting, controller.runner.brakesOnPath]).toEqual([
      'finished',
      false,
      false,
    ]);
  });

  test('an offset counts from where the motion was replaced', () => {
    const [joints, tool] = [
      swinging(),
      new Rig(name).start(new CartesianVelocityMotion([0.1, 0, 0, 0, 0, 0])).run(300),
    ];
    const [start, pose] = [joints.q, kinematics.forward(tool.q)];
    expect(
      distance(
        joints.move(new JointMotion(only(0, -0.1), { relative: true, dynamics: 0.1 })).q,
        start.with(0, start[0] - 0.1),
      ),
    ).toBeLessThan(1e-6);
    const up = Pose.fromTranslation([0, 0, -0.05]);
    tool.start(new CartesianMotion(up, { relative: 'endEffector', dynamics: 0.1 })).run(1);
    expect(tool.controller.runner.isWaiting).toBe(true);
    tool.run();
    expect(kinematics.forward(tool.q).distanceTo(pose.multiply(up))).toBeLessThan(1e-6);
  });

  test('a tool that retreats along its line stays on it', () => {
    const line = [
      [0.4, -0.15, 0.3],
      [0.4, 0.2, 0.3],
    ];
    const moving = () =>
      new Rig(name, kinematics.inverse(handDown(...line[0]), { elbow: 0 }))
        .start(new CartesianMotion(handDown(...line[1])))
        .run(200);
    const reach = (rig) => Math.max(...toolPath(rig.path).map(([, y]) => y));
    const rig = moving().move(new CartesianMotion(handDown(...line[0]), { dynamics: 0.1 }));
    expect(reach(rig)).toBeCloseTo(reach(moving().move(new StopMotion())), 6);
    expect(farthestFrom(line, toolPath(rig.path))).toBeLessThan(1e-6);
  });

  test('no joint passes both its target and the end of a stop, whatever the replacement', () => {
    const random = seededRandom(11);
    const anywhere = () => READY.map((angle) => angle + 1.2 * (random() - 0.5));
    for (let n = 0; n < 40; n++) {
      const [first, target, cycles] = [
        new JointMotion(anywhere(), { dynamics: 0.2 + 0.8 * random() }),
        anywhere(),
        Math.ceil(20 + 200 * random()),
      ];
      const [stopped, rig] = [new StopMotion(), new JointMotion(target, { dynamics: [0.15, 0.5, 1][n % 3] })].map(
        (next) => new Rig(name).start(first).run(cycles).move(next),
      );
      READY.forEach((_, joint) => {
        const [allowed, reached] = [[...stopped.path.slice(cycles), target], rig.path.slice(cycles)].map((path) =>
          path.map((q) => q[joint]),
        );
        expect(Math.max(...reached)).toBeLessThan(Math.max(...allowed) + LEEWAY_OF_ANY);
        expect(Math.min(...reached)).toBeGreaterThan(Math.min(...allowed) - LEEWAY_OF_ANY);
      });
      expect(rig.q).toEqual(target);
    }
  });

  test('a stop while the arm brakes for a motion ends that motion too', () => {
    const rig = swinging()
      .start(new JointMotion(back, { dynamics: 0.1 }))
      .run(20);
    rig.controller.stop();
    expect(rig.run().q[0]).toBe(farthest(rig));
    expect(rig.controller.status).toBe('stopped');
  });
});
