import type { SectionLimits } from '@typev/waypoints';
import { listed, rounded, type Messages, type Note } from '../errors.js';
import type { Job, Result } from '../job.js';
import { boundOf, RATES, TURN } from '../limits/limit-set.js';
import { positionsOf } from './path-problem.js';
import { followsPath, type SolveOptions } from './solve.js';

/** So many points are slow to pass exactly, however far apart. */
const MANY_POINTS = 500;
/** Fewer are dense if a usual step is this small a share of their extent. */
const DENSE = { points: 30, step: 0.05 };
/** A swing is far from this share of a usual step. */
const FAR_SWING = 0.1;
/** A motion that ends on a limit may pass it by this share of its size. */
const RANGE_ROUNDING = 1e-12;

function distance(from: ArrayLike<number>, to: ArrayLike<number>): number {
  return Math.sqrt(Array.from(from).reduce((sum, value, dof) => sum + (to[dof] - value) ** 2, 0));
}

/** The median distance between neighbours that differ. */
function usualStep(points: readonly ArrayLike<number>[]): number {
  const steps = Float64Array.from(points.slice(1), (point, at) => distance(points[at], point))
    .filter(Boolean)
    .sort();
  return steps[Math.floor((steps.length - 1) / 2)] ?? Infinity;
}

function isDense(points: readonly ArrayLike<number>[]): boolean {
  if (points.length >= MANY_POINTS || points.length < DENSE.points) return points.length >= MANY_POINTS;
  const corner = (pick: typeof Math.min): number[] =>
    Array.from(points[0], (_, dof) => pick(...points.map((point) => point[dof])));
  return usualStep(points) < DENSE.step * distance(corner(Math.min), corner(Math.max));
}

/** What the user should hear before the planner, which may take long, starts. */
export function adviseOnJob({ problem, file, isTable, statedPath }: Job, options: SolveOptions, note: Note): void {
  const waypoints = problem.intermediatePositions?.length ?? 0;
  if (options.maxSpeed !== undefined && (options.tolerance ?? statedPath) === undefined && waypoints > 0)
    note(
      'with --max-speed alone, the motion stays on the lines and stops at every corner; --tolerance lets it round them',
    );
  if (isTable && !followsPath(options) && isDense(positionsOf(problem))) {
    const count = (waypoints + 2).toLocaleString('en');
    note(
      `${file}: passing each of ${count} close points exactly makes a motion slow; --tolerance follows them as a path`,
    );
  }
}

/** The extremes of an axis: of its position for the order 0, and then of the quantities of RATES. */
export type Reach = (dof: number, order: number) => { min: number; max: number };

export function adviseOnMissingLimits(
  job: Pick<Job, 'problem' | 'axisNames' | 'isMetric' | 'arm'>,
  reach: Reach,
  { maxSpeed }: SolveOptions,
  { note, warn }: Messages,
): void {
  const { problem, axisNames, isMetric, arm } = job;
  const sections = problem.sectionLimits?.map((own) => ({ ...problem, ...own })) ?? [problem];
  const lacks = (limits: SectionLimits, { min, max }: (typeof RATES)[number], dof: number): boolean =>
    boundOf(limits, max, dof) === Infinity || (min !== undefined && boundOf(limits, min, dof) === -Infinity);
  const moves = (dof: number): boolean => {
    const { min, max } = reach(dof, 0);
    const velocityOf = (values: typeof problem.targetVelocity = 0): number =>
      typeof values === 'number' ? values : values[dof];
    return (
      problem.enabled?.[dof] !== false &&
      (min < max || velocityOf(problem.currentVelocity) !== velocityOf(problem.targetVelocity))
    );
  };
  const without = (...rates: (typeof RATES)[number][]): string[] =>
    axisNames.filter(
      (_, dof) => sections.some((limits) => rates.every((rate) => lacks(limits, rate, dof))) && moves(dof),
    );

  const [velocity, acceleration, jerk] = RATES;
  // A limit on the torque bounds the acceleration too.
  const held = axisNames.filter((_, dof) => arm?.keepsTorques && arm.torqueLimits[dof].limit < Infinity);
  const jumping = without(acceleration, jerk).filter((name) => !held.includes(name));
  if (jumping.length > 0)
    warn(
      `the velocity of ${listed(jumping)} jumps, since there is no acceleration limit; ` +
        `set one with ${acceleration.flag}`,
    );
  // In a problem or in plain limits, what is left out is left out on purpose.
  for (const rate of isMetric ? RATES : []) {
    const free = without(rate);
    if (
      free.length === 0 ||
      (rate === velocity && maxSpeed) ||
      (rate === acceleration && free.length === jumping.length)
    )
      continue;
    (rate === velocity ? warn : note)(
      `there is no ${rate.quantity} limit for ${listed(free)}; set one with ${rate.flag}`,
    );
  }
}

function adviseOnRanges({ bounds, axisNames }: Job, reach: Reach, warn: Note): void {
  bounds.forEach(({ idle, wraps }, dof) => {
    for (const { order, min, max, place, reason } of idle) {
      if (wraps && order === 0) continue;
      const rate = RATES[order - 1]?.quantity;
      const reached = reach(dof, order);
      const rounding = RANGE_ROUNDING * (reached.max - reached.min);
      if (reached.min >= min - rounding && reached.max <= max + rounding) continue;
      const subject = rate ? `the ${rate} of ${axisNames[dof]}` : axisNames[dof];
      warn(`${place}: ${subject} leaves the range from ${rounded(min)} to ${rounded(max)}, since ${reason}`);
    }
  });
}

/** The limits that a motion lacks, and those that it passes because they are not applied. */
export function adviseOnLimits(job: Job, reach: Reach, options: SolveOptions, messages: Messages): void {
  adviseOnMissingLimits(job, reach, options, messages);
  adviseOnRanges(job, reach, messages.warn);
}

/** Says which axes take a shorter way than the one between the points. */
export function adviseOnWraps({ bounds, axisNames }: Job, points: readonly ArrayLike<number>[], note: Note): void {
  bounds.forEach(({ wraps }, dof) => {
    if (wraps && points.some((point, at) => at > 0 && Math.abs(point[dof] - points[at - 1][dof]) > TURN / 2))
      note(`${axisNames[dof]} turns without end, and takes the shorter way; --no-wrap keeps its positions as written`);
  });
}

/** What the user should know of a motion before a machine runs it. */
export function adviseOnResult(result: Result, options: SolveOptions, messages: Messages): void {
  const { trajectory, path, isTable, problem, bounds, file } = result;
  const reach: Reach = (dof, order) =>
    order > 0 ? trajectory.peaks(dof)[RATES[order - 1].quantity] : trajectory.positionExtrema(dof);
  adviseOnLimits(result, reach, options, messages);
  if (bounds.some(({ wraps }) => wraps)) adviseOnWraps(result, positionsOf(problem), messages.note);
  if (!path || !isTable || followsPath(options)) return;
  const points = positionsOf(problem);
  if (isDense(points)) return;
  const swing = path.pathDeviation().distance;
  if (swing > FAR_SWING * usualStep(points))
    messages.note(
      `${file}: the motion swings up to ${Number(swing.toPrecision(4))} from the lines between the points; ` +
        `--tolerance keeps it near them`,
    );
}
