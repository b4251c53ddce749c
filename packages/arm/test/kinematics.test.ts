import { expect, test } from 'vitest';
import { Arm, Pose } from '../src/index.js';
import { transformOf } from '../src/core.js';
import { expectNear } from './expect-near.js';
import { draws, posesOf, randomPose, seeded, tree, upright } from './robots.js';

test.each([1, 2, 3])('the poses of tree %i are the products of its joints', (seed) => {
  const random = seeded(seed);
  const [robot, tool] = [tree(random), randomPose(random)];
  const arm = new Arm(robot, { tip: 'l7', tool, lockedAt: { j4: 0.6, j8: -1 } });
  expect(arm.joints).toEqual(['j1', 'j2', 'j6']);
  const q = draws(random, 3, 2);
  const poseOf = posesOf(robot, { j1: q[0], j2: q[1], j6: q[2], j4: 0.6, j8: -1 });
  expectNear(arm.pose(q).matrix, poseOf('l7').multiply(tool).matrix);
  const links = arm.linkPoses(q);
  for (const { name } of robot.links) expectNear(links.get(name).matrix, poseOf(name).matrix);
});

test.each([1, 2, 3])('the Jacobian of tree %i is the derivative of its pose', (seed) => {
  const random = seeded(seed);
  const arm = new Arm(tree(random), { tip: 'l7', tool: [0.1, 0.2, 0.3], joints: ['j6', 'j8', 'j1', 'j4', 'j2'] });
  const q = draws(random, 5, 2);
  const jacobian = arm.jacobian(q);
  q.forEach((position, dof) => {
    const [before, after] = [-1e-6, 1e-6].map((step) => arm.pose(q.with(dof, position + step)));
    const change = [
      ...after.position.map((x, k) => x - before.position[k]),
      ...after.multiply(before.inverse()).rotationVector,
    ];
    expectNear(
      jacobian.map((row) => row[dof]),
      change.map((x) => x / 2e-6),
      1e-8,
    );
  });
});

test("the results can be written into the caller's arrays, of the right length", () => {
  const random = seeded(4);
  const arm = new Arm(tree(random), { tip: 'l7' });
  const q = draws(random, 4);
  expectNear(arm.pose(q, new Float64Array(16)), arm.pose(q).matrix);
  expect(arm.jacobian(q, Array(24))).toEqual(arm.jacobian(q).flat());
  expect(arm.torques(q, q, q, Array(4))).toEqual(arm.torques(q, q, q));
  expect(() => arm.pose(q, Array(12))).toThrow('out is a list of 12, but must be a list of 16');
  expect(() => arm.torques(q, q.with(2, NaN))).toThrow('dq of axis 2 is NaN');
  expect(() => arm.jacobian([0])).toThrow('q is a list of 1, but must be a list of 4');
});

test.each([5, 6, 7])('a chain of %i joints follows a moving pose, with a tool of its own', (dofs) => {
  const arm = new Arm(upright(dofs));
  const [chain, tool] = [arm.chain(), Pose.fromEuler([0.1, 0, 0.1], 1, 2, 3)];
  chain.tool.set(tool.matrix);
  chain.free[6] = 0;
  const start = [0.1, 0.5, 1, 0.3, 0.8, -0.4, 0.2].slice(0, dofs);
  const q = Float64Array.from(start);
  for (let step = 1; step <= 20; step++) {
    const wanted = start.map((x, dof) => (dof < 6 ? x + 0.02 * step : x));
    expect(chain.follow(q, transformOf(arm.pose(wanted).multiply(tool)))).toBe(true);
    expectNear(q, wanted, 1e-10);
  }
  expect(chain.follow(q, transformOf(Pose.fromTranslation([5, 0, 0])))).toBe(false);
});
