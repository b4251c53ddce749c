import { test } from 'vitest';
import { Arm, Pose, type ArmOptions, type RobotDescription } from '../src/index.js';
import { expectNear } from './expect-near.js';
import { draws, posesOf, randomInertial, randomPose, seeded, serial, tree } from './robots.js';

const G = 9.81;
const dot = (a: number[], b: ArrayLike<number>) => a.reduce((sum, x, k) => sum + x * b[k], 0);
const along = (q: number[], direction: number[], step: number) => q.map((x, k) => x + step * direction[k]);

/** The slope at 0, to the fourth order. */
function slope(f: (step: number) => number, h = 4e-3): number {
  return (8 * (f(h) - f(-h)) - (f(2 * h) - f(-2 * h))) / (12 * h);
}

/** d/dt ∂L/∂q̇ − ∂L/∂q, by differences of the energy, which is itself from differences of the poses. */
function lagrange(robot: RobotDescription, options: ArmOptions, q: number[], dq: number[], ddq: number[]): number[] {
  const { joints, tip, payload, lockedAt, gravity = [0, 0, -G] } = options;
  const bodies = [...robot.links, { name: tip, inertial: payload }].filter(({ inertial }) => inertial);
  const centers = (at: number[]) => {
    const poseOf = posesOf(robot, { ...lockedAt, ...Object.fromEntries(joints.map((name, k) => [name, at[k]])) });
    return bodies.map(({ name, inertial }) => poseOf(name).multiply(Pose.fromTranslation(inertial.centerOfMass)));
  };
  const L = (at: number[], rate: number[]) => {
    const [before, now, after] = [-1e-4, 0, 1e-4].map((step) => centers(along(at, rate, step)));
    return bodies.reduce((sum, { inertial: { mass, inertia } }, k) => {
      const v = after[k].position.map((x, i) => (x - before[k].position[i]) / 2e-4);
      const ω = before[k]
        .inverse()
        .multiply(after[k])
        .rotationVector.map((x) => x / 2e-4);
      const spin = dot(
        ω.flatMap((x) => ω.map((y) => x * y)),
        inertia,
      );
      return sum + (mass * dot(v, v) + spin) / 2 + mass * dot(now[k].position, gravity);
    }, 0);
  };
  return q.map((_, dof) => {
    const unit = q.map((_, k) => Number(k === dof));
    // L is quadratic in the velocity, so a long step is exact.
    const momentum = (at: number[], rate: number[]) => L(at, along(rate, unit, 0.5)) - L(at, along(rate, unit, -0.5));
    return slope((t) => momentum(along(q, dq, t), along(dq, ddq, t))) - slope((step) => L(along(q, unit, step), dq));
  });
}

test.each<[string, ArmOptions]>([
  ['all joints', { joints: ['j1', 'j2', 'j4', 'j6', 'j8'] }],
  ['another order, on a wall', { joints: ['j8', 'j4', 'j1', 'j6', 'j2'], gravity: [3, -9, 1] }],
  ['locked joints', { joints: ['j1', 'j6'], lockedAt: { j2: 0.3, j8: 1 } }],
  ['a locked leader', { joints: ['j2', 'j4'], lockedAt: { j1: -0.8 } }],
  [
    'a payload and a tool',
    { joints: ['j1', 'j2', 'j6'], payload: randomInertial(seeded(8)), tool: randomPose(seeded(9)) },
  ],
])("the torques and the mass matrix of a tree with %s are those of Lagrange's equations", (name, given) => {
  const random = seeded(name.length);
  const [robot, options] = [tree(random), { tip: 'l7', ...given }];
  const [q, dq, ddq] = [1, 1.5, 3].map((size) => draws(random, options.joints.length, size));
  const arm = new Arm(robot, options);
  expectNear(arm.torques(q, dq, ddq), lagrange(robot, options, q, dq, ddq), 1e-5);
  const steady = arm.torques(q, dq);
  expectNear(
    arm.massMatrix(q).map((row, dof) => steady[dof] + dot(row, ddq)),
    arm.torques(q, dq, ddq),
  );
});

test('a pendulum with a rotor and friction', () => {
  const payload = { mass: 2, centerOfMass: [0, 0, -0.5], inertia: [0.1, 0, 0, 0, 0.2, 0, 0, 0, 0.3] };
  const arm = new Arm(serial([{}]), { payload, rotorInertia: 0.4, friction: { viscous: [0.7], coulomb: 1.5 } });
  const holding = 2 * G * 0.5 * Math.sin(0.6);
  expectNear(arm.torques([0.6]), [holding]);
  expectNear(arm.massMatrix([0.6])[0], [0.1 + 2 * 0.25 + 0.4]);
  expectNear(arm.torques([0.6], [-2], [3]), [holding + (0.1 + 2 * 0.25 + 0.4) * 3 - 0.7 * 2 - 1.5]);
});

test('a pendulum on a cart', () => {
  const robot = serial([{ type: 'prismatic' }, { axis: [0, -1, 0] }]);
  robot.links[1].inertial = { mass: 5 };
  const arm = new Arm(robot, { payload: { mass: 2, centerOfMass: [0, 0, -0.5] } });
  const [angle, rate, push, gain] = [0.7, 1.3, -2, 4];
  expectNear(arm.torques([9, angle], [3, rate], [push, gain]), [
    7 * push + 2 * 0.5 * (gain * Math.cos(angle) - rate ** 2 * Math.sin(angle)),
    2 * 0.5 * (0.5 * gain + push * Math.cos(angle) + G * Math.sin(angle)),
  ]);
});
