import * as arm from '@typev/arm';
import { OtgError } from '@typev/otg';
import { describe, expect, test } from 'vitest';
import { JointBounds } from '../src/control/joint-bounds.js';
import { FrankaError, Kinematics, Pose, ReflexError, robotModel } from '../src/index.js';
import { seededRandom } from '../src/random.js';
import { distance, kinematics, MODELS, READY } from './helpers.js';

test('Pose is that of the arm package, and its errors count as those of this one', () => {
  expect(Pose).toBe(arm.Pose);
  const bad = () => Pose.fromTranslation([0, NaN, 0]);
  expect(bad).toThrow(FrankaError);
  expect(bad).toThrow(expect.objectContaining({ code: 'invalid-input', flags: [] }));
  expect(bad).not.toThrow(ReflexError);
  expect(new OtgError('invalid-input', '')).not.toBeInstanceOf(FrankaError);
  expect(new ReflexError('reflex', '')).toBeInstanceOf(FrankaError);
});

describe('Kinematics', () => {
  test('reproduces a state of a real robot', () => {
    const pose = kinematics.forward([0.400719, 0.253954, -0.539811, -1.82521, 0.243849, 2.07589, 0.539669]);
    expect(distance(pose.position, [0.624205, -0.046119, 0.313763])).toBeLessThan(3e-6);
    expect(kinematics.forward(READY).angleTo(Pose.fromEuler([0, 0, 0], 0, 0, Math.PI))).toBeLessThan(1e-14);
  });

  test('gives link poses that lead to the flange, and turn about the axes of the Jacobian', () => {
    const q = [0.4, 0.3, -0.5, -1.8, 0.2, 2, 0.5];
    const links = kinematics.linkPoses(q);
    const flange = new Kinematics(robotModel('panda'), Pose.identity()).forward(q);
    expect(links).toHaveLength(8);
    expect(distance(links[7].matrix, flange.matrix)).toBeLessThan(1e-14);
    expect(distance(links[0].position, [0, 0, 0.333])).toBeLessThan(1e-15);
    const angular = kinematics.jacobian(q).slice(3);
    for (const joint of q.keys())
      expect(
        distance(
          links[joint].matrix.slice(8, 11),
          angular.map((row) => row[joint]),
        ),
      ).toBeLessThan(1e-14);
    expect(() => kinematics.linkPoses([0])).toThrow('q must');
  });

  test('has the derivative of the pose as its Jacobian', () => {
    const q = [0.4, 0.3, -0.5, -1.8, 0.2, 2, 0.5];
    const jacobian = kinematics.jacobian(q);
    q.forEach((angle, joint) => {
      const [before, after] = [-1e-6, 1e-6].map((step) => kinematics.forward(q.with(joint, angle + step)));
      const change = [
        ...after.position.map((x, i) => x - before.position[i]),
        ...after.multiply(before.inverse()).rotationVector,
      ];
      expect(
        distance(
          change.map((value) => value / 2e-6),
          jacobian.map((row) => row[joint]),
        ),
      ).toBeLessThan(1e-8);
    });
  });

  test.each(MODELS)('inverts poses from the whole range of the %s, with a free and a fixed elbow', (name) => {
    const solver = new Kinematics(robotModel(name));
    const { minPosition, maxPosition } = new JointBounds(robotModel(name)).planning;
    const random = seededRandom(5);
    for (let i = 0; i < 300; i++) {
      const q = minPosition.map((min, joint) => min + random() * (maxPosition[joint] - min));
      const pose = solver.forward(q);
      const elbow = i % 2 === 0 ? q[2] : undefined;
      const found = solver.inverse(pose, { elbow });
      expect(distance(solver.forward(found).matrix, pose.matrix), `${q}`).toBeLessThan(1e-11);
      expect(found.every((angle, joint) => angle >= minPosition[joint] && angle <= maxPosition[joint])).toBe(true);
      expect(found[2]).toBe(elbow ?? found[2]);
    }
  });

  test('stays near its seed, and refuses what is out of reach', () => {
    const q = [1, 0.5, -0.5, -1.5, 0.4, 2, -1];
    expect(
      distance(kinematics.inverse(kinematics.forward(q), { seed: q.map((angle) => angle + 0.02) }), q),
    ).toBeLessThan(0.06);
    expect(() => kinematics.inverse(Pose.fromTranslation([2, 0, 0]))).toThrow(
      expect.objectContaining({ code: 'out-of-range' }),
    );
  });
});
