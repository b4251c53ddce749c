import { Pose, readUrdf } from '@typev/arm';
import { Command } from 'commander';
import { describe, expect, test } from 'vitest';
import { texts } from '../../plot/test/read-figure.js';
import { addArmFlags } from '../src/arm/flags.js';
import { ExitCode } from '../src/errors.js';
import { WRITERS } from '../src/output/formats.js';
import { plot } from '../src/output/plot.js';
import { planJob } from '../src/planning/plan-job.js';
import { addPoseFlags } from '../src/poses/flags.js';
import { limitTag, moveIt, read, sample, urdf } from './files.js';

const ROBOT = sample('six-axes.urdf');
const arm = readUrdf(ROBOT);
const HOME = [0, 0.4, 1.5, 0, 1.2, 0];
const [START, SEED] = [`--start ${HOME}`, `--seed ${HOME}`];
const LINE = 'x,y,z\n0.6,-0.1,0.4\n0.6,0.1,0.4\n';
const DOWN = 'x,y,z,roll,pitch,yaw\n0.6,-0.1,0.4,3.1416,0,3\n0.6,0.1,0.4,3.1416,0,2.5\n';
const STAND = ROBOT.replace(
  '</robot>',
  '<joint name="to_stand" type="fixed"><parent link="base"/><child link="stand"/>' +
    '<origin xyz="0.5 0 0.1" rpy="0 0 1.5707963267948966"/></joint><link name="stand"/></robot>',
);

type Others = Record<string, unknown>;

function optionsOf(args: string, others: Others) {
  const command = new Command().exitOverride().configureOutput({ writeErr: () => undefined });
  const flags = addPoseFlags(addArmFlags(command)).parse(args.split(' ').filter(Boolean), { from: 'user' });
  return { limits: ROBOT, maxAcceleration: [10], maxJerk: [300], tolerance: 0.001, ...flags.opts(), ...others };
}

const jobOf = (table: string, args = START, others: Others = {}) => read('p.csv', table, optionsOf(args, others));

async function planned(table: string, args = START, others: Others = {}) {
  const job = await jobOf(table, args, others);
  const said = [job.notes];
  const messages = { note: (text: string) => said.push(text), warn: (text: string) => said.push(text) };
  const result = planJob(job, optionsOf(args, others), messages);
  const written = (format: keyof typeof WRITERS) => [...WRITERS[format].single(result, messages)].join('');
  const poseAt = (time: number, own = arm) => own.pose(result.trajectory.at(time).position);
  return { ...result, said, written, poseAt };
}

const timesOf = ({ duration }: { duration: number }) => Array.from({ length: 1001 }, (_, k) => (duration * k) / 1000);
const near = (values: number[], digits = 6) => values.map((value) => expect.closeTo(value, digits));

describe('columns', () => {
  // A quarter turn about x and then one about z is a third of a turn about (1, 1, 1).
  const third = (2 * Math.PI) / 3 / Math.sqrt(3);
  test.each([
    ['x,y,z,qx,qy,qz,qw\n0.6,0.1,0.4,0.5,0.5,0.5,0.5'],
    [`x,y,z,rx,ry,rz\n0.6,0.1,0.4,${third},${third},${third}`],
    [`Yaw,Pitch,Roll,Z,Y,X\n${Math.PI / 2},0,${Math.PI / 2},0.4,0.1,0.6`],
    ['x [mm];y (cm);z [m];roll_deg;pitch [°];yaw [deg]\n600;10;0,4;90;0;90'],
    ['x,y,z,roll,pitch,yaw,dwell\nmm,mm,mm,deg,deg,deg,-\n600,100,400,90,0,90,1'],
    ['tcp_x,tcp_y,tcp_z,roll,pitch,yaw\n0.6,0.1,0.4,90,0,90', { degrees: true }],
    ['# timestamp tx ty tz qx qy qz qw\n17.5 0.6 0.1 0.4 0.5 0.5 0.5 0.5'],
    ['x,y,z,a,qx,qy,qz,qw\n0.6,0.1,0.4,7,0.5,0.5,0.5,0.5', { columns: ['1-3', '5-8'] }],
  ])('%j', async (table, others = {}) => {
    const [{ position, quaternion }] = (await jobOf(table, START, others)).toolPath.poses;
    expect([position, quaternion]).toEqual([near([0.6, 0.1, 0.4]), near([0.5, 0.5, 0.5, 0.5])]);
  });

  test('a quaternion goes by its names, as rostopic writes them', async () => {
    const names = ['position.x', 'position.y', 'position.z', ...[...'wxyz'].map((part) => `orientation.${part}`)];
    const header = `%time,field.header.seq,field.header.frame_id,${names.map((name) => `field.pose.${name}`)}`;
    const { toolPath } = await jobOf(`${header}\n1700000000,1,base,0.6,0.1,0.4,0.8,0,0.36,0.48`);
    expect(toolPath.poses[0].quaternion).toEqual(near([0, 0.36, 0.48, 0.8]));
  });

  test('settings of a row, of which the flag caps the feed', async () => {
    const header = 'x,y,z,via_x,via_y,via_z,turns_with_arc,feed [cm/min],exact,stop,dwell';
    const table = `${header}\n0.6,0,0.4,,,,,60,yes,,\n0.7,0,0.4,0.65,0.05,0.4,yes,6000,,yes,\n0.7,0,0.5,,,,,,,,2`;
    expect((await jobOf(table, `${START} --max-tool-speed 0.2`)).toolPath.poses).toEqual([
      { position: [0.6, 0, 0.4], maxToolSpeed: expect.closeTo(0.01, 12), exact: true },
      { position: [0.7, 0, 0.4], via: [0.65, 0.05, 0.4], turnsWithArc: true, maxToolSpeed: 0.2, stop: true },
      { position: [0.7, 0, 0.5], maxToolSpeed: 0.2, dwell: 2 },
    ]);
  });

  test.each([
    ['x,y\n0.6,0', /csv:1: .* no column for z/],
    ['0.6,0,0.4', /csv:1: .* needs a header/],
    ['x,y,z,qx,qy,qz\n0.6,0,0.4,1,0,0', /csv:1: .* no column for qw/],
    ['x,y,z,yaw\n0.6,0,0.4,1', /csv:1: .* no column for roll, pitch/],
    ['x,y,z,pos_x\n0.6,0,0.4,1', /csv:1: .* all stand for x/],
    ['x,y,z,a,b,c\n0.6,0,0.4,0,0,0', /csv:1: .* no use for "a", "b", "c"/],
    ['x,y,z,q1,q2,q3,q4\n0.6,0,0.4,1,0,0,0', /csv:1: .* no use for "q1"/],
    ['x,y,z,rx,ry,rz,roll,pitch,yaw\n0.6,0,0.4,0,0,0,0,0,0', /csv:1: there are two orientations/],
    ['x,y,z,qx,qy,qz,qw\n0.6,0,0.4,1,0,0,0\n0.6,0,0.4,1,0,0,1', /csv:3: the quaternion has the length 1.41/],
    ['x,y,z\n0,0,0\n600,0,400', /csv:3: x is 600.*\[mm\]/],
    ['x,y,z,roll,pitch,yaw\n0.6,0,0.4,180,0,0', /csv:2: roll is 180.*--degrees/],
    ['x [mm],y,z\n600,0,4', /csv:1: "x" is in mm; give "y", "z" a unit too/],
    ['x [mm],y [mm],z [mm],feed\n600,0,400,5', /csv:1: .* give "feed" a unit too/],
    ['x [deg],y,z\n0.6,0,0.4', /csv:1: the unit of "x" must be m, cm or mm/],
    ['x,y,z,feed\n0.6,0,0.4,100', /csv:2: feed is 100.*mm\/s/],
    ['x,y,z,feed\n0.6,0,0.4,0.1\n0.6,0,0.5,', /csv:3: the feed is empty/],
    ['x,y,z,feed\n0.6,0,0.4,0', /csv:2: the feed must be above 0/],
    ['x,y,z,via_x,via_y,via_z\n0.6,0,0.4,0.6,,0.4', /csv:2: column via_y is empty/],
    ['x,y,z,frame_id\n0.6,0,0.4,map', /csv:2: this row is in the frame "map", not base/],
  ])('%j is refused', async (table, message) => {
    await expect(jobOf(table)).rejects.toMatchObject({
      exitCode: ExitCode.badInput,
      message: expect.stringMatching(message),
    });
  });

  test.each([
    ['x,y,z,rx,ry,rz\n0.6,0,0.4,0,180,0', { degrees: true }, /read as a rotation vector/],
    ['x,y,z,speed\n0.6,0,0.4,0.1', {}, /"speed" is not applied/],
    [DOWN.replace(',2.5', `,${3 - Math.PI}`), {}, /csv:3: the tool makes half a turn/],
    [LINE, { tolerance: 0.1 }, /for 0.1 mm, give 0.0001/],
  ])('%j gets a warning', async (table, others, message) => {
    expect((await jobOf(table, START, others)).notes).toMatch(message);
  });
});

test.each([
  [LINE, '--start 0,1', {}, /--start: 2 values for 6 joints \(waist, /],
  [LINE, '--seed 0,20,90,0,70,0', {}, /--seed: shoulder is at 20, .* radians/],
  [LINE, `${START} ${SEED}`, {}, /cannot be used with/],
  [LINE, START, { limits: 'panda' }, /needs the robot's URDF/],
  [LINE, START, { maxSpeed: 1 }, /--max-tool-speed sets the feed/],
  [LINE, START, { tolerance: 0 }, /--tolerance is at least/],
  [LINE, START, { effort: 5 }, /--effort is at most 4/],
  [LINE, '--rotation-tolerance 0.1', {}, /no effect on a free orientation/],
  [LINE, '--orientation full', {}, /needs --start/],
  [LINE, '--frame forearm', {}, /forearm moves with the arm/],
  ['x,y,z\n0.6,0,0.4', SEED, {}, /csv:2: a single row needs --start/],
  ['{ "currentPosition": [0] }', START, { inputFormat: 'json' }, /--start applies to a table of poses/],
])('%j with %s and %j is refused', async (table, args, others, message) => {
  await expect(async () => jobOf(table, args, others)).rejects.toThrow(message);
});

describe('poses or joints', () => {
  const slides = (...names: string[]) =>
    urdf(...names.map((name): [string, string, string] => [name, 'prismatic', limitTag(1)]));
  const SIX = 'x,y,z,rx,ry,rz\n0.6,0,0.4,0,2,0\n0.6,0.1,0.4,0,2,0';

  test.each([
    ['joints of those names', LINE, { limits: slides('x', 'y', 'z') }],
    ['joints that end in them', LINE, { limits: slides('slide_x', 'slide_y', 'slide_z') }],
    ['--joints', SIX, { joints: arm.joints }],
    ['no header', SIX.replace(/.*\n/, ''), {}],
    ['a log of both', `x,y,z,${arm.joints}\n1,2,3,${HOME}\n1,2,4,${HOME}`, {}],
  ])('a table stays one of joints with %s', async (_, table, others) => {
    const { toolPath, notes } = await jobOf(table, '', others);
    expect(toolPath).toBeUndefined();
    expect(notes).not.toMatch(/poses/);
  });

  test('it also does under a comment, but with a warning', async () => {
    expect((await jobOf(`# ${SIX}`, '')).notes).toMatch(/x, y and z are planned as positions of joints/);
    expect((await jobOf(`# ${SIX}`, START)).toolPath.poses).toHaveLength(2);
  });

  test('roll and pitch are not taken for wrist_roll and wrist_pitch', async () => {
    const { toolPath, notes } = await jobOf(DOWN, '');
    expect(toolPath.orientation).toBe('full');
    expect(notes).not.toMatch(/matched/);
    expect(notes).toMatch(/csv:2: the motion starts with the joints at/);
  });

  test('where there is doubt, a flag is asked for', async () => {
    await expect(jobOf(SIX, '', { limits: slides('x', 'y', 'z', 'a') })).rejects.toThrow(/give --start or --seed/);
  });
});

describe('the motion', () => {
  test('keeps to the sample seam at its feeds, and every output tells of it', async () => {
    const result = await planned(sample('seam.csv'), SEED);
    const { trajectory, rowTimes, poseAt, written, report, said } = result;
    const [, strike, , , crater] = rowTimes;
    for (const time of timesOf(trajectory).filter((own) => own > strike && own < crater)) {
      const pose = poseAt(time);
      const [x, y, z] = pose.position;
      const aside = y > 0.15 ? Math.hypot(x - 0.6, y - 0.15) : Math.abs(x - 0.6);
      expect(Math.hypot(aside - 0.05, z - 0.4)).toBeLessThanOrEqual(0.001);
      // The torch is tilted by 30°.
      expect(Math.abs(Math.acos(-pose.matrix[10]) - Math.PI / 6)).toBeLessThanOrEqual(0.01);
      expect(report.loads.toolSpeedAt(time)).toBeLessThanOrEqual(0.1 + 1e-9);
    }
    expect(poseAt(0).position).toEqual(near([0.55, -0.15, 0.5]));
    expect(poseAt(strike + 0.19).position).toEqual(near([0.55, -0.15, 0.4]));
    expect(poseAt(crater).angleTo(Pose.fromEuler([0, 0, 0], -Math.PI / 2, -Math.PI / 6, Math.PI))).toBeLessThan(1e-6);

    const summary = written('summary');
    expect(/^Start +(.*)/m.exec(summary)[1].split(',').map(Number)).toEqual(near([...trajectory.at(0).position], 5));
    expect(summary).toMatch(/^Rows +6, at 0, .*\nTolerance +0.001 m, 0.01 rad$/m);
    expect(summary).toMatch(/^tool speed +flange .* 100% +\S*p.csv$/m);
    expect(summary + written('json')).not.toMatch(/deviation/i);
    expect(JSON.parse(written('json')).rowTimes).toEqual(rowTimes);
    expect(written('csv')).toMatch(/^time,waist_position/);
    expect(JSON.parse(written('ros')).joint_names).toEqual(arm.joints);
    expect(said.join('\n')).not.toMatch(/controller/);
    expect(texts(await plot(result))).toEqual(expect.arrayContaining(['tool y, m', 'turn', 'tolerance 0.001 m']));
  });

  test('goes from --start through every row, with --tool, in --frame and in the order of --joints', async () => {
    const joints = [...arm.joints].reverse();
    const args = `--start ${[...HOME].reverse()} --tip flange --tool 0,0,0.1 --frame stand --orientation full`;
    const result = await planned('x,y,z,stop\n0.1,-0.1,0.3,yes\n0,-0.2,0.3,', args, { limits: STAND, joints });
    const own = readUrdf(ROBOT, { joints, tool: Pose.fromTranslation([0, 0, 0.1]) });
    const [start, first, last] = [0, ...result.rowTimes].map((time) => result.poseAt(time, own));
    expect([...result.trajectory.at(0).position]).toEqual(near([...HOME].reverse(), 12));
    expect([first.position, last.position]).toEqual([near([0.6, 0.1, 0.4]), near([0.7, 0, 0.4])]);
    expect(last.angleTo(start)).toBeLessThan(1e-6);
  });

  test('with --orientation axis, a turn about the tool is left out', async () => {
    const table = DOWN.replace('0.1,0.4,3.1416,0,2.5', '-0.1,0.4,3.1416,0,1');
    const [full, axis] = await Promise.all([SEED, `${SEED} --orientation axis`].map((args) => planned(table, args)));
    expect(full.poseAt(0).angleTo(full.poseAt(full.trajectory.duration))).toBeCloseTo(2, 6);
    expect(axis.poseAt(0).angleTo(axis.poseAt(axis.trajectory.duration))).toBeLessThan(0.01);
  });

  test('keeps the limits of a second file, from the start on', async () => {
    const own = {
      waist: { max_velocity: 0.2 },
      wrist_roll: { has_position_limits: true, min_position: 3, max_position: 6.3 },
    };
    const { trajectory } = await planned(DOWN.replaceAll(',3\n', ',2\n'), '', { limits: [ROBOT, moveIt(own)] });
    expect(trajectory.peaks(0).velocity.size).toBeLessThanOrEqual(0.2 + 1e-9);
    expect(trajectory.positionExtrema(5).min).toBeGreaterThanOrEqual(3);
  });

  test('keeps the torques with a payload', async () => {
    const { report } = await planned(LINE, `${SEED} --payload 5 --max-torque 60%`, {
      maxAcceleration: [100],
      maxJerk: [5000],
    });
    const share = Math.max(...report.torquePeaks().map(({ nearest }) => nearest.share));
    expect(share).toBeLessThanOrEqual(1 + 1e-9);
    expect(share).toBeGreaterThan(0.95);
  });

  test('keeps a speed limit near the end of a range', async () => {
    const envelope = '<position_based_velocity_limits velocity_offset="0" deceleration_limit="0.02"/>';
    const limits = ROBOT.replace('effort="160"/>', `$&${envelope}`);
    const { trajectory, said } = await planned(LINE, SEED, { limits });
    expect(said.join('\n')).toMatch(/the speed of waist toward its upper end is held/);
    for (const time of timesOf(trajectory)) {
      const { position, velocity } = trajectory.at(time);
      expect(velocity[0]).toBeLessThanOrEqual(Math.sqrt(2 * 0.02 * (2.9 - position[0])));
    }
  });

  test.each([
    [
      `${LINE}\n2,0,0.4`,
      START,
      ExitCode.noMotion,
      /csv:5: on the way to this row, with the tool at \(1\.1.* workspace/,
    ],
    ['x,y,z\n2,0,0.4\n0.6,0,0.4', SEED, ExitCode.noMotion, /csv:2: no joint positions .* reach this row/],
    [
      `${DOWN}0,0.6,0.4,3.1416,0,4\n-0.6,0.2,0.4,3.1416,0,5.5\n-0.6,-0.1,0.4,3.1416,0,6`,
      SEED,
      ExitCode.noMotion,
      /csv:6: .*: waist would pass the end of its range, 2.9; its range is set in .*another --seed/,
    ],
    [`${LINE}1.1,0,0.4`, `${SEED} --payload 14`, ExitCode.noMotion, /csv:4: gravity alone overloads .* tool at .* Nm/],
    [LINE, `${START} --payload 90`, ExitCode.noMotion, /^--start: gravity alone overloads/],
    ['x,y,z,via_x,via_y,via_z\n0.6,0,0.4\n0.6,0,0.4,0.7,0,0.4', SEED, ExitCode.badInput, /csv:3: via .* two arcs/],
    ['x,y,z,dwell\n0.6,0,0.4,-1', START, ExitCode.badInput, /csv:2: dwell is -1/],
  ])('%j with %s cannot be followed', async (table, args, exitCode, message) => {
    await expect(planned(table, args)).rejects.toMatchObject({ exitCode, message: expect.stringMatching(message) });
  });
});
