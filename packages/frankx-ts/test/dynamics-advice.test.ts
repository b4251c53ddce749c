import { expect, test } from 'vitest';
import { CartesianVelocityMotion, JointVelocityMotion } from '../src/index.js';
import { distance, kinematics, MODELS, only, READY, Rig } from './helpers.js';

const BENT = [0, 0, 0, -2.2, 0, 2.2, 0.7];

/** The refusal of a motion, and the dynamics with the changes that it advises. */
function advice(rig, make, dynamics) {
  try {
    rig.prepare(make(dynamics));
  } catch ({ code, message }) {
    expect(code).toBe('out-of-range');
    const changes = [...message.matchAll(/dynamics\.(\w+) from [\d.]+ to ([\d.]+)/g)];
    return { message, raised: { ...dynamics, ...Object.fromEntries(changes.map(([, name, to]) => [name, +to])) } };
  }
  throw new Error('The motion was not refused');
}

test.each(MODELS)('a twist that the joints of the %s cannot keep up with names the least factor that does', (name) => {
  const make = (dynamics) => new CartesianVelocityMotion(Array(6).fill(0.03), { duration: 3, dynamics });
  const [rig, given] = [new Rig(name, BENT), { velocity: 0.1, acceleration: 0.05, jerk: 0.05 }];
  const { message, raised } = advice(rig, make, given);
  expect(message).toMatch(/joint \d cannot keep up at this velocity. Raise dynamics.velocity from 0.1 to 0.1\d \(/);
  expect(advice(rig, make, { ...given, velocity: raised.velocity - 0.01 }).raised).toEqual(raised);
  const way = distance(kinematics.forward(rig.move(make(raised)).q).position, kinematics.forward(BENT).position);
  expect(way).toBeGreaterThan(3 * Math.hypot(0.03, 0.03, 0.03));
});

test.each([
  [
    'joint velocities',
    (dynamics) => new JointVelocityMotion(only(0, 0.3).with(4, -1), { duration: 0.1, dynamics }),
    0.1,
    ['velocity'],
  ],
  [
    'a linear speed',
    (dynamics) => new CartesianVelocityMotion([0.3, 0, 0, 0, 0, 0], { duration: 0.2, dynamics }),
    0.1,
    ['velocity', 'acceleration'],
  ],
  [
    'a turn',
    (dynamics) => new CartesianVelocityMotion([0, 0, 0, 0, 0, 1], { duration: 0.2, dynamics }),
    0.1,
    ['velocity'],
  ],
  [
    'ramps that leave the workspace',
    (dynamics) => new CartesianVelocityMotion([0.3, 0, 0, 0, 0, 0], { duration: 0, dynamics }),
    0.005,
    ['velocity', 'acceleration', 'jerk'],
  ],
])('the advice for %s works', (_, make, factor, names) => {
  const [rig, given] = [new Rig(), { velocity: factor, acceleration: factor, jerk: factor }];
  const { raised } = advice(rig, make, given);
  expect(Object.keys(raised).filter((name) => raised[name] > factor)).toEqual(names);
  expect(distance(rig.move(make(raised)).q, READY)).toBeGreaterThan(0.1);
  expect(rig.controller.status).toBe('finished');
});

test.each([
  [(dynamics) => new JointVelocityMotion(only(1, 3), { dynamics }), /velocity\[1\] is 3, above the 2.066 that/],
  [(dynamics) => new CartesianVelocityMotion([0, 0, 2, 0, 0, 0], { dynamics }), /the linear speed is 2, above/],
  [(dynamics) => new CartesianVelocityMotion([0.1, 0, 0, 0, 0, 0], { duration: 9, dynamics }), /workspace|range/],
])('a velocity that no factor allows says so: %#', (make, reason) => {
  const { message } = advice(new Rig(), make, 0.1);
  expect(message).toMatch(reason);
  expect(message).toMatch(/No higher dynamics would help$/);
});
