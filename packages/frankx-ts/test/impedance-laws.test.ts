// The springs, and the guard that keeps the robot's limits. The rig throws on any reflex.
import { describe, expect, test } from 'vitest';
import { JointBounds } from '../src/control/joint-bounds.js';
import { CartesianImpedanceMotion, JointImpedanceMotion, Pose, robotModel } from '../src/index.js';
import { seededRandom } from '../src/random.js';
import { differences, distance, farthestFrom, kinematics, MODELS, only, peak, peakNorm, READY } from './helpers.js';
import { TorqueRig } from './torque-rig.js';

const START = kinematics.forward(READY);
const toolSpeed = (rig) => peakNorm(differences(rig.cycles.map(({ position }) => position)));
const rangeOf = (model) => new JointBounds(robotModel(model)).planning;

describe('a target that jumps', () => {
  test('is approached within the dynamics, on a line, and a soft spring does not swing past it', () => {
    const target = READY.map((angle, i) => angle + [1, 0.5, 0, 0.5, -1, 1, 1][i]);
    const rig = new TorqueRig(new JointImpedanceMotion({ target, duration: 0, dynamics: 0.8 })).run();
    expect(
      farthestFrom(
        [READY, target],
        rig.cycles.map(({ q }) => q),
      ),
    ).toBeLessThan(0.002);
    expect(peak(rig.cycles.map(({ dq }) => dq[0]))).toBeCloseTo(0.8 * 0.5 * 0.95 * 2.175, 1);
    expect(distance(rig.last.q, target)).toBeLessThan(0.001);
  });

  test('is approached by the tool on a line below its maxSpeed, turning the shorter way round', () => {
    const target = Pose.fromEuler([0.45, 0.15, 0.35], -1.9 * Math.PI, 0, Math.PI);
    const rig = new TorqueRig(new CartesianImpedanceMotion({ target, duration: 0, maxSpeed: 0.25 })).run();
    expect(
      farthestFrom(
        [START.position, target.position],
        rig.cycles.map(({ position }) => position),
      ),
    ).toBeLessThan(0.001);
    expect(toolSpeed(rig)).toBeCloseTo(0.9 * 0.25, 2);
    expect(kinematics.forward(rig.last.q).angleTo(target)).toBeLessThan(0.001);
    expect(peak(rig.cycles.map(({ q }) => kinematics.forward(q).angleTo(START)))).toBeCloseTo(0.1 * Math.PI, 2);
  });
});

test('streamed poses may turn the tool by more than half a turn', () => {
  const q = READY.with(6, -2);
  const start = kinematics.forward(q);
  const springs = new CartesianImpedanceMotion();
  const rig = new TorqueRig(springs, { q });
  for (let step = 1; step <= 100; step++) {
    springs.setTarget(start.multiply(Pose.fromRotationVector([0, 0, 0], [0, 0, 0.035 * step])));
    rig.run(33);
  }
  springs.end();
  const turned = start.multiply(Pose.fromRotationVector([0, 0, 0], [0, 0, 3.5]));
  expect(kinematics.forward(rig.run().last.q).angleTo(turned)).toBeLessThan(0.002);
  expect(rig.last.q[6]).toBeGreaterThan(0);
});

test('the spring in the null space swings the elbow, resists a push on it, and leaves the tool where it is', () => {
  const posture = kinematics.inverse(START, { elbow: 0.6 });
  const rig = new TorqueRig(new CartesianImpedanceMotion({ nullSpace: { stiffness: 40, target: posture } })).run(2500);
  expect(distance(rig.last.q, posture)).toBeLessThan(0.002);
  expect(peak(rig.cycles.map(({ position }) => distance(position, START.position)))).toBeLessThan(0.005);

  // A push that does no work on the tool where the arm comes to rest. Along it, the spring is that of each joint.
  const at = (elbow) => kinematics.inverse(START, { elbow, seed: posture });
  const [aside, farther] = [at(0.57), at(0.5701)];
  const push = 40 * distance(aside, posture);
  rig.arm.contact.torques.set(farther.map((angle, i) => (push * (angle - aside[i])) / distance(farther, aside)));
  expect(distance(rig.run(2000).last.q, aside)).toBeLessThan(0.001);
  expect(distance(rig.last.position, START.position)).toBeLessThan(1e-4);
});

test('near a singularity the joints come to rest, although the tool hardly shows their motion', () => {
  const q = [0.02, -1.35, -1.19, -0.29, 0.72, 4.13, -1.21];
  const posture = [-0.05, -1.38, -1.2, -0.43, 0.71, 4.18, -1.15];
  const stiffness = { translation: 2000, rotation: 100 };
  const options = { target: kinematics.forward(posture), stiffness, nullSpace: { target: posture } };
  const { cycles } = new TorqueRig(new CartesianImpedanceMotion(options), { model: 'fr3', q }).run(3000);
  expect(peak(cycles.slice(2000).map(({ dq }) => Math.hypot(...dq)))).toBeLessThan(0.05);
});

test('gains and a force in the axes of a tool turn with it', () => {
  const tool = Pose.fromRotationVector([0, 0, 0], [0, 0, Math.PI / 2]);
  const stiffness = { translation: [200, 1000, 1000] };
  const rig = new TorqueRig(new CartesianImpedanceMotion({ tool, frame: 'endEffector', stiffness, force: { z: 5 } }));
  // The tool's x is the base's −y, and its z points down.
  rig.arm.contact.wrench.set([4, 4, -5]);
  const [x, y, z] = rig.run(2500).last.position;
  expect([START.position[0] - x, START.position[1] - y]).toEqual([expect.closeTo(0.004, 4), expect.closeTo(0.02, 4)]);
  expect(rig.run(200).last.position[2]).toBeCloseTo(z, 4);
});

test.each([
  ['a force', { force: { z: -20 } }, (motion) => motion.setForce({})],
  [
    'no stiffness',
    { stiffness: 0, damping: 100 },
    (motion) => motion.setGains({ stiffness: 3000, damping: 'critical' }),
  ],
])('an axis that had %s returns within the dynamics once it has a spring', (_, options, restore) => {
  const motion = new CartesianImpedanceMotion({ ...options, dynamics: 0.2 });
  const rig = new TorqueRig(motion);
  rig.arm.contact.wrench[2] = options.force ? 0 : 15;
  expect(distance(rig.run(700).last.position, START.position)).toBeGreaterThan(0.04);
  rig.arm.contact.wrench[2] = 0;
  restore(motion);
  motion.end();
  rig.cycles = [];
  expect(toolSpeed(rig.run())).toBeLessThan(0.22);
  expect(distance(rig.last.position, START.position)).toBeLessThan(0.001);
});

test.each([0, 1, 4, 6])(
  'a stiff spring that fetches joint index %i from afar hardly swings past its target',
  (joint) => {
    const springs = new JointImpedanceMotion({ stiffness: Array(7).fill(600).with(joint, 1), damping: 5 });
    const rig = new TorqueRig(springs, { model: 'fr3' });
    rig.arm.contact.torques[joint] = -5;
    expect(rig.run(600).last.q[joint] - READY[joint]).toBeGreaterThan(0.3);
    rig.arm.contact.torques[joint] = 0;
    springs.setGains({ stiffness: 600, damping: 'critical' });
    expect(peak(rig.run(700).cycles.map(({ q }) => READY[joint] - q[joint]))).toBeLessThan(0.002);
    expect(distance(rig.last.q, READY)).toBeLessThan(0.002);
  },
);

test('a stop bears a payload that the robot does not know of', () => {
  const rig = new TorqueRig(new CartesianImpedanceMotion());
  rig.arm.contact.wrench[2] = 15;
  const { position } = rig.run(2000).last;
  expect(distance(rig.stop().last.position, position)).toBeLessThan(1e-4);
});

test('an arm that is shaken does not end its stop for ever', () => {
  const rig = new TorqueRig(new JointImpedanceMotion()).run(10);
  rig.loss = () => void (rig.arm.contact.torques[0] = 10 * Math.sin(rig.cycles.length / 20));
  expect(() => rig.stop()).toThrow('did not come to rest');
});

describe.each(MODELS)('on the %s', (model) => {
  const { minPosition, maxPosition } = rangeOf(model);

  test('a free joint that is pushed on and on stops short of the end of its range', () => {
    const rig = new TorqueRig(new JointImpedanceMotion({ stiffness: 0 }), { model });
    const load = [-15, 0, 0, -15, 5, -5, 5];
    rig.arm.contact.torques.set(load);
    rig.run(3200).last.q.forEach((angle, i) => {
      if (load[i] !== 0) expect(angle).toBeCloseTo(load[i] < 0 ? maxPosition[i] - 0.08 : minPosition[i] + 0.08, 2);
    });
  });

  test('a joint that starts on the end of its range is led off it', () => {
    const rig = new TorqueRig(new JointImpedanceMotion({ stiffness: 0 }), { model, q: READY.with(4, maxPosition[4]) });
    expect(peak(rig.run(800).cycles.map(({ dq }) => Math.abs(dq[4])))).toBeLessThan(0.25);
    expect(rig.last.q[4]).toBeLessThan(maxPosition[4] - 0.07);
  });

  test('an outstretched arm with a load, whose shoulder has no torque to spare, is still held', () => {
    const q = [-1.4, -1.68, -1.2, -0.3, -2.3, 2.7, 2.7];
    const torque = [-70, -60, 70, -70, 10, -10, -10];
    const rig = new TorqueRig(new JointImpedanceMotion({ stiffness: 0, torque }), { model, q, load: 2 }).run(1000);
    expect(rig.stop().last.q[1]).toBeGreaterThan(minPosition[1]);
  });

  test.each([0.04, 0.1, 0.3])(
    'the most violent settings keep the limits, with gaps, noise and motors of %f kg·m²',
    (motorInertia) => {
      const random = seededRandom(Math.round(100 * motorInertia) + model.length);
      const within = (min, max) => min + (max - min) * random();
      const anywhere = () => minPosition.map((min, i) => within(min, maxPosition[i]));
      const joints = new JointImpedanceMotion({ stiffness: 2000, damping: 0, timeout: Infinity });
      const tool = new CartesianImpedanceMotion({ stiffness: { translation: 3000, rotation: 300 } });
      const changes = new Map([
        [
          joints,
          [
            () => joints.setTarget(anywhere()),
            () => joints.setGains({ stiffness: 0 }),
            () => joints.setTorque([78, 78, 78, 78, 10, 10, 10].map((most) => within(-most, most))),
          ],
        ],
        [
          tool,
          [
            () => tool.setTarget(kinematics.forward(anywhere())),
            () => tool.setForce({ x: within(-150, 150), z: 150, torqueY: 12 }),
            () => tool.setTarget(Pose.fromTranslation([1.5, 0, 0])),
          ],
        ],
      ]);
      for (const [motion, steps] of changes) {
        const rig = new TorqueRig(motion, { model, q: anywhere(), motorInertia });
        rig.noise = () => within(-0.005, 0.005);
        rig.loss = () =>
          rig.cycles.length % 100 >= 81 ? 'command' : rig.cycles.length % 10 === 5 ? 'state' : undefined;
        for (const change of steps) {
          change();
          rig.run(600);
        }
        const torques = rig.stop().cycles.map(({ torque }) => torque);
        expect(peak(differences(torques).flat().map(Math.abs))).toBeLessThan(991);
      }
    },
  );
});

test('a torque alone is applied as it is given', () => {
  const rig = new TorqueRig(new JointImpedanceMotion({ stiffness: 0, torque: only(6, 0.3) })).run(20);
  expect(rig.last.torque).toEqual(only(6, 0.3).map((torque) => expect.closeTo(torque, 4)));
});
