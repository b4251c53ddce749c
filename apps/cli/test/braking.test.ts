import { describe, expect, test } from 'vitest';
import { summary } from '../src/output/summary.js';
import { planJob } from '../src/planning/plan-job.js';
import { limitTag, motionIn, moveIt, planIn, read, urdf } from './files.js';

const MOVE = 'a\n0\n10\n';
const yaml = (max_acceleration: number, max_deceleration?: number) =>
  moveIt({ a: { max_velocity: 2, max_acceleration, ...(max_deceleration && { max_deceleration }) } });
const rated = (rates: string) => limitTag(2, -20, 20).replace('effort', `${rates} effort`);
/** Of 10 at the velocity 2. */
const durationWith = (acceleration: number, deceleration: number) => 5 + 1 / acceleration + 1 / deceleration;

async function planned(text: string, options: Record<string, unknown>) {
  const job = await read(text.startsWith('{') ? 'p.json' : 'p.csv', text, options);
  const notes: string[] = [];
  const result = planJob(job, options, { note: (note) => notes.push(note), warn: (note) => notes.push(note) });
  return { ...result, duration: result.trajectory.duration, notes: `${job.notes}\n${notes.join('\n')}` };
}

describe('a single move', () => {
  test('keeps its harder braking when it is slowed for the end of its range', async () => {
    const envelope = '<position_based_velocity_limits deceleration_limit="2" velocity_offset="0.3"/>';
    const robot = urdf(['a', 'revolute', limitTag(2, -20, 10.2) + envelope]);
    const { trajectory, notes } = await planned(MOVE, { limits: [robot, yaml(1, 4)] });
    expect(notes).toContain('toward its upper end is held to');
    expect(trajectory.at(trajectory.duration - 0.01).acceleration[0]).toBeCloseTo(-4, 12);
  });

  test.each([
    ['a lower limit', { limits: yaml(4, 1) }, 4, 1],
    ['a higher one, written as Pilz has it', { limits: yaml(1, -4) }, 1, 4],
    ['a scale', { limits: yaml(4, 2), accelerationScale: 0.5 }, 2, 1],
    ['the lowest of two files', { limits: [yaml(4, 8), yaml(5, 6)] }, 4, 6],
    ["another file's acceleration", { limits: [yaml(1, 8), yaml(2)] }, 1, 2],
    ['--max-acceleration', { limits: yaml(4, 8), maxAcceleration: [2] }, 2, 2],
    ['both flags', { maxVelocity: [2], maxAcceleration: [1], maxDeceleration: [4] }, 1, 4],
    ['a flag beside a file', { limits: yaml(4), maxDeceleration: [1] }, 4, 1],
    ['no limit on acceleration', { maxVelocity: [2], maxDeceleration: [4] }, 4, 4],
    ['plain limits', { limits: '{"maxVelocity": 2, "maxAcceleration": 1, "maxDeceleration": [4]}' }, 1, 4],
    ['a URDF', { limits: urdf(['a', 'prismatic', rated('acceleration="1" deceleration="4"')]) }, 1, 4],
    ['a URDF without them', { limits: [urdf(['a', 'prismatic', rated('')]), yaml(1, 4)] }, 1, 4],
    [
      'a mimic joint',
      {
        limits: urdf(
          ['a', 'prismatic', rated('acceleration="1" deceleration="8"')],
          ['b', 'prismatic', `${rated('acceleration="1" deceleration="2"')}<mimic joint="a" multiplier="-0.5"/>`],
        ),
      },
      1,
      4,
    ],
  ])('speeds up and brakes under %s, whichever way it goes', async (_, options, acceleration, deceleration) => {
    for (const move of [MOVE, 'a\n10\n0\n']) {
      const { trajectory } = await planned(move, options);
      expect(trajectory.duration).toBeCloseTo(durationWith(acceleration, deceleration), 12);
      expect(Math.abs(trajectory.at(0.01).acceleration[0])).toBeCloseTo(acceleration, 12);
    }
  });

  test('converts the limit of a description in degrees', async () => {
    const limits = 'a: {lower: -170, upper: 170, velocity: 90, acceleration: 180, deceleration: 360}';
    expect((await planned('a\n0\n1\n', { limits })).problem).toMatchObject({ maxDeceleration: [2 * Math.PI] });
  });

  test('says where another source holds the braking below the stated limit', async () => {
    expect((await planned(MOVE, { limits: yaml(2), maxDeceleration: [8] })).notes).toContain(
      'a brakes with at most 2, not 8',
    );
    expect((await planned(MOVE, { limits: yaml(4, 1) })).notes).not.toMatch(/decel/);
  });

  test('leaves a joint without such a limit as it is', async () => {
    const problem = {
      axisNames: ['a', 'b'],
      currentPosition: [0, 0],
      targetPosition: [0.1, 10],
      minAcceleration: [-9, -4],
    };
    const limits = moveIt({ a: { max_velocity: 2, max_acceleration: 1, max_deceleration: 2 }, b: { max_velocity: 2 } });
    const { duration } = await planned(JSON.stringify({ ...problem, maxAcceleration: [9, 1] }), { limits });
    expect(duration).toBeCloseTo(durationWith(1, 4), 12);
  });

  test('has the limit and its origin in the summary', async () => {
    const result = await planned(MOVE, { limits: yaml(400, 1), maxJerk: [10], accelerationScale: 0.5 });
    expect([...summary(result)].join('')).toMatch(/^acceleration +a +\S+ +0.5 +100% +\S*limits × 0.5, braking$/m);
  });

  test('becomes a ROS message without a warning', async () => {
    for (const jerk of ['', ' --max-jerk 20']) {
      const { code, stderr } = await planIn(
        { 'p.csv': MOVE, 'l.yaml': yaml(1, 4) },
        `p.csv -l l.yaml -q -f ros${jerk}`,
      );
      expect([code, stderr]).toEqual([0, '']);
    }
  });
});

describe('a problem file', () => {
  const problem = {
    currentPosition: [0],
    targetPosition: [10],
    maxVelocity: 2,
    maxAcceleration: 4,
    maxDeceleration: 1,
  };

  test.each([
    [{}, {}, 4, 1],
    [{ maxDeceleration: 8 }, { limits: yaml(2, 5) }, 2, 5],
    [{ maxDeceleration: undefined }, { limits: yaml(2, 5) }, 2, 4],
    [{ intermediatePositions: [[5]] }, {}, 1, 1],
    [{ softTargetVelocity: false }, { tolerance: 0 }, 1, 1],
  ])('with %j and %j', async (fields, options, acceleration, deceleration) => {
    const { duration } = await planned(JSON.stringify({ ...problem, ...fields }), options);
    expect(duration).toBeCloseTo(durationWith(acceleration, deceleration), 6);
  });

  test('keeps it in a section that has its own limit on acceleration', async () => {
    const sections = { intermediatePositions: [[5]], sectionLimits: [null, { maxAcceleration: 9 }] };
    expect((await planned(JSON.stringify({ ...problem, ...sections }), {})).duration).toBeCloseTo(
      durationWith(1, 1),
      6,
    );
  });

  test('lets a section speed up harder than its problem, as far as the deceleration allows', async () => {
    const sections = { intermediatePositions: [[5]], sectionLimits: [{ maxAcceleration: 9 }, null] };
    const { trajectory } = await planned(
      JSON.stringify({ ...problem, ...sections, maxAcceleration: 1, maxDeceleration: 4 }),
      {},
    );
    expect(trajectory.limits(0).acceleration.map(({ max }) => max)).toEqual([4, 1]);
  });

  test('of a path keeps the lower of the two', async () => {
    const { currentPosition, targetPosition, ...limits } = problem;
    const path = { points: [currentPosition, targetPosition], tolerance: 0, ...limits };
    expect((await planned(JSON.stringify(path), {})).duration).toBeCloseTo(durationWith(1, 1), 6);
  });

  test.each([[[1, 2]], [-1]])('is refused with the maxDeceleration %j', async (maxDeceleration) => {
    await expect(planned(JSON.stringify({ ...problem, maxDeceleration }), {})).rejects.toThrow(
      'p.json:1: maxDeceleration must',
    );
  });

  test('may have a target velocity that gives way', async () => {
    const soft = { ...problem, targetPosition: [0.125], targetVelocity: [2], soft_target_velocity: true };
    const { trajectory } = await planned(JSON.stringify(soft), {});
    expect(trajectory.at(trajectory.duration).velocity[0]).toBeCloseTo(1, 9);
  });
});

describe('waypoints and paths keep the lower of the two', () => {
  test.each([
    ['a\n0\n5\n10\n', { limits: yaml(4, 1) }, 'the lower max_deceleration of a also limits its acceleration'],
    [MOVE, { limits: yaml(4, 1), tolerance: 0 }, 'the lower max_deceleration of a also limits its acceleration'],
    [MOVE, { limits: yaml(1, 4), tolerance: 0 }, 'only a single move can brake harder'],
  ])('%j with %j', async (text, options, note) => {
    const { duration, notes } = await planned(text, options);
    expect(duration).toBeCloseTo(durationWith(1, 1), 6);
    expect(notes).toContain(note);
  });

  test('of the flags, also in a stream', async () => {
    const flags = 'p.csv --max-velocity 2 --max-acceleration 4 --max-deceleration 1';
    expect((await motionIn({ 'p.csv': MOVE }, flags)).duration).toBeCloseTo(durationWith(4, 1), 12);
    const { stdout, stderr } = await planIn({ 'p.csv': MOVE }, `${flags} --tolerance 0 --stream`);
    expect(parseFloat(stdout.trim().split('\n').at(-1) ?? '')).toBeCloseTo(durationWith(1, 1), 2);
    expect(stderr).toContain('the lower --max-deceleration also limits the acceleration');
  });
});
