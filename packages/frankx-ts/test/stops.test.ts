import { describe, expect, test } from 'vitest';
import { stopAction } from '../src/control/actions.js';
import {
  CartesianMotion,
  CartesianVelocityMotion,
  JointMotion,
  JointWaypointMotion,
  Measure,
  Reaction,
  StopMotion,
} from '../src/index.js';
import { seededRandom } from '../src/random.js';
import {
  connect,
  differences,
  distance,
  farthestFrom,
  handDown,
  kinematics,
  MODELS,
  READY,
  Rig,
  toolPath,
} from './helpers.js';

const LINE = [
  [0.4, -0.15, 0.3],
  [0.4, 0.2, 0.3],
];
const AT_LINE = kinematics.inverse(handDown(...LINE[0]), { elbow: 0 });

/** The cycles that the fastest stop, on no path, would take from here. */
const fastestStop = ({ controller }) =>
  controller.runner.generators.stop.start(stopAction(), controller.now).rampCycles;

describe.each(MODELS)('through sockets, the %s ends on its line', (model) => {
  const passed = Measure.y.above(-0.05);
  test.each([
    ['a reaction', { reactions: [new Reaction(passed)] }, () => {}],
    ['a soft reaction', { reactions: [new Reaction(passed, new StopMotion({ dynamics: 0.7 }))] }, () => {}],
    ['a stop', {}, ({ robot }) => robot.stop()],
    ['an abort', {}, ({ abort }) => abort.abort()],
  ])('after %s', async (_, options, interrupt) => {
    const { robot, cycles, after } = await connect({ model, q: AT_LINE });
    const abort = new AbortController();
    void after(200, () => interrupt({ robot, abort }));
    await robot.move(new CartesianMotion(handDown(...LINE[1]), options), { signal: abort.signal }).catch((error) => {
      expect(error.name).toBe('AbortError');
    });
    expect(robot.state.pose.position[1]).toBeLessThan(0.19);
    // On a busy machine the very first commands come late, and the arm needs some cycles to get onto the line.
    expect(farthestFrom(LINE, toolPath(cycles.slice(100).map(({ q }) => q)))).toBeLessThan(1e-6);
    expect(robot.state.pose.angleTo(handDown(0, 0, 0))).toBeLessThan(1e-5);
  });
});

describe.each(MODELS)('on the %s', (name) => {
  const target = AT_LINE.map((angle, joint) => angle + [1.2, 0.4, -0.5, 0.6, 0.2, 0, 0.01][joint]);

  test.each([
    ['a joint motion', new JointMotion(target), (path) => farthestFrom([AT_LINE, target], path)],
    ['a Cartesian motion', new CartesianMotion(handDown(...LINE[1])), (path) => farthestFrom(LINE, toolPath(path))],
    [
      'a twist',
      new CartesianVelocityMotion([0, 0.5, 0, 0, 0, 0], { duration: 0.4 }),
      (path) => farthestFrom(LINE, toolPath(path)),
    ],
  ])(
    'a stop at any point of %s stays on the line, within the limits and nearly as fast as any',
    (_, motion, offLine) => {
      const total = new Rig(name, AT_LINE).move(motion).path.length;
      for (let at = 5; at < total - 5; at += 37) {
        const rig = new Rig(name, AT_LINE).start(motion).run(at);
        const fastest = fastestStop(rig);
        rig.controller.stop();
        rig.run();
        expect(offLine(rig.path)).toBeLessThan(1e-6);
        // Four cycles show the robot that the joints are at rest.
        expect(rig.path.length - 1 - at - 4).toBeLessThanOrEqual(1.15 * fastest + 2);
        const { maxAcceleration } = rig.planner.limits;
        const loads = differences(differences(rig.path)).flatMap((row) =>
          row.map((a, joint) => Math.abs(a) / maxAcceleration[joint]),
        );
        expect(Math.max(...loads)).toBeLessThan(1.09);
      }
    },
  );

  test('a stop on a curve stays on it, or leaves it so as not to be late', () => {
    const random = seededRandom(3);
    const points = Array.from({ length: 4 }, () => READY.map((angle) => angle + 1.2 * (random() - 0.5)));
    const [lines, free] = [0.02, Infinity].map((tolerance) => {
      const motion = new JointWaypointMotion(points, { tolerance });
      const whole = new Rig(name).move(motion);
      const offPath = [];
      for (let at = 20; at < whole.path.length - 20; at += 53) {
        const rig = new Rig(name).start(motion, whole.plan).run(at);
        const fastest = fastestStop(rig);
        rig.controller.stop();
        rig.run();
        const timeLeft = 1.1 * fastest + 10 - (rig.path.length - 1 - at - 4);
        offPath.push(farthestFrom(whole.path, [rig.q]));
        expect(timeLeft).toBeGreaterThanOrEqual(0);
        if (offPath.at(-1) > 1e-5) expect(timeLeft).toBeLessThan(3);
      }
      return offPath;
    });
    expect(lines.filter((off) => off < 1e-5).length).toBeGreaterThan(0.8 * lines.length);
    // Where joints are at their limits in both directions, the free curve leaves no room to brake on it.
    expect(Math.min(...free)).toBeLessThan(1e-5);
    expect(Math.max(...free)).toBeGreaterThan(1e-3);
  });

  test('lost packets do not take a stop off its line', () => {
    const random = seededRandom(5);
    const rig = new Rig(name, AT_LINE).start(new CartesianMotion(handDown(...LINE[1])));
    rig.loss = () => (random() < 0.2 ? 'state' : undefined);
    rig.run(180).move(new StopMotion());
    expect(farthestFrom(LINE, toolPath([rig.q]))).toBeLessThan(1e-6);
    expect(distance(toolPath([rig.q])[0], LINE[1])).toBeGreaterThan(0.01);
  });
});
