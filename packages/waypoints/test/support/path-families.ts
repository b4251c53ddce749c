import type { Values } from '@typev/otg';
import type { PathPoint, PathProblem } from '@typev/waypoints';
import { Dice, limitsOf, listOf, walk } from './paths.js';

type Plain = PathProblem & { points: number[][] };
type Shape = { dofs: number; count: number };
type Family = (dice: Dice, shape: Shape) => PathProblem<Values>;

/** `parts` points on each stretch in place of one. */
export const interpolated = (points: number[][], parts: number): number[][] =>
  points.flatMap((point, k) =>
    k === 0
      ? [point]
      : listOf(parts, (n) => point.map((x, dof) => x + (1 - (n + 1) / parts) * (points[k - 1][dof] - x))),
  );

/** A smooth curve that never closes, as points a step of its parameter apart. */
export const curve = (count: number, dofs: number, step: number): number[][] =>
  listOf(count, (k) => listOf(dofs, (dof) => Math.sin(k * step * Math.sqrt(dof + 1) + dof)));

const plain = (dice: Dice, { dofs, count }: Shape): Plain => ({
  points: walk(dice, count, dofs),
  tolerance: 10 ** dice.between(-3.5, -0.5),
  ...limitsOf(dice, dofs),
});

const decorated = (problem: Plain, extra: (index: number) => Partial<PathPoint>): PathProblem => ({
  ...problem,
  points: problem.points.map((position, index) => ({ position, ...extra(index) })),
});

const grid = (dice: Dice, shape: Shape): Plain => ({
  ...plain(dice, shape),
  points: listOf(shape.count, () => listOf(shape.dofs, () => dice.oneOf(0, 0, 1, 2))),
});

const sometimesExact = (dice: Dice, problem: Plain) =>
  dice.oneOf(
    problem,
    decorated(problem, () => ({ exact: dice.oneOf(true, false) })),
  );

const FAMILIES: Record<string, Family> = {
  plain,
  grid,
  directional: (dice, shape) => ({
    ...plain(dice, shape),
    minVelocity: listOf(shape.dofs, () => -dice.between(0.2, 4)),
    minAcceleration: listOf(shape.dofs, () => -dice.between(0.5, 10)),
  }),
  mixedOrders: (dice, shape) => ({
    ...plain(dice, shape),
    maxAcceleration: dice.oneOf(
      undefined,
      listOf(shape.dofs, () => dice.oneOf(3, Infinity)),
    ),
    maxJerk: dice.oneOf(
      undefined,
      listOf(shape.dofs, () => dice.oneOf(10, Infinity)),
    ),
  }),
  feedRate: (dice, shape) => ({
    ...plain(dice, shape),
    maxSpeed: dice.between(0.1, 2),
    ...dice.oneOf({}, { maxVelocity: undefined }),
  }),
  noTolerance: (dice, shape) => ({
    ...dice.oneOf(plain, grid)(dice, shape),
    tolerance: dice.oneOf(0, 0, 1e-15, 1e-12, 1e-9),
  }),
  wide: (dice, shape) => ({ ...dice.oneOf(plain, grid)(dice, shape), tolerance: dice.oneOf(0.7, 2, 1e6) }),
  uneven: (dice, shape) => ({
    ...plain(dice, shape),
    points: walk(dice, shape.count, shape.dofs, () => 10 ** dice.between(-9, 1)),
  }),
  noisy: (dice, shape) => {
    const problem = plain(dice, { ...shape, count: 3 });
    const noise = problem.tolerance * dice.oneOf(0.01, 0.1, 0.5);
    return {
      ...problem,
      points: interpolated(problem.points, 25).map((point) => point.map((x) => x + dice.around(noise))),
    };
  },
  curved: (dice, shape) => ({ ...plain(dice, shape), points: curve(15 * shape.count, shape.dofs, 0.02) }),
  exact: (dice, shape) => decorated(dice.oneOf(plain, grid)(dice, shape), () => ({ exact: true })),
  mixedKinds: (dice, shape) =>
    decorated(dice.oneOf(plain, grid)(dice, shape), () => ({
      ...dice.oneOf({}, {}, {}, { stop: true }, { dwell: 0.25 }, { exact: true }),
      ...dice.oneOf({}, {}, { tolerance: dice.oneOf(0, 0.001, 0.2) }),
      ...dice.oneOf({}, {}, { maxSpeed: dice.between(0.1, 3) }),
    })),
  arcs: (dice, shape) => {
    const problem = {
      ...plain(dice, { dofs: shape.dofs + 1, count: Math.min(4, shape.count) }),
      tolerance: 10 ** dice.between(-2.5, -1),
    };
    return decorated(problem, (index) => ({
      ...(index > 0 &&
        dice.oneOf(
          {},
          { via: problem.points[index].map((x, dof) => (x + problem.points[index - 1][dof]) / 2 + dice.around(0.5)) },
        )),
      ...dice.oneOf({}, {}, { exact: true }, { maxSpeed: 0.5 }),
    }));
  },
  oneWay: (dice, shape) => {
    let point = listOf(shape.dofs, () => 0);
    const points = listOf(
      shape.count,
      () => (point = point.map((p) => p + dice.oneOf(0, 1, 1, 1) * dice.between(0.05, 1))),
    );
    return sometimesExact(dice, { ...plain(dice, shape), points, minVelocity: 0 });
  },
  positionLimits: (dice, shape) => {
    const problem = dice.oneOf(plain, grid)(dice, shape);
    const margin = dice.oneOf(0, 0, 1e-9, 0.001);
    const bound = (sign: number) =>
      listOf(shape.dofs, (dof) => sign * (Math.max(...problem.points.map((point) => sign * point[dof])) + margin));
    return sometimesExact(dice, { ...problem, minPosition: bound(-1), maxPosition: bound(1) });
  },
  trueShapes: (dice, shape) => ({
    ...FAMILIES[dice.oneOf(...PATH_FAMILY_NAMES.slice(0, PATH_FAMILY_NAMES.indexOf('trueShapes')))](dice, shape),
    toleranceAt: 'corners',
  }),
  machines: (dice, { dofs, count }) => {
    const problem = plain(dice, { dofs: Math.min(5, dofs + 2), count: Math.min(5, count) });
    const { points } = problem;
    const tolerance = 10 ** dice.between(-2.5, -1.3);
    const helix = (index: number) => ({
      center: [0, 1].map((dof) => points[index - 1][dof] + dice.around(0.5)),
      turns: dice.oneOf(1, -1, -2),
    });
    return {
      ...decorated(problem, (index) => ({
        ...(index > 0 && dice.oneOf({}, {}, helix(index))),
        ...dice.oneOf({}, {}, {}, { stop: true }, { exact: true }, { maxSpeed: dice.between(0.1, 3) }),
        ...dice.oneOf({}, {}, { maxVelocity: Array.from(problem.maxVelocity as number[], (v) => v * dice.between(0.1, 1)) }),
      })),
      tolerance: points[0].map((_, dof) => tolerance * (dof < 2 ? 1 : 10 ** dice.around(1.5))),
      toleranceAt: dice.oneOf('anywhere', 'corners'),
      feedAxes: dice.oneOf([0, 1], [1, 0, 2]),
      maxSpeed: dice.between(0.1, 2),
    };
  },
};

export const PATH_FAMILY_NAMES = Object.keys(FAMILIES);

export function pathProblemsOf(family: string, count: number, seed = 1): PathProblem<Values>[] {
  const dice = new Dice(seed + 1000 * PATH_FAMILY_NAMES.indexOf(family));
  return listOf(count, () =>
    FAMILIES[family](dice, { dofs: dice.oneOf(1, 2, 3, 3, 7), count: dice.oneOf(2, 3, 4, 6, 9) }),
  );
}
