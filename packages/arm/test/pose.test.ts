import { OtgError } from '@typev/otg';
import { describe, expect, test } from 'vitest';
import { Pose, PoseError } from '../src/index.js';
import { displace, displacement, identity, invert, multiply, transformOf } from '../src/core.js';
import { expectNear } from './expect-near.js';
import { randomPose, seeded } from './robots.js';

describe('Pose', () => {
  test('converts between its forms at every angle, half turns included', () => {
    const random = seeded(3);
    for (const angle of [0, 1e-9, 0.5, 2, 3, Math.PI - 1e-9, Math.PI]) {
      for (let i = 0; i < 30; i++) {
        const axis = [0, 1, 2].map(() => random() - 0.5);
        const rotation = axis.map((value) => (angle * value) / Math.hypot(...axis));
        const pose = Pose.fromRotationVector([1, 2, 3], rotation);
        if (angle < Math.PI) expectNear(pose.rotationVector, rotation, 1e-14);
        expectNear(Pose.fromQuaternion(pose.position, pose.quaternion).matrix, pose.matrix, 1e-14);
        expectNear(pose.multiply(pose.inverse()).matrix, Pose.identity().matrix, 1e-14);
      }
    }
  });

  test('is column-major, with Euler angles about z, y and x', () => {
    const pose = Pose.fromEuler([1, 2, 3], Math.PI / 2, 0, Math.PI / 2);
    expectNear(pose.matrix, [0, 1, 0, 0, 0, 0, 1, 0, 1, 0, 0, 0, 1, 2, 3, 1], 1e-15);
    expectNear(pose.multiply(Pose.fromTranslation([1, 0, 0])).position, [1, 3, 3], 1e-15);
    expectNear(Pose.fromEuler([0, 0, 0], 0, 0.3, 0).rotationVector, [0, 0.3, 0], 1e-15);
  });

  test('gives back its Euler angles, and at gimbal lock others of the same orientation', () => {
    const random = seeded(11);
    const angle = () => (2 * random() - 1) * Math.PI;
    for (let i = 0; i < 300; i++) {
      const angles = [angle(), 0.49 * angle(), angle()] as const;
      expectNear(Pose.fromEuler([0, 0, 0], ...angles).euler, angles, 1e-13);
      const off = [0, 1e-16, 1e-14, 1e-12, 1e-8, 1e-4][i % 6];
      const locked = Pose.fromEuler([1, 2, 3], angle(), Math.sign(angle()) * (Math.PI / 2 - off), angle());
      if (off === 0) expect(locked.euler[0]).toBe(0);
      for (const pose of [locked, randomPose(random)]) {
        expectNear(Pose.fromEuler(pose.position, ...pose.euler).matrix, pose.matrix, 3e-14);
        expect(Math.abs(pose.euler[1])).toBeLessThanOrEqual(Math.PI / 2);
      }
    }
    expect(Pose.identity().euler).toEqual([0, 0, 0]);
  });

  test('mends a rounded matrix and refuses a wrong one', () => {
    const rounded = [0.7071, -0.7071, 0, 0, 0.7071, 0.7071, 0, 0, 0, 0, 1, 0, 0, 0, 0.1034, 1];
    expect(Pose.fromMatrix(rounded).rotationVector[2]).toBeCloseTo(-Math.PI / 4, 14);
    const rowMajor = [1, 0, 0, 0.3, 0, 1, 0, 0, 0, 0, 1, 0.5, 0, 0, 0, 1];
    for (const wrong of [rowMajor, rounded.with(10, -1), Array(16).fill(0)]) {
      expect(() => Pose.fromMatrix(wrong)).toThrow('column-major');
    }
    expect(() => Pose.fromTranslation([0, NaN, 0])).toThrow('position[1] must be a finite number, but is NaN');
    expect(() => Pose.fromQuaternion([0, 0, 0], [0, 0, 0, 0])).toThrow('quaternion');
  });
});

test.each([
  () => Pose.fromTranslation([1, 2]),
  () => Pose.fromRotationVector([0, 0, 0], null),
  () => Pose.fromEuler([0, 0, 0], 0, NaN, 0),
  () => Pose.fromQuaternion([0, 0, 0], [0, 0, 0, 0]),
  () => Pose.fromMatrix(Array(16).fill(1)),
  () => Pose.identity().multiply([0, 0, 0]),
  () => Pose.identity().angleTo(undefined),
])('bad input %# is a PoseError', (call) => {
  expect(call).toThrow(PoseError);
  expect(call).toThrow(OtgError);
});

test('a transform may be written over one of its inputs', () => {
  const random = seeded(1);
  const [a, b] = [randomPose(random), randomPose(random)];
  const [product, first, second, both] = [identity(), transformOf(a), transformOf(b), transformOf(a)];
  multiply(product, first, second);
  multiply(first, first, second);
  multiply(second, transformOf(a), second);
  multiply(both, both, both);
  expect([first, second, both]).toEqual([product, product, transformOf(a.multiply(a))]);
  invert(first, first);
  multiply(first, first, product);
  expectNear(first, identity());
});

test('displace undoes displacement', () => {
  const random = seeded(2);
  const [from, to] = [randomPose(random), randomPose(random)].map(transformOf);
  const step = new Float64Array(6);
  displacement(step, from, to);
  displace(from, from, step);
  expectNear(from, to);
});
