import type { Problem, Trajectory } from '@typev/otg';
import type { AxisProblem } from '@typev/profiles';
import { motionFault } from '../../../profiles/test/support/check-motion.js';
import { complete, type FullProblem } from '../../../profiles/test/support/kinematics.js';
import { brakingFault } from './check-braking.js';

const AXIS_FIELDS = Object.keys(complete({ currentPosition: 0 })) as (keyof FullProblem)[];

/** The entry of a field that may hold one value for all axes. */
const entryOf = (values: unknown, dof: number): unknown =>
  typeof values === 'object' ? (values as unknown[])[dof] : values;

export const axisOf = (problem: Problem, dof: number): FullProblem =>
  complete(
    Object.fromEntries(AXIS_FIELDS.map((field) => [field, entryOf(problem[field], dof)])) as unknown as AxisProblem,
  );

export function problemOf(axes: readonly AxisProblem[], options: Partial<Problem> = {}): Problem {
  const full = axes.map(complete);
  const fields = Object.fromEntries(AXIS_FIELDS.map((field) => [field, full.map((axis) => axis[field])]));
  return { ...fields, ...options } as Problem;
}

/** The same target and limits, from a sampled state. */
export const continuedFrom = (
  problem: Problem,
  state: Record<'position' | 'velocity' | 'acceleration', ArrayLike<number>>,
): Problem => ({
  ...problem,
  currentPosition: Array.from(state.position),
  currentVelocity: Array.from(state.velocity),
  currentAcceleration: Array.from(state.acceleration),
});

/** What is wrong with `trajectory` as an answer to `problem`, or undefined. Does not judge optimality. */
export function trajectoryFault(problem: Problem, trajectory: Trajectory): string | undefined {
  const { duration } = trajectory;
  if (!(duration >= (problem.minimumDuration ?? 0) * (1 - 1e-15) && duration < Infinity))
    return `the duration is ${duration}`;
  const cycles = duration / (problem.cycleTime ?? NaN);
  if (problem.durationDiscretization === 'discrete' && !(Math.abs(cycles - Math.round(cycles)) <= 1e-14 * cycles)) {
    return `the duration is not whole: ${cycles} cycles`;
  }
  for (let dof = 0; dof < problem.currentPosition.length; dof++) {
    if (problem.enabled?.[dof] === false) continue;
    const axis = axisOf(problem, dof);
    const own = trajectory.axisDuration(dof);
    if (own > duration) return `axis ${dof} outlasts the trajectory`;
    if (problem.softTargetVelocity && axis.controlInterface === 'position') {
      const reached = trajectory.at(own).velocity[dof];
      if (!(reached * (reached - axis.targetVelocity) <= 0)) return `axis ${dof} arrives at ${reached}`;
      axis.targetVelocity = reached;
    }
    const segments = trajectory.segments(dof);
    const braking = entryOf(problem.maxDeceleration, dof) as number | undefined;
    const widest = {
      maxAcceleration: Math.max(axis.maxAcceleration, braking ?? 0),
      minAcceleration: Math.min(axis.minAcceleration, -(braking ?? 0)),
    };
    const fault =
      motionFault({ ...axis, ...widest }, segments, own) ??
      (braking === undefined ? undefined : brakingFault(axis, braking, segments));
    if (fault) return `axis ${dof}: ${fault}`;
  }
  return undefined;
}
