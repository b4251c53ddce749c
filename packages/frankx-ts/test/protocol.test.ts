import { describe, expect, test } from 'vitest';
import { robotModel } from '../src/index.js';
import { allowedSpeed } from '../src/model.js';
import { CommandPacket } from '../src/protocol/command-packet.js';
import { commandsOf, encodeMove, payloadBytes, statusesOf } from '../src/protocol/commands.js';
import { ERROR_FLAGS } from '../src/protocol/flags.js';
import { ARM, encodeFrame, FrameReader, GRIPPER } from '../src/protocol/frames.js';
import { decodeGripperState, encodeGripperState } from '../src/protocol/gripper.js';
import { StatePacket } from '../src/protocol/state-packet.js';
import { withUrdfLimits, writeUrdf } from '../src/protocol/urdf.js';

/** In versions 5 to 9, and in version 10. */
const STATE_OFFSETS = {
  O_T_EE: [8, 8],
  O_T_EE_d: [136, 72],
  F_T_EE: [264, 136],
  EE_T_K: [392, 200],
  F_T_NE: [520, 264],
  NE_T_EE: [648, 328],
  m_ee: [776, 392],
  I_ee: [784, 396],
  F_x_Cee: [856, 432],
  m_load: [880, 444],
  I_load: [888, 448],
  F_x_Cload: [960, 484],
  elbow: [984, 496],
  elbow_d: [1000, 504],
  tau_J: [1016, 512],
  tau_J_d: [1072, 540],
  dtau_J: [1128, 568],
  q: [1184, 596],
  q_d: [1240, 624],
  dq: [1296, 652],
  dq_d: [1352, 680],
  ddq_d: [1408, 708],
  joint_contact: [1464, 736],
  cartesian_contact: [1520, 764],
  joint_collision: [1568, 788],
  cartesian_collision: [1624, 816],
  tau_ext_hat_filtered: [1672, 840],
  O_F_ext_hat_K: [1728, 868],
  K_F_ext_hat_K: [1776, 892],
  O_dP_EE_d: [1824, 916],
  O_ddP_O: [1872, 940],
  elbow_c: [1896, 952],
  delbow_c: [1912, 960],
  ddelbow_c: [1928, 968],
  O_T_EE_c: [1944, 976],
  O_dP_EE_c: [2072, 1040],
  O_ddP_EE_c: [2120, 1064],
  theta: [2168, 1088],
  dtheta: [2224, 1116],
  accelerometer_top: [undefined, 1144],
  accelerometer_bottom: [undefined, 1216],
};

describe.each([5, 6, 7, 8, 9, 10])('version %i', (version) => {
  const single = version === 10;

  test('has the byte offsets of the state', () => {
    const bytes = Buffer.alloc(single ? 1377 : 2373);
    const write = (value, at) => (single ? bytes.writeFloatLE(value, at) : bytes.writeDoubleLE(value, at));
    const offsets = Object.entries(STATE_OFFSETS)
      .map(([name, both]) => [name, both[single ? 1 : 0]])
      .filter(([, at]) => at);
    for (const [, at] of offsets) write(at + 0.5, at);
    const [generator, controller, errors, reason, mode, rate] = single
      ? [1288, 1289, 1290, 1331, 1372, 1373]
      : [2280, 2281, 2282, 2323, 2364, 2365];
    bytes.writeBigUInt64LE(2n ** 40n + 7n, 0);
    Object.assign(bytes, { [generator]: 3, [controller]: 1, [errors + 25]: 1, [reason + 40]: 1, [mode]: 4 });
    write(0.75, rate);

    const state = new StatePacket(version);
    expect(state.bytes.length).toBe(bytes.length);
    state.bytes.set(bytes);
    state.decode();
    for (const [name, at] of offsets) expect(state.fields[name][0], name).toBe(at + 0.5);
    expect(state).toMatchObject({
      messageId: 2 ** 40 + 7,
      generatorMode: 3,
      controllerMode: 1,
      mode: 'reflex',
      successRate: 0.75,
    });
    expect([state.errors.indexOf(1), state.reflexReason.indexOf(1)]).toEqual([25, 40]);
    state.encode();
    expect(Buffer.from(state.bytes)).toEqual(bytes);
  });

  test('has the byte offsets of the command', () => {
    const offsets = { q_c: 8, dq_c: 64, O_T_EE_c: 120, O_dP_EE_c: 248, elbow_c: 296 };
    const command = Object.assign(new CommandPacket(version), {
      messageId: 2 ** 33 + 5,
      validElbow: true,
      finished: true,
    });
    const expected = Buffer.alloc(version >= 7 ? 371 : 370);
    expected.writeBigUInt64LE(2n ** 33n + 5n, 0);
    expected[312] = expected[313] = 1;
    for (const [name, at] of Object.entries(offsets)) expected.writeDoubleLE((command[name][0] = at + 0.1), at);
    command.encode();
    expect(command.bytes).toEqual(expected);
  });

  test('numbers its commands and statuses', () => {
    const number = (name) => commandsOf(version).indexOf(name);
    const names = [
      'Move',
      'StopMove',
      'SetCollisionBehavior',
      'SetNEToEE',
      'SetLoad',
      'AutomaticErrorRecovery',
      'GetRobotModel',
    ];
    const robotModelNumber = { 8: 12, 9: 12, 10: 11 }[version] ?? -1;
    expect(names.map(number)).toEqual(version === 5 ? [1, 2, 4, 9, 10, 12, -1] : [1, 2, 3, 8, 9, 10, robotModelNumber]);
    expect(names.map((name) => 12 + payloadBytes(name, version))).toEqual([
      single ? 125 : 68,
      12,
      428,
      140,
      116,
      12,
      12,
    ]);

    const status = (command, name) => statusesOf(command, version).indexOf(name);
    const move = ['preempted', 'not-possible', 'invalid-argument', 'reflex-aborted', 'emergency-aborted', 'aborted'];
    expect(move.map((name) => status('Move', name))).toEqual(version === 5 ? [2, 3, 5, 6, 7, 9] : [2, 5, 7, 8, 9, 11]);
    expect(status('StopMove', 'reflex-aborted')).toBe(version === 5 ? 3 : 4);
    expect(status('AutomaticErrorRecovery', 'manual-recovery-needed')).toBe(version === 5 ? 2 : 3);
    expect(status('SetLoad', 'invalid-argument')).toBe(2);
  });
});

test('Move names the controller and the generator', () => {
  const payload = encodeMove(5, 'cartesianImpedance', 'cartesianPose');
  expect([payload.readUInt32LE(0), payload.readUInt32LE(4), payload.readDoubleLE(8), payload.readDoubleLE(40)]).toEqual(
    [1, 2, 10, 3.12],
  );
});

test('the error flags stand at their indices', () => {
  expect(ERROR_FLAGS).toHaveLength(41);
  expect([7, 15, 25, 31].map((i) => ERROR_FLAGS[i])).toEqual([
    'cartesian_reflex',
    'joint_motion_generator_acceleration_discontinuity',
    'communication_constraints_violation',
    'cartesian_position_motion_generator_invalid_frame_flag',
  ]);
});

test('frames have their headers, and survive any split of the stream', () => {
  expect(encodeFrame(GRIPPER, 3, 9, Uint8Array.of(7)).toString('hex')).toBe('0300' + '09000000' + '0b000000' + '07');
  const frame = encodeFrame(ARM, 3, 9, Uint8Array.of(7));
  expect(frame.toString('hex')).toBe('03000000' + '09000000' + '0d000000' + '07');
  const stream = Buffer.concat([frame, frame]);
  for (let cut = 0; cut <= stream.length; cut++) {
    const reader = new FrameReader(ARM);
    const frames = [...reader.read(stream.subarray(0, cut)), ...reader.read(stream.subarray(cut))];
    expect(frames).toEqual(Array(2).fill({ command: 3, requestId: 9, payload: Buffer.of(7) }));
  }
});

test('the gripper state has its byte offsets', () => {
  const state = { time: 1.5, width: 0.03, maxWidth: 0.08, isGrasped: true, temperature: 300 };
  const bytes = encodeGripperState(state);
  const read = [
    bytes.length,
    bytes.readUInt32LE(0),
    bytes.readDoubleLE(4),
    bytes.readDoubleLE(12),
    bytes[20],
    bytes.readUInt16LE(21),
  ];
  expect(read).toEqual([23, 1500, 0.03, 0.08, 1, 300]);
  expect(decodeGripperState(bytes)).toEqual(state);
});

describe('models', () => {
  test("the FR3's speed falls toward the end that a joint heads for", () => {
    const fr3 = robotModel('fr3');
    expect(allowedSpeed(fr3, 0, 2.8, 1)).toBeCloseTo(Math.sqrt(12 * 0.1007) - 0.6599, 12);
    expect(allowedSpeed(fr3, 0, 2.8, -1)).toBe(2.62);
    expect(allowedSpeed(fr3, 0, 2.9, 1)).toBe(0);
    expect(allowedSpeed(robotModel('fr3', 9), 1, -1.7, -1)).toBeCloseTo(Math.sqrt(5.17 * 0.0918) - 0.2, 12);
  });

  test.each([6, 10])('the planner limits of version %i lie inside the envelope, to their four digits', (version) => {
    const fr3 = robotModel('fr3', version);
    const { minPosition, maxPosition, maxVelocity } = fr3.plannerLimits;
    maxVelocity.forEach((speed, joint) => {
      expect(allowedSpeed(fr3, joint, maxPosition[joint] - 1e-4, 1)).toBeGreaterThanOrEqual(speed);
      expect(allowedSpeed(fr3, joint, minPosition[joint] + 1e-4, -1)).toBeGreaterThanOrEqual(speed);
    });
  });

  test('a model has only its own versions', () => {
    expect(() => robotModel('panda', 10)).toThrow('protocolVersion of model panda must be 5, but is 10');
    expect(() => robotModel('fr3', 5)).toThrow('from 6 to 10');
    expect(() => robotModel('ur5')).toThrow("model must be 'panda' or 'fr3', but is 'ur5'");
  });

  const fr3 = robotModel('fr3');
  const urdf = writeUrdf(fr3);

  test("the robot's URDF overrides the tables", () => {
    expect(withUrdfLimits(fr3, urdf)).toEqual(fr3);
    expect(urdf).toContain('<link name="link8">');
    const decoys =
      '<joint name="fr3_finger_joint1"><limit lower="0" upper="0.04"/></joint><!-- <joint name="joint1"><limit /> -->' +
      '<ros2_control><joint name="fr3_joint1"><state_interface name="position"/></joint></ros2_control>';
    const calibrated = urdf.replace('upper="2.9007"', "upper = '2.5'").replace('0 0 0.333', '0.0004 -1e-4  0.3335');
    const narrower = withUrdfLimits(fr3, decoys + calibrated);
    expect([narrower.joints.maxPosition[0], narrower.speedEnvelope.upper[0]]).toEqual([2.5, 2.5]);
  });

  test.each([
    ['a zero byte after it', `${urdf}\0`],
    ['its end cut off', urdf.replace('</robot>', '<gazebo><plugin')],
    ['no links', urdf.replace(/<link [^>]*>/g, '')],
    [
      'xacro and broken XML elsewhere',
      urdf.replace('<link', '<xacro:a b="${c}">&d;</e><joint name="f"><g></joint><link'),
    ],
    ['no types, and an entity', urdf.replaceAll('type="revolute"', 'note="a &b; c"')],
  ])('the URDF is read with %s', (_, text) => {
    expect(withUrdfLimits(fr3, text)).toEqual(fr3);
  });

  test.each([
    ['', '0 joints named joint1'],
    [urdf + urdf.replaceAll('fr3_', 'left_'), '2 joints named joint1'],
    [
      urdf.replace('velocity_offset', 'other'),
      'velocity_offset in the position_based_velocity_limits of joint1 is missing',
    ],
    [urdf.replace('upper="1.8361"', 'upper="-2"'), "upper in the limit of joint2 is '-2'"],
    [urdf.replace('velocity="4.18"', 'velocity="${v}"'), "velocity in the limit of joint6 is '${v}'"],
    [urdf.replace('velocity="4.18"', 'velocity="Infinity"'), 'velocity in the limit of joint6'],
    [urdf.replace('0.384', '0.5'), 'joint5 sits at'],
  ])('URDF %# is refused', (text, reason) => {
    expect(() => withUrdfLimits(fr3, text)).toThrow(reason);
  });
});
