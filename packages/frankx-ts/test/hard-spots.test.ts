import { describe, expect, test } from 'vitest';
import { CartesianMotion, CartesianWaypointMotion, HoldMotion, JointMotion, Measure, Pose } from '../src/index.js';
import { Reaction, StopMotion } from '../src/index.js';
import { differences, distance, farthestFrom, handDown, kinematics, MODELS, peak } from './helpers.js';
import { peakNorm, READY, Rig, toolAt, toolPath } from './helpers.js';

describe.each(MODELS)('past the base of the %s, where joint 1 must swing round,', (name) => {
  const [from, to] = [handDown(0.14, -0.55, 0.55), handDown(0.14, 0.55, 0.55)];
  const start = kinematics.inverse(from, { seed: READY.with(0, -1.3).with(6, -0.5), elbow: 0 });
  const dynamics = { velocity: 0.25 };

  test.each([
    ['a Cartesian motion', new CartesianMotion(to, { dynamics }), 1e-6],
    ['a path', new CartesianWaypointMotion([to], { dynamics, tolerance: 0.001 }), 0.001],
  ])('%s slows only there', (_, motion, tolerance) => {
    const rig = new Rig(name, start).move(motion);
    const positions = toolPath(rig.path);
    const speeds = differences(positions).map((velocity) => Math.hypot(...velocity));
    const speedAt = (y) => speeds[positions.findIndex((position) => position[1] > y)];
    expect(Math.min(speedAt(-0.35), speedAt(0.35))).toBeGreaterThan(2.5 * speedAt(0));
    expect(peak(speeds)).toBeLessThan(0.25 * 0.951 * rig.model.translation.maxVelocity);
    const share = peak(differences(rig.path).map(([v]) => v)) / (0.25 * rig.planner.limits.maxVelocity[0]);
    expect(share).toBeGreaterThan(0.9);
    expect(share).toBeLessThan(1.001);
    expect(farthestFrom([from.position, to.position], positions)).toBeLessThan(tolerance);
    expect(peak(rig.path.map((q) => Math.abs(q[2])))).toBeLessThan(1e-12);
    expect(rig.plan.sources[0].slowed).toBe(true);
  });

  test('a Cartesian motion keeps a directional limit, and stops on its line', () => {
    const rig = new Rig(name, start).start(new CartesianMotion(to, { dynamics, maxVelocity: [0.01, 0.2, 1] }));
    expect(rig.plan.steps[0].action.kind).toBe('table');
    const positions = toolPath(rig.run(2500).move(new StopMotion()).path);
    expect(peakNorm(differences(positions))).toBeGreaterThan(0.18);
    expect(peakNorm(differences(positions))).toBeLessThan(0.2);
    expect(farthestFrom([from.position, to.position], positions)).toBeLessThan(1e-6);
  });
});

describe('a lift that needs joint 3', () => {
  const START = [-1.812, 1.179, 1.757, -2.142, -1.143, 1.633, -0.432];
  const [up, relative] = [Pose.fromTranslation([0, 0, 0.1]), 'base'];
  const target = up.multiply(kinematics.forward(START));
  const lift = new CartesianMotion(up, { relative });

  test.each([
    ['a Cartesian motion', lift, 2e-4],
    ['a reaction', new HoldMotion(1, { reactions: [new Reaction(Measure.time.above(0.01), lift)] }), 2e-4],
    ['a path', new CartesianWaypointMotion([up], { relative }), 0.005],
    ['a path that stops', new CartesianWaypointMotion([up], { relative, tolerance: 0 }), 2e-4],
    ['a free curve', new CartesianWaypointMotion([up], { relative, tolerance: Infinity }), 0.005],
  ])('uses it as %s', (_, motion, tolerance) => {
    const rig = new Rig('panda', START).move(motion);
    expect(distance(kinematics.forward(rig.q).matrix, target.matrix)).toBeLessThan(1e-9);
    expect(farthestFrom([toolAt(START), target.position], toolPath(rig.path))).toBeLessThan(tolerance);
    expect(Math.abs(rig.q[2] - START[2])).toBeGreaterThan(0.01);
  });

  test('uses it after a stop, when it replaces a motion', () => {
    const rig = new Rig('panda', START).start(new JointMotion(START.with(6, 0), { dynamics: 0.1 })).run(100);
    rig.move(new CartesianMotion(target));
    expect(distance(kinematics.forward(rig.q).matrix, target.matrix)).toBeLessThan(1e-9);
  });

  test('is refused if the elbow is told to stay', () => {
    const [pose, elbow] = [up, 0];
    for (const motion of [
      new CartesianMotion(pose, { relative, elbow }),
      new CartesianWaypointMotion([{ pose, elbow }], { relative }),
    ])
      expect(() => new Rig('panda', START).start(motion)).toThrow('workspace');
  });
});

test('a half turn of a path goes the way of a Cartesian motion', () => {
  for (const yaw of [Math.PI, -Math.PI]) {
    const [turn, options] = [Pose.fromEuler([0, 0, 0], yaw, 0, 0), { relative: 'endEffector' }];
    const end = (motion) => new Rig('panda', READY.with(6, -0.5 * yaw)).move(motion).q;
    expect(
      distance(end(new CartesianWaypointMotion([turn], options)), end(new CartesianMotion(turn, options))),
    ).toBeLessThan(1e-9);
  }
});

test('dense poses keep their tolerance, and a way back along the same line', () => {
  const [x, , z] = toolAt(READY);
  const places = Array.from({ length: 5000 }, (_, i) => {
    const share = (i + 1) / 5000;
    return [
      x + 0.1 * Math.max(Math.sin(2 * Math.PI * share), 0),
      0.2 * Math.abs(Math.sin(3 * Math.PI * share)) * share,
      z,
    ];
  });
  const poses = places.map((place) => handDown(...place));
  const positions = toolPath(new Rig().move(new CartesianWaypointMotion(poses, { cutCorners: true })).path);
  const sparse = places.filter((_, i) => i % 10 === 9);
  expect(farthestFrom([toolAt(READY), ...sparse], positions)).toBeLessThan(0.005);
  expect(farthestFrom(positions, sparse)).toBeLessThan(0.005);
});
