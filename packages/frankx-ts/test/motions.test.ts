import { describe, expect, test } from 'vitest';
import {
  CartesianMotion,
  CartesianVelocityMotion,
  HoldMotion,
  JointMotion,
  JointVelocityMotion,
  Measure,
  Pose,
  Reaction,
  StopMotion,
} from '../src/index.js';
import { seededRandom } from '../src/random.js';
import { differences, distance, kinematics, MODELS, only, peak, peakNorm, READY, Rig, toolPath } from './helpers.js';

const START = kinematics.forward(READY);
/** The FR3's start is known only to single precision. */
const OFF_LINE = { panda: 1e-10, fr3: 1e-6 };
const poses = (rig) => rig.path.map((q) => kinematics.forward(q));
const positions = (rig) => toolPath(rig.path);
const refused = (text) => expect.objectContaining({ code: 'out-of-range', message: expect.stringContaining(text) });

describe('joint motions', () => {
  test('take the optimal time under the limits times the dynamics factors', () => {
    const rig = new Rig().move(
      new JointMotion(only(0, 2), { relative: true, dynamics: { velocity: 0.5, acceleration: 0.4 } }),
    );
    const [v, a, j] = [0.5 * 0.95 * 2.175, 0.4 * 0.9 * 15, 270];
    expect(rig.q).toEqual(READY.with(0, 2));
    expect(peakNorm(differences(rig.path))).toBeCloseTo(v, 9);
    expect(peakNorm(differences(differences(rig.path)))).toBeCloseTo(a, 6);
    // Three more cycles show the robot that the joints are at rest.
    expect(rig.path.length - 1).toBe(Math.ceil(1000 * (2 / v + v / a + a / j)) + 3);
  });

  test.each(MODELS)('stay on a straight line to both ends of the range of the %s', (name) => {
    for (const end of ['minPosition', 'maxPosition']) {
      const rig = new Rig(name);
      const target = rig.planner.limits[end];
      const onLine = (share) => READY.map((angle, joint) => angle + share * (target[joint] - angle));
      const { path } = rig.move(new JointMotion(target));
      expect(peak(path.map((q) => distance(q, onLine(q[0] / target[0]))))).toBeLessThan(OFF_LINE[name]);
    }
  });

  test.each([2.895, 2.8950001, -2.895, -2.8950001])(
    'bring a joint back that was left at %f, where it may not move outward',
    (angle) => {
      const outside = READY.with(0, angle);
      const rig = new Rig('fr3', outside).move(new JointMotion(only(1, 0.1), { relative: true }));
      expect(rig.q[0]).toBeCloseTo(angle, 4);
      expect(distance(rig.move(new JointMotion(READY)).q, READY)).toBe(0);
    },
  );

  test('out of range are refused', () => {
    const rig = new Rig();
    expect(() => rig.start(new JointMotion(READY.with(3, 0)))).toThrow(refused('joint 4 at 0 rad'));
    expect(() => rig.start(new JointMotion(only(0, 3), { relative: true }))).toThrow(refused('joint 1 at 3 rad'));
    expect(() => rig.start(new JointVelocityMotion(only(1, 1.5), { dynamics: 0.5 }))).toThrow(
      refused('velocity[1] is 1.5'),
    );
  });

  test.each(MODELS)('a velocity is held for its duration, or up to the end of the range of the %s', (name) => {
    const rig = new Rig(name).move(new JointVelocityMotion(only(0, 0.5), { duration: 0.4 }));
    const cruising = differences(rig.path).filter(([v]) => Math.abs(v - 0.5) < 1e-9).length;
    expect(Math.abs(cruising - 400)).toBeLessThanOrEqual(1);
    rig.move(new JointVelocityMotion(only(0, 2), { duration: 3 }));
    expect(rig.q[0]).toBe(rig.planner.limits.maxPosition[0]);
  });
});

describe('Cartesian motions', () => {
  test.each(MODELS)('go straight from rest, turn about one axis and keep the norms on the %s', (name) => {
    const target = Pose.fromEuler([0.45, 0.2, 0.3], 0.4, 0.2, Math.PI - 0.3);
    const rig = new Rig(name).move(new CartesianMotion(target, { elbow: 0.3, dynamics: 0.1 }));
    const turn = target.multiply(START.inverse()).rotationVector;
    for (const pose of rig.path.filter((_, i) => i % 10 === 0).map((q) => kinematics.forward(q))) {
      const share = pose.distanceTo(START) / target.distanceTo(START);
      expect(
        distance(
          pose.position,
          START.position.map((x, i) => x + share * (target.position[i] - x)),
        ),
      ).toBeLessThan(OFF_LINE[name]);
      expect(
        distance(
          pose.multiply(START.inverse()).rotationVector,
          turn.map((x) => share * x),
        ),
      ).toBeLessThan(OFF_LINE[name]);
    }
    expect(distance([...kinematics.forward(rig.q).matrix, rig.q[2]], [...target.matrix, 0.3])).toBeLessThan(1e-8);
    expect(peakNorm(differences(positions(rig)))).toBeLessThan(0.1 * rig.model.translation.maxVelocity);
  });

  test('use the whole speed limit on a diagonal', () => {
    const options = { relative: 'base', dynamics: { velocity: 0.01, acceleration: 0.01 } };
    const rig = new Rig('panda', [0, 0.5, 0, -1.5, 0, 2, 0.8]);
    const tool = Pose.fromTranslation([0, 0, 0]);
    rig.start(new CartesianMotion(Pose.fromTranslation([-0.002, 0.05, 0.002]), { ...options, tool })).run(1000);
    const { factors } = rig.plan.steps[0].action;
    expect(peakNorm(differences(positions(rig)))).toBeCloseTo(factors.velocity * 0.95 * 1.7, 8);
  });

  test('take the short way across a yaw of ±π', () => {
    const q = READY.with(0, 2).with(6, -0.25);
    const rig = new Rig('panda', q);
    const { position } = kinematics.forward(q);
    rig.move(new CartesianMotion(Pose.fromEuler(position, 3.1, 0, Math.PI))).path = [rig.q];
    const before = rig.q;
    rig.move(new CartesianMotion(Pose.fromEuler(position, -3.1, 0, Math.PI)));
    expect(Math.max(...rig.path.map((angles) => distance(angles, before)))).toBeCloseTo(2 * Math.PI - 6.2, 9);
  });

  test('are relative in the stated frame, and turn about the tool', () => {
    const end = (offset, options) => kinematics.forward(new Rig().move(new CartesianMotion(offset, options)).q);
    const step = Pose.fromEuler([0, 0.1, 0.05], 0.3, 0, 0);
    const inBase = Pose.fromEuler([START.position[0], 0.1, START.position[2] + 0.05], 0.3, 0, Math.PI);
    expect(distance(end(step, { relative: 'base' }).matrix, inBase.matrix)).toBeLessThan(1e-11);
    expect(distance(end(step, { relative: 'endEffector' }).matrix, START.multiply(step).matrix)).toBeLessThan(1e-11);
    const tool = Pose.fromTranslation([0, 0, 0.2]);
    const tilted = end(Pose.fromEuler([0, 0, 0], 0, 0.3, 0), { relative: 'base', tool });
    expect(tilted.multiply(tool).distanceTo(START.multiply(tool))).toBeLessThan(1e-11);
    expect(tilted.angleTo(START)).toBeCloseTo(0.3, 11);
  });

  test('are slowed where the joints need it, and refused where that does not help', () => {
    const rig = new Rig();
    expect(() => rig.start(new CartesianMotion(START.withPosition([1.2, 0, 0.4])))).toThrow(refused('workspace'));
    expect(() =>
      rig.start(new CartesianMotion(Pose.fromEuler([0, 0, 0], 2.5, 0, 0), { relative: 'endEffector', elbow: 0 })),
    ).toThrow(refused('joint 7 would leave its range'));
    expect(() => rig.start(new CartesianMotion(START, { elbow: 3 }))).toThrow(refused(''));
    rig.move(new CartesianMotion(START.withPosition([0.3, 0.4, 0.3])));
    expect(rig.plan.sources[0].slowed).toBe(true);
    const load = Math.max(
      ...differences(differences(rig.path)).flatMap((row) =>
        row.map((a, joint) => Math.abs(a) / rig.planner.limits.maxAcceleration[joint]),
      ),
    );
    expect(load).toBeGreaterThan(0.5);
    expect(load).toBeLessThan(1.01);
  });

  test('keep directional limits', () => {
    const rig = new Rig().move(
      new CartesianMotion(START.withPosition([0.35, -0.1, 0.45]), { minVelocity: [-1, -0.05, -1] }),
    );
    expect(Math.min(...differences(positions(rig)).map(([, vy]) => vy))).toBeCloseTo(-0.05, 8);
  });

  test('replace a running motion without a stop, inside the norms', () => {
    const dynamics = { velocity: 0.05, acceleration: 0.05 };
    const rig = new Rig().start(new CartesianMotion(START.withPosition([0.6, 0, 0.4]), { dynamics })).run(1000);
    const target = START.withPosition([0.45, 0.15, 0.45]);
    rig.move(new CartesianMotion(target, { dynamics }));
    const velocities = differences(positions(rig));
    expect(Math.min(...velocities.slice(900, 1500).map((v) => Math.hypot(...v)))).toBeGreaterThan(0.01);
    expect(peakNorm(velocities)).toBeLessThan(0.05 * 1.7);
    expect(peakNorm(differences(velocities))).toBeLessThan(0.05 * 13);
    expect(kinematics.forward(rig.q).distanceTo(target)).toBeLessThan(1e-11);
  });

  test('keep the norm of the rotation when they replace each other at full speed', () => {
    const random = seededRandom(9);
    const turn = () => {
      const rotation = [0.8, 0.8, 3].map((size) => size * (random() - 0.5));
      return new CartesianMotion(START.multiply(Pose.fromRotationVector([0, 0, 0], rotation)), { dynamics: 0.5 });
    };
    const norms = Array.from({ length: 25 }, () => {
      const rig = new Rig().start(turn()).run(Math.ceil(50 + 200 * random()));
      rig.path = [rig.q];
      const path = poses(rig.start(turn()).run(150));
      return 1000 * Math.max(...path.slice(1).map((pose, i) => pose.angleTo(path[i])));
    });
    expect(Math.max(...norms)).toBeGreaterThan(0.45 * 2.5);
    expect(Math.max(...norms)).toBeLessThan(0.5 * 2.5);
  });

  test('may end on the end of a range, but not beyond it', () => {
    const rig = new Rig();
    const target = READY.with(6, rig.planner.limits.maxPosition[6]);
    const toTheEnd = new CartesianMotion(Pose.fromEuler([0, 0, 0], target[6] - READY[6], 0, 0), {
      relative: 'endEffector',
    });
    expect(distance(new Rig().move(toTheEnd).q, target)).toBeLessThan(1e-9);
    // As a reaction it runs in the loop, from wherever the arm then is.
    const later = new HoldMotion(1, { reactions: [new Reaction(Measure.time.above(0), toTheEnd)] });
    const plan = rig.prepare(later);
    expect(distance(rig.start(later, plan).run().q, target)).toBeLessThan(1e-9);
    expect(new Rig('panda', READY.with(6, READY[6] + 1e-3)).start(later, plan).run().controller.problem).toContain(
      'range',
    );
  });

  test('bring an elbow that is to stay into its range, and end exactly', () => {
    const q = [1.47, -0.67, -2.896, -2.2, 0.67, 1.5, -1.2];
    const target = kinematics.forward(q).multiply(Pose.fromTranslation([0, 0, 0.02]));
    const rig = new Rig('panda', q).move(new CartesianMotion(target));
    expect(rig.q[2]).toBeCloseTo(rig.planner.limits.minPosition[2], 12);
    expect(distance(kinematics.forward(rig.q).matrix, target.matrix)).toBeLessThan(1e-11);
  });

  test('that meet a limit after a late start in flight stop, to be planned again from rest', () => {
    const rig = new Rig().start(new JointVelocityMotion(only(6, -1))).run(200);
    const motion = new CartesianMotion(kinematics.forward(READY.with(6, 1)));
    const plan = rig.prepare(motion);
    // By now the shorter way round leads through the end of joint 7's range.
    rig.run(3000).start(motion, plan).run();
    expect(rig.controller).toMatchObject({ status: 'replan', problem: undefined });
  });

  test.each([
    ['base', 1],
    ['endEffector', -1],
  ])('a twist in %s axes is held and stopped', (frame, sign) => {
    const rig = new Rig().move(
      new CartesianVelocityMotion([0, 0.1, 0, 0, 0, 0.2], { frame, duration: 0.5, elbowVelocity: 0.1 }),
    );
    const [before, after] = poses(rig).slice(300, 302);
    expect(distance(differences([before.position, after.position])[0], [0, 0.1 * sign, 0])).toBeLessThan(1e-8);
    expect(distance(after.multiply(before.inverse()).rotationVector, [0, 0, 2e-4 * sign])).toBeLessThan(1e-11);
    expect(rig.path[301][2] - rig.path[300][2]).toBeCloseTo(1e-4, 12);
    expect(rig.controller).toMatchObject({ status: 'finished', problem: undefined });
  });

  test.each(MODELS)('a twist without end is stopped short of the limits of the %s', (name) => {
    for (const twist of [
      [0.2, 0, 0, 0, 0, 0],
      [0, 0, 0, 0, 0, -1],
      [0, 0, -0.3, 0, 0, 0],
    ]) {
      expect(new Rig(name).move(new CartesianVelocityMotion(twist)).controller.problem).toMatch(/joint|workspace/);
      expect(() => new Rig(name).start(new CartesianVelocityMotion(twist, { duration: 10 }))).toThrow(refused(''));
    }
  });
});

describe('stop and hold', () => {
  test.each([20, 60, 150, 500, 1100, 1150])('a stop %i cycles into a motion does not travel back', (cycles) => {
    const target = READY.map((angle, joint) => angle + [2, 1, 0.5, 1, 0.2, 0, 0.01][joint]);
    const rig = new Rig().start(new JointMotion(target)).run(cycles).move(new StopMotion());
    expect(Math.min(...differences(rig.path).flat())).toBeGreaterThan(-1e-4);
    expect(rig.path.length - cycles).toBeLessThan(300);
  });

  test('a hold stands still for its duration', () => {
    const rig = new Rig().move(new HoldMotion(0.25));
    expect(rig.path.every((q) => distance(q, READY) === 0)).toBe(true);
    expect(rig.controller.cycles).toBe(250);
  });
});

test('bad input is named', () => {
  expect(() => new JointMotion([0, 0])).toThrow('target must be 7 numbers, but is [ 0, 0 ]');
  expect(() => new JointMotion(READY.with(2, NaN))).toThrow('target[2] must be a finite number, but is NaN');
  expect(() => new JointMotion(READY, { dynamic: 0.1 })).toThrow(
    'In the options of JointMotion, dynamic is 0.1, but no field has that name; did you mean dynamics?',
  );
  expect(() => new JointMotion(READY, { dynamics: { jerk: 0 } })).toThrow(
    'dynamics.jerk must be a number above 0 and at most 1',
  );
  expect(() => new CartesianMotion([0.3, 0, 0.4])).toThrow('target must be a Pose');
  expect(() => new CartesianMotion(START, { relative: true })).toThrow(
    "relative must be 'base' or 'endEffector', but is true",
  );
  expect(() => new CartesianMotion(START, { minVelocity: [0.1, 0, 0] })).toThrow('minVelocity[0] must be at most 0');
  expect(() => new HoldMotion(-1)).toThrow('duration');
});
