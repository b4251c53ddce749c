import { describe, expect, test } from 'vitest';
import {
  CartesianMotion,
  CartesianWaypointMotion,
  HoldMotion,
  JointMotion,
  JointWaypointMotion,
} from '../src/index.js';
import { Measure, Reaction } from '../src/index.js';
import { connect, distance, kinematics, MODELS, READY, Rig } from './helpers.js';
import { torquesAt, torqueShare } from './torque-oracle.js';

const LOAD = { mass: 2.3, centerOfMass: [0, 0, 0.22] };
const LOW = [0, 0.9, 0, -1.2, 0, 3.2, 0.8];
const HIGH = [0.6, -0.1, 0, -1.5, 0, 2.8, 0.8];
const FAR = [1.2, 0.8, 0, -1.3, 0, 3.1, 0.8];
const poseOf = (q) => kinematics.forward(q);

function carrying(name, load, q = LOW) {
  const rig = new Rig(name, q);
  rig.arm.state.fields.m_load[0] = load.mass;
  rig.arm.state.fields.F_x_Cload.set(load.centerOfMass);
  rig.observe();
  return rig;
}

test("the FR3's masses give the gravity that Pinocchio finds from libfranka's URDF", () => {
  const torques = torquesAt('fr3', { ...LOAD, mass: 0 }, [READY, READY, READY], 1);
  expect(distance(torques, [0, -3.856138, -0.675267, 22.287715, 0.842538, 2.167499, 0])).toBeLessThan(1e-3);
});

describe.each(MODELS)('on the %s', (name) => {
  // Holding these takes about 85% of a limit.
  const load = { ...LOAD, mass: name === 'panda' ? 2.55 : 2.1 };
  const later = (motion) => new HoldMotion(1, { reactions: [new Reaction(Measure.time.above(0.01), motion)] });
  test.each([
    ['a joint motion', new JointMotion(HIGH)],
    ['a reaction', later(new JointMotion(HIGH))],
    ['joint waypoints', new JointWaypointMotion([HIGH, FAR])],
    ['a free curve', new JointWaypointMotion([HIGH, FAR], { tolerance: Infinity })],
    ['a Cartesian motion', new CartesianMotion(poseOf(HIGH))],
    ['Cartesian waypoints', new CartesianWaypointMotion([poseOf(HIGH), poseOf(FAR)])],
  ])('a load slows %s until the torques hold', (_, motion) => {
    const [empty, loaded] = [0, load.mass].map((mass) => carrying(name, { ...load, mass }).move(motion));
    expect(torqueShare(name, load, empty.path)).toBeGreaterThan(0.91);
    expect(torqueShare(name, load, loaded.path)).toBeLessThan(0.91);
    expect(torqueShare(name, load, loaded.path)).toBeGreaterThan(0.8);
    expect(loaded.path.length).toBeGreaterThan(empty.path.length);
    expect(loaded.plan.sources.at(-1).slowed).toBe(true);
    expect(distance(loaded.q, empty.q)).toBeLessThan(1e-9);
  });
});

test.each(MODELS)('a pause of a loaded path keeps the torques of the %s', (name) => {
  const motion = new JointWaypointMotion([HIGH, FAR]);
  const plan = carrying(name, LOAD).prepare(motion);
  for (let cycles = 150; cycles < 1500; cycles += 300) {
    const rig = carrying(name, LOAD).start(motion, plan).run(cycles);
    for (const speed of [0, 1]) {
      rig.controller.runner.speed = speed;
      rig.run(400);
    }
    expect(torqueShare(name, LOAD, rig.path.slice(cycles))).toBeLessThan(1);
  }
});

test.each([6, 500])('%f kg, which gravity alone overloads, are moved slowly and not refused', (mass) => {
  const near = LOW.with(0, 0.1).with(1, 0.85);
  for (const motion of [
    new JointMotion(near),
    new JointWaypointMotion([near]),
    new CartesianMotion(poseOf(near)),
    new CartesianWaypointMotion([poseOf(near)]),
  ]) {
    const [empty, loaded] = [0, mass].map((own) => carrying('panda', { ...LOAD, mass: own }).move(motion));
    expect(loaded.path.length).toBeGreaterThan(empty.path.length);
    expect(distance(loaded.q, near)).toBeLessThan(1e-9);
  }
});

test('a load counts from the moment that setLoad resolves, whatever its inertia', async () => {
  const { robot, cycles } = await connect({ q: LOW });
  await robot.setLoad({ ...LOAD, inertia: [0, 1e-6, 0, 0, -1e-6, 0, 0, 0, 0] });
  const loaded = await robot.move(new JointMotion(HIGH));
  expect(loaded.slowed).toBe(true);
  const path = cycles.map(({ q }) => [...q]);
  expect(torqueShare('panda', LOAD, path)).toBeLessThan(0.91);
  await robot.setLoad({ mass: 0 });
  expect((await robot.move(new JointMotion(LOW))).duration).toBeLessThan(0.9 * loaded.duration);
});
