import { plan } from '@typev/otg';
import { expect, test } from 'vitest';
import { TrackingMotion } from '../src/index.js';
import { seededRandom } from '../src/random.js';
import { connect, distance, kinematics, MODELS, READY, Rig } from './helpers.js';

const smooth = (x) => x ** 3 * (10 - 15 * x + 6 * x * x);

test.each([
  [true, 1e-4],
  [undefined, 0.5 * 2 * 0.033],
])('with overshoot %s, a steady 30 Hz stream is followed within %d until it dries up', (overshoot, distanceBehind) => {
  const motion = new TrackingMotion({ overshoot });
  const rig = new Rig().start(motion);
  const signal = () => READY.with(0, (0.5 * (rig.path.length - 1)) / 1000);
  let last;
  for (let frame = 0; frame < 45; frame++) {
    motion.setJoints((last = signal()));
    rig.run(33);
  }
  expect(distance(rig.q, signal())).toBeLessThan(distanceBehind);
  expect(distance(rig.run(1000).q, last)).toBeLessThan(1e-9);
});

test('targets that come far apart are not overshot', () => {
  const motion = new TrackingMotion();
  const rig = new Rig().start(motion);
  for (const angle of [0.2, 0.4, 0.6]) {
    motion.setJoints(READY.with(0, angle));
    rig.run(500);
    expect(Math.max(...rig.path.map(([q]) => q))).toBeCloseTo(angle, 9);
  }
});

const MODES = MODELS.flatMap((name) => [false, true].map((overshoot) => [name, overshoot]));

test.each(MODES)('wild targets and lost packets never trip the %s (overshoot %s)', (name, overshoot) => {
  const random = seededRandom(4);
  const motion = new TrackingMotion({ smoothing: 0.01, overshoot });
  const rig = new Rig(name).start(motion);
  const { minPosition, maxPosition } = rig.planner.limits;
  rig.loss = () => (random() < 0.1 ? 'command' : undefined);
  let target;
  for (let frame = 0; frame < 100; frame++) {
    if (frame % 25 === 0 || random() < 0.1) {
      target = READY.map((_, joint) => (random() < 0.5 ? minPosition : maxPosition)[joint]);
    }
    motion.setJoints(target);
    rig.run(1 + Math.floor(200 * random()));
  }
  motion.end();
  expect(distance(rig.run().q, target)).toBeLessThan(1e-12);
  expect(rig.controller.problem).toBeUndefined();
});

test('poses are streamed to the worker, and one that is refused changes nothing', async () => {
  const { simulator, robot, after, cycles } = await connect();
  const start = robot.state.pose;
  const [x, , z] = start.position;
  const circle = (time) => start.withPosition([x + 0.05 * (1 - Math.cos(2 * time)), 0.05 * Math.sin(2 * time), z]);
  const motion = new TrackingMotion({ overshoot: true });
  expect(() => motion.setPose(start)).toThrow('only between robot.move(motion) and motion.end()');
  const done = robot.move(motion);
  simulator.onCycle(
    () => cycles.length <= 1000 && cycles.length % 10 === 0 && motion.setPose(circle(cycles.length / 1000)),
  );
  await after(1000);
  expect(kinematics.forward(cycles[900].q).distanceTo(circle(0.901))).toBeLessThan(3e-4);
  expect(() => motion.setPose(start.withPosition([2, 0, 0]))).toThrow(
    expect.objectContaining({ code: 'out-of-range' }),
  );
  expect(() => motion.setJoints(READY.with(0, 3))).toThrow('joint 1 at 3 rad');
  motion.end();
  expect((await done).status).toBe('finished');
  expect(robot.state.pose.distanceTo(circle(1))).toBeLessThan(1e-11);
});

test.each([1, 0.9, 0.5, 0.1, 0.02])('at a speed of %d, a smooth reach is not overshot', (speed) => {
  for (const [cycles, overshoot] of [
    [700, false],
    [700, true],
    [1500, true],
    [6000, true],
  ]) {
    const motion = new TrackingMotion({ overshoot });
    const rig = new Rig().start(motion);
    rig.controller.runner.speed = speed;
    for (let cycle = 0; cycle < cycles + 3000; cycle += 30) {
      motion.setJoints(READY.with(0, 0.3 * smooth(Math.min(1, cycle / cycles))));
      rig.run(30);
    }
    motion.end();
    expect(rig.run().q[0]).toBe(0.3);
    expect(rig.path.reduce((most, [q]) => Math.max(most, q), 0)).toBeLessThan(0.303);
  }
});

test('targets that come during a pause are not taken for one fast motion', () => {
  const motion = new TrackingMotion();
  const rig = new Rig().start(motion);
  for (let frame = 0; frame < 100; frame++) {
    rig.controller.runner.speed = frame >= 10 && frame < 50 ? 0 : 1;
    motion.setJoints(READY.with(0, 0.005 * Math.min(frame, 40)));
    rig.run(30);
  }
  expect(Math.max(...rig.path.map(([q]) => q))).toBeCloseTo(0.2, 3);
});

test.each(MODELS)('on the %s, no joint passes the end of its fastest move, unless overshoot is allowed', (name) => {
  const excess = (options, endsAtOnce) => {
    const motion = new TrackingMotion(options);
    const rig = new Rig(name).start(motion);
    const { maxVelocity, maxAcceleration, maxJerk } = rig.planner.limits;
    const targetPosition = READY.map((angle, joint) => angle + (joint % 2 === 0 ? 0.4 : -0.3));
    const limits = { maxVelocity, maxAcceleration, maxJerk };
    const hand = plan({ ...limits, currentPosition: READY, targetPosition, synchronization: 'none' });
    for (let time = 0; time < hand.duration + 0.033; time += 0.033) {
      motion.setJoints(hand.at(Math.min(time, hand.duration)).position);
      rig.run(33);
    }
    if (endsAtOnce) motion.end();
    expect(distance(rig.run(1000).q, targetPosition)).toBeLessThan(1e-9);
    const shares = rig.path.flatMap((q) =>
      q.map((x, joint) => (x - READY[joint]) / (targetPosition[joint] - READY[joint])),
    );
    return Math.max(...shares) - 1;
  };
  expect(excess({}, false)).toBeLessThan(1e-6);
  expect(excess({}, true)).toBeLessThan(1e-6);
  expect(excess({ overshoot: true }, false)).toBeGreaterThan(0.05);
  expect(() => new TrackingMotion({ overshoot: 0 })).toThrow('overshoot must be true or false, but is 0');
});

test('a quick reach of the end effector is not overshot', async () => {
  const { simulator, robot, after, cycles } = await connect();
  const start = robot.state.pose;
  const [x, y, z] = start.position;
  const hand = (time) => start.withPosition([x, y + 0.1 * smooth(Math.min(1, time / 0.4)), z]);
  const motion = new TrackingMotion();
  const done = robot.move(motion);
  simulator.onCycle(
    () => cycles.length <= 800 && cycles.length % 33 === 0 && motion.setPose(hand(cycles.length / 1000)),
  );
  await after(800);
  motion.end();
  expect((await done).status).toBe('finished');
  expect(Math.max(...cycles.map(({ q }) => kinematics.forward(q).position[1]))).toBeCloseTo(y + 0.1, 6);
});
