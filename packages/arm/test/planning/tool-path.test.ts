import { Output, Player } from '@typev/otg';
import { PathTrajectory } from '@typev/waypoints';
import { describe, expect, test } from 'vitest';
import { Arm, planToolPath, Pose } from '../../src/index.js';
import { expectNear } from '../expect-near.js';
import { draws, scara, seeded, upright } from '../robots.js';
import { toolDeviation } from './check-tool-path.js';
import { greatest, samplesOf, sixAxes, torqueShare } from './samples.js';

const ROUNDING = 1 + 1e-9;
const limits = { maxAcceleration: 30, maxJerk: 1500 };
const tolerance = { translation: 1e-3, rotation: 0.02 };
const arm = sixAxes({ tool: [0, 0, 0.15], payload: { mass: 3 } });
const down = (position, yaw = 0, tilt = 0) => Pose.fromEuler(position, yaw, Math.PI - tilt, 0);
const seed = [0, 0.6, 1.4, 0, 1.1, 0];
const start = arm.inverse(down([0.6, -0.1, 0.2]), { seed });

function planChecked(on: Arm, given, options?) {
  const problem = { tolerance, ...limits, ...given };
  const trajectory = planToolPath(on, problem, options);
  expect(toolDeviation(on, problem, trajectory, 25)).toBeLessThanOrEqual(1);
  expect(trajectory.pointTimes).toHaveLength(problem.poses.length + 1);
  expectNear(trajectory.at(0).position, problem.start, 0);
  on.joints.forEach((_, dof) => {
    const { min, max } = trajectory.positionExtrema(dof);
    expect(min).toBeGreaterThan(on.limits.minPosition[dof] - 1e-12);
    expect(max).toBeLessThan(on.limits.maxPosition[dof] + 1e-12);
    for (const { nearest } of Object.values(trajectory.peaks(dof))) expect(nearest?.share ?? 0).toBeLessThan(ROUNDING);
  });
  return trajectory;
}

const poseAt = (on: Arm, trajectory, time = Infinity) =>
  on.pose(trajectory.at(Math.min(time, trajectory.duration)).position);
const speedsIn = ({ loads }, from, to) =>
  Array.from({ length: 201 }, (_, k) => loads.toolSpeedAt(from + ((to - from) * k) / 200));

test('a seam with a tilted torch that turns with it is welded within 0.1 mm, at a steady feed', () => {
  const torch = (position, yaw) => down(position, yaw, Math.PI / 6);
  const problem = {
    start: arm.inverse(torch([0.5, -0.05, 0.1], 0), { seed }),
    poses: [
      torch([0.8, -0.05, 0.1], 0),
      { pose: torch([0.8, 0.05, 0.1], Math.PI), via: [0.85, 0, 0.1] },
      torch([0.5, 0.05, 0.1], Math.PI),
    ],
    tolerance: { translation: 1e-4, rotation: 0.05 },
    maxToolSpeed: 0.1,
    ...limits,
  };
  const seam = planToolPath(arm, problem);
  // Of the two half turns, the one with the arc is meant.
  const poses = problem.poses.map((pose, k) => (k === 1 ? { ...pose, turnsWithArc: true } : pose));
  expect(toolDeviation(arm, { ...problem, poses }, seam, 150)).toBeLessThanOrEqual(1);
  const [, first, second, end] = seam.pointTimes;
  // Within 0.05 rad, the torch begins to turn 10 mm before the arc.
  for (const speeds of [speedsIn(seam, 0.05, first - 0.12), speedsIn(seam, second + 0.12, end - 0.05)]) {
    expect(Math.min(...speeds)).toBeGreaterThan(0.0995);
    expect(Math.max(...speeds)).toBeLessThanOrEqual(0.1 * ROUNDING);
  }
  expect(Math.min(...speedsIn(seam, first - 0.12, second + 0.12))).toBeGreaterThan(0.09);
  expect(end / ((0.6 + 0.05 * Math.PI) / 0.1)).toBeLessThan(1.015);
  expect(greatest(samplesOf(arm, seam, 2), torqueShare(arm.limits.maxTorque))).toBeLessThanOrEqual(ROUNDING);
  expect(poseAt(arm, seam).distanceTo(problem.poses[2])).toBeLessThan(1e-10);
  expect(poseAt(arm, seam).angleTo(problem.poses[2])).toBeLessThan(1e-10);
});

test('stops, dwells, exact poses and settings hold by stretch', () => {
  const poses = [
    { pose: down([0.7, -0.1, 0.2], 0.3), exact: true },
    { pose: down([0.7, 0.1, 0.25], 0.3, 0.2), dwell: 0.5, tolerance: { translation: 2e-4 } },
    { position: [0.7, 0.1, 0.2], maxToolSpeed: 0.05, tolerance: { rotation: 0.005 } },
    { position: [0.55, 0.1, 0.2], via: [0.62, 0.15, 0.2], accelerationFactor: 0.2 },
  ];
  const trajectory = planChecked(arm, { start, poses, maxToolSpeed: 0.4 });
  const times = trajectory.pointTimes;
  expect(poseAt(arm, trajectory, times[1]).distanceTo(poses[0].pose)).toBeLessThan(1e-9);
  expect(trajectory.loads.toolSpeedAt(times[1])).toBeGreaterThan(0.005);
  expect(poseAt(arm, trajectory, times[2] + 0.49).angleTo(poses[1].pose)).toBeLessThan(1e-9);
  expect(Math.max(...speedsIn(trajectory, times[2], times[2] + 0.5))).toBeLessThan(1e-9);
  expect(Math.max(...speedsIn(trajectory, times[2], times[3]))).toBeCloseTo(0.05, 3);
  expect(trajectory.loads.toolSpeedLimits().map(({ max }) => max)).toEqual([0.4, 0.05, 0.4]);
  expect(trajectory.loads.toolSpeedPeak().nearest.share).toBeLessThanOrEqual(ROUNDING);
  expect(trajectory.limits(0).acceleration.map(({ max }) => max)).toEqual([30, 6]);
  expect(trajectory.sectionAt(times[3] + 1e-3)).toBe(3);

  const again = PathTrajectory.fromJSON(JSON.stringify(trajectory));
  expect(again.pointTimes).toEqual(times);
  const [player, output] = [new Player(again, limits, 0.01), new Output(6)];
  while (player.update(output) === 'working');
  expectNear(arm.pose(output.position).position, poses[3].position, 1e-10);
});

test('corners are passed without stopping, but for an effort of 0', () => {
  const problem = {
    start,
    poses: [
      [0.75, -0.1, 0.2],
      [0.85, 0, 0.2],
      [0.85, 0.15, 0.2],
    ],
    maxToolSpeed: 0.2,
  };
  const shares = [];
  const flowing = planChecked(arm, problem, { onProgress: (share) => shares.push(share) });
  expect(Math.min(...speedsIn(flowing, 0.1, flowing.duration - 0.1))).toBeGreaterThan(0.19);
  expect(shares).toEqual([...new Set(shares)].sort((x, y) => x - y));
  expect(shares.at(-1)).toBe(1);
  const stopping = planChecked(arm, problem, { effort: 0 });
  expect(stopping.loads.toolSpeedAt(stopping.pointTimes[1])).toBeLessThan(1e-9);
});

test('taught poses are followed as fast as the line under their noise', () => {
  const random = seeded(3);
  const noisy = (k) =>
    down([0.6, -0.1 + 0.002 * k, 0.2], 0.005 * k).multiply(
      Pose.fromRotationVector(draws(random, 3, 1e-4), draws(random, 3, 2e-3)),
    );
  const poses = Array.from({ length: 150 }, (_, k) => noisy(k + 1));
  const [taught, clean] = [poses, poses.slice(-1)].map((own) =>
    planChecked(arm, { start, poses: own, maxToolSpeed: 0.3 }),
  );
  expect(taught.duration / clean.duration).toBeLessThan(1.03);
});

test('a turn on the spot, a pose that repeats and no pose at all are paths too', () => {
  const turned = down([0.6, -0.1, 0.2], 2.5, 0.3);
  const trajectory = planChecked(arm, { start, poses: [arm.pose(start), turned, { pose: turned, dwell: 0.2 }] });
  expect(poseAt(arm, trajectory).angleTo(turned)).toBeLessThan(1e-10);
  expect(trajectory.duration - trajectory.pointTimes[3]).toBeCloseTo(0.2, 9);
  expect(planToolPath(arm, { start, poses: [], tolerance }).pointTimes).toEqual([0]);
});

test('a tool can turn with an arc of three quarters', () => {
  const poses = [{ position: [0.65, -0.15, 0.2], via: [0.7, -0.1, 0.2], turnsWithArc: true }];
  const trajectory = planChecked(arm, { start, poses });
  expect(trajectory.at(trajectory.duration).position[5] - start[5]).toBeCloseTo(1.5 * Math.PI, 0);
});

describe('what the path leaves free', () => {
  const poses = [down([0.7, 0.2, 0.3], 3, 0.2)];

  test('is not turned: the tool about its axis, or the whole orientation', () => {
    const [full, axis, free] = [{}, { orientation: 'axis' }, { tolerance: { translation: 1e-3 } }].map((more) =>
      planChecked(arm, { start, poses, ...more }),
    );
    const turnOf = (trajectory) => Math.abs(trajectory.at(trajectory.duration).position[5] - start[5]);
    expect(turnOf(full)).toBeGreaterThan(2);
    expect(turnOf(axis)).toBeLessThan(1e-6);
    expect(free.duration).toBeLessThan(full.duration);
    expectNear(poseAt(arm, axis).matrix.slice(8), poses[0].matrix.slice(8), 1e-10);
  });

  test('lets arms of few joints follow, also with rounded poses', () => {
    const three = new Arm(upright(3));
    planChecked(three, {
      start: [0, 0.5, 1.2],
      poses: [
        [0.3, 0.2, 0.7],
        [0.2, 0.3, 0.6],
      ],
      tolerance: { translation: 1e-3 },
      maxVelocity: 2,
    });
    const four = new Arm(scara());
    const poses = [
      [0.3, 1.2, 0.1, 1],
      [0.6, 1.5, 0.15, -1],
    ].map((q) => {
      const { position, quaternion } = four.pose(q);
      return { position, quaternion: quaternion.map((value, k) => value + (k === 0 ? 1e-5 : 0)) };
    });
    planChecked(four, { start: [0, 1, 0, 0], poses, maxVelocity: 2 });
    expect(() => planChecked(four, { start: [0, 1, 0, 0], poses: [down([0.3, 0.3, -0.1])], maxVelocity: 2 })).toThrow(
      'too few free joints',
    );
  });
});

describe('an arm with a joint to spare', () => {
  const seven = new Arm(upright(7), { tool: [0, 0, 0.05] });
  const from = [0.2, 0.5, 1.2, 0.4, 0.9, 0.3, 0.4];
  const problem = { start: from, poses: [seven.pose([1, 0.7, 1, -0.3, 1.1, 0.8, 0.6])], maxVelocity: 2 };

  test('keeps a joint in a range that its least motion would leave', () => {
    const free = planChecked(seven, problem);
    const halfway = (from[3] + free.at(free.duration).position[3]) / 2;
    const side = halfway > from[3] ? 'maxPosition' : 'minPosition';
    expect(Math.abs(halfway - from[3])).toBeGreaterThan(0.05);
    const held = planChecked(seven, {
      ...problem,
      [side]: seven.limits[side].map((end, dof) => (dof === 3 ? halfway : end)),
    });
    expect(held.positionExtrema(3)[side.slice(0, 3)] * Math.sign(halfway - from[3])).toBeLessThanOrEqual(
      halfway * Math.sign(halfway - from[3]),
    );
  });

  test('takes a joint that the poses name where they want it', () => {
    const trajectory = planChecked(seven, { ...problem, poses: [{ pose: problem.poses[0], joints: { j4: -0.3 } }] });
    expectNear(trajectory.at(trajectory.duration).position, [1, 0.7, 1, -0.3, 1.1, 0.8, 0.6], 1e-9);
  });
});

describe('near a singularity', () => {
  const across = (aside) => {
    const from = [0, 0.5, 1, aside, 0.3, -aside];
    return { start: from, poses: [arm.pose([0, 0.5, 1.6, -aside, -0.3, aside])], maxToolSpeed: 0.1 };
  };

  test('the tool slows down only there, and the wrist stays on its branch', () => {
    const trajectory = planChecked(arm, across(0.03));
    const speeds = speedsIn(trajectory, 0.1, trajectory.duration - 0.1);
    expect(Math.min(...speeds)).toBeLessThan(0.05);
    expect([speeds[0], speeds[200]].map((speed) => speed > 0.099)).toEqual([true, true]);
    expect(trajectory.positionExtrema(4).min).toBeGreaterThan(0);
  });

  test('rounding a corner does not make the motion slower than stopping there', () => {
    const [from, ...others] = [
      [0, 0.5, 1, 0.3, 0.06, 0],
      [0.05, 0.55, 0.95, 0.2, 0.08, 0.1],
      [0.1, 0.5, 1, 0.25, 0.05, 0],
    ];
    const problem = {
      start: from,
      poses: others.map((q) => arm.pose(q)),
      tolerance: { translation: 0.004, rotation: 0.06 },
    };
    expect(planChecked(arm, problem).duration).toBeLessThan(planChecked(arm, problem, { effort: 0 }).duration);
  });

  test('a path right through it goes straight on', () => {
    const trajectory = planChecked(arm, across(0));
    expectNear(trajectory.at(trajectory.duration).position, [0, 0.5, 1.6, 0, -0.3, 0], 1e-6);
  });
});

describe('a path that cannot be followed', () => {
  const refused = (problem, code, field, dof, message, on = arm) =>
    expect(() => planToolPath(on, { start, tolerance, ...limits, ...problem })).toThrow(
      expect.objectContaining({ code, field, dof, message: expect.stringMatching(message) }),
    );

  test('names the joint that would leave its range', () => {
    const poses = [
      [0.6, 0, 0.2],
      [0.3, 0.6, 0.2],
    ];
    const message =
      /poses\[1\], with the tool at \(0\.47\d*, 0\.25\d*, 0\.2\): waist would pass the end of its range, 0\.5$/;
    refused({ poses, maxPosition: [0.5, 2, 2.7, 3, 2, 6] }, 'position-limit', 'poses[1]', 0, message);
  });

  test('is refused promptly where spare joints cannot help', () => {
    const seven = new Arm(upright(7));
    const from = [0, 0.3, 1.2, 0.2, 0.8, 0.1, 0.3];
    const minPosition = [-2.8, -2.8, 1.1, -2.8, -2.8, -2.8, -2.8];
    const poses = [seven.pose([0, 0.3, 0.2, 0.2, 0.8, 0.1, 0.3])];
    const message = /j3 would pass the end of its range, 1\.1$/;
    refused({ start: from, poses, minPosition, maxVelocity: 2 }, 'position-limit', 'poses[0]', 2, message, seven);
  });

  test('names the place where it leaves the workspace', () => {
    refused(
      { poses: [[1.5, -0.1, 0.2]] },
      'no-solution',
      'poses[0]',
      2,
      /at \(1\.05\d*, -0\.1, 0\.2\): the path leaves the workspace.* elbow/,
    );
    const bulge = [{ position: [0.6, 0.1, 0.2], via: [1.3, 0, 0.2] }];
    refused({ poses: bulge }, 'no-solution', 'poses[0]', 2, /the path leaves the workspace.* jump$/);
  });

  test('names a singularity that would need a jump', () => {
    const from = [0, 0.5, 1, 0, 0, 0];
    const poses = [arm.pose([0, 0.5, 1, 1.5, 0.5, -1.5])];
    refused(
      { start: from, poses },
      'no-solution',
      'poses[0]',
      expect.any(Number),
      /singularity, where (forearm|wrist)_roll would have to jump/,
    );
  });

  test('names the place that gravity overloads', () => {
    const heavy = sixAxes({ tool: [0, 0, 0.15], payload: { mass: 16 } });
    const message =
      /^maxTorque .* holding still on the way to poses\[1\], with the tool at \(0\.\d+, -0\.1, 0\.2\), takes/;
    refused(
      {
        poses: [
          [0.5, -0.1, 0.2],
          [1, -0.1, 0.2],
        ],
      },
      'no-solution',
      'maxTorque',
      expect.any(Number),
      message,
      heavy,
    );
  });
});

test("the user's constraints go by the poses", () => {
  const sweep = {
    name: 'sweep',
    size: 1,
    max: (point) => (point === 2 ? 0.1 : 9),
    evaluate: ({ velocity }, values) => (values[0] = velocity[0]),
  };
  const trajectory = planChecked(arm, {
    start,
    poses: [
      [0.6, 0, 0.2],
      [0.6, 0.1, 0.2],
    ],
    constraints: [sweep],
  });
  const samples = samplesOf(arm, trajectory, 4);
  const fastest = (own) => greatest(own, ({ velocity }) => velocity[0]);
  expect(fastest(samples.filter(({ time }) => time >= trajectory.pointTimes[1]))).toBeLessThanOrEqual(0.1 * ROUNDING);
  expect(fastest(samples)).toBeGreaterThan(0.5);
});

const there = [0.7, 0, 0.2];
test.each([
  [{ start: [0, 0] }, 'start is a list of 2'],
  [{ tolerance: 0.001 }, 'tolerance is 0.001, but must be an object'],
  [{ tolerance: { translation: 0 } }, 'tolerance.translation is 0, but must be finite and at least 1e-7'],
  [{ tolerance: { translation: 1e-3 }, orientation: 'axis' }, "the orientation 'axis' needs one"],
  [{ poses: [there, { position: [1, NaN, 0] }] }, 'poses[1].position[1] is NaN'],
  [
    { poses: [{ position: there, quaternion: [0, 0, 0, 0] }] },
    'poses[0].quaternion is a list of 4, but must be longer',
  ],
  [{ poses: [{ position: there, via: [0.8, 0.1, 0.2] }] }, 'poses[0].via is a list of 3, but no arc leads through it'],
  [{ poses: [{ position: there, turnsWithArc: true }] }, 'poses[0].turnsWithArc is true'],
  [{ poses: [{ position: there, joints: { knee: 1 } }] }, "a name in poses[0].joints is 'knee'"],
  [{ poses: [there, { position: there, dwell: -1 }] }, 'poses[1].dwell is -1'],
  [{ poses: [{ position: there, jerkFactor: 2 }] }, 'poses[0].jerkFactor is 2'],
  [{ poses: [{ position: there, maxTorque: [1] }] }, 'poses[0].maxTorque is a list of 1'],
  [{ poses: [{ position: there, speed: 1 }] }, 'poses[0].speed is 1, but no field'],
  [{ max_tool_speed: 1 }, 'did you mean maxToolSpeed?'],
  [{ poses: [there, [0.7, 0.1, 0.2]], maxAcceleration: [9, 9, NaN, 9, 9, 9] }, 'maxAcceleration of axis 2 is NaN'],
  [{ poses: [there, [0.7, 0.1, 0.2]], maxVelocity: -1 }, 'maxVelocity of axis 0 is -1'],
  [{ constraints: [{ name: 'x', max: () => 1 }] }, 'constraints[0].evaluate is undefined'],
])('bad input is named: %j', (fields, message) => {
  expect(() => planToolPath(arm, { start, poses: [there], tolerance, ...fields })).toThrow(message);
});
