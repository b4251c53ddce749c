import { planPath, type PathProblem } from '@typev/waypoints';
import { expect, test } from 'vitest';
import { SILENT } from '../src/errors.js';
import { planJob } from '../src/planning/plan-job.js';
import { planIn, read, sample } from './files.js';

const path: PathProblem = {
  points: [
    [0, 0],
    { position: [4, 0], maxVelocity: 3, maxSpeed: 2.5, value: { power: 1 } },
    { position: [4, 2], via: [5, 1], jerkFactor: 0.5 },
    { position: [2, 2], center: [3, 2], turns: -1, dwell: 0.2 },
    { position: [0, 2], tolerance: 0.01 },
  ],
  currentVelocity: [0.5, 0],
  tolerance: 0.05,
  toleranceAt: 'corners',
  maxSpeed: 0.9,
  maxVelocity: 1,
  maxAcceleration: 4,
  maxJerk: 20,
};

async function planned(problem: object, flags = {}, limits = '') {
  return planJob(await read('p.json', JSON.stringify(problem, null, 1), { limits }), flags, SILENT).trajectory;
}

test.each([path, { ...path, currentVelocity: 0, minimumDuration: 40 }, { points: [[1]], tolerance: 0, maxSpeed: 1 }])(
  'a problem with points gives the motion of planPath',
  async (problem) => expect((await planned(problem)).toJSON()).toEqual(planPath(problem).toJSON()),
);

test('the flags replace its tolerance, and can only lower its feeds', async () => {
  const points = path.points.with(1, { ...path.points[1], position: [4, 0], maxSpeed: 2 });
  const trajectory = await planned(path, { tolerance: [0.2], toleranceAt: 'anywhere', maxSpeed: 2 });
  expect(trajectory.toJSON()).toEqual(planPath({ ...path, points, tolerance: 0.2, toleranceAt: 'anywhere' }).toJSON());
});

test('outer limits also hold those of a point', async () => {
  expect((await planned(path)).peaks(0).velocity.size).toBeGreaterThan(2);
  const held = await planned(path, {}, 'maxVelocity: 1.5\nmaxPosition: 9');
  expect(held.peaks(0).velocity.size).toBeGreaterThan(1.4);
  expect(held.peaks(0).velocity.size).toBeLessThanOrEqual(1.5 + 1e-9);
});

test('outer limits on acceleration also hold maxDeceleration', async () => {
  const move = { currentPosition: [0], targetPosition: 9, maxVelocity: 2, maxAcceleration: 1, maxDeceleration: 8 };
  expect((await planned(move)).peaks(0).acceleration.min).toBe(-8);
  expect((await planned(move, {}, 'maxAcceleration: 3')).peaks(0).acceleration).toMatchObject({ min: -3, max: 1 });
});

test.each([
  ['points: [[0], [1]]\nmax_speed: 1', /:1: tolerance is missing/],
  ['points: []\ntolerance: 0', /:1: points is empty/],
  ['points:\n- [0]\n- [1, 2]\ntolerance: 0', /:3: points\[1\] has 2 axes, but the first has 1/],
  ['points:\n- [0]\n- {dwell: 1}\ntolerance: 0', /:3: points\[1\].position is missing/],
  ['points:\n- [0]\n- {position: [1], dwell: -1}\n- [2]\ntolerance: 0\nmaxSpeed: 1', /:3: points\[1\].dwell is -1/],
  ['points: [[0], [1]]\ntolerance: 0\nmax_sped: 1', /:3: unknown key "max_sped"; did you mean maxSpeed/],
  ['points: [[0], [1]]\ntolerance: 0\ntarget_velocity: 1', /:3: unknown key "target_velocity"/],
])('%j is refused with its line', async (yaml, message) => {
  await expect(read('p.yaml', yaml).then((job) => planJob(job, {}, SILENT))).rejects.toThrow(message);
});

test('the command writes and draws it, also under the torques of an arm', async () => {
  const summary = await planIn({ 'p.json': JSON.stringify(path) }, 'p.json --plot p.svg');
  expect(summary.stdout).toContain(`${planPath(path).duration.toFixed(6)} s`);
  const joints = { points: [Array(6).fill(0), Array(6).fill(0.5), Array(6).fill(0.1)], tolerance: 0.01, maxJerk: 500 };
  const files = { 'p.json': JSON.stringify(joints), 'r.urdf': sample('six-axes.urdf') };
  const { code, stdout, stderr } = await planIn(files, 'p.json -l r.urdf --payload 5 --max-tool-speed 0.5');
  expect(code, stderr).toBe(0);
  expect(stdout).toMatch(/tool speed .* 0\.5 +100%/);
});
