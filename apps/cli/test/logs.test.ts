import { describe, expect, test } from 'vitest';
import { positionsOf } from '../src/planning/path-problem.js';
import { moveIt, planIn, read } from './files.js';

const named = (...names: string[]) => moveIt(Object.fromEntries(names.map((name) => [name, { max_velocity: 1 }])));
const anyAxes = { maxVelocity: [1] };

async function pointsIn(name: string, text: string, options: Record<string, unknown>) {
  const { axisNames, problem, notes, jobs } = await read(name, text, options);
  expect(jobs.length).toBe(1);
  return { names: axisNames, points: positionsOf(problem), notes, problem };
}

type State = Record<string, number>;
const lists = (state: State) => [Object.keys(state), Object.values(state), Object.values(state).map(() => 9)];
const block = (items: unknown[]) => items.map((item) => `\n- ${item}`).join('');
const numbered = (field: string, state: State) => Object.keys(state).map((_, at) => `field.${field}${at}`);

/** How each tool writes some JointState messages, by the name of a file. */
const LOGS: Record<string, (states: State[]) => string> = {
  'ros2.yaml': (states) =>
    states
      .map(lists)
      .map(
        ([names, positions, velocities], at) =>
          `header:\n  stamp:\n    sec: ${at}\n    nanosec: 0\n  frame_id: ''\nname:${block(names)}\n` +
          `position:${block(positions)}\nvelocity:${block(velocities)}\n` +
          `effort:${block(names.map(() => '.nan'))}\n---\n`,
      )
      .join(''),
  'ros1.txt': (states) =>
    states
      .map(lists)
      .map(
        ([names, positions], at) =>
          `header: \n  seq: ${at}\n  frame_id: ''\nname: [${names}]\nposition: [${positions}]\nvelocity: []\n---\n`,
      )
      .join(''),
  'ros2.csv': (states) => states.map((state, at) => `17,${at},,${lists(state).flat()},\n`).join(''),
  'ros1.csv': (states) =>
    `%time,field.header.frame_id,${['name', 'position', 'velocity'].flatMap((field) => numbered(field, states[0]))}\n` +
    states.map((state, at) => `${at},,${lists(state).flat()}\n`).join(''),
  'python.csv': (states) =>
    'Time,name,position\n' +
    states
      .map(lists)
      .map(([names, positions], at) => `${at},"['${names.join("', '")}']","array('d', [${positions.join(', ')}])"\n`)
      .join(''),
  'bag.csv': (states) =>
    'Time,name,position_0,position_1,position_2\n' +
    states
      .map(lists)
      .map(([names, positions], at) => `${at},"['${names.join("', '")}']",${positions}\n`)
      .join(''),
  'lines.jsonl': (states) =>
    states
      .map(lists)
      .map(([name, position]) => JSON.stringify({ name, position }))
      .join('\n'),
  'list.json': (states) => JSON.stringify(states.map(lists).map(([name, position]) => ({ name, position }))),
};

const SHUFFLED = [
  { T: 3, lift: 2, pan: 1 },
  { pan: 1.1, T: 3.1, lift: 2.1 },
  { lift: 2.2, pan: 1.2, T: 3.2 },
];
const [ARM, HAND] = [
  [
    { pan: 1, lift: 2 },
    { lift: 2.1, pan: 1.1 },
    { pan: 1.2, lift: 2.2 },
  ],
  [{ finger: 0.5 }, { finger: 0.25 }],
];
const ALTERNATING: State[] = [ARM[0], HAND[0], ARM[1], HAND[1], ARM[2]];

describe.each(Object.keys(LOGS))('the JointStates in %s', (file) => {
  test('may change the order of their joints', async () => {
    expect(await pointsIn(file, LOGS[file](SHUFFLED), { limits: named('pan', 'lift', 'T') })).toMatchObject({
      names: ['pan', 'lift', 'T'],
      points: [
        [1, 2, 3],
        [1.1, 2.1, 3.1],
        [1.2, 2.2, 3.2],
      ],
    });
  });

  test.each([[ALTERNATING], [[HAND[0], HAND[0], ...ALTERNATING]]])(
    'leave out a gripper that the limits lack',
    async (states) => {
      const { points, notes } = await pointsIn(file, LOGS[file](states), { limits: named('pan', 'lift') });
      expect(points).toEqual([
        [1, 2],
        [1.1, 2.1],
        [1.2, 2.2],
      ]);
      expect(notes).toContain('"finger"');
    },
  );

  test('of two publishers are joined', async () => {
    const { points, notes } = await pointsIn(file, LOGS[file](ALTERNATING), { limits: named('pan', 'lift', 'finger') });
    expect(points).toEqual([
      [1, 2, 0.5],
      [1.1, 2.1, 0.25],
      [1.2, 2.2, 0.25],
    ]);
    expect(notes).toContain('this message lacks finger');
  });

  test('keep the points before a late publisher begins', async () => {
    const options = { ...anyAxes, joints: ['finger', 'pan'] };
    expect((await pointsIn(file, LOGS[file]([...ARM, ...HAND]), options)).points).toEqual([
      [0.5, 1],
      [0.5, 1.1],
      [0.5, 1.2],
      [0.25, 1.2],
    ]);
  });

  test('are refused where a position is damaged', async () => {
    const text = LOGS[file](SHUFFLED).replace('1.1', file.includes('json') ? 'null' : 'nan');
    await expect(read(file, text, anyAxes)).rejects.toThrow(/:\d+: .*column pan/);
  });
});

test.each([
  ['ros2.csv', '17,0,,a,b,c,1,2,3,0,0,0,0,0,0\n17,1,,a,b,c,lost,2,3,0,0,0,0,0,0\n17,2,,a,b,c,1,2,3,0,0,0,0,0,0\n'],
  ['gripper.csv', `${LOGS['ros2.csv'](ARM)}18,0,,finger,0.5,0,0\n18,1,,finger,lost,0,0\n`],
])('a word in place of a position is not taken for a joint in %s', async (file, text) => {
  await expect(read(file, text, anyAxes)).rejects.toThrow('"lost" in column');
});

test('a log that is cut off is refused', async () => {
  const text = LOGS['ros2.yaml'](SHUFFLED);
  await expect(read('log.yaml', text.slice(0, text.lastIndexOf('.2\nvelocity')), anyAxes)).rejects.toThrow('cut off');
});

test('the velocities of a message without positions are not taken for them', async () => {
  const text = `${LOGS['ros2.csv'](ARM)}18,0,,wheel,,7,\n`;
  expect((await pointsIn('log.csv', text, anyAxes)).names).toEqual(['pan', 'lift']);
});

test('--stream joins two publishers as well', async () => {
  const files = { 'log.csv': LOGS['ros2.csv']([...ALTERNATING, { finger: 0 }, { finger: 0.125 }]) };
  const { stdout, stderr } = await planIn(
    files,
    'log.csv --stream --tolerance 0 --max-velocity 1 --max-acceleration 9',
  );
  const rows = stdout
    .trim()
    .split('\n')
    .map((row) => row.split(',').slice(1, 4).join());
  expect([rows[0], rows[1], rows.at(-1)], stderr).toEqual([
    'pan_position,lift_position,finger_position',
    '1,2,0.5',
    '1.2,2.2,0.125',
  ]);
});

describe('numbered columns', () => {
  /** Each column goes from 0 to its value. */
  const table = (ends: State) => `${Object.keys(ends)}\n${Object.keys(ends).map(() => 0)}\n${Object.values(ends)}\n`;
  const series = (prefix: string, first = 0) => ({
    [prefix + (first + 2)]: 3,
    [prefix + first]: 1,
    [prefix + (first + 1)]: 2,
  });
  const [UR, SORTED] = [
    ['shoulder', 'upper_arm', 'elbow'],
    ['elbow', 'shoulder', 'upper_arm'],
  ];
  const targetsOf = async (ends: State, joints: string[], options = {}) => {
    const { names, points } = await pointsIn('t.csv', table(ends), { limits: named(...joints), ...options });
    return Object.fromEntries(names.map((name, dof) => [name, points[1][dof]]));
  };
  const right = (joints: string[]) => Object.fromEntries(joints.map((name, at) => [name, at + 1]));
  const RTDE = { timestamp: 8, ...series('target_q_'), ...series('actual_q_'), ...series('actual_qd_'), target_q_0: 7 };

  test.each([
    [series('actual_q_'), UR],
    [{ ...series('actual_TCP_pose_'), actual_TCP_pose_0: 7, ...series('actual_q_'), ...series('actual_qd_') }, UR],
    [series('lbr_joint_'), ['iiwa_joint_1', 'iiwa_joint_2', 'iiwa_joint_3']],
    [series('lbr_joint_'), ['joint_1', 'joint_2', 'joint_3']],
    [series('lbr_joint_'), ['lbr_A1', 'lbr_A2', 'lbr_A3']],
    [series('jointAngle', 1), UR],
    [{ 'actual_q[1]': 2, 'actual_q[2]': 3, 'actual_q[0]': 1 }, UR],
  ])('%j go to %j by their numbers', async (ends, joints) => {
    expect(await targetsOf(ends, joints)).toEqual(right(joints));
  });

  test('go by the numbers of the joints, not by their order in the limits', async () => {
    expect(await targetsOf(series('q'), ['lbr_A3', 'lbr_A1', 'lbr_A2'])).toEqual({ lbr_A1: 1, lbr_A2: 2, lbr_A3: 3 });
  });

  test.each([
    [{ joints: UR }],
    [{ joints: UR, columns: ['1-3'] }],
    [{ joints: UR, columns: ['1', '2', '3'] }],
    [{ joints: ['elbow', 'shoulder', 'upper_arm'] }],
    [{ joints: ['upper_arm', 'elbow', 'shoulder'], columns: ['actual_q_1', 'actual_q_2', 'actual_q_0'] }],
  ])('keep their joints with %j', async (options) => {
    expect(await targetsOf(series('actual_q_'), UR, options)).toEqual(right(UR));
  });

  test.each([
    [RTDE, UR, {}, /target_q and actual_q can both.*--columns target_q/, { columns: ['actual_q'] }],
    [series('actual_q_'), SORTED, {}, '--columns actual_q and --joints', { columns: ['actual_q'], joints: UR }],
    [series('actual_q_'), SORTED, { joints: UR }, 'add --columns actual_q', { columns: ['actual_q'], joints: UR }],
    [series('mp', 1), UR, {}, '--columns mp', { columns: ['mp'] }],
  ])('in doubt, %j beside %j are refused with advice that works', async (ends, joints, options, message, advised) => {
    await expect(targetsOf(ends, joints, options)).rejects.toThrow(message);
    expect(await targetsOf(ends, joints, advised)).toEqual(right(UR));
  });

  test.each([
    [series('actual_TCP_pose_'), UR],
    [series('left_joint', 1), ['right_joint1', 'right_joint2', 'right_joint3']],
    [series('arm1_joint', 1), ['arm2_joint1', 'arm2_joint2', 'arm2_joint3']],
    [{ actual_q_0: 1, actual_q_1: 2, actual_q_3: 3 }, UR],
  ])('%j are not guessed to be %j', async (ends, joints) => {
    await expect(targetsOf(ends, joints)).rejects.toThrow('--joints');
  });

  test.each([
    ['lbr_joint_', true],
    ['actual_joint_', false],
  ])('with the prefix %s, a doubt that the limits are those of the robot is %s', async (prefix, isDoubted) => {
    const { notes } = await read('t.csv', table(series(prefix)), {
      limits: named('ur_joint1', 'ur_joint2', 'ur_joint3'),
    });
    expect(notes.includes('check that it is the same robot')).toBe(isDoubted);
  });

  test('get a warning where a list of limits goes to them from left to right', async () => {
    expect((await read('t.csv', table(series('q')), { maxVelocity: [1, 2, 3] })).notes).toContain('give --columns q');
  });

  describe("Yaskawa's letters", () => {
    const letters = { B: 5, L: 2, R: 4, S: 1, T: 6, U: 3 };
    const spelt = (name: (letter: string, at: number) => string) => [...'slurbt'].map(name);

    test.each([
      [spelt((letter) => letter.toUpperCase())],
      [spelt((letter) => `joint_${letter}`)],
      [spelt((letter, at) => `joint_${at + 1}_${letter}`)],
      [spelt((_, at) => `group_1/joint_${at + 1}`)],
    ])('are %j, also beside a time t', async (joints) => {
      for (const ends of [letters, { t: 9, ...letters }]) expect(await targetsOf(ends, joints)).toEqual(right(joints));
    });

    test.each([
      ['S,L,U,R,B,T', 'S,L,U,R,B,T'],
      ['t,S,L,U,R,B', 'S,L,U,R,B'],
      ['T [s],S,L,U,R,B,T', 'S,L,U,R,B,T'],
      ['T,L,R', 'L,R'],
    ])('%s has the axes %s', async (header, axes) => {
      const ends = Object.fromEntries(header.split(',').map((name) => [name, 1]));
      expect((await read('t.csv', table(ends), anyAxes)).axisNames.join()).toBe(axes);
    });
  });
});

describe('a list of points', () => {
  const points = [
    [0, 0],
    [1, 0.5],
    [2, -1],
  ];

  test.each([
    ['p.json', JSON.stringify(points), 'axis0,axis1'],
    ['p.yaml', '- [0, 0]\n- [1, 0.5]\n- [2, -1]\n', 'axis0,axis1'],
    ['dumped', '- - 0\n  - 0\n- - 1\n  - 0.5\n- - 2\n  - -1\n', 'axis0,axis1'],
    ['p.json', JSON.stringify({ waypoints: points }), 'axis0,axis1'],
    ['p.json', JSON.stringify({ joint_names: ['a', 'b'], points }), 'a,b'],
    ['p.json', JSON.stringify(points.map((positions) => ({ positions }))), 'axis0,axis1'],
    ['p.yaml', '- {t: 0, x: 0, y: 0}\n- {y: 0.5, x: 1, t: 1}\n- {t: 2, x: 2, y: -1}\n', 'x,y'],
  ])('is read from %s: %s', async (file, text, names) => {
    expect(await pointsIn(file, text, anyAxes)).toMatchObject({ names: names.split(','), points });
  });

  test('may pause, and takes the flags of a table', async () => {
    const text = 'points:\n  - [0, 0]\n  - {position: [90, 1], dwell: 2, name: grip}\n  - [180, 2]\n';
    expect(await read('p.yaml', text, { ...anyAxes, degrees: true, columns: ['1'] })).toMatchObject({
      problem: { intermediatePositions: [{ position: [Math.PI / 2], dwell: 2 }] },
      waypointLabels: ['grip'],
    });
  });

  test.each([
    ['[[0, 0],\n[1]]', 'p.json:2: [1] has 1 values for 2 axes'],
    ['[[0, 0], [1, null]]', '[1][1] must be a number'],
    ['[{"x": 0, "y": 0},\n{"x": 1}]', 'p.json:2: column y is empty'],
    ['[0, 1, 2]', 'give each point a list of its own'],
  ])('%s is refused', async (text, message) => {
    await expect(read('p.json', text, anyAxes)).rejects.toThrow(message);
  });
});

describe('a DisplayTrajectory of several parts', () => {
  const part = (joint_names: string[], rows: number[][], speed = 0) => ({
    joint_trajectory: {
      joint_names,
      points: rows.map((positions) => ({ positions, velocities: positions.map(() => speed) })),
    },
    multi_dof_joint_trajectory: { joint_names: [], points: [] },
  });
  const display = (...trajectory: object[]) => JSON.stringify({ model_id: 'cell', trajectory });
  const [reach, grip, leave] = [
    part(
      ['a', 'b'],
      [
        [0, 0],
        [1, 2],
      ],
    ),
    part(['finger'], [[0.04], [0.01]]),
    part(
      ['b', 'a'],
      [
        [2, 1],
        [3, 0],
      ],
    ),
  ];

  test('is one motion that stops between them, and holds the joints that a part lacks', async () => {
    expect(await pointsIn('plan.json', display(reach, grip, leave), anyAxes)).toMatchObject({
      names: ['a', 'b', 'finger'],
      points: [
        [0, 0, 0.04],
        [1, 2, 0.04],
        [1, 2, 0.01],
        [0, 3, 0.01],
      ],
      problem: { intermediatePositions: [{ stop: true }, { stop: true }] },
    });
  });

  test('does not stop where a part ends in motion', async () => {
    const { problem } = await read(
      'plan.json',
      display(
        part(
          ['a', 'b'],
          [
            [0, 0],
            [1, 2],
          ],
          1,
        ),
        leave,
      ),
      anyAxes,
    );
    expect(problem.intermediatePositions).toEqual([[1, 2]]);
  });

  test('leaves out the part of a joint that is not chosen', async () => {
    const { points } = await pointsIn('plan.json', display(grip, reach, leave), { ...anyAxes, joints: ['a', 'b'] });
    expect(points).toEqual([
      [0, 0],
      [1, 2],
      [0, 3],
    ]);
  });

  test('is refused where a part does not start at the end of the one before', async () => {
    await expect(read('plan.json', display(reach, reach), anyAxes)).rejects.toThrow(
      'starts with a at 0, but the one before leaves it at 1',
    );
  });
});
