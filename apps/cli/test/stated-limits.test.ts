// A limit that a file states is applied, or else the user is told.
import { describe, expect, test } from 'vitest';
import { limitTag, motionIn, moveIt, planIn, urdf } from './files.js';

const peak = ({ samples }, quantity: string) => Math.max(...samples.map((sample) => Math.abs(sample[quantity][0])));
const table = (...positions: number[]) => `lift\n${positions.join('\n')}\n`;

describe.each([
  [
    'a URDF',
    urdf([
      'lift',
      'revolute',
      `${limitTag(2.62, -2, 2)}<position_based_velocity_limits velocity_offset="0.25" deceleration_limit="2.5"/>`,
    ]),
  ],
  [
    'a description',
    'lift:\n  limit: {lower: -2, upper: 2, velocity: 2.62}\n' +
      '  position_based_velocity_limits: {velocity_offset: 0.25, deceleration_limit: 2.5}\n',
  ],
])('the position-based velocity limits of %s', (_, robot) => {
  const args = 'p.csv -l robot --max-acceleration 10 --max-jerk 500 --dt 0.001';
  const allowed = (distance: number) => Math.max(0, Math.sqrt(2 * 2.5 * distance) - 0.25);

  test.each([
    [[0, 1.8], ''],
    [[1, -1.9, 1.7, 0], ''],
    [[1, -1.9, 1.7, 0], ' --tolerance 0.01'],
    [[1.999, 0], ''],
  ])('hold on the way through %j%s', async (positions, flags) => {
    const { samples, stderr, end } = await motionIn({ robot, 'p.csv': table(...positions) }, args + flags);
    const excesses = samples.map(({ position: [q], velocity: [v] }) => Math.abs(v) - allowed(2 - Math.sign(v) * q));
    expect(Math.max(...excesses)).toBeLessThanOrEqual(0);
    expect(end).toEqual([positions.at(-1)]);
    expect(stderr).not.toContain('warning');
  });

  test('slow only the direction in which they bind, and say so', async () => {
    const { samples, stderr } = await motionIn({ robot, 'p.csv': table(0, 1.8, 0) }, args);
    const velocities = samples.map(({ velocity: [v] }) => v);
    expect(Math.min(...velocities)).toBeCloseTo(-2.62, 2);
    expect(Math.max(...velocities)).toBeGreaterThan(allowed(0.2));
    expect(stderr).toMatch(
      /position_based_velocity_limits in robot: the speed of lift toward its upper end is held to/,
    );
  });

  test('leave a motion alone that stays clear of them', async () => {
    expect(peak(await motionIn({ robot, 'p.csv': table(-1.5, 0) }, args), 'velocity')).toBeCloseTo(2.62, 9);
  });

  test('refuse a target where they allow no speed', async () => {
    expect(await planIn({ robot, 'p.csv': table(0, 1.999) }, args)).toMatchObject({
      code: 3,
      stderr: expect.stringContaining('1.9875'),
    });
  });

  test('get a warning where the start is too fast for them', async () => {
    const problem = JSON.stringify({ currentPosition: [1.5], currentVelocity: 2, targetPosition: 1.9 });
    const { stderr } = await motionIn({ robot, 'p.json': problem }, `${args.replace('csv', 'json')} -q`);
    expect(stderr).toMatch(/^warning: .*lift nears its upper end at [\d.]+, where only [\d.]+ is allowed/);
  });
});

test("Drake's acceleration limit applies", async () => {
  const robot = urdf(['lift', 'revolute', limitTag(2).replace('effort', 'drake:acceleration="4" effort')]);
  expect(peak(await motionIn({ robot, 'p.csv': table(0, 2) }, 'p.csv -l robot'), 'acceleration')).toBe(4);
});

const joint = (more: string) => urdf(['lift', 'revolute', more]);
const control = (max: number) =>
  `<ros2_control><joint name="lift"><command_interface name="velocity">` +
  `<param name="max">${max}</param></command_interface></joint></ros2_control></robot>`;
const run = async (robot: string, flags = ' -q') =>
  (
    await motionIn(
      { robot, 'p.csv': table(0, 2) },
      `p.csv -l robot --max-velocity 2 --max-acceleration 10 --max-jerk 500${flags}`,
    )
  ).stderr;

test.each([
  [
    'an unknown attribute',
    joint(limitTag(2).replace('effort', 'snap="3" effort')),
    '"snap" in the <limit> of lift is not applied',
  ],
  ['an unknown element', joint(`${limitTag(2)}<motor_limits speed="1"/>`), '<motor_limits> of lift is not applied'],
  [
    'a command interface',
    joint(limitTag(2)).replace('</robot>', control(1)),
    'the velocity of lift leaves the range from -Infinity to 1',
  ],
  [
    'a safety controller',
    joint(`${limitTag(2)}<safety_controller k_position="2" k_velocity="1" soft_upper_limit="2.1"/>`),
    'k_position in robot: lift nears its upper end',
  ],
  ['a soft limit without its switch', moveIt({ lift: { soft_upper_limit: 1 } }), 'since has_soft_limits is missing'],
  [
    'Cartesian limits',
    moveIt({ lift: { max_velocity: 2 } }, 'cartesian_limits: {max_trans_vel: 1}\n'),
    '"cartesian_limits" is not applied',
  ],
  [
    'an unknown block',
    'lift:\n  limit: {lower: -3, upper: 3, velocity: 2}\n  thermal_limits: {speed: 1}\n',
    '"thermal_limits" of lift is not applied',
  ],
])('%s gets a warning that --quiet does not hide', async (_, robot, said) => {
  expect(await run(robot)).toContain(said);
});

test('limits that are not applied, but kept, get none', async () => {
  const robot = joint(`${limitTag(2)}<safety_controller k_position="20" k_velocity="1" soft_upper_limit="3"/>`);
  expect(await run(robot.replace('</robot>', control(2)))).toBe('');
});

test.each([joint(limitTag(2)), moveIt({ lift: { max_effort: 3 } })])('efforts get a note', async (robot) => {
  expect(await run(robot, '')).toContain('note: robot: its limits on effort are not applied');
});
