import { describe, expect, test } from 'vitest';
import { Arm, Pose, type InverseOptions } from '../src/index.js';
import { expectNear } from './expect-near.js';
import { draws, scara, seeded, serial, tree, upright, type Random } from './robots.js';

const TURN = 2 * Math.PI;
const six = new Arm(upright(6));
const BENT = [0.3, 0.5, 1, 0.4, 0.8, -0.6];

const anywhere = ({ limits }: Arm, random: Random) =>
  limits.minPosition.map((min, dof) => (min > -Infinity ? random(min, limits.maxPosition[dof]) : random(-4, 4)));
const distance = (a: number[], b: number[]) => Math.hypot(...a.map((x, k) => x - b[k]));

/** Solves, and checks the ranges and as much of the pose as was asked for. */
function solved(arm: Arm, pose: Pose, options: InverseOptions = {}, size = 1): number[] {
  const q = arm.inverse(pose, options);
  expect(q.every((x, dof) => x >= arm.limits.minPosition[dof] && x <= arm.limits.maxPosition[dof])).toBe(true);
  const reached = arm.pose(q);
  expect(reached.distanceTo(pose)).toBeLessThanOrEqual(1e-9 * size);
  const from = { full: 0, axis: 8, free: 12 }[options.orientation ?? 'full'];
  if (from < 12) expectNear(reached.matrix.slice(from, 12), pose.matrix.slice(from, 12), 1e-9);
  return q;
}

describe.each<[string, Arm, number?]>([
  ...[2, 3, 5, 6, 7].map((dofs): [string, Arm] => [`${dofs} joints`, new Arm(upright(dofs))]),
  ['a millimetre', new Arm(upright(6, 1e-3)), 1e-3],
  ['a kilometre', new Arm(upright(7, 1e3)), 1e3],
  ['a lift and endless joints', new Arm(scara())],
  ['those in millimetres', new Arm(scara(1e3)), 1e3],
  ['mimic joints', new Arm(tree(seeded(1)), { tip: 'l7' })],
])('an arm of %s', (_, arm, size) => {
  test('reaches poses from all over its ranges', () => {
    const random = seeded(1);
    for (let k = 0; k < 40; k++) solved(arm, arm.pose(anywhere(arm, random)), {}, size);
  });

  test('reaches poses at and next to its limits and singularities', () => {
    const random = seeded(2);
    const { minPosition, maxPosition } = arm.limits;
    for (let k = 0; k < 40; k++) {
      const q = anywhere(arm, random).map((x, dof) => {
        const choices = [x, 0, 10 ** random(-10, -2), minPosition[dof], maxPosition[dof]].filter(Number.isFinite);
        return choices[Math.floor(random(0, choices.length))];
      });
      solved(arm, arm.pose(q), {}, size);
    }
  });

  test('returns a seed that is a solution', () => {
    const seed = anywhere(arm, seeded(3));
    expectNear(arm.inverse(arm.pose(seed), { seed }), seed);
  });
});

test("stays on the seed's branch", () => {
  const random = seeded(4);
  const flipped = [0.3, 0.5, 1, 0.4 - Math.PI, -0.8, Math.PI - 0.6];
  for (const q of [BENT, flipped]) {
    const seed = draws(random, 6, 0.3).map((x, dof) => x + q[dof]);
    expectNear(solved(six, six.pose(BENT), { seed }), q, 1e-9);
  }
});

test('takes the turn that is nearest to the seed, within the range', () => {
  const arm = new Arm(scara());
  const pose = arm.pose([0.5, 1, 0.1, 1]);
  expectNear(
    solved(arm, pose, { seed: [0.4 + 1000 * TURN, 1 - TURN, 0, -5] }),
    [0.5 + 1000 * TURN, 1 - TURN, 0.1, 1 - TURN],
    1e-9,
  );
  // 1 + TURN is beyond the end.
  expectNear(solved(arm, pose, { seed: [0.5, 1, 0.1, 6.95] }), [0.5, 1, 0.1, 1], 1e-9);
});

test('does not go round to reach a solution at the end of a range', () => {
  const arm = new Arm(upright(6, 1, TURN));
  const random = seeded(5);
  for (let k = 0; k < 50; k++) {
    const q = [TURN, 0.5, 10 ** random(-9, -3), -TURN, 0.8, TURN];
    const seed = q.map((x) => x - Math.sign(x) * random(0, 0.1));
    // The elbow may be bent either way.
    const [first, , , fourth, , sixth] = solved(arm, arm.pose(q), { seed });
    expectNear([first, fourth, sixth], [TURN, -TURN, TURN], 1e-9);
  }
});

test("takes the nearest other branch where the seed's is out of range", () => {
  const narrow = upright(6, 1, 4);
  narrow.joints[2].limits = { minPosition: -2, maxPosition: 0.2 };
  const [arm, wide] = [new Arm(narrow), new Arm(upright(6, 1, 4))];
  const random = seeded(6);
  const pose = wide.pose(BENT);
  const others = Array.from({ length: 60 }, () => solved(arm, pose, { seed: anywhere(arm, random) }));
  const found = solved(arm, pose, { seed: BENT });
  expect(distance(found, BENT)).toBeCloseTo(Math.min(...others.map((q) => distance(q, BENT))), 6);
  expect(arm.inverse(pose, { seed: BENT })).toEqual(found);
});

test.each([
  [5, 'axis'],
  [3, 'free'],
  [6, 'axis'],
] as const)('%i joints match the orientation %s', (dofs, orientation) => {
  const arm = new Arm(upright(dofs));
  const random = seeded(7);
  for (let k = 0; k < 30; k++) {
    const turn = orientation === 'axis' ? [0, 0, random(-3, 3)] : draws(random, 3, 2);
    solved(arm, arm.pose(anywhere(arm, random)).multiply(Pose.fromRotationVector([0, 0, 0], turn)), { orientation });
  }
});

test('turns an axis that starts out opposite', () => {
  const arm = new Arm(serial([{ type: 'continuous' }]));
  const down = Pose.fromQuaternion([0, 0, 0], [0, 1, 0, 0]);
  expect(Math.abs(solved(arm, down, { orientation: 'axis' })[0])).toBeCloseTo(Math.PI, 9);
});

test('holds a locked joint, and one that does not move the tool', () => {
  const [seven, branched] = [
    new Arm(upright(7)),
    new Arm(tree(seeded(1)), { tip: 'l7', joints: ['j1', 'j8', 'j4', 'j6'] }),
  ];
  const random = seeded(8);
  for (let k = 0; k < 20; k++) {
    const q = anywhere(seven, random);
    expect(solved(seven, seven.pose(q), { lockedAt: { j7: q[6] } })[6]).toBe(q[6]);
    expect(solved(branched, branched.pose(q.slice(0, 4)), { seed: [0, 0.25, 0, 0] })[1]).toBe(0.25);
  }
});

test('says how near it came, and takes that within a tolerance', () => {
  const above = Pose.fromTranslation([0, 0, 1.43 + 0.002]);
  expect(() => six.inverse(above, { seed: BENT, orientation: 'free' })).toThrow(
    expect.objectContaining({ code: 'no-solution', message: expect.stringMatching(/\(0, 0, 1.432\).* by 0.002 m$/) }),
  );
  const q = six.inverse(above, { seed: BENT, tolerance: { translation: 0.0021, rotation: 1e-3 } });
  expect(six.pose(q).distanceTo(above)).toBeLessThanOrEqual(0.0021);
  expect(() => new Arm(upright(5)).inverse(six.pose(BENT))).toThrow(/ m and .* rad; .* try the orientation 'axis'/);
});

test.each([
  [{ sead: BENT }, 'no field has that name'],
  [{ seed: [0] }, 'seed is a list of 1'],
  [{ seed: BENT.with(1, NaN) }, 'seed of axis 1 is NaN'],
  [{ orientation: 'z' }, "orientation is 'z'"],
  [{ lockedAt: { elbow: 0 } }, 'the joints are j1, j2'],
  [{ lockedAt: { j3: 3 } }, 'lockedAt.j3 is 3, but its range is from -2.8 to 2.8'],
  [{ tolerance: 1e-3 }, 'tolerance is 0.001, but must be an object'],
  [{ tolerance: { rotation: -1 } }, 'tolerance.rotation is -1'],
])('refuses %j', (options, message) => {
  expect(() => six.inverse(six.pose(BENT), options)).toThrow(message);
});
