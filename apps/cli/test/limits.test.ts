import { describe, expect, test } from 'vitest';
import { limitTag, motionIn, moveIt, planIn, read, urdf } from './files.js';

const TURN = 2 * Math.PI;
// 3 rad at 2 rad/s and 8 rad/s² take 1.5 s and 0.25 s more.
const move = 'lift\n0\n3\n';
const files = {
  'move.csv': move,
  'speed.yaml': moveIt({ lift: { max_velocity: 2, has_acceleration_limits: false } }),
  'push.yaml': moveIt({ lift: { max_acceleration: 8 } }),
  'loose.yaml': moveIt({ lift: { max_velocity: 9, max_acceleration: 90 } }),
  'off.yaml': moveIt({ lift: { has_velocity_limits: false, max_velocity: 0.1, max_acceleration: 8 } }),
  'robot.urdf': urdf(['lift', 'revolute', limitTag(2)]),
  'described.yaml': 'lift:\n  limit: {lower: -4, upper: 4, velocity: 2, effort: 9}\n',
  'plain.json': '{"maxAcceleration": 8}',
};
const limitsOf = async (limits: string | string[], table = move, options = {}) =>
  (await read('path.csv', table, { limits, ...options })).problem;

describe('several sources', () => {
  test.each([
    '-l speed.yaml -l push.yaml',
    '-l push.yaml -l speed.yaml',
    '-l speed.yaml -l push.yaml -l loose.yaml',
    '-l robot.urdf -l push.yaml',
    '-l robot.urdf -l off.yaml',
    '-l described.yaml -l push.yaml',
    '-l robot.urdf -l plain.json',
    '-l speed.yaml --max-acceleration 8',
    '-l speed.yaml --max-velocity 5 --max-acceleration 8 --max-acceleration 20',
    '--max-velocity 2 --max-acceleration 8',
    '--max-velocity 4 --max-acceleration 8 --velocity-scale 0.5',
  ])('%s keeps the stricter value', async (args) => {
    const { duration, stderr } = await motionIn(files, `move.csv ${args}`);
    expect(duration).toBeCloseTo(1.75, 12);
    expect(stderr).not.toContain('warning');
  });

  test('the lowest factor scales the limits of all', async () => {
    const scaled = (factor: number) =>
      moveIt({ lift: { max_acceleration: 8 } }, `default_velocity_scaling_factor: ${factor}\n`);
    expect(await limitsOf([scaled(0.25), files['robot.urdf'], scaled(0.5)])).toMatchObject({
      maxVelocity: [0.5],
      maxAcceleration: [8],
    });
  });

  test('a lower limit for one direction is kept, and so is the mirror of a maximum', async () => {
    const plain = '{"maxVelocity": 5, "minVelocity": [-1, -5]}';
    const named = moveIt({ a: { max_velocity: 2 }, b: { max_velocity: 3 } });
    expect(await limitsOf([plain, named], 'a,b\n0,0\n1,1\n')).toMatchObject({
      maxVelocity: [2, 3],
      minVelocity: [-1, -3],
    });
  });

  test('a list of a flag follows the columns, and must fit them', async () => {
    const limits = moveIt({ a: { max_velocity: 2 }, b: { max_velocity: 3 } });
    const job = await read('path.csv', 'b,a\n0,0\n1,1\n', { limits, maxJerk: [10, 20] });
    expect(job).toMatchObject({ axisNames: ['a', 'b'], problem: { maxJerk: [20, 10] } });
    expect(job.notes).toContain('in the order of the columns: b, a');
    await expect(limitsOf(limits, 'b,a\n0,0\n1,1\n', { maxJerk: [1, 2, 3] })).rejects.toThrow(
      '--max-jerk: 3 values for 2 axes',
    );
  });

  test('a flag holds a problem too', async () => {
    const problem = '{"currentPosition": [0, 0], "targetPosition": 1, "maxVelocity": 2}';
    expect((await read('p.json', problem, { maxVelocity: [1, 3] })).problem.maxVelocity).toEqual([1, 2]);
  });

  test.each([
    ['joint1: {limit: {velocity: 1}}\njoint2: {limit: {velocity: 2}}'],
    ['J1: {velocity: 1}\nJ2: {velocity: 2}'],
    [moveIt({ '$(arg id)_joint1': { max_velocity: 1 }, '$(arg id)_joint2': { max_velocity: 2 } })],
    ['joint_names: ["$(arg prefix)joint1", "$(arg prefix)joint2"]\nmaximum_velocities: [1, 2]'],
  ])('the joints of %j are found in a URDF', async (other) => {
    const robot = urdf(
      ['my_joint1', 'revolute', limitTag(9)],
      ['my_joint2', 'revolute', limitTag(9)],
      ['my_finger_joint1', 'prismatic', limitTag(9)],
    );
    const job = await read('path.csv', 'my_joint1,my_joint2\n0,0\n1,1\n', { limits: [other, robot] });
    expect(job.problem.maxVelocity).toEqual([1, 2]);
    expect(job.notes).toMatch(/matched by/);
  });

  test('joints that are only alike stay apart', async () => {
    const limits = [
      moveIt({ joint1: { max_velocity: 2 }, joint2: { max_velocity: 3 } }),
      moveIt({ rail_joint1: { max_velocity: 1 } }),
    ];
    expect((await limitsOf(limits, 'joint1,joint2,rail_joint1\n0,0,0\n1,1,1\n')).maxVelocity).toEqual([2, 3, 1]);
  });

  test('a file that applies to nothing gets a warning', async () => {
    const { stderr } = await motionIn(
      { ...files, 'other.yaml': moveIt({ tilt: { max_velocity: 1 } }) },
      'move.csv -l loose.yaml -l other.yaml -q',
    );
    expect(stderr).toBe('warning: other.yaml has none of the joints lift, so none of its limits apply\n');
  });
});

describe('what is missing or switched off', () => {
  test.each(['move.csv -l speed.yaml', 'move.csv -l speed.yaml --tolerance 0.1', 'p.json'])(
    'a jump in the velocity of %s gets a warning, even when quiet',
    async (args) => {
      const problem =
        '{"names": ["lift", "still"], "currentPosition": [0, 0], "targetPosition": [1, 0], "maxVelocity": 1}';
      const { code, stderr } = await planIn({ ...files, 'p.json': problem }, `${args} -f ros -q`);
      expect(code).toBe(0);
      expect(stderr).toMatch(/^warning: the velocity of lift jumps.*--max-acceleration\n$/);
    },
  );

  test('a jerk limit alone leaves no jump', async () => {
    const { stderr } = await motionIn(files, 'move.csv -l speed.yaml --max-jerk 10');
    expect(stderr).toMatch(/^note: there is no acceleration limit for lift/m);
    expect(stderr).not.toContain('warning');
  });

  test('a robot without a velocity or jerk limit hears of their flags', async () => {
    expect((await motionIn(files, 'move.csv -l push.yaml')).stderr).toMatch(
      /^warning: .*--max-velocity\nnote: .*--max-jerk/m,
    );
  });

  test('without a factor the full limits are used, unlike in MoveIt', async () => {
    expect((await motionIn(files, 'move.csv -l loose.yaml')).stderr).toMatch(
      /^note: .*MoveIt's clients would use a factor of 0.1/m,
    );
    expect(
      (await motionIn(files, 'move.csv -l loose.yaml --velocity-scale 1 --acceleration-scale 1')).stderr,
    ).not.toContain('0.1');
  });

  test.each([
    [2, /^warning: range.yaml:\d+: lift leaves the range from -2 to 2.*MoveIt would enforce.*ros2_control would not/],
    [3, /^$/],
  ])('a range of ±%d that is switched off gets a warning if the motion leaves it', async (size, said) => {
    const range = moveIt({ lift: { has_position_limits: false, min_position: -size, max_position: size } });
    const { end, stderr } = await motionIn(
      { ...files, 'range.yaml': range },
      'move.csv -l loose.yaml -l range.yaml -q',
    );
    expect(end).toEqual([3]);
    expect(stderr).toMatch(said);
  });

  test.each([
    [true, 1],
    [false, 4],
  ])('with has_soft_limits: %s the range ends at %d', async (has_soft_limits, end) => {
    const soft = moveIt({ lift: { has_soft_limits, soft_lower_limit: -1, soft_upper_limit: 1 } });
    expect(await limitsOf([files['robot.urdf'], soft])).toMatchObject({ minPosition: [-end], maxPosition: [end] });
  });

  test('a position out of range is refused with the file that set it', async () => {
    const { code, stderr } = await planIn(
      { ...files, 'far.csv': 'lift\n0\n1\n5\n' },
      'far.csv -l push.yaml -l robot.urdf --tolerance 0.1',
    );
    expect(code).toBe(3);
    expect(stderr).toMatch(/^error: far.csv:4: .* is 5.*set in robot.urdf/m);
  });
});

describe('a joint that wraps', () => {
  const wrapping = {
    ...files,
    'around.csv': 'lift\n3\n-3\n',
    'wrap.yaml': moveIt({ lift: { has_position_limits: false, angle_wraparound: true, max_velocity: 1 } }),
    'endless.urdf': urdf(['lift', 'continuous', limitTag(1, -1, 1)]),
    'around.json': '{"currentPosition": [3], "targetPosition": -3}',
  };

  test.each([
    'around.csv -l wrap.yaml',
    'around.csv -l endless.urdf',
    'around.json -l endless.urdf',
    'around.csv -l endless.urdf --tolerance 0.01',
  ])('takes the shorter way in %s', async (args) => {
    const { end, stderr } = await motionIn(wrapping, `${args} -l push.yaml`);
    expect(end[0]).toBeCloseTo(TURN - 3, 12);
    expect(stderr).toContain('--no-wrap');
  });

  test.each(['-l wrap.yaml --no-wrap', '-l wrap.yaml -l robot.urdf'])('does not with %s', async (args) => {
    expect((await motionIn(wrapping, `around.csv ${args}`)).end).toEqual([-3]);
  });
});

describe('a URDF', () => {
  const robot = files['robot.urdf'];

  test.each([
    ['single quotes and spaces', robot.replaceAll('"', "'").replace("'2'", "' 2.0e0 '")],
    ['a blank line and a comment first', `\n<!-- a -- b -->\n${robot}`],
    [
      'a joint in a comment',
      robot.replace('</robot>', `<!-- <joint name="lift" type="fixed"/> <xacro:x/> --></robot>`),
    ],
    ['a transmission', robot.replace('</robot>', '<transmission><joint name="lift"/></transmission></robot>')],
    [
      'a prefix that is not declared',
      robot.replace('</robot>', '<gazebo><sensor:camera a:b="$(find c)"/></gazebo></robot>'),
    ],
    ['the namespace of xacro alone', robot.replace('<robot', '<robot xmlns:xacro="http://example.org/xacro"')],
  ])('is read with %s', async (_, text) => {
    expect(await limitsOf(text)).toMatchObject({ minPosition: [-4], maxPosition: [4], maxVelocity: [2] });
  });

  test('gives its joints from the base outward, without the fixed and mimic ones', async () => {
    const lines = urdf(
      ['z', 'revolute', limitTag(1)],
      ['mount', 'fixed'],
      ['y', 'prismatic', limitTag(2)],
      ['twin', 'prismatic', `${limitTag(2)}<mimic joint="y"/>`],
      ['x', 'continuous'],
    ).split('\n');
    const shuffled = [...lines.slice(0, 2), ...lines.slice(2, -2).reverse(), ...lines.slice(-2)].join('\n');
    expect(await read('path.csv', '0,0,0\n1,1,1\n', { limits: shuffled })).toMatchObject({
      axisNames: ['z', 'y', 'x'],
      problem: { maxVelocity: [1, 2, Infinity], period: [Infinity, Infinity, TURN] },
    });
  });

  test('narrows a range to its safety controller, and has no velocity limit of 0', async () => {
    const safe = urdf([
      'lift',
      'revolute',
      `${limitTag(0)}<safety_controller k_velocity="1" soft_upper_limit="3.5" soft_lower_limit="-9"/>`,
    ]);
    expect(await limitsOf(safe)).toMatchObject({ minPosition: [-4], maxPosition: [3.5], maxVelocity: [Infinity] });
  });

  test('may limit acceleration and jerk', async () => {
    const text = robot.replace('effort', 'acceleration="5" deceleration="4" jerk="30" effort');
    expect(await limitsOf(text)).toMatchObject({ maxAcceleration: [4], maxJerk: [30] });
  });

  describe('with a mimic joint', () => {
    const geared = (lower: number, upper: number) =>
      urdf(
        ['lift', 'revolute', limitTag(2, 0, 4)],
        ['gear', 'revolute', `${limitTag(3, lower, upper)}<mimic joint="lift" multiplier="-2" offset="1"/>`],
      );

    test('holds the leader to its limits, from every file', async () => {
      const limits = [geared(-6, 0), moveIt({ gear: { max_acceleration: 10 } })];
      const job = await read('path.csv', 'gear,lift\n-1,1\n-5,3\n', { limits });
      expect(job.problem).toEqual({
        currentPosition: [1],
        targetPosition: [3],
        minPosition: [0.5],
        maxPosition: [3.5],
        maxVelocity: [1.5],
        maxAcceleration: [5],
      });
      expect(job.notes).toContain('gear is left out, since it mimics lift');
    });

    test('passes over a range that cannot be meant', async () => {
      const job = await read('path.csv', move, { limits: geared(1, 9) });
      expect(job.problem).toMatchObject({ minPosition: [0], maxPosition: [4] });
      expect(job.notes).toContain('the range of gear leaves lift no room');
    });

    test('is not planned without its leader', async () => {
      await expect(limitsOf(geared(-6, 0), 'gear\n-1\n-5\n')).rejects.toThrow(/gear mimics lift, which is missing/);
    });
  });

  test.each([
    [
      'a macro',
      robot.replace('</robot>', '<xacro:include filename="more.xacro"/></robot>'),
      /limits:4: .*xacro FILE > robot.urdf/,
    ],
    ['an expression', robot.replace('"2"', '"${pi}"'), /limits:3: .*xacro FILE/],
    [
      'an entity',
      robot.replace('<robot', '<!DOCTYPE robot [<!ENTITY v SYSTEM "v.txt">]><robot').replace('"2"', '"&v;"'),
      /not valid XML: entity/,
    ],
    ['its end cut off', robot.replace('</robot>', ''), /not valid XML/],
    [
      'a decimal comma',
      robot.replace('"2"', '"2,5"'),
      /limits:3: velocity of lift must be a number with a decimal point/,
    ],
    ['a misspelt attribute', robot.replace('upper', 'uper'), /limits:3: .*did you mean upper/],
    ['no velocity', robot.replace('velocity="2"', ''), /limits:3: .* has no velocity/],
    ['no limit', urdf(['lift', 'revolute']), /limits:3: .* has no <limit>/],
    ['two limits', urdf(['lift', 'revolute', limitTag(1) + limitTag(2)]), /a second <limit>/],
    ['a joint twice', urdf(['lift', 'continuous'], ['lift', 'fixed']), /limits:4: a second joint/],
    ['an unknown type', urdf(['lift', 'ball']), /the type "ball"/],
    ['another root', '<sdf/>', /starts with <robot>/],
  ])('is refused with %s', async (_, text, message) => {
    await expect(limitsOf(text)).rejects.toThrow(message);
  });
});

describe("a description's limits", () => {
  const degrees = (second: string) => `lift: {lower: -90, upper: 180, velocity: 45}\ntilt: {${second}}\n`;

  test.each([
    'lift: {lower: -1, upper: 3, velocity: 2, effort: 5}',
    'arm:\n  lift:\n    limit: {lower: -1, upper: 3, velocity: 2}\n    dynamic: {damping: 1}',
    'joint_limits:\n  lift:\n    limit: {lower: -1, upper: 3, velocity: 2}',
    'lift: {min_position: -1, max_position: 3, max_velocity: 2}',
  ])('are read from %j', async (text) => {
    expect(await limitsOf(text)).toMatchObject({ minPosition: [-1], maxPosition: [3], maxVelocity: [2] });
  });

  test('are read as degrees, with a warning, if all look so', async () => {
    const job = await read('path.csv', move, { limits: degrees('lower: -120, upper: 120, velocity: 10') });
    expect(job.problem).toMatchObject({ minPosition: [-TURN / 4], maxPosition: [TURN / 2], maxVelocity: [TURN / 8] });
    expect(job.notes).toContain('look like degrees');
  });

  test.each([
    [degrees('lower: -2, upper: 2, velocity: 1'), /lift look like degrees.* but the others do not/],
    ['lift: {limit: {lower: -1, upper: 3, velocty: 2}}', /unknown key "velocty"/],
    ['lift: {limit: {lower: -1, upper: 3}, velocity: 2}', /beside its limit block/],
  ])('are refused from %j', async (text, message) => {
    await expect(limitsOf(text)).rejects.toThrow(message);
  });
});
