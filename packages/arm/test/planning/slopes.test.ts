import { expect, test } from 'vitest';
import { Arm } from '../../src/index.js';
import { smoothTorques, ToolVelocity } from '../../src/planning/constraints.js';
import { draws, randomInertial, randomPose, seeded, tree } from '../robots.js';

test.each([
  ['torques', smoothTorques],
  ["tool's velocity", (model) => new ToolVelocity(model)],
])('the derivatives of the %s are their difference quotients', (_, constraintOf) => {
  for (let seed = 1; seed <= 10; seed++) {
    const random = seeded(seed);
    const { model, dofs } = new Arm(tree(random), {
      tip: 'l7',
      joints: ['j6', 'j1', 'j8', 'j2', 'j4'],
      tool: randomPose(random),
      payload: randomInertial(random),
      gravity: draws(random, 3, 9),
      rotorInertia: 0.3,
      friction: { viscous: 0.7, coulomb: 2 },
    });
    const constraint = constraintOf(model);
    const size = constraint.size ?? dofs;
    const flat = Float64Array.from(draws(random, 3 * dofs, 2));
    const [position, velocity, acceleration] = [0, 1, 2].map((k) => flat.subarray(k * dofs, (k + 1) * dofs));
    const slopes = new Float64Array(size * flat.length);
    constraint.differentiate({ position, velocity, acceleration }, slopes);
    flat.forEach((own, index) => {
      const [below, above] = [-1e-5, 1e-5].map((step) => {
        const values = new Float64Array(size);
        flat[index] = own + step;
        constraint.evaluate({ position, velocity, acceleration }, values);
        flat[index] = own;
        return values;
      });
      above.forEach((value, k) => expect(slopes[k * flat.length + index]).toBeCloseTo((value - below[k]) / 2e-5, 5));
    });
  }
});
