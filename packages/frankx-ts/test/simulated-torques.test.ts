import { readUrdf } from '@typev/arm';
import { describe, expect, test } from 'vitest';
import { JointMotion, robotModel } from '../src/index.js';
import { CommandPacket } from '../src/protocol/command-packet.js';
import { encodeMove } from '../src/protocol/commands.js';
import { ERROR_FLAGS, flagNames } from '../src/protocol/flags.js';
import { encodeDoubles } from '../src/protocol/frames.js';
import { writeUrdf } from '../src/protocol/urdf.js';
import { runArmCommand } from '../src/sim/arm-commands.js';
import { Arm } from '../src/sim/arm.js';
import { DEFAULT_DRIVES } from '../src/sim/forward-dynamics.js';
import { Surface } from '../src/sim/surface.js';
import { connect, distance, MODELS, only, READY, simulate, toolAt } from './helpers.js';
import { kineticEnergy, torquesAt } from './torque-oracle.js';

const ZERO = only(0, 0);
const NO_LOAD = { mass: 0, centerOfMass: [0, 0, 0] };
/** Those of libfranka's example. */
const STIFFNESS = [600, 600, 600, 600, 250, 150, 50];
const DAMPING = [50, 50, 50, 50, 30, 25, 15];
const TIP = toolAt(READY);

/** An arm under torque control, with collision thresholds out of the way. */
function driven({ name = 'fr3', q = READY, generator = 'none', ...drives } = {}) {
  const arm = new Arm(robotModel(name), q, undefined, { ...DEFAULT_DRIVES, ...drives });
  const { fields } = arm.state;
  const ended = [];
  const command = new CommandPacket(10);
  arm.contact.thresholds.fill(1000);
  arm.startMotion(generator, 'external', (status) => ended.push(status));
  const flags = () => flagNames(arm.state.errors).map((flag) => ERROR_FLAGS.indexOf(flag));
  const send = (torque, finish = {}) => {
    command.tau_J_d.set(torque);
    arm.cycle(Object.assign(command, { finished: false, torquesFinished: false }, finish));
    return flags();
  };
  /** Follows a control law as fast as the rate allows, until a reflex. Returns the joints after each cycle. */
  const run = (cycles, law) => {
    const rows = [];
    while (rows.length < cycles && arm.mode === 'move') {
      const wanted = law(rows.length);
      send(fields.tau_J_d.map((last, j) => last + Math.min(Math.max(wanted[j] - last, -0.99), 0.99)));
      rows.push([...fields.q]);
    }
    return rows;
  };
  const spring = () =>
    STIFFNESS.map((k, j) => k * (fields.q_d[j] - fields.q[j]) + DAMPING[j] * (fields.dq_d[j] - fields.dq[j]));
  /** The torques that exert a force at the end effector, and damp the joints. */
  const exert = (force, damping = 5) =>
    fields.dq.map((v, j) => force.reduce((sum, f, i) => sum + f * arm.body.chain.jacobian[7 * i + j], -damping * v));
  return { arm, fields, command, ended, flags, send, run, spring, exert };
}

describe('commands', () => {
  test.each([
    [10, 'external', 'none', 'motion-started'],
    [10, 'external', 'cartesianPose', 'motion-started'],
    [5, 'external', 'jointVelocity', 'motion-started'],
    [9, 'external', 'none', 'invalid-argument'],
    [5, 'external', 'none', 'invalid-argument'],
    [10, 'jointImpedance', 'none', 'invalid-argument'],
    [10, 'other', 'jointPosition', 'invalid-argument'],
  ])('version %i answers a Move with %s and %s by %s', (version, controller, generator, expected) => {
    const arm = new Arm(robotModel(version === 5 ? 'panda' : 'fr3', version), READY);
    const answers = [];
    runArmCommand(arm, 'Move', encodeMove(version, controller, generator), (status) => answers.push(status));
    expect(answers).toEqual([expected]);
  });

  test.each([
    ['none', 'torquesFinished', 'finished'],
    ['jointVelocity', 'finished', 'torquesFinished'],
  ])('with generator %s, %s ends the motion and %s does not', (generator, right, wrong) => {
    const { send, ended } = driven({ generator });
    send(ZERO, { [wrong]: true });
    expect(ended).toEqual([]);
    send(ZERO, { [right]: true });
    expect(ended).toEqual(['success']);
  });

  test.each([
    [0.9999, []],
    [1, [32]],
    [-1, [32]],
    [NaN, [32]],
    [Infinity, [32]],
  ])('a step of %f Nm raises %j', (step, expected) => {
    expect(driven().send(only(3, step))).toEqual(expected);
  });

  test('missed cycles hold the torque, allow no larger step, and abort at the 20th', () => {
    const missing = (cycles) => {
      const rig = driven();
      rig.send(only(0, 0.5));
      for (let i = 0; i < cycles; i++) rig.arm.cycle(undefined);
      return rig;
    };
    const held = driven();
    held.run(20, () => only(0, 0.5));
    expect(missing(19).fields.dq).toEqual(held.fields.dq);
    expect([...missing(19).fields.tau_J_d]).toEqual(only(0, 0.5));
    expect([1.49, 1.5].map((torque) => missing(19).send(only(0, torque)))).toEqual([[], [32]]);
    expect([missing(20).flags(), [...missing(20).fields.tau_J_d]]).toEqual([[25], ZERO]);
  });

  test('version 10 echoes the torque in single precision, and judges the step from the torque itself', () => {
    const { arm, fields, send } = driven();
    send(only(0, 0.1));
    arm.state.encode();
    arm.state.decode();
    expect(fields.tau_J_d[0]).toBe(Math.fround(0.1));
    expect(send(only(0, fields.tau_J_d[0] + 1 - 1e-9))).toEqual([32]);
  });

  test.each([
    [1e308, 'invalid-argument'],
    [1e307, 'success'],
  ])('a load of %f in every entry gets the answer %s, and does not break the simulator', (entry, expected) => {
    const { arm } = driven();
    const answers = [];
    arm.endMotion('preempted');
    runArmCommand(arm, 'SetLoad', encodeDoubles(Array(13).fill(entry)), (status) => answers.push(status));
    arm.startMotion('none', 'external', () => {});
    arm.cycle(new CommandPacket(10));
    expect([answers, distance(arm.state.fields.q, READY)]).toEqual([[expected], expect.closeTo(0, 12)]);
  });

  test('the arm is held until the first command', () => {
    const { arm, fields } = driven();
    arm.contact.wrench[2] = 10;
    for (let i = 0; i < 100; i++) arm.cycle(undefined);
    expect([...fields.q]).toEqual(READY);
  });

  test('a generator sets the desired values and is checked, while the arm follows its torques', () => {
    const { fields, command, run, send, spring } = driven({ generator: 'jointVelocity' });
    const ramp = () => ((command.dq_c[0] += 0.001), ZERO);
    run(100, ramp);
    expect(fields.q_d[0]).toBeCloseTo(0.00505, 12);
    expect(distance(fields.q, READY)).toBeLessThan(1e-12);
    expect(fields.O_T_EE_d[13] - fields.O_T_EE[13]).toBeCloseTo(TIP[0] * Math.sin(0.00505), 9);
    run(1000, spring);
    expect(distance(fields.q, fields.q_d)).toBeLessThan(1e-4);
    command.dq_c[0] = 0;
    expect(send(fields.tau_J_d)).toEqual([14, 15]);
  });

  test.each([
    [0.04, 'success', []],
    [0.06, 'reflex-aborted', [3]],
  ])('finishing at %f rad/s is a %s, and leaves the arm at rest where it is', (speed, status, expected) => {
    const { arm, fields, ended, run, send } = driven();
    while (fields.dq[6] < speed) run(1, () => only(6, 0.05));
    expect([send(ZERO, { torquesFinished: true }), ended]).toEqual([expected, [status]]);
    expect(fields.q[6]).toBeGreaterThan(READY[6] + 0.001);
    expect([fields.q_d, fields.O_T_EE_c, [...fields.dq]]).toEqual([fields.q, fields.O_T_EE, ZERO]);
    arm.recover();
    arm.startMotion('jointPosition', 'jointImpedance', () => {});
    const command = new CommandPacket(10);
    command.q_c.set(fields.q_d);
    arm.cycle(command);
    expect(arm.mode).toBe('move');
  });
});

describe('physics', () => {
  test.each(MODELS)('the %s moves as Lagrange says, and its sensors read the torque of the links', (name) => {
    const { fields, run } = driven({ name });
    const torque = [1, -2, 1.5, 1, 0.3, -0.2, 0.1];
    const rows = run(300, () => torque);
    const links = torquesAt(name, NO_LOAD, rows, 298);
    const gravity = torquesAt(name, NO_LOAD, [rows[298], rows[298], rows[298]], 1);
    const motors = rows[298].map((q, j) => 0.1 * 1e6 * (rows[297][j] - 2 * q + rows[299][j]));
    const commanded = links.map((link, j) => link + motors[j] - gravity[j]);
    expect(distance(commanded, torque)).toBeLessThan(0.01);
    expect(distance(fields.tau_J, links)).toBeLessThan(0.05);
    const before = fields.tau_J.slice();
    run(1, () => torque);
    expect(
      distance(
        fields.dtau_J,
        before.map((last, j) => 1000 * (fields.tau_J[j] - last)),
      ),
    ).toBeLessThan(1e-9);
  });

  test.each([0, 0.1])('with motors of %f kg·m², a coasting arm keeps its energy', (motorInertia) => {
    const { arm, fields, run } = driven({ motorInertia });
    const energy = () =>
      kineticEnergy('fr3', [...fields.q], [...fields.dq]) + (motorInertia * distance(fields.dq, ZERO) ** 2) / 2;
    arm.body.velocity.set([0.5, 0.3, -0.3, 0.2, 0.4, 0.3, -0.5]);
    run(1, () => ZERO);
    const before = energy();
    expect(run(1000, () => ZERO)).toHaveLength(1000);
    expect(energy() / before).toBeCloseTo(1, 3);
  });

  test("the FR3's masses give Pinocchio's values for Franka's URDF", () => {
    const { real } = new Arm(robotModel('fr3'), READY).body;
    const gravity = real.torques(READY);
    const coriolis = real.torques(READY, [0.5, -0.4, 0.3, -0.2, 0.6, -0.7, 0.8]).map((whole, j) => whole - gravity[j]);
    const diagonal = real.massMatrix(READY).map((row, j) => row[j]);
    expect(distance(gravity, [0, -3.856138, -0.675267, 22.287715, 0.842538, 2.167499, 0])).toBeLessThan(4e-4);
    expect(
      distance(coriolis, [-0.118879, -0.325048, -0.405774, -0.09061, -0.046922, -0.069334, -0.002138]),
    ).toBeLessThan(2e-5);
    expect(distance(diagonal, [0.565866, 1.630503, 1.026514, 0.99573, 0.043004, 0.050726, 0.001892])).toBeLessThan(
      4e-5,
    );
  });

  test('the URDF has the masses of the links', () => {
    const { real } = new Arm(robotModel('fr3'), READY).body;
    const payload = { mass: 0.73, centerOfMass: [-0.01, 0, 0.03], inertia: [0.001, 0, 0, 0, 0.0025, 0, 0, 0, 0.0017] };
    const described = readUrdf(writeUrdf(robotModel('fr3')), { payload });
    const state = [READY, READY.map(Math.cos), READY.map(Math.sin)];
    expect(distance(described.torques(...state), real.torques(...state))).toBeLessThan(1e-12);
  });

  test('a spring yields against the reported wrench and torques', () => {
    const { arm, fields, run, spring } = driven();
    arm.contact.wrench[1] = 10;
    arm.contact.torques[3] = 3;
    run(3000, spring);
    expect(distance(spring(), fields.tau_ext_hat_filtered)).toBeLessThan(1e-3);
    expect(fields.q[0]).toBeCloseTo((-10 * TIP[0]) / 600, 4);
    expect(fields.q[3] - READY[3]).toBeCloseTo(-3 / 600, 3);
  });

  test('a payload sags and shows in the estimate, unless it is declared', () => {
    const carrying = (declared) => {
      const { arm, fields, run, spring } = driven();
      arm.endMotion('preempted');
      arm.body.payload = { m_load: [2], F_x_Cload: [0, 0, 0.1034], I_load: Array(9).fill(0) };
      runArmCommand(arm, 'SetLoad', encodeDoubles([declared, 0, 0, 0.1034, ...Array(9).fill(0)]), () => {});
      arm.startMotion('none', 'external', () => {});
      run(3000, spring);
      return { sag: TIP[2] - fields.O_T_EE[14], wrench: fields.O_F_ext_hat_K };
    };
    expect(carrying(0.5).sag).toBeGreaterThan(0.005);
    expect(distance(carrying(0.5).wrench, [0, 0, 1.5 * 9.81, 0, 0, 0])).toBeLessThan(0.01);
    expect(carrying(2).sag).toBeCloseTo(0, 9);
  });

  test('friction holds a joint up to its size, and takes that from a larger torque', () => {
    const after = (jointFriction, torque) => driven({ jointFriction }).run(200, () => only(6, torque))[199];
    expect(distance(after(0.3, 0.29), READY)).toBeLessThan(1e-9);
    expect(after(0.3, 0.5)[6]).toBeCloseTo(after(0, 0.2)[6], 4);
  });
});

describe('a surface', () => {
  const table = (options) => new Surface({ point: [0, 0, TIP[2] - 0.005], normal: [0, 0, 2], ...options });

  test.each([
    [20_000, 100, 0.1],
    [20_000, 0, 0],
    [1e9, 0, 0],
  ])('of %f N/m and %f N·s/m bears a pressing force, with motors of %f kg·m²', (stiffness, damping, motorInertia) => {
    const { arm, fields, run, exert } = driven({ motorInertia });
    arm.body.surface = table({ stiffness, damping, friction: 1 });
    run(4000, () => exert([0, 0, -10], 2));
    expect(distance(fields.O_F_ext_hat_K, [0, 0, -10, 0, 0, 0])).toBeLessThan(0.01);
    expect(TIP[2] - 0.005 - fields.O_T_EE[14]).toBeCloseTo(10 / stiffness, 6);
  });

  test('holds by friction up to its coefficient, and lets go', () => {
    const { arm, fields, run, exert } = driven();
    arm.body.surface = table({ friction: 0.5 });
    run(2000, () => exert([0, 0, -10]));
    const y = fields.O_T_EE[13];
    run(1000, (cycle) => exert([0, Math.min(cycle / 100, 4.5), -10]));
    expect(fields.O_T_EE[13]).toBeCloseTo(y, 6);
    run(500, () => exert([0, 7, -10]));
    const [fx, fy, fz] = fields.O_F_ext_hat_K;
    expect(fields.O_T_EE[13]).toBeGreaterThan(y + 0.005);
    expect([Math.hypot(fx, fy) / fz, fy > 0]).toEqual([expect.closeTo(-0.5, 6), true]);
    run(200, () => exert([0, 0, 5]));
    expect(distance(fields.O_F_ext_hat_K, ZERO)).toBe(0);
  });

  test('is felt under position control, as is a payload', async () => {
    const { simulator, robot, cycles } = await connect();
    simulator.setSurface({ point: TIP, normal: [0, -1, 0], stiffness: 1000 });
    simulator.setPayload(1);
    await robot.move(new JointMotion(only(0, 0.01), { relative: true }));
    const { O_F_ext_hat_K } = robot.state;
    expect(distance(O_F_ext_hat_K.slice(0, 3), [0, 1000 * TIP[0] * Math.sin(0.01), 9.81])).toBeLessThan(0.01);
    expect(cycles.at(-1).torque).toEqual(ZERO);
    await expect(robot.move(new JointMotion(only(0, 0.2), { relative: true }))).rejects.toMatchObject({
      flags: ['cartesian_reflex'],
    });
  });
});

describe('reflexes', () => {
  /** Pushes one joint until a reflex, and gives the last position and speed before it. */
  function pushed(options, joint, torque) {
    const { arm, fields, flags, run } = driven(options);
    let speed;
    run(10_000, () => ((speed = fields.dq[joint]), only(joint, torque)));
    return { flags: flags(), q: arm.state.fields.q[joint], speed };
  }

  test('at the end of a range, which the arm does not leave', () => {
    const { flags, q } = pushed({ name: 'panda', generator: 'jointVelocity', q: READY.with(6, 2.8) }, 6, 0.1);
    expect([flags, q < 2.8973, q]).toEqual([[0], true, expect.closeTo(2.8973, 2)]);
  });

  test("at the speed limit, and at the FR3's envelope down to the speed that counts as rest", () => {
    expect(pushed({ name: 'panda' }, 6, 0.5)).toMatchObject({ flags: [3], speed: expect.closeTo(2.61, 1) });
    const { flags, q, speed } = pushed({ q: READY.with(6, 2.5) }, 6, 0.5);
    expect([flags, speed]).toEqual([[3], expect.closeTo(Math.sqrt(34 * (3.0508 - q)) - 0.4628, 1)]);
    expect(pushed({ q: READY.with(6, 3.046) }, 6, 0.1)).toMatchObject({ flags: [3], speed: expect.closeTo(0.05, 2) });
  });

  test("at the end effector's speed limit", () => {
    expect(pushed({ name: 'panda', q: [-2, 1.3, 0, -0.5, 0, 3, 0], jointFriction: 5 }, 0, 15).flags).toEqual([4]);
  });

  test('when the torque with gravity leaves the range of the sensors', () => {
    const { fields, flags, run } = driven({ jointFriction: 100 });
    const gravity = fields.tau_J[3];
    expect(gravity).toBeCloseTo(torquesAt('fr3', NO_LOAD, [READY, READY, READY], 1)[3], 6);
    run(200, () => only(3, 86.9 - gravity));
    expect(flags()).toEqual([]);
    run(1, () => only(3, 87.1 - gravity));
    expect(flags()).toEqual([34]);
  });

  test('at a collision threshold', () => {
    const { arm, send } = driven();
    arm.contact.thresholds.fill(5, 0, 28);
    arm.contact.torques[2] = 6;
    expect(send(ZERO)).toEqual([6]);
  });

  test('under a load that no number can hold', () => {
    const { arm, fields, send } = driven();
    arm.contact.wrench.fill(1e308);
    expect(send(ZERO)).toContain(3);
    expect([...fields.q]).toEqual(READY);
  });
});

test('bad settings are refused by name', async () => {
  await expect(simulate({ motorInertia: -1 })).rejects.toThrow('motorInertia must be');
  await expect(simulate({ jointFriction: NaN })).rejects.toThrow('jointFriction must be');
  const simulator = await simulate();
  expect(() => simulator.setSurface({ point: TIP, normal: [0, 0, 0] })).toThrow('normal must be a direction');
  expect(() => simulator.setSurface({ point: TIP, normal: TIP, stifness: 1 })).toThrow('stifness');
  expect(() => simulator.setPayload(-1)).toThrow('mass must be');
  expect(() => simulator.setExternalTorques([1])).toThrow('torques must be 7 numbers');
});
