import { readUrdf } from '@typev/arm';
import type { Trajectory } from '@typev/otg';
import { Command } from 'commander';
import { describe, expect, test } from 'vitest';
import { panelsOf, texts } from '../../plot/test/read-figure.js';
import { addArmFlags } from '../src/arm/flags.js';
import { torqueShares } from '../src/arm/torque-shares.js';
import { plot } from '../src/output/plot.js';
import { ros } from '../src/output/ros/message.js';
import { summary } from '../src/output/summary.js';
import { planJob } from '../src/planning/plan-job.js';
import { limitTag, moveIt, read, sample, urdf } from './files.js';

const ROBOT = sample('six-axes.urdf');
const PATH = sample('six-axes-path.csv');
const MOVE = PATH.split('\n').slice(0, 3).join('\n');
const EFFORTS = [160, 220, 100, 30, 30, 20];
const withPart = (part: string) => ROBOT.replace('</robot>', `${part}</robot>`);
const fixed = (parent: string, child: string) =>
  `<joint name="to_${child}" type="fixed"><parent link="${parent}"/><child link="${child}"/></joint>`;
const FORKED = withPart(`${fixed('plate', 'camera')}<link name="camera"/>`);
const MASSLESS = ROBOT.replace(/<inertial>.*?<\/inertial>/gs, '');

const flagsOf = (args: string) =>
  addArmFlags(new Command().exitOverride().configureOutput({ writeErr: () => undefined }))
    .parse(args.split(' ').filter(Boolean), { from: 'user' })
    .opts();

/** Plans as the command does. `args` are the arm's flags, and `others` the values of other flags. */
async function planned(args: string, { input = PATH, ...others }: Record<string, unknown> = {}) {
  const options = { limits: ROBOT, maxAcceleration: [30], maxJerk: [500], tolerance: 0.01, ...others };
  const job = await read(String(input).startsWith('{') ? 'p.json' : 'p.csv', String(input), options);
  const [notes, warnings]: string[][] = [[], []];
  const messages = { note: (text: string) => notes.push(text), warn: (text: string) => warnings.push(text) };
  const result = planJob(job, { ...options, ...flagsOf(args) }, messages);
  const limits = result.arm?.torqueLimits.map(({ limit }) => limit);
  return { ...result, limits, notes: notes.join('\n'), warnings: warnings.join('\n') };
}

/** The peaks of the torques and of the tool's speed, from samples of an arm that the command did not make. */
function sampled(trajectory: Trajectory, options = {}) {
  const arm = readUrdf(ROBOT, options);
  const peaks = { torques: arm.joints.map(() => 0), speed: 0 };
  for (let time = 0; time < trajectory.duration; time += 0.001) {
    const { position, velocity, acceleration } = trajectory.at(time);
    const torques = arm.torques(position, velocity, acceleration);
    peaks.torques = peaks.torques.map((peak, dof) => Math.max(peak, Math.abs(torques[dof])));
    const tool = arm.jacobian(position).map((row) => row.reduce((sum, entry, dof) => sum + entry * velocity[dof], 0));
    peaks.speed = Math.max(peaks.speed, Math.hypot(...tool.slice(0, 3)));
  }
  return peaks;
}

function expectReached(share: number) {
  expect(share).toBeLessThanOrEqual(1 + 1e-9);
  expect(share).toBeGreaterThan(0.97);
}
const greatestShare = (torques: number[], limits: number[]) => Math.max(...torques.map((t, dof) => t / limits[dof]));

describe('limits', () => {
  test.each([
    ['a path', {}],
    ['a move', { input: MOVE, tolerance: undefined }],
    ['a path without other limits', { maxAcceleration: undefined, maxJerk: undefined }],
  ])('a payload alone keeps the efforts on %s', async (_, others) => {
    const { trajectory, warnings } = await planned('--payload 5,0,0.02,0.1,0.01,0.02,0.03', others);
    const payload = { mass: 5, centerOfMass: [0, 0.02, 0.1], inertia: [0.01, 0, 0, 0, 0.02, 0, 0, 0, 0.03] };
    expectReached(greatestShare(sampled(trajectory, { payload }).torques, EFFORTS));
    expect(warnings).toBe('');
  });

  test("the tool's speed is in m/s also with --degrees, and leaves the torque free", async () => {
    const input = PATH.replace(/-?[\d.]+/g, (value) => String((Number(value) * 180) / Math.PI));
    const { trajectory, arm } = await planned('--max-tool-speed 0.8 --tool 0,0.1,0.2', { input, degrees: true });
    expectReached(sampled(trajectory, { tool: [0, 0.1, 0.2] }).speed / 0.8);
    expect(arm?.keepsTorques).toBe(false);
  });

  test('a limit on the tool alone does not hide that the velocity jumps', async () => {
    const { warnings } = await planned('--max-tool-speed 1', { maxAcceleration: undefined, maxJerk: undefined });
    expect(warnings).toMatch(/the velocity of .* jumps/);
  });

  test.each([
    ['--max-torque 50%', [80, 110, 50, 15, 15, 10]],
    ['--max-torque 150', [150, 150, 100, 30, 30, 20]],
    ['--max-torque 150 --ignore-efforts', [150, 150, 150, 150, 150, 150]],
    ['--max-torque 50%,200,90,100%,10,1 --max-torque 190', [80, 190, 90, 30, 10, 1]],
  ])('%s', async (args, limits) => expect((await planned(args, { input: MOVE })).limits).toEqual(limits));

  test('the lowest effort of the files counts, unscaled, unless it is switched off', async () => {
    const file = moveIt({ shoulder: { max_effort: 200 }, elbow: { max_effort: 1, has_effort_limits: false } });
    const { limits } = await planned('--max-torque 50%', { input: MOVE, limits: [ROBOT, file], velocityScale: 0.5 });
    expect(limits?.slice(0, 3)).toEqual([80, 100, 50]);
  });

  test('lists go by the columns, and the joints that are left out stay where they are locked', async () => {
    const args = '--max-torque 40,120 --rotor-inertia 0.5,1 --locked-at wrist_pitch=1 --gravity 0,1,-9';
    const { trajectory, axisNames, notes } = await planned(args, { input: 'elbow,shoulder\n0,0\n1,0.5\n' });
    expect(axisNames).toEqual(['shoulder', 'elbow']);
    const options = { joints: axisNames, rotorInertia: [1, 0.5], lockedAt: { wrist_pitch: 1 }, gravity: [0, 1, -9] };
    expectReached(greatestShare(sampled(trajectory, options).torques, [120, 40]));
    expect(notes).toContain('with waist, forearm_roll, wrist_roll at 0');
  });

  test('a joint that wraps takes the shorter way, and a dwell is kept', async () => {
    const limits = ROBOT.replace('"waist" type="revolute"', '"waist" type="continuous"');
    const { trajectory } = await planned('--payload 1', { limits, input: 'waist,dwell\n3,\n-3,2\n-2.9,\n' });
    expect(trajectory.at(trajectory.duration).position[0]).toBeCloseTo(2 * Math.PI - 2.9, 9);
    expect(trajectory.duration).toBeGreaterThan(2);
  });

  test("six numbers of an inertia are in a URDF's order", () => {
    expect(flagsOf('--payload 1,0,0,0,1,2,3,4,5,6').payload.inertia).toEqual([1, 2, 3, 2, 4, 5, 3, 5, 6]);
  });
});

describe('without the flags', () => {
  test('the motion is that of the limits alone, with a warning if it passes an effort', async () => {
    const [own, plain] = await Promise.all([ROBOT, MASSLESS].map((limits) => planned('', { limits })));
    expect(JSON.stringify(own.trajectory)).toBe(JSON.stringify(plain.trajectory));
    expect(own.warnings).toMatch(/passes the effort in .* shoulder \(about 1\d\d% of 220 Nm\)/);
    expect(plain.notes).toContain('no masses, so torques mean nothing');
    expect((await planned('', { maxAcceleration: [5] })).warnings).toBe('');
    expect((await planned('--ignore-efforts')).warnings).toBe('');
  });

  test('the samples behind that warning are near the exact peaks, and agree on whether one is passed', async () => {
    for (let seed = 1; seed <= 40; seed++) {
      const rows = [1, 2, 3].map((row) => EFFORTS.map((_, dof) => 2 * Math.sin(seed * 7.3 * row + dof * dof * seed)));
      const others = { tolerance: undefined, maxAcceleration: [seed], maxJerk: seed % 2 ? [500] : undefined };
      const { arm, report, trajectory } = await planned('', { input: rows.join('\n'), ...others });
      const exact = Math.max(...report!.torquePeaks!().map(({ nearest }) => nearest!.share));
      const share = Math.max(...torqueShares(arm!, trajectory, report!));
      expect(share > 1).toBe(exact > 1);
      expect(Math.abs(share / exact - 1)).toBeLessThan(0.02);
    }
  });

  test.each([
    ['a negative mass', ROBOT.replace('value="9"', 'value="-9"'), /limits:\d+: .*upper_arm/],
    ['a NaN', ROBOT.replace('0 0 0.55', '0 0 NaN'), /limits:\d+: .*elbow/],
    ['a loop', withPart(fixed('flange', 'turret')), /limits:\d+: .*loop/],
    ['no links', urdf(['waist', 'revolute', limitTag(1)]), /limits: there are no links/],
    ['no masses', MASSLESS, /limits: its moving links have no masses/],
  ])('a URDF with %s still gives its limits, and is refused only for torque', async (_, limits, cause) => {
    const others = { limits, input: 'waist\n0\n1\n' };
    const { notes, report } = await planned('', others);
    expect([notes, report?.torquePeaks]).toEqual([expect.stringMatching(cause), undefined]);
    await expect(planned('--max-torque 50%', others)).rejects.toThrow(cause);
  });

  test('--max-speed is said to be in rad/s, by a warning if the tool is faster than it reads', async () => {
    const said = /--max-speed 0.25 is in rad\/s.* 250 mm\/s/;
    expect((await planned('', { maxSpeed: 0.25 })).notes).toMatch(said);
    expect((await planned('--tool 0,2,0', { maxSpeed: 0.25 })).warnings).toMatch(said);
  });
});

describe('bad input', () => {
  test('torque needs no tip, but a payload does', async () => {
    expect((await planned('--max-torque 90%', { limits: FORKED })).report?.toolSpeedPeak).toBeUndefined();
    await expect(planned('--payload 1', { limits: FORKED })).rejects.toThrow(/give --tip .* flange, camera/);
    expect((await planned('--payload 1 --tip camera', { limits: FORKED })).arm?.arm.tip).toBe('camera');
  });

  test.each([
    ['--tip flang', {}, /^--tip: .* no link flang; did you mean flange/],
    ['--payload 1', { limits: 'panda', input: '0,0,0,-1,0,1,0\n1,0,0,-1,0,1,0\n' }, /--payload needs the robot's URDF/],
    ['--payload 1', { tolerance: undefined }, /only a path can keep; add --tolerance/],
    ['--max-tool-speed 1', { tolerance: undefined }, /only a path can keep/],
    ['--max-torque 1,2', {}, /--max-torque: 2 values for 6 axes/],
    ['--max-torque 80%', { limits: ROBOT.replace('effort="100"', '') }, /no file has an effort for elbow/],
    ['--payload 1', { limits: [ROBOT, moveIt({ rail: { max_velocity: 1 } })], input: 'rail\n0\n1\n' }, /no joint rail/],
    ['--payload 20', { input: 'shoulder\n0\n0.1\n1.5\n' }, /p.csv:4: gravity alone overloads shoulder: .* at this/],
    ['--max-torque 80', { input: 'shoulder\n0\n0.5\n2.2\n' }, /p.csv:\d: gravity alone overloads shoulder/],
    [
      '--payload 1',
      {
        tolerance: undefined,
        input: '{"names":["waist"],"currentPosition":[0],"targetPosition":1,"currentVelocity":1}',
      },
      /currentVelocity cannot be kept on a path.* without --payload/,
    ],
  ])('%s is refused, with the place', (args, others, cause) => expect(planned(args, others)).rejects.toThrow(cause));

  test.each([
    '--payload -1',
    '--payload NaN',
    '--payload 2,5',
    '--payload 1,0,0,0,1,-1,1',
    '--max-torque 120%',
    '--max-torque 0',
    '--max-tool-speed 0,25',
    '--tool 1,2',
    '--locked-at elbow',
  ])('%s is a wrong argument', (args) => expect(() => flagsOf(args)).toThrow(args.split(' ')[0]));
});

describe('output', () => {
  test('the summary and the plot have the torques and the speed of the tool, with their limits', async () => {
    const result = await planned('--payload 5 --max-torque 80% --max-tool-speed 1.5');
    const text = [...summary(result)].join('');
    expect(text).toMatch(/^torque +shoulder +17[\d.]+ +176 +100% .* × 0.8$/m);
    expect(text).toMatch(/^tool speed +flange +1.[\d]+ +1.5 +100% +--max-tool-speed$/m);
    const svg = await plot(result, 'shoulder,waist');
    const loads = panelsOf(svg).filter(({ kind }) => /torque|tool/.test(kind));
    expect(loads.map(({ limitLabels }) => Math.max(...limitLabels))).toEqual([1.5, 176, 128]);
    expect(texts(svg)).toContain('torque, Nm');
  });

  test('a motion of no duration is drawn, with efforts that are not applied', async () => {
    const result = await planned('', { input: 'shoulder\n1\n1\n', tolerance: undefined });
    expect([...summary(result)].join('')).toMatch(/^torque .* not applied$/m);
    expect(await plot(result)).not.toContain('NaN');
  });

  test('a ROS message gets a warning if its points pass a torque limit', async () => {
    const result = await planned('--payload 5', { maxJerk: undefined });
    const said = (options: object) => {
      const warnings: string[] = [];
      Array.from(ros(result, { ...options, note: () => undefined, warn: (text) => warnings.push(text) }, 'ros'));
      return warnings.join();
    };
    expect(said({})).toBe('');
    expect(said({ dt: 0.05 })).toMatch(/reaches 1\d\d% of its torque limit/);
  });
});
