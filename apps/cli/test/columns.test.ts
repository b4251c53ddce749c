import { describe, expect, test } from 'vitest';
import { limitTag, motionIn, moveIt, read, urdf } from './files.js';

const plain = '{"maxVelocity": 1}';
/** Limits in which the nth joint has the velocity n. */
const named = (...names: string[]) =>
  moveIt(Object.fromEntries(names.map((name, at) => [name, { max_velocity: at + 1 }])));
/** A table in which the nth column goes from 0 to n / 10. */
function table(header: string) {
  const columns = header.split(',');
  return `${header}\n${columns.map(() => 0)}\n${columns.map((_, at) => (at + 1) / 10)}\n`;
}
const readTable = (header: string, limits: string, options = {}) =>
  read('path.csv', table(header), { limits, ...options });

describe('columns that hold no positions', () => {
  test.each([
    ...['time_sec', '%time', 'stamp', 'elapsed', 't_s', 'time_ns', 'frame', 'Unnamed: 0', 'field.header.seq'],
    ...[
      'header.stamp.nanosec',
      'simTime',
      'T (ms)',
      'sample_index',
      'Point ID',
      'tick',
      'position_timestamp',
      'since [s]',
    ],
    ...[
      'x_velocity',
      'Velocity_Y',
      'xVel',
      'vx',
      'x_dot',
      'qd1',
      'dq_0',
      'x_acc',
      'y_jerk',
      'effort1',
      'tau_2',
      'w [rad/s]',
    ],
  ])('%s is ignored, with a note', async (name) => {
    for (const limits of [plain, named('x', 'y', 'z')]) {
      const job = await readTable(`${name},x,y`, limits);
      expect(job).toMatchObject({ axisNames: ['x', 'y'], problem: { targetPosition: [0.2, 0.3] } });
      expect(job.notes).toMatch(/ignoring the column .*--columns/);
    }
  });

  test.each([
    'sample_x,sample_y',
    'end_eff_x,step_motor',
    'u,v,w',
    'x_steps,y_steps',
    'first,second',
    'omega,phi',
    'dx,dy',
  ])('%s are axes, and that is said', async (header) => {
    const job = await readTable(header, plain);
    expect(job.axisNames).toEqual(header.split(','));
    expect(job.notes).toContain('--columns');
  });

  test("a joint's own name counts, whatever it sounds like", async () => {
    expect((await readTable('frame,speed', named('frame', 'speed'))).axisNames).toEqual(['frame', 'speed']);
  });

  test.each(['x_position,y_position,x_velocity,y_velocity', 'Position x,Position y,Velocity x,Velocity y'])(
    '%s gives two axes',
    async (header) => {
      for (const limits of [plain, named('x', 'y')])
        expect(await readTable(header, limits)).toMatchObject({
          axisNames: ['x', 'y'],
          problem: { targetPosition: [0.1, 0.2] },
        });
    },
  );

  test.each(['s,rad,rad/s,Nm', 'ns,rad,rad/s^2,N', '%,-,-,-'])(
    'a row of units, %s, does not hide their names',
    async (units) => {
      const job = await read('path.csv', `stamp,x,x_vel,x_effort\n${units}\n0,1,0,0\n9,2,0,0\n`, { limits: plain });
      expect(job).toMatchObject({ axisNames: ['x'], problem: { currentPosition: [1], targetPosition: [2] } });
    },
  );

  test('a header in a comment shows them too, but a sentence does not', async () => {
    expect((await readTable('# time,x,y', plain)).axisNames).toEqual(['x', 'y']);
    expect(
      (await read('path.csv', '# Path for joint1\n0,0\n1,2\n', { limits: named('joint1', 'joint2') })).problem
        .targetPosition,
    ).toEqual([1, 2]);
  });

  test.each([
    ['0,5\n0.1,4\n0.2,6\n', /column 1 only rises.*--columns/],
    ['0,1,2\n5,5,5\n4,4,4\n', /if it is a header/],
  ])('without a header, %j raises a doubt', async (content, said) => {
    expect((await read('path.csv', content, { limits: plain })).notes).toMatch(said);
  });
});

describe('names', () => {
  const arm = named('arm_joint1', 'arm_joint2', 'arm_finger_joint1');

  test.each([
    ['Axis 2,Axis 1', arm, ['arm_joint1', 'arm_joint2'], 'number: Axis 2 is arm_joint2'],
    ['q[1],q[0]', arm, ['arm_joint1', 'arm_joint2'], 'number'],
    ['joint1,joint0', arm, ['arm_joint1', 'arm_joint2'], 'number'],
    ['position_2,position_1', named('joint_1_s', 'joint_2_l'), ['joint_1_s', 'joint_2_l'], 'number'],
    ['J2,J1', named('pan', 'lift'), ['pan', 'lift'], 'number, in the order of the limits'],
    ['joint2,joint1', arm, ['arm_joint1', 'arm_joint2'], 'suffix: joint2 is arm_joint2'],
    ['/states/lift/position,/states/pan/position', named('pan', 'lift'), ['pan', 'lift'], 'suffix'],
    ['my_j2,my_j1', named('$(arg id)_j1', '$(arg id)_j2', '$(arg id)_finger_j1'), ['my_j1', 'my_j2'], 'suffix'],
    ['my_j2,my_j1', 'j1: {velocity: 1}\nj2: {velocity: 2}', ['my_j1', 'my_j2'], 'suffix'],
  ])('%s find their joints, and that is said', async (header, limits, axisNames, how) => {
    const job = await readTable(header, limits);
    expect(job).toMatchObject({ axisNames, problem: { targetPosition: [0.2, 0.1], maxVelocity: [1, 2] } });
    expect(job.notes).toContain(`matched by ${how}`);
  });

  test.each([
    ['either arm', 'joint1', named('left_joint1', 'right_joint1')],
    ['either arm, by number', 'q1', named('left_joint1', 'right_joint1')],
    ['the other arm', 'left_joint1', named('right_joint1')],
    ['the wrist', 'q1,q2', named('pan', 'lift', 'wrist_1_joint', 'wrist_2_joint')],
    ['joints that are sorted by name', 'q1,q2,q3', named('elbow', 'shoulder', 'wrist')],
    ['joints that count from 0', 'q1', named('joint0', 'joint1')],
  ])('are not guessed to be those of %s', async (_, header, limits) => {
    await expect(readTable(header, limits)).rejects.toThrow('--joints');
  });

  test('of a JointState log stand in its cells', async () => {
    const header = '%time,field.name0,field.name1,field.position0,field.position1,field.velocity0,field.effort0\n';
    const log = `${header}10,joint2,joint1,0,0,0,0\n20,joint2,joint1,0.5,0.25,0,0\n`;
    const limits = named('joint1', 'joint2');
    expect((await read('log.csv', log, { limits })).problem.targetPosition).toEqual([0.25, 0.5]);
  });
});

describe('--columns and --joints', () => {
  const limits = named('pan', 'lift', 'finger');

  test('a table without a header names the flag that gets it past a gripper', async () => {
    await expect(read('path.csv', '0\n1\n', { limits })).rejects.toThrow('--joints');
    expect(await motionIn({ 'p.csv': '0\n1\n', 'l.yaml': limits }, 'p.csv -l l.yaml --joints lift')).toMatchObject({
      names: ['lift'],
      duration: 0.5,
    });
  });

  test.each([
    ['time,a,b', { joints: ['lift', 'pan'] }, ['lift', 'pan'], [0.2, 0.3]],
    ['pan,lift,finger', { joints: ['lift', 'pan'] }, ['lift', 'pan'], [0.2, 0.1]],
    ['pan,lift,heat', { columns: ['lift', '1'] }, ['lift', 'pan'], [0.2, 0.1]],
    ['a,b,c', { columns: ['2-3'], joints: ['pan', 'lift'] }, ['pan', 'lift'], [0.2, 0.3]],
    ['pan,lift', { columns: ['pan', 'lift'], joints: ['lift', 'pan'] }, ['lift', 'pan'], [0.1, 0.2]],
    ['pan [deg],pan [rad]', { columns: ['pan [rad]'] }, ['pan'], [0.2]],
    ['time,speed', { columns: ['speed'], joints: ['robot_pan'] }, ['robot_pan'], [0.2]],
  ])('choose from %s with %j', async (header, options, axisNames, targetPosition) => {
    const maxVelocity = axisNames.map((name) => (name === 'lift' ? 2 : 1));
    expect(await readTable(header, limits, options)).toMatchObject({
      axisNames,
      problem: { targetPosition, maxVelocity },
    });
  });

  test.each([
    ['pan,heat', {}, /"heat" is not a joint.*--columns.*--joints/],
    ['pan,lift', { columns: ['0'] }, /no column "0"; give names, or numbers from 1/],
    ['pan,lift', { columns: ['1-3'] }, /no column "1-3"/],
    ['pan,lift', { columns: ['pan', '1'] }, /"pan" twice/],
    ['a,b', { joints: ['pan', 'tilt'] }, /"tilt" is not a joint/],
    ['a,b', { joints: ['pan'] }, /--joints names 1, but there are 2.*--columns/],
    ['pan,Pan', { joints: ['pan'] }, /--joints names 1, but there are 2/],
    ['pan,b', { joints: ['lift', 'pan'] }, /would take the column "pan" as lift/],
  ])('refuse %s with %j', async (header, options, message) => {
    await expect(readTable(header, limits, options)).rejects.toThrow(message);
  });
});

describe('degrees', () => {
  const files = { 'p.csv': 'pan\n0\n180\n', 'l.yaml': moveIt({ pan: { max_velocity: 2, max_acceleration: 8 } }) };

  test('are suspected beyond a full turn, and converted on request', async () => {
    expect(await motionIn(files, 'p.csv -l l.yaml --dt 10')).toMatchObject({
      end: [180],
      stderr: expect.stringContaining('--degrees'),
    });
    const { duration, stderr } = await motionIn(files, 'p.csv -l l.yaml --degrees');
    expect(duration).toBeCloseTo(Math.PI / 2 + 0.25, 12);
    expect(stderr).not.toContain('--degrees');
  });

  test('are not the unit of a joint that slides, or of a column that has its own', async () => {
    const limits = urdf(
      ['pan', 'revolute', limitTag(1)],
      ['rail', 'prismatic', limitTag(1)],
      ['tilt', 'revolute', limitTag(1)],
    );
    const job = await read('path.csv', 'pan,rail,tilt [rad]\n0,0,0\n180,2,3\n', { limits, degrees: true });
    expect(job.problem.targetPosition).toEqual([Math.PI, 2, 3]);
  });

  test('do not pass over a problem in silence', async () => {
    await expect(read('p.json', '{"currentPosition": [0]}', { degrees: true })).rejects.toThrow(
      '--degrees applies to a table',
    );
  });
});
