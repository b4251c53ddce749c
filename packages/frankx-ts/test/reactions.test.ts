import { expect, test } from 'vitest';
import { CartesianMotion, HoldMotion, JointMotion, Measure, Pose, Reaction } from '../src/index.js';
import { distance, kinematics, only, READY, Rig } from './helpers.js';

const fired = (rig) => rig.plan.sources[rig.controller.step].fired;

test.each([
  ['force', Measure.force, 5],
  ['forceX', Measure.forceX, 3],
  ['forceY', Measure.forceY, 0],
  ['forceZ', Measure.forceZ, -4],
  ['torque', Measure.torque, 3],
  ['torqueX', Measure.torqueX, 1],
  ['torqueY', Measure.torqueY, 2],
  ['torqueZ', Measure.torqueZ, -2],
  ['x', Measure.x, 0.3069],
  ['y', Measure.y, 0],
  ['z', Measure.z, 0.4869],
  ['jointPosition', Measure.jointPosition(3), READY[3]],
  ['jointTorque', Measure.jointTorque(6), 2],
])('Measure.%s reads its value', (_, measure, value) => {
  const holds = (condition) => {
    const rig = new Rig();
    rig.arm.contact.wrench.set([3, 0, -4, 1, 2, -2]);
    return (
      fired(rig.move(new HoldMotion(0.01, { reactions: [new Reaction(Measure.time.above(0).and(condition))] })))
        .length > 0
    );
  };
  const [low, high] = [value - 1e-3, value + 1e-3];
  expect([measure.above(low), measure.below(high), measure.above(high), measure.below(low)].map(holds)).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

test('and, or and not combine', () => {
  const truth = [Measure.time.below(0), Measure.time.above(-1)];
  for (let bits = 0; bits < 8; bits++) {
    const [a, b, c] = [bits & 1, (bits >> 1) & 1, bits >> 2];
    const condition = truth[a].and(truth[b].or(truth[c].not())).not();
    const rig = new Rig().move(new HoldMotion(0.005, { reactions: [new Reaction(condition)] }));
    expect(fired(rig).length > 0).toBe(!(a && (b || !c)));
  }
});

test('a contact starts the stop in the very cycle that reports it', () => {
  const down = new CartesianMotion(Pose.fromTranslation([0, 0, -0.3]), {
    relative: 'base',
    dynamics: 0.05,
    reactions: [new Reaction(Measure.forceZ.below(-5))],
  });
  const rig = new Rig().start(down).run(500);
  rig.arm.contact.wrench[2] = -6;
  rig.run(1);
  expect(fired(rig)).toEqual([]);
  const touched = kinematics.forward(rig.q);
  rig.run(1);
  expect(fired(rig)).toEqual(down.reactions);
  expect(kinematics.forward(rig.run().q).distanceTo(touched)).toBeLessThan(0.003);
});

test('the first reaction that holds wins, and its motion has reactions and a clock of its own', () => {
  const home = new Reaction(Measure.time.above(0.2), new JointMotion(READY.with(1, 0)));
  const back = new Reaction(
    Measure.jointPosition(0).above(0.5),
    new CartesianMotion(kinematics.forward(READY), { reactions: [home] }),
  );
  const later = new Reaction(Measure.jointPosition(0).above(0.5));
  const rig = new Rig().start(new JointMotion(only(0, 1), { relative: true, dynamics: 0.2, reactions: [back, later] }));
  while (fired(rig).length < 1) rig.run(1);
  const switchedAt = rig.path.length;
  while (fired(rig).length < 2) rig.run(1);
  expect(rig.path.length - switchedAt).toBe(201);
  expect(fired(rig.run())).toEqual([back, home]);
  expect(distance(rig.q, READY.with(1, 0))).toBe(0);
});

test('a reaction that can never run is refused before the arm moves', () => {
  const reacting = (motion) => new HoldMotion(1, { reactions: [new Reaction(Measure.force.above(5), motion)] });
  expect(() => new Rig().start(reacting(new JointMotion(only(0, 4))))).toThrow('outside');
  expect(() => new Rig().start(reacting(new CartesianMotion(Pose.fromTranslation([2, 0, 0]))))).toThrow('refused');
  expect(() => new Reaction(() => true)).toThrow('condition must be a Condition');
  expect(() => Measure.jointTorque(7)).toThrow('from 0 to 6');
});

test('a relative reaction that turns out to be out of range stops the arm', () => {
  const further = new Reaction(Measure.jointPosition(0).above(1), new JointMotion(only(0, 2), { relative: true }));
  const rig = new Rig().move(new JointMotion(READY.with(0, 2), { reactions: [further] }));
  expect(rig.controller.problem).toContain('joint 1 would leave its range');
  expect(rig.q[0]).toBeLessThan(1.3);
});
