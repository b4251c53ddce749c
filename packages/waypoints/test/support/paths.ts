import type { WaypointProblem, WaypointTrajectory } from '@typev/waypoints';
import { continuedFrom } from '../../../otg/test/support/check-trajectory.js';

export const listOf = <T>(length: number, make: (index: number) => T): T[] =>
  Array.from({ length }, (_, index) => make(index));

/** Seeded random numbers, from Park and Miller's minimal standard generator. */
export class Dice {
  private state: number;

  constructor(seed: number) {
    this.state = 1 + ((seed * 1_234_567) % 2_147_483_646);
  }

  between(low: number, high: number): number {
    this.state = (this.state * 48_271) % 2_147_483_647;
    return low + ((high - low) * this.state) / 2_147_483_647;
  }

  around(reach: number): number {
    return this.between(-reach, reach);
  }

  oneOf<T>(...choices: T[]): T {
    return choices[Math.floor(this.between(0, choices.length))];
  }
}

export const through = (points: number[][], rest: Partial<WaypointProblem>): WaypointProblem => ({
  currentPosition: points[0],
  intermediatePositions: points.slice(1, -1),
  targetPosition: points.at(-1),
  ...rest,
});

/** What is left of a problem at a time of its trajectory. */
export const restOf = (problem: WaypointProblem, trajectory: WaypointTrajectory, time: number): WaypointProblem => ({
  ...continuedFrom(problem, trajectory.at(time)),
  intermediatePositions: problem.intermediatePositions!.slice(trajectory.sectionAt(time)),
});

export const pointsOf = (problem: WaypointProblem): number[][] =>
  [problem.currentPosition, ...(problem.intermediatePositions ?? []), problem.targetPosition].map((entry) =>
    Array.from((entry as { position?: number[] }).position ?? (entry as number[])),
  );

export const LIMITS = { maxVelocity: 2, maxAcceleration: 3, maxJerk: 15 };

export const circle = (sections: number): number[][] =>
  listOf(sections + 1, (k) => [Math.cos((2 * Math.PI * k) / sections), Math.sin((2 * Math.PI * k) / sections)]);

export function walk(dice: Dice, count: number, dofs: number, stride = (): number => 1): number[][] {
  let point = listOf(dofs, () => dice.around(2));
  return listOf(count, () => {
    const reach = stride();
    return (point = point.map((p) => p + dice.around(reach)));
  });
}

export const limitsOf = (dice: Dice, dofs: number) => ({
  maxVelocity: listOf(dofs, () => dice.between(1, 2.5)),
  maxAcceleration: listOf(dofs, () => dice.between(2, 6)),
  maxJerk: listOf(dofs, () => 10 ** dice.between(0.7, 3)),
});

type Shape = { dofs: number; count: number };
type Family = (dice: Dice, shape: Shape) => WaypointProblem;

const plain: Family = (dice, { dofs, count }) => through(walk(dice, count, dofs), limitsOf(dice, dofs));

const movingEnds = (dice: Dice, dofs: number, start: number) => ({
  currentVelocity: listOf(dofs, () => dice.around(start)),
  currentAcceleration: listOf(dofs, () => dice.around(2 * start)),
  targetVelocity: listOf(dofs, () => dice.around(0.7)),
  targetAcceleration: listOf(dofs, () => dice.around(1)),
});

function boxed(problem: WaypointProblem, margin: number): WaypointProblem {
  const points = pointsOf(problem);
  const bound = (sign: number) =>
    points[0].map((_, dof) => sign * (Math.max(...points.map((point) => sign * point[dof])) + margin));
  return { ...problem, minPosition: bound(-1), maxPosition: bound(1) };
}

const FAMILIES: Record<string, Family> = {
  plain,
  moving: (dice, shape) => ({ ...plain(dice, shape), ...movingEnds(dice, shape.dofs, 0.8) }),
  braking: (dice, shape) => ({ ...plain(dice, shape), ...movingEnds(dice, shape.dofs, 4) }),
  directional: (dice, shape) => ({
    ...plain(dice, shape),
    minVelocity: listOf(shape.dofs, () => -dice.between(0.2, 4)),
    minAcceleration: listOf(shape.dofs, () => -dice.between(0.5, 10)),
  }),
  noJerkLimit: (dice, shape) => ({ ...FAMILIES[dice.oneOf('directional', 'moving')](dice, shape), maxJerk: undefined }),
  mixedOrders: (dice, shape) => ({
    ...plain(dice, shape),
    maxAcceleration: listOf(shape.dofs, () => dice.oneOf(3, Infinity)),
    maxJerk: listOf(shape.dofs, () => dice.oneOf(10, Infinity)),
  }),
  minimumDurations: (dice, shape) => ({
    ...plain(dice, shape),
    sectionMinimumDurations: listOf(shape.count - 1, () => dice.oneOf(0, 0, 1, 3)),
  }),
  sectionLimits: (dice, shape) => ({
    ...plain(dice, shape),
    sectionLimits: listOf(shape.count - 1, () => dice.oneOf(null, limitsOf(dice, shape.dofs), { maxVelocity: 0.3 })),
  }),
  mixedKinds: (dice, shape) => {
    const problem = plain(dice, shape);
    const small = () => listOf(shape.dofs, () => dice.around(0.6));
    const extra = () =>
      dice.oneOf(
        {},
        {},
        { stop: true },
        { dwell: 0.5 },
        { velocity: small() },
        { acceleration: small() },
        { velocity: small(), acceleration: small() },
      );
    return {
      ...problem,
      intermediatePositions: pointsOf(problem)
        .slice(1, -1)
        .map((position) => ({ position, ...extra() })),
    };
  },
  grid: (dice, { dofs, count }) =>
    through(
      listOf(count, () => listOf(dofs, () => dice.oneOf(0, 0, 1, 2))),
      { ...LIMITS, sectionMinimumDurations: listOf(count - 1, () => dice.oneOf(0, 0, 0, 0, 1)) },
    ),
  uneven: (dice, { dofs, count }) =>
    through(
      walk(dice, count, dofs, () => 10 ** dice.between(-9, 1)),
      limitsOf(dice, dofs),
    ),
  collinear: (dice, { dofs, count }) => {
    const [origin, direction] = walk(dice, 2, dofs);
    const along = walk(dice, count, 1).map(([s], k) => s + 0.6 * k);
    return through(
      along.map((s) => origin.map((p, dof) => p + s * direction[dof])),
      limitsOf(dice, dofs),
    );
  },
  forwardOnly: (dice, { dofs, count }) => {
    let point = listOf(dofs, () => 0);
    const points = listOf(count, () => (point = point.map((p) => p + dice.oneOf(0, 1, 1, 1) * dice.between(0.05, 1))));
    return through(points, { ...limitsOf(dice, dofs), minVelocity: 0 });
  },
  positionLimits: (dice, shape) => {
    const kind = dice.oneOf('plain', 'minimumDurations', 'grid', 'collinear', 'directional', 'mixedOrders');
    return boxed(FAMILIES[kind](dice, shape), dice.oneOf(0, 0, 0.001, 0.05));
  },
  corridors: (dice, shape) => {
    const problem = FAMILIES[dice.oneOf('plain', 'grid', 'mixedOrders')](dice, shape);
    const points = pointsOf(problem);
    const around = (k: number) => {
      const { minPosition, maxPosition } = boxed(through(points.slice(k, k + 2), {}), dice.oneOf(0, 0, 0.01));
      return dice.oneOf(null, { minPosition, maxPosition }, { minPosition, maxPosition });
    };
    return { ...problem, sectionLimits: listOf(shape.count - 1, around) };
  },
  slowedDown: (dice, shape) => ({
    ...FAMILIES[dice.oneOf('plain', 'moving', 'mixedKinds')](dice, shape),
    minimumDuration: dice.oneOf(0, 5, 20),
    durationDiscretization: dice.oneOf('continuous', 'discrete'),
    cycleTime: 0.01,
  }),
};

export const FAMILY_NAMES = Object.keys(FAMILIES);

export function problemsOf(family: string, count: number, seed = 1): WaypointProblem[] {
  const dice = new Dice(seed + 1000 * FAMILY_NAMES.indexOf(family));
  return listOf(count, () =>
    FAMILIES[family](dice, { dofs: dice.oneOf(1, 2, 3, 3, 7), count: dice.oneOf(3, 4, 6, 9, 14) }),
  );
}

/** The same problem with every length multiplied by `length`, and every time by `time`. */
export function rescaled(value: unknown, length: number, time: number, field = ''): unknown {
  if (Array.isArray(value)) return value.map((entry) => rescaled(entry, length, time, field));
  if (typeof value === 'object' && value !== null) {
    return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, rescaled(entry, length, time, key)]));
  }
  if (typeof value !== 'number' || /turns|feedAxes/.test(field)) return value;
  const order = [/position|points|via|center|tolerance/i, /velocity|speed/i, /acceleration/i, /jerk/i].findIndex(
    (pattern) => pattern.test(field),
  );
  return value * (order < 0 ? time : length / time ** order);
}
