// Impedance motions as a user runs them: through real sockets, with lost packets.
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  CartesianImpedanceMotion,
  CartesianMotion,
  HoldMotion,
  JointImpedanceMotion,
  JointMotion,
  JointVelocityMotion,
  JointWaypointMotion,
  Measure,
  Pose,
  Reaction,
  StopMotion,
  TrackingMotion,
} from '../src/index.js';
import { CommandPacket } from '../src/protocol/command-packet.js';
import { StatePacket } from '../src/protocol/state-packet.js';
import { connect, distance, MODELS, only, READY, toolAt } from './helpers.js';

const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const minus = (a, b) => a.map((value, i) => value - b[i]);
const speedOf = ({ dq }) => Math.max(...dq.map(Math.abs));

async function lossy(options = {}) {
  const connection = await connect(options);
  connection.simulator.setPacketLoss(0.05);
  return connection;
}

describe.each(MODELS)('on the %s', (model) => {
  test('each joint gives way by its load over its stiffness, also after the gains have changed', async () => {
    const { robot, simulator, after } = await lossy({ model });
    const stiffness = [200, 300, 400, 250, 100, 80, 40];
    const load = [4, -9, 2, 5, -1, 2, 1];
    const springs = new JointImpedanceMotion({ stiffness });
    const done = robot.move(springs);
    await after(50, () => simulator.setExternalTorques(load));
    await after(1300);
    expect(minus(READY, robot.state.q)).toEqual(
      near(
        load.map((torque, i) => torque / stiffness[i]),
        4,
      ),
    );
    springs.setGains({ stiffness: 500 });
    await after(1300);
    expect(minus(READY, robot.state.q)).toEqual(
      near(
        load.map((torque) => torque / 500),
        4,
      ),
    );
    await robot.stop();
    expect((await done).status).toBe('stopped');
  });

  test('the tool gives way by the force over the stiffness of each axis, and turns by the whole angle', async () => {
    const { robot, simulator, after } = await lossy({ model });
    const start = robot.state.pose;
    const stiffness = { translation: [400, 800, 2000], rotation: 40 };
    void robot.move(new CartesianImpedanceMotion({ stiffness }));
    await after(50, () => simulator.setExternalForce([8, -8, 20], [0, 0, 2]));
    await after(2200);
    const { pose } = robot.state;
    expect(minus(start.position, pose.position)).toEqual(near([0.02, -0.01, 0.01], 4));
    expect(start.multiply(pose.inverse()).rotationVector).toEqual(near([0, 0, 0.05], 3));
  });

  test('the tool finds a table, and holds its pressing force while it slides', async () => {
    const { robot, simulator, after } = await lossy({ model });
    const start = robot.state.pose;
    const [x, y, z] = start.position;
    simulator.setSurface({ point: [0, 0, z - 0.01], normal: [0, 0, 1] });
    const press = new CartesianImpedanceMotion({ force: { z: -12 }, stiffness: 1500, maxSpeed: 0.05 });
    const done = robot.move(press);
    await after(900);
    const forces = [];
    robot.on('state', ({ O_F_ext_hat_K }) => forces.push(O_F_ext_hat_K[2]));
    press.setTarget(start.withPosition([x, y + 0.04, z]));
    press.end();
    expect((await done).status).toBe('finished');
    expect(forces.length).toBeGreaterThan(700);
    for (const force of forces) expect(Math.abs(force + 12)).toBeLessThan(0.6);
    expect(robot.state.pose.position).toEqual(near([x, y + 0.04, z - 0.01 - 12 / 20_000], 3));
  });
});

test.each([6, 7, 9])('protocol %i takes torques too', async (protocolVersion) => {
  const { robot } = await connect({ model: 'fr3', protocolVersion });
  await robot.move(new JointImpedanceMotion({ target: only(0, 0.05), relative: true, stiffness: 300, duration: 0 }));
  expect(robot.state.q).toEqual(near(READY.with(0, 0.05), 3));
});

test("a robot that reports no generator as idle, and knows only the generator's flag, finishes too", async () => {
  // The worker has its own copy of these classes.
  const [{ decode }, { encode }] = [CommandPacket.prototype, StatePacket.prototype];
  onTestFinished(() => void vi.restoreAllMocks());
  let ignored = 0;
  vi.spyOn(CommandPacket.prototype, 'decode').mockImplementation(function () {
    decode.call(this);
    ignored += Number(this.torquesFinished && !this.finished);
    this.torquesFinished = this.finished;
  });
  vi.spyOn(StatePacket.prototype, 'encode').mockImplementation(function () {
    this.generatorMode = 0;
    encode.call(this);
  });
  const { robot } = await connect({ model: 'fr3' });
  expect((await robot.move(new JointImpedanceMotion({ duration: 0.01 }))).status).toBe('finished');
  expect(ignored).toBe(100);
});

describe('every way out damps the arm to rest', () => {
  /** Joint 1 is swinging when this resolves. */
  async function swinging(options = {}, moveOptions = {}) {
    const connection = await lossy({ model: 'fr3' });
    const motion = new JointImpedanceMotion({ stiffness: 0, torque: only(0, 5), ...options });
    const done = connection.robot.move(motion, moveOptions);
    done.catch(() => {});
    await connection.after(200);
    expect(connection.cycles[199].dq[0]).toBeGreaterThan(1);
    return { ...connection, motion, done };
  }

  /** The simulator would raise a reflex at 0.05 rad/s. */
  function expectRest({ robot, cycles }) {
    expect(speedOf(cycles.findLast(({ dq }) => dq[0] !== 0))).toBeLessThan(0.02);
    expect(robot.state).toMatchObject({ mode: 'idle', errors: [] });
  }

  test.each([
    ['stop', 'stopped', ({ robot }) => robot.stop()],
    ['close', 'stopped', ({ robot }) => robot.close()],
    ['end', 'finished', ({ motion }) => motion.end()],
    ['a StopMotion', 'replaced', ({ robot }) => robot.move(new StopMotion())],
  ])('%s', async (_, status, leave) => {
    const run = await swinging();
    await leave(run);
    expect((await run.done).status).toBe(status);
    expectRest(run);
  });

  test('an aborted signal', async () => {
    const abort = new AbortController();
    const run = await swinging({}, { signal: abort.signal });
    abort.abort(new Error('enough'));
    await expect(run.done).rejects.toThrow('enough');
    expectRest(run);
  });

  test('a caller who sets a torque and falls silent', async () => {
    const run = await swinging();
    run.motion.setTorque(only(0, 1));
    await expect(run.done).rejects.toMatchObject({ code: 'silent-caller', message: expect.stringContaining('0.1 s') });
    expectRest(run);
  });

  test('a reaction, whose motion then runs from rest', async () => {
    const back = new Reaction(Measure.jointPosition(0).above(0.3), new JointMotion(READY));
    const run = await swinging({ reactions: [back] });
    expect(await run.done).toMatchObject({ status: 'reacted', reactions: [back] });
    expect(run.robot.state.q).toEqual(near(READY, 6));
  });

  test.each([
    ['a joint motion', () => new JointMotion(READY)],
    ['waypoints', () => new JointWaypointMotion([READY.with(1, -0.7), READY])],
    ['another spring', () => new JointImpedanceMotion({ target: READY, stiffness: 600, duration: 0 })],
  ])('%s in its place', async (_, make) => {
    const { robot, done } = await swinging();
    expect((await robot.move(make())).status).toBe('finished');
    expect((await done).status).toBe('replaced');
    expect(robot.state.q).toEqual(near(READY, 3));
  });

  test('streamed targets in its place, of which none is lost meanwhile', async () => {
    const { robot } = await swinging();
    const tracking = new TrackingMotion();
    const done = robot.move(tracking);
    tracking.setJoints(READY);
    tracking.end();
    await done;
    expect(robot.state.q).toEqual(near(READY, 6));
  });
});

test('a spring replaces a running motion once that has stopped, and keeps what it was told meanwhile', async () => {
  const { robot, after } = await lossy();
  void robot.move(new JointVelocityMotion(only(0, 1)));
  await after(200);
  const springs = new JointImpedanceMotion({ stiffness: 600 });
  const done = robot.move(springs);
  springs.setTarget(READY);
  springs.end();
  expect((await done).status).toBe('finished');
  expect(robot.state.q).toEqual(near(READY, 3));
});

test('a touch starts the pressing, and a stop leaves the force on', async () => {
  const { robot, simulator } = await lossy();
  simulator.setSurface({ point: [0, 0, toolAt(READY)[2] - 0.005], normal: [0, 0, 1] });
  const press = new CartesianImpedanceMotion({ force: { z: -8 }, reactions: [new Reaction(Measure.time.above(1))] });
  const reactions = [new Reaction(Measure.forceZ.below(-2), press)];
  const down = new CartesianMotion(Pose.fromTranslation([0, 0, -0.05]), { relative: 'base', reactions });
  const result = await robot.move(down, { dynamics: { velocity: 0.01 } });
  expect(result.reactions).toEqual([...reactions, ...press.reactions]);
  expect(robot.state.O_F_ext_hat_K[2]).toBeCloseTo(-8, 1);
});

test('robot.speed pauses the way to a target, and a hold after it goes on under position control', async () => {
  const { robot, after, cycles } = await connect();
  robot.speed = 0;
  const target = Pose.fromTranslation([0.05, 0, 0]);
  const done = robot.move(new CartesianImpedanceMotion({ target, relative: 'base', duration: 0 }));
  await after(300);
  expect(distance(cycles.at(-1).q, READY)).toBeLessThan(1e-6);
  robot.speed = 1;
  await done;
  expect(minus(robot.state.pose.position, toolAt(READY))).toEqual(near([0.05, 0, 0], 3));
  expect((await robot.move(new HoldMotion(0.05))).status).toBe('finished');
});

test('a refused motion or value leaves the running spring as it is', async () => {
  const { robot, after } = await connect();
  const springs = new JointImpedanceMotion();
  const done = robot.move(springs);
  await after(20);
  const outside = READY.with(3, 0.5);
  expect(() => springs.setTarget(outside)).toThrow('joint 4 at 0.5 rad');
  expect(() => springs.setGains({ stiffness: 10, damping: 50 })).toThrow('damping must be a number from 0 to 30');
  await expect(robot.move(new JointImpedanceMotion({ target: outside }))).rejects.toThrow('joint 4');
  const reactions = [new Reaction(Measure.force.above(5), new JointMotion(outside))];
  await expect(robot.move(new CartesianImpedanceMotion({ reactions }))).rejects.toThrow('joint 4');
  springs.end();
  expect((await done).status).toBe('finished');
  expect(robot.state.q).toEqual(near(READY, 6));
});

test('a collision is a reflex, as in any motion', async () => {
  const { robot, simulator, after } = await connect();
  const done = robot.move(new CartesianImpedanceMotion());
  await after(20, () => simulator.setExternalForce([0, 40, 0]));
  await expect(done).rejects.toMatchObject({ code: 'reflex', flags: ['cartesian_reflex'] });
});

test.each([
  [() => new JointImpedanceMotion({ stiffness: [1, 2, 3] }), 'stiffness must be 7 numbers'],
  [
    () => new JointImpedanceMotion({ stiffness: only(2, -1) }),
    'stiffness[2] must be a number from 0 to 2000, but is -1',
  ],
  [() => new JointImpedanceMotion({ torque: only(6, 11) }), 'torque[6] must be a number from -10.8 to 10.8'],
  [() => new JointImpedanceMotion({ timeout: 0 }), 'timeout must be a number above 0'],
  [() => new JointImpedanceMotion({ stifness: 1 }), 'stifness'],
  [() => new CartesianImpedanceMotion({ stiffness: { rotation: 301 } }), 'stiffness.rotation must be a number from 0'],
  [
    () => new CartesianImpedanceMotion({ stiffness: [1, 1, 1, 1, 1, 1] }),
    'stiffness must be a number or { translation',
  ],
  [() => new CartesianImpedanceMotion({ force: [0, 0, -5] }), 'force must be an object such as { z: -5 }'],
  [() => new CartesianImpedanceMotion({ force: { z: NaN } }), 'force.z must be a number from -150 to 150, but is NaN'],
  [() => new CartesianImpedanceMotion({ nullSpace: { target: [0] } }), 'nullSpace.target must be 7 numbers'],
  [() => new CartesianImpedanceMotion({ target: Pose.fromTranslation([400, 0, 300]) }), 'more than 2 m away'],
])('bad option %# is named', (make, message) => expect(make).toThrow(message));
