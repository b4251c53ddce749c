// Robots that echo their commands, or bridge a missed cycle, in other ways than the simulator.
import { describe, expect, test } from 'vitest';
import { CartesianMotion, JointMotion, StopMotion } from '../src/index.js';
import { seededRandom } from '../src/random.js';
import { bursts, EchoRobot } from './echo-robot.js';
import { differences, distance, handDown, kinematics, READY } from './helpers.js';

const NETWORKS = {
  '5% loss': (random) => ({ loss: () => ['state', 'command'][Math.floor(20 * random())] }),
  'long gaps': (random) => ({ loss: bursts(random) }),
  'late commands': () => ({ delay: () => 1 }),
  'jitter': (random) => ({ delay: () => Math.floor(4 * random()) }),
};
const NEAR = READY.map((angle, joint) => angle + 0.05 * (joint - 3));
const FAR = READY.with(0, 2);
const largest = (rows) => Math.max(...rows.map((row) => Math.max(...row.map(Math.abs))));

describe.each([5, 10])('protocol %i', (version) => {
  /** In single precision, the loss of the last command may not show. */
  const accuracy = version === 5 ? 1e-12 : 5e-8;

  test.each([
    ['extrapolates', 'filtered', '5% loss'],
    ['extrapolates', 'filtered', 'long gaps'],
    ['integrates', 'true', '5% loss'],
    ['integrates', 'true', 'long gaps'],
    ['holds', 'filtered', '5% loss'],
    ['holds', 'filtered', 'long gaps'],
    ['holds', 'filtered', 'jitter'],
    ['holds', 'true', '5% loss'],
    ['holds', 'true', 'late commands'],
  ])('a robot that %s and echoes %s rates reaches its targets through %s', (bridge, rates, network) => {
    const robot = Object.assign(new EchoRobot(version, bridge, rates), NETWORKS[network](seededRandom(1)));
    // One joint, gently and at a large angle: rounding hides the most there.
    const gentle = READY.with(3, -2.38);
    expect(distance(robot.move(new JointMotion(gentle, { dynamics: 0.05 })).q, gentle)).toBeLessThan(10 * accuracy);
    const pose = handDown(0.4, 0.1, 0.4);
    expect(kinematics.forward(robot.move(new CartesianMotion(pose)).q).distanceTo(pose)).toBeLessThan(100 * accuracy);
    robot.move(new JointMotion(FAR), 200).move(new JointMotion(READY), 200).move(new StopMotion());
    expect(distance(robot.move(new JointMotion(NEAR)).q, NEAR)).toBeLessThan(accuracy);
    expect(robot.controller.lagWatch.problem).toBeUndefined();
  });

  test.each(['5% loss', 'long gaps', 'jitter'])('a robot that holds gets smooth commands through %s', (network) => {
    const robot = Object.assign(new EchoRobot(version, 'holds', 'filtered'), NETWORKS[network](seededRandom(2)));
    const commands = robot.move(new JointMotion(FAR)).commands.map((command) => [...command]);
    // A gap near rest looks like extrapolation, and is followed by a correction.
    const moving = commands.filter(([angle]) => angle > 0.01 && angle < 1.99);
    const { maxAcceleration } = robot.planner.limits;
    expect(largest(differences(differences(moving)))).toBeLessThan(1.01 * maxAcceleration[0]);
  });

  test('a motion does not end before a robot that holds has its last command', () => {
    const undisturbed = new EchoRobot(version, 'holds', 'filtered').move(new JointMotion(NEAR)).commands.length;
    const robot = new EchoRobot(version, 'holds', 'filtered');
    robot.loss = () => (Math.abs(robot.commands.length - undisturbed + 5) <= 9 ? 'command' : undefined);
    expect(distance(robot.move(new JointMotion(NEAR)).q, NEAR)).toBeLessThan(accuracy);
  });

  test.each([1, 0.1, 0.01])('the first 19 commands may be lost, at dynamics %f', (dynamics) => {
    const robot = new EchoRobot(version, 'extrapolates', 'true');
    robot.loss = () => (robot.commands.length <= 19 ? 'command' : undefined);
    const target = READY.with(3, -2.36);
    expect(distance(robot.move(new JointMotion(target, { dynamics })).q, target)).toBeLessThan(10 * accuracy);
  });

  // Both fall behind the plan with each loss, which a Cartesian motion at full dynamics would not allow.
  test.each(['coasts', 'skips'])('a robot that %s in a missed cycle is commanded on from where it is', (bridge) => {
    const robot = new EchoRobot(version, bridge, 'true');
    robot.loss = () => (robot.commands.length % 50 === 0 ? 'command' : undefined);
    expect(distance(robot.move(new JointMotion(FAR)).q, FAR)).toBeLessThan(10 * accuracy);
  });

  describe.each(['true', 'filtered'])('with %s rates', (rates) => {
    test('a robot that stops taking commands is found out, and they return to where it stands', () => {
      const robot = new EchoRobot(version, 'holds', rates);
      robot.loss = () => (robot.commands.length > 300 ? 'command' : undefined);
      robot.move(new JointMotion(FAR));
      expect(robot.controller.lagWatch.problem).toMatch('did not take the commands');
      expect(robot.commands.length).toBeLessThan(550);
      expect(Math.max(...robot.commands.slice(325).map((command) => distance(command, robot.q)))).toBeLessThan(1e-4);
    });

    test('a robot that filters its commands is found out', () => {
      const robot = new EchoRobot(version, 'extrapolates', rates);
      robot.take = (command) => robot.joints.position.map((angle, joint) => angle + 0.4 * (command[joint] - angle));
      expect(robot.move(new JointMotion(FAR)).controller.lagWatch.problem).toMatch('did not take the commands');
      expect(robot.commands.length).toBeLessThan(400);
    });
  });

  test.each(['idle', 'move'])('an arm that was moved without commands is picked up at rest, in mode %s', (mode) => {
    const robot = new EchoRobot(version, 'extrapolates', 'filtered').move(new JointMotion(NEAR));
    robot.joints.position.set(FAR);
    robot.filtered.velocity.fill(0.3);
    robot.report(mode);
    const { now } = robot.controller;
    expect(now.atRest).toBe(true);
    expect(distance(now.position, FAR)).toBeLessThan(10 * accuracy);
    expect(distance(robot.move(new JointMotion(FAR.with(0, 1.9))).q, FAR.with(0, 1.9))).toBeLessThan(10 * accuracy);
  });
});
