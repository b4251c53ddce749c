import { describe, expect, test } from 'vitest';
import { Pose, robotModel } from '../src/index.js';
import { CommandPacket } from '../src/protocol/command-packet.js';
import { ERROR_FLAGS, flagNames } from '../src/protocol/flags.js';
import { Arm } from '../src/sim/arm.js';
import { distance, kinematics, READY } from './helpers.js';

const START = kinematics.forward(READY);

/** An arm in a motion. `send` commands its start with some fields changed, and returns the raised flags' numbers. */
function moving(generator, name = 'panda', q = READY, version = undefined) {
  const arm = new Arm(robotModel(name, version), q);
  const ended = [];
  arm.startMotion(generator, 'jointImpedance', (status) => ended.push(status));
  const flags = () => flagNames(arm.state.errors).map((flag) => ERROR_FLAGS.indexOf(flag));
  const send = ({ finished = false, ...fields } = {}) => {
    const command = Object.assign(new CommandPacket(5), { finished, validElbow: 'elbow_c' in fields });
    for (const [field, values] of Object.entries({ q_c: q, O_T_EE_c: START.matrix, ...fields })) {
      command[field].set(values);
    }
    arm.cycle(command);
    return flags();
  };
  return { arm, ended, send, flags };
}

/** Ramps a velocity up at `acceleration` until flags are raised. */
function rampUntilReflex(send, acceleration) {
  for (let cycle = 1; cycle < 10_000; cycle++) {
    const flags = send((cycle * acceleration) / 1000);
    if (flags.length > 0) return { flags, velocity: (cycle * acceleration) / 1000 };
  }
}

describe('joint generators', () => {
  test.each([
    [7e-6, []],
    [8e-6, [15]],
    [1e-4, [14, 15]],
    [0.01, [11, 13, 14, 15]],
    [NaN, [12, 13, 14, 15]],
  ])('a first step of %f rad raises %j', (step, expected) => {
    const { arm, ended, send } = moving('jointPosition');
    expect(send({ q_c: READY.with(0, step) })).toEqual(expected);
    expect(ended).toEqual(expected.length > 0 ? ['reflex-aborted'] : []);
    expect(arm.state.fields.q[0]).toBe(expected.length > 0 ? 0 : step);
  });

  test('the velocity limit is fixed on the Panda and falls on the FR3', () => {
    const ramp = (name, q) => {
      const { send } = moving('jointVelocity', name, READY.with(0, q));
      return rampUntilReflex((v) => send({ dq_c: [v] }), 4);
    };
    expect(ramp('panda', 2)).toEqual({ flags: [13], velocity: 2.176 });
    // v = √(12·(2.9007 − 2.5 − v²/8)) − 0.6599 at v = 1.083
    expect(ramp('fr3', 2.5)).toEqual({ flags: [13], velocity: expect.closeTo(1.083, 2) });
  });

  test.each([
    ['panda', 5, 12],
    ['fr3', 8, 12],
    ['fr3', 9, 0],
  ])('the position limit of the %s, version %i, is flag %i', (name, version, flag) => {
    const { send } = moving('jointPosition', name, READY.with(2, 2.89), version);
    expect(send({ q_c: READY.with(2, 2.91) })).toContain(flag);
  });

  test('a missed cycle continues at constant acceleration, and the 20th in a row aborts', () => {
    const { arm, send, flags } = moving('jointVelocity');
    send({ dq_c: [0.002] });
    for (let i = 0; i < 19; i++) arm.cycle(undefined);
    const { q_d, dq_d, ddq_d } = arm.state.fields;
    expect(distance([q_d[0], dq_d[0], ddq_d[0]], [210 * 2e-6, 0.04, 2])).toBeLessThan(1e-15);
    expect(arm.state.successRate).toBe(1 / 20);
    expect(flags()).toEqual([]);
    arm.cycle(undefined);
    expect(flags()).toEqual([25]);
  });

  test('the next command is judged against the extrapolation', () => {
    const { arm, send } = moving('jointVelocity');
    send({ dq_c: [0.005] });
    for (let i = 0; i < 5; i++) arm.cycle(undefined);
    expect(send({ dq_c: [0.01] })).toEqual([14, 15]);
  });

  test('finishing succeeds only at rest', () => {
    const atRest = moving('jointPosition');
    atRest.send({ finished: true });
    expect([atRest.ended, atRest.arm.mode]).toEqual([['success'], 'idle']);
    const inMotion = moving('jointVelocity');
    for (let cycle = 1; cycle <= 50; cycle++) inMotion.send({ dq_c: [cycle / 1000], finished: cycle === 50 });
    expect([inMotion.ended, inMotion.flags()]).toEqual([['reflex-aborted'], [14, 15]]);
  });
});

describe('Cartesian generators', () => {
  const shifted = (offset) => START.withPosition(START.position.map((x, i) => x + offset[i])).matrix;

  test.each([
    ['a scaled matrix', { O_T_EE_c: START.matrix.map((entry) => entry * 1.001) }, 31],
    ['a distant start', { O_T_EE_c: shifted([0.01, 0, 0]) }, 16],
    ['a step that is too large only as a norm', { O_T_EE_c: shifted([4e-6, 4e-6, 4e-6]) }, 20],
    ['a turn', { O_T_EE_c: START.multiply(Pose.fromEuler([0, 0, 0], 1e-4, 0, 0)).matrix }, 19],
    ['a step that is too large only for the joints', { O_T_EE_c: shifted([6e-6, 0, 0]) }, 30],
    ['a distant elbow', { elbow_c: [0.1, -1] }, 22],
    ['a flipped elbow', { elbow_c: [0, 1] }, 24],
  ])('%s raises its flag', (_, fields, flag) => {
    expect(moving('cartesianPose').send(fields)).toContain(flag);
  });

  test('the elbow may not flip later either', () => {
    const { send } = moving('cartesianPose');
    expect([send({ elbow_c: [0, -1] }), send({ elbow_c: [0, 1] })]).toEqual([[], [21]]);
  });

  test('a twist moves the arm, until the rotation is too fast', () => {
    const { arm, send } = moving('cartesianVelocity');
    const { flags, velocity } = rampUntilReflex((w) => send({ O_dP_EE_c: [0, 0, 0, 0, 0, w] }), 7);
    expect([flags, velocity]).toEqual([[18], 2.506]);
    const pose = kinematics.forward(arm.state.fields.q);
    expect(pose.distanceTo(START)).toBeLessThan(1e-11);
    expect(pose.angleTo(START)).toBeCloseTo((7e-6 * 357 * 358) / 2, 9);
  });
});

test('a force raises the contact flag, then a collision that stays until recovery', () => {
  const { arm, send } = moving('jointPosition');
  const { cartesian_contact, cartesian_collision, tau_ext_hat_filtered, K_F_ext_hat_K } = arm.state.fields;
  arm.contact.thresholds.fill(5, 40, 46);
  arm.contact.wrench[1] = 10;
  expect([send(), cartesian_contact[1], cartesian_collision[1]]).toEqual([[], 1, 0]);
  expect(tau_ext_hat_filtered[0]).toBeCloseTo(10 * START.position[0], 12);
  expect(K_F_ext_hat_K[1]).toBeCloseTo(-10, 12);
  arm.contact.wrench[1] = 31;
  expect([send(), cartesian_collision[1], arm.mode]).toEqual([[7], 1, 'reflex']);
  arm.recover();
  expect([cartesian_collision[1], arm.mode, flagNames(arm.state.reflexReason)]).toEqual([
    0,
    'idle',
    ['cartesian_reflex'],
  ]);
});
