import { OtgError } from '@typev/otg';
import { describe, expect, test } from 'vitest';
import { Arm, Pose, readUrdf } from '../src/index.js';
import { salvageJoints, Urdf } from '../src/urdf.js';
import { expectNear } from './expect-near.js';
import { CRANE, serial } from './robots.js';

const tip = 'hand';

function edited(from: string, to: string): string {
  expect(CRANE).toContain(from);
  return CRANE.replace(from, () => to);
}

describe('readUrdf', () => {
  test('gives the joints that move the tip, from the root outward, with their limits', () => {
    const arm = readUrdf(CRANE, { tip });
    expect(arm.joints).toEqual(['slew', 'luff', 'reach']);
    expect(arm.limits).toEqual({
      minPosition: [-Infinity, -1, 0],
      maxPosition: [Infinity, 1.4, 0.4],
      maxVelocity: [3, 2, Infinity],
      maxAcceleration: [Infinity, 7, Infinity],
      maxJerk: [Infinity, Infinity, Infinity],
      maxTorque: [40, 80, Infinity],
    });
  });

  test('holds a leader to the limits of its mimic joint, but not to a range that cannot be meant', () => {
    const options = { tip: 'right', joints: ['grip'] };
    expect(readUrdf(CRANE, options).limits).toMatchObject({ maxPosition: [0.03], maxVelocity: [0.1], maxTorque: [5] });
    const copied = edited('lower="-0.03" upper="0"', 'lower="0" upper="0.04"');
    expect(readUrdf(copied, options).limits).toMatchObject({ minPosition: [0], maxPosition: [0.04] });
  });

  test('places the links', () => {
    const hand = Pose.fromEuler([0, 0, 1], 0.4, -0.7, 0).multiply(Pose.fromEuler([0.8, 0, 0], 0.3, 0.2, 0.1));
    const finger = hand.multiply(Pose.fromTranslation([0, -0.02, 0]));
    expectNear(readUrdf(CRANE, { tip: 'right' }).pose([0.4, 0.7, 0.2, 0.02]).matrix, finger.matrix);
  });

  test('turns an inertia by its origin, and takes the friction only when asked', () => {
    const state = [
      [0, 0, 0],
      [0, 1, 0],
      [1, 1, 0],
    ] as const;
    const [slew, luff] = [0.3 + 4 * 0.25 ** 2, 0.2 + 4 * 0.25 ** 2 + 4 * 9.81 * 0.25];
    expectNear(readUrdf(CRANE, { tip }).torques(...state), [slew, luff, 0]);
    expectNear(readUrdf(CRANE, { tip, friction: 'urdf' }).torques(...state), [slew, luff + 2.5, 0]);
  });

  test('turns an inertia the right way round', () => {
    const text = edited('rpy="0 1.5707963267948966 0"', 'rpy="0 0 0.5"');
    const { inertia } = new Urdf(text).description().links[2].inertial;
    const [c, s] = [Math.cos(0.5), Math.sin(0.5)];
    expectNear(inertia, [0.2 + 0.1 * c * c, 0.1 * c * s, 0, 0.1 * c * s, 0.2 + 0.1 * s * s, 0, 0, 0, 0]);
  });

  test.each([
    ['a byte-order mark and CR LF', `\ufeff${CRANE.replaceAll('\n', '\r\n')}`],
    ['a comment first', `\n<!-- a -- b -->\n${CRANE}`],
    ['single quotes and loose numbers', edited('"0.5 0 0"', "' +.5\t0e0\n0. '")],
    ['the plugins of a simulator', edited('</robot>', '<gazebo><a:b c="$(find d)"/></gazebo></robot>')],
  ])('reads a file with %s', (_, text) => {
    expect(readUrdf(text, { tip }).pose([1, 1, 0.1])).toEqual(readUrdf(CRANE, { tip }).pose([1, 1, 0.1]));
  });

  test.each([
    [edited('"4"', '"-4"'), 'line 20: value in the <mass> of boom must be finite and 0 or more, but is "-4"'],
    [edited('"4"', '"-4"').replaceAll('\n', '\r\n'), 'line 20: '],
    [edited('<mass value="4"/>', ''), 'line 18: the <inertial> of boom has no <mass>'],
    [edited('iyy="0.2"', 'iyy="nan"'), 'line 21: iyy of boom must be a number, but is "nan"'],
    [edited('ixy="0"', 'ixy="inf"'), 'line 21: ixy of boom must be finite'],
    [edited(' izz="0"', ''), 'line 21: the <inertia> of boom has no izz'],
    [edited('0 0 1"/><limit', '0 NaN 1"/><limit'), 'line 16: xyz in the <origin> of slew must be three finite numbers'],
    [edited('"0.5 0 0"', '"0,5 0 0"'), 'with a decimal point and no commas, but is "0,5 0 0"'],
    [edited('"0 -1 0"', '"0 0 0"'), 'line 11: the axis of luff is 0 0 0'],
    [edited('damping="0.5"', 'damping="-1"'), 'line 14: damping of luff must be finite and 0 or more'],
    [
      edited('upper="1.5"', 'uper="1.5"'),
      'line 12: unknown attribute "uper" in the <limit> of luff; did you mean upper?',
    ],
    [edited('upper="0.4"', 'upper="-1"'), 'line 9: the range of reach is from 0 to -1'],
    [edited('"continuous"', '"ball"'), 'line 15: the type "ball" of slew'],
    [edited('joint="grip"', 'joint="grab"'), 'line 3: twin mimics grab'],
    [edited('joint="grip"', 'joint="twin"'), 'line 3: twin is in a loop of mimic joints'],
    [edited('parent link="boom"', 'parent link="beam"'), "line 9: the parent of reach is 'beam', but no link"],
    [edited('parent link="base"', 'parent link="rod"'), /line \d+: there is a loop through (\w+, ){2}\w+, but/],
    [edited('child link="left"', 'child link="right"'), /line 5: right hangs on both twin and grip/],
    [
      edited('<link name="rod"/>', '<link name="rod"/><link name="spare"/>'),
      'line 22: no joint connects the links base, spare',
    ],
    [edited('<link name="rod"/>', '<link name="hand"/>'), 'line 22: a second link is named hand'],
    [edited('</inertial></link>\n<link name="rod"', '</link>\n<link name="rod"'), /line 21: not valid XML/],
    [edited('</robot>', '<xacro:hand/></robot>'), /line 24: .*xacro FILE > robot.urdf/],
    [edited('"4"', '"${mass}"'), /line 20: .*xacro FILE > robot.urdf/],
    ['<sdf/>', 'a URDF starts with <robot>'],
    ['<robot/>', 'no joint that turns or slides'],
    ['', 'not valid XML'],
    ['robots/crane.urdf', "text is 'robots/crane.urdf', but must be the content of a URDF"],
    [new Uint8Array(3), "must be a string; read the file as 'utf8'"],
  ])('names the place of fault %#', (text, message) => {
    expect(() => readUrdf(text, { tip })).toThrow(message);
    expect(() => readUrdf(text, { tip })).toThrow(OtgError);
  });

  test('names the file, if it is told', () => {
    expect(() => readUrdf(edited('"4"', '"x"'), { tip, file: 'crane.urdf' })).toThrow(/^crane.urdf:20: /);
    expect(() => readUrdf('crane.urdf', { file: 'crane.urdf' })).toThrow('must be the content of a URDF');
  });

  test.each([
    [{}, 'several ends; name a link, such as one of left, right'],
    [{ tip: 'tool0' }, "tip is 'tool0', but no link has that name; the links are base, tower"],
    [{ tip: 'base' }, 'no joint moves that link'],
    [{ tip, joints: ['twin'] }, "joints[0] is 'twin', but that joint mimics another"],
    [{ tip, joints: ['luff', 'luff'] }, 'listed twice'],
    [{ tip, lockedAt: { luff: NaN } }, 'lockedAt.luff is NaN'],
    [{ tip, payload: { mass: -1 } }, 'payload.mass is -1'],
    [{ tip, payload: { mass: 1, inertia: [1, 1, 1] } }, 'payload.inertia is a list of 3, but must be 9 numbers'],
    [{ tip, gravity: 9.81 }, 'gravity is 9.81, but must be 3 numbers'],
    [{ tip, rotorInertia: [1, 1] }, 'rotorInertia is a list of 2'],
    [{ tip, payLoad: {} }, 'did you mean payload?'],
  ])('refuses the options %j', (options, message) => {
    expect(() => readUrdf(CRANE, options)).toThrow(message);
  });
});

test.each([
  [CRANE, 'readUrdf reads the text'],
  [serial([{ type: 'hinge' }]), "the type 'hinge' of j1"],
  [serial([{ limits: { maxTorque: NaN } }]), 'maxTorque of j1 is NaN'],
  [serial([{ limits: { maxSpeed: 1 } }]), 'j1.limits.maxSpeed is 1, but no field has that name'],
  [serial([{}, { mimic: { joint: 'j1', multiplier: NaN, offset: 0 } }]), 'j2.mimic.multiplier is NaN'],
])('an Arm refuses description %#', (robot, message) => {
  expect(() => new Arm(robot)).toThrow(message);
});

test('a joint that is left out stays as near to 0 as its range allows', () => {
  const robot = serial([{}, { type: 'prismatic', limits: { maxPosition: -2 } }]);
  expect(new Arm(robot, { joints: ['j1'] }).pose([0]).position[0]).toBeCloseTo(-2, 14);
});

describe('Urdf', () => {
  test('gives the limits of one joint whatever is wrong elsewhere', () => {
    const text = edited('"4"', '"heavy"')
      .replace('upper="0.04"', 'upper="?"')
      .replace('"base"/><child', '"rod"/><child');
    const urdf = new Urdf(text, { jointName: (name) => name.toUpperCase() });
    const named = (wanted: string) => urdf.joints.find(({ name }) => name === wanted);
    expect(named('LUFF').limits()).toEqual({
      ratings: { minPosition: -1, maxPosition: 1.4, maxVelocity: 2, maxAcceleration: 7, maxTorque: 80 },
      safety: { lower: -2, upper: 1.4, gain: 10 },
      unread: [],
    });
    expect(named('TWIN').mimic()).toEqual({ joint: 'GRIP', multiplier: -1, offset: 0 });
    expect(() => named('GRIP').limits()).toThrow('line 6: upper of GRIP must be a number');
    expect(() => urdf.description()).toThrow('line 20');
  });

  test('tells of the limits that are no ratings', () => {
    const more = '<position_based_velocity_limits velocity_offset="0.3" deceleration_limit="6"/><torque_limit/>';
    const control =
      '<ros2_control><joint name="luff"><command_interface name="velocity"><param name="max">1</param>' +
      '</command_interface></joint></ros2_control></robot>';
    const [, luff] = new Urdf(edited('<dynamics', `${more}<dynamics`).replace('</robot>', control)).joints;
    expect(luff.limits()).toMatchObject({
      envelope: { lower: -1, upper: 1.5, offset: 0.3, deceleration: 6 },
      unread: [{ what: '<torque_limit>', place: 'line 14' }],
    });
    expect(luff.commandBounds()).toEqual([{ order: 1, min: -Infinity, max: 1, place: 'line 24' }]);
  });
});

test('salvageJoints finds the joints in a damaged text', () => {
  const text = '</a><joint name="x"/><b><!-- <joint name="no"/> --><joint name="y"><limit upper="2"/></joint ><joint ';
  const [x, y, ...others] = salvageJoints(text);
  expect([x.attribute('name'), y.children('limit')[0].attribute('upper'), others]).toEqual(['x', '2', []]);
});
