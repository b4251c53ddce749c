import { describe, expect, test } from 'vitest';
import { soak } from '../../../bench/franka-motions.js';
import { ArmLink } from '../src/control/arm-link.js';
import {
  CartesianMotion,
  CommandError,
  HoldMotion,
  JointMotion,
  Measure,
  Pose,
  Reaction,
  ReflexError,
  Robot,
} from '../src/index.js';
import { CommandPacket } from '../src/protocol/command-packet.js';
import { encodeMove } from '../src/protocol/commands.js';
import { connect, distance, MODELS, READY, simulate } from './helpers.js';

const FAR = READY.with(0, 2);
const NEAR = READY.with(0, 0.05);

test.each([
  ['panda', 5],
  ['fr3', 6],
  ['fr3', 7],
  ['fr3', 8],
  ['fr3', 9],
  ['fr3', 10],
])('the %s with protocol %i is recognised, moves, and reports a reflex', async (model, protocolVersion) => {
  const { simulator, robot, after } = await connect({ model, protocolVersion });
  expect(robot.model).toEqual(simulator.model);
  expect(await robot.move(new JointMotion(NEAR))).toMatchObject({ status: 'finished', reactions: [], slowed: false });
  expect(distance(robot.state.q, NEAR)).toBeLessThan(3e-7);
  void after(20, () => simulator.setExternalForce([0, 0, 40]));
  const error = await robot.move(new JointMotion(FAR)).catch((reason) => reason);
  expect(error).toBeInstanceOf(ReflexError);
  expect(error).toMatchObject({
    code: 'reflex',
    flags: ['cartesian_reflex'],
    message: expect.stringContaining('cartesian_reflex'),
  });
  await robot.recover();
  expect(robot.state).toMatchObject({ mode: 'idle', errors: [], reflexReason: ['cartesian_reflex'] });
});

describe.each(MODELS)('%s', (model) => {
  test('random motions with retargeting and 5% loss end on target without a reflex', async () => {
    const totals = await soak({ model, count: 15, seed: 2, loss: 0.05 });
    expect(totals.failures).toEqual([]);
    expect(Math.min(totals.joint, totals.cartesian, totals.replaced)).toBeGreaterThan(0);
    expect(totals.missed / totals.cycles).toBeCloseTo(1 - 0.95 ** 2, 1);
  });

  test('a step command, by contrast, trips the simulator', async () => {
    const { port } = await simulate({ model });
    const arm = await ArmLink.connect({ host: '127.0.0.1', port, timeout: 60, stateTimeout: 60 });
    const command = new CommandPacket(arm.version);
    arm.onState = () => {
      command.messageId = arm.state.messageId;
      command.q_c.set(READY.with(0, 1e-4));
      command.encode();
      arm.link.send(command.bytes);
    };
    const status = await new Promise((resolve) => {
      const payload = encodeMove(arm.version, 'jointImpedance', 'jointPosition');
      arm.request('Move', payload, (answer) => (answer === 'motion-started' ? 'more' : resolve(answer)));
    });
    expect(status).toBe('reflex-aborted');
    await expect(arm.call('StopMove', new Uint8Array())).rejects.toMatchObject({
      flags: ['joint_motion_generator_velocity_discontinuity', 'joint_motion_generator_acceleration_discontinuity'],
    });
    arm.link.close();
  });
});

describe('a running motion', () => {
  test('shows its state, is replaced, and survives a refused replacement', async () => {
    const { robot, after, cycles } = await connect({}, { warmUp: true });
    const first = robot.move(new JointMotion(FAR));
    await after(300);
    expect(robot.state).toMatchObject({ mode: 'move', successRate: 1 });
    expect(robot.state.dq[0]).toBeGreaterThan(2);
    await expect(robot.move(new JointMotion(READY.with(0, 9)))).rejects.toMatchObject({ code: 'out-of-range' });
    await after(50);
    const results = await Promise.all([
      first,
      robot.move(new JointMotion(FAR.with(0, 1.8))),
      robot.move(new JointMotion(FAR.with(0, 1.5))),
    ]);
    expect(results.map(({ status }) => status)).toEqual(['replaced', 'replaced', 'finished']);
    expect(robot.state.q[0]).toBe(1.5);
    expect(Math.min(...cycles.slice(250, 600).map(({ dq }) => dq[0]))).toBeGreaterThan(1.5);
  });

  test('ends at rest when it is aborted, stopped or closed', async () => {
    const { robot, after, cycles } = await connect({}, { dynamics: 0.1 });
    const abort = new AbortController();
    void after(200, () => abort.abort(new Error('enough')));
    await expect(robot.move(new JointMotion(FAR), { signal: abort.signal })).rejects.toThrow('enough');
    expect(robot.state).toMatchObject({ mode: 'idle', dq: Array(7).fill(0) });
    await expect(robot.move(new JointMotion(FAR), { signal: abort.signal })).rejects.toThrow('enough');

    const held = robot.move(new HoldMotion());
    await robot.stop();
    expect((await held).status).toBe('stopped');

    const last = robot.move(new JointMotion(FAR), { dynamics: 0.5 });
    await after(300);
    expect(robot.state.dq[0]).toBeCloseTo(0.05 * robot.limits.maxVelocity[0], 9);
    await robot.close();
    expect((await last).status).toBe('stopped');
    expect(cycles.at(-2).dq).toEqual(Array(7).fill(0));
    expect(robot.state.reflexReason).toEqual([]);
    await expect(robot.move(new JointMotion(FAR))).rejects.toMatchObject({ code: 'closed' });
  });

  test('reacts to a force, and names the reaction', async () => {
    const { simulator, robot, after } = await connect();
    const lift = new CartesianMotion(Pose.fromTranslation([0, 0, 0.05]), { relative: 'base' });
    const touched = new Reaction(Measure.force.above(5), lift);
    let lowest;
    void after(400, () => {
      simulator.setExternalForce([0, 0, -6]);
      lowest = robot.state.pose.position[2];
    });
    const down = new CartesianMotion(Pose.fromTranslation([0, 0, -0.3]), {
      relative: 'base',
      dynamics: 0.05,
      reactions: [touched],
    });
    expect(await robot.move(down)).toMatchObject({ status: 'reacted', reactions: [touched] });
    expect(robot.state.pose.position[2]).toBeCloseTo(lowest + 0.05, 3);
  });

  test.each(['state', 'command'])('bridges 19 lost or late %s packets, but not 20', async (kind) => {
    const { simulator, robot, after, cycles } = await connect({ model: 'fr3' });
    void after(100, () => simulator.dropPackets(kind, 19));
    void after(280, () => simulator.delayPackets(kind, 19));
    await robot.move(new JointMotion(READY.with(0, 1)));
    expect(cycles.filter(({ missed }) => missed)).toHaveLength(38);
    expect(cycles.at(-1).q[0]).toBe(1);
    void after(100, () => simulator.dropPackets(kind, 20));
    await expect(robot.move(new JointMotion(READY))).rejects.toMatchObject({
      flags: ['communication_constraints_violation'],
    });
  });

  test('is not retried after a collision, and neither is one that was waiting', async () => {
    const { simulator, robot, after, cycles } = await connect();
    const first = robot.move(new JointMotion(FAR)).catch((error) => error);
    await after(100, () => simulator.setExternalForce([50, 0, 0]));
    await after(1);
    const second = robot.move(new JointMotion(READY)).catch((error) => error);
    expect([(await first).code, (await second).flags]).toEqual([
      'reflex',
      expect.arrayContaining(['cartesian_reflex']),
    ]);
    simulator.setExternalForce([0, 0, 0]);
    const rejection = await robot.move(new JointMotion(READY)).catch((error) => error);
    expect(rejection).toBeInstanceOf(CommandError);
    expect(rejection).toMatchObject({
      code: 'rejected',
      status: 'not-possible',
      message: expect.stringContaining('recover()'),
    });
    await robot.recover();
    expect([cycles.length, robot.state.mode]).toEqual([101, 'idle']);
    await robot.move(new JointMotion(READY));
    expect(robot.state.q).toEqual(READY);
  });

  test('ends at the user stop, which blocks the robot until it is released', async () => {
    const { simulator, robot, after } = await connect();
    void after(100, () => simulator.setUserStop(true));
    await expect(robot.move(new JointMotion(FAR))).rejects.toMatchObject({ code: 'user-stop' });
    await expect(robot.move(new JointMotion(FAR))).rejects.toThrow('Release the user stop');
    await expect(robot.recover()).rejects.toMatchObject({ code: 'rejected' });
    simulator.setUserStop(false);
    expect((await robot.move(new JointMotion(NEAR))).status).toBe('finished');
  });
});

test.each(MODELS)('settings reach the %s', async (model) => {
  const { simulator, robot, after } = await connect({ model });
  const before = robot.state.pose;
  const tool = Pose.fromEuler([0, 0.02, 0.1], 0.5, 0, 0);
  await robot.setEndEffector(tool);
  expect(distance(robot.state.pose.matrix, before.multiply(tool).matrix)).toBeLessThan(1e-5);
  expect(robot.kinematics.forward(robot.state.q).distanceTo(robot.state.pose)).toBeLessThan(1e-6);
  await robot.move(new CartesianMotion(before), { controller: 'cartesianImpedance' });
  expect(robot.state.pose.distanceTo(before)).toBeLessThan(1e-6);

  await robot.setLoad({ mass: 0.5, centerOfMass: [0, 0, 0.125] });
  await robot.setStiffnessFrame(Pose.fromTranslation([0, 0, 0.25]));
  expect([robot.state.m_load, robot.state.F_x_Cload[2], robot.state.EE_T_K[14]]).toEqual([0.5, 0.125, 0.25]);
  await robot.setJointImpedance(2000);
  await robot.setCartesianImpedance([3000, 3000, 3000, 300, 300, 300]);
  await expect(robot.setCartesianImpedance([3000, 3000, 3000, 3000, 300, 300])).rejects.toThrow(
    'stiffness[3] must be a number from 1 to 300',
  );

  await robot.setCollisionBehavior({ torque: 50, force: 40, contactForce: 5 }, { torque: 50, force: 20 });
  simulator.setExternalForce([0, 35, 0]);
  const held = robot.move(new HoldMotion());
  await after(10);
  expect(robot.state.cartesian_contact).toEqual([0, 1, 0, 0, 0, 0]);
  await expect(robot.setLoad({ mass: 0 })).rejects.toThrow('Wait for the motion to end');
  await expect(robot.move(new JointMotion(FAR))).rejects.toMatchObject({ flags: ['cartesian_reflex'] });
  expect((await held).status).toBe('replaced');
});

test('the robot takes one client at a time', async () => {
  const { simulator, robot } = await connect();
  const options = { port: simulator.port, warmUp: false, timeout: 60, stateTimeout: 60 };
  await expect(Robot.connect('127.0.0.1', options)).rejects.toThrow('Is another client connected?');
  await robot.close();
  await (await Robot.connect('127.0.0.1', options)).close();
});
