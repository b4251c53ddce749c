import { expect, test } from 'vitest';
import { TrackingMotion } from '../src/index.js';
import { seededRandom } from '../src/random.js';
import { connect, distance, kinematics, MODELS, READY, Rig } from './helpers.js';

test('a steady motion, streamed at 30 Hz, is followed without lag and comes to rest when the stream dries up', () => {
  const motion = new TrackingMotion();
  const rig = new Rig().start(motion);
  const signal = () => READY.with(0, (0.5 * (rig.path.length - 1)) / 1000);
  let last;
  for (let frame = 0; frame < 45; frame++) {
    motion.setJoints((last = signal()));
    rig.run(33);
  }
  expect(distance(rig.q, signal())).toBeLessThan(1e-4);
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

test.each(MODELS)('wild targets and lost packets never trip the %s', (name) => {
  const random = seededRandom(4);
  const motion = new TrackingMotion({ smoothing: 0.01 });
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
  const motion = new TrackingMotion();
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
  const smooth = (x) => x ** 3 * (10 - 15 * x + 6 * x * x);
  for (const cycles of [700, 1500, 6000]) {
    const motion = new TrackingMotion();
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
