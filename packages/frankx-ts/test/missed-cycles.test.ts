import { transformOf } from '@typev/arm/core';
import { describe, expect, test } from 'vitest';
import { Follower } from '../src/control/follower.js';
import { JointBounds } from '../src/control/joint-bounds.js';
import { handFrame } from '../src/geometry/franka-arm.js';
import { CartesianMotion, JointMotion, JointVelocityMotion, Pose, robotModel, StopMotion } from '../src/index.js';
import { seededRandom } from '../src/random.js';
import { JointCommand } from '../src/sim/joint-command.js';
import { bursts } from './echo-robot.js';
import { distance, kinematics, READY, Rig, toolAt } from './helpers.js';

describe.each([
  ['panda', 5],
  ['fr3', 6],
  ['fr3', 10],
])('%s, version %i', (name, version) => {
  test('no plan, however wild, makes the follower break a limit', () => {
    const model = robotModel(name, version);
    const random = seededRandom(1);
    const robot = new JointCommand(model, READY);
    const follower = new Follower(new JointBounds(model), transformOf(handFrame()));
    const lost = bursts(random, 0.05);
    const plan = Float64Array.from(READY);
    let velocity = READY;
    let tool = kinematics.forward(READY).position;
    const broken = new Set();
    follower.restart(robot);
    for (let cycle = 0; cycle < 100_000 && broken.size === 0; cycle++) {
      if (random() < 0.004) velocity = READY.map(() => 14 * (random() - 0.5));
      plan.forEach((angle, joint) => {
        const next = random() < 0.0005 ? 10 * (random() - 0.5) : angle + velocity[joint] / 1000;
        plan[joint] = Math.min(
          Math.max(next, model.joints.minPosition[joint] - 0.1),
          model.joints.maxPosition[joint] + 0.1,
        );
      });
      follower.advance(plan);
      follower.steer(robot);
      if (lost()) robot.extrapolate();
      else robot.moveTo(follower.command);
      const position = toolAt(robot.position);
      if (1000 * distance(position, tool) >= model.translation.maxVelocity) broken.add('tool speed');
      tool = position;
      robot.check(['position', 'velocity', 'acceleration', 'jerk'], broken);
    }
    expect([...broken], `at ${robot.position} with ${robot.velocity}`).toEqual([]);
  });

  test('motions at full dynamics end on target through the longest gaps', () => {
    const random = seededRandom(1);
    const rig = new Rig(name, READY, version);
    const { minPosition, maxPosition, maxVelocity } = rig.planner.limits;
    rig.loss = bursts(random);
    for (const end of [minPosition, maxPosition]) {
      rig.start(new JointVelocityMotion(maxVelocity.map((v) => v * Math.sign(random() - 0.5)))).run(700);
      rig.start(new JointMotion(READY)).run(300);
      expect(distance(rig.move(new JointMotion(end)).q, end)).toBeLessThan(1e-12);
      rig.start(new JointMotion(READY)).run(500);
      rig.move(new StopMotion()).move(new JointMotion(READY));
    }
    const start = kinematics.forward(READY);
    const target = Pose.fromEuler([0.5, 0, 0.2], 0.5, 0, Math.PI);
    rig.path = [rig.q];
    // Version 10 reports the end effector's frame in single precision.
    expect(kinematics.forward(rig.move(new CartesianMotion(target)).q).distanceTo(target)).toBeLessThan(
      version < 10 ? 1e-11 : 1e-8,
    );
    const offLine = rig.path.map((q) => Math.abs(toolAt(q)[1] - start.position[1]));
    expect(Math.max(...offLine)).toBeLessThan(1e-3);
  });
});

test('single-precision echoes add no jerk', () => {
  const rig = new Rig('fr3');
  rig.move(new JointMotion(READY.with(0, 2.5))).start(new JointMotion(READY.with(0, 2.7), { dynamics: 0.2 }));
  let jerk = 0;
  for (let previous = 0; !rig.run(1).controller.finished;) {
    const acceleration = rig.arm.state.fields.ddq_d[0];
    jerk = Math.max(jerk, 1000 * Math.abs(acceleration - previous));
    previous = acceleration;
  }
  expect(jerk).toBeCloseTo(0.2 * rig.planner.limits.maxJerk[0], 3);
});
