// The optimizer keeps strictly inside the limits, and least closely where that costs next to no time: in the state at a
// node. So an axis that cruises or accelerates through a node would let go just before it, and resume just after.
import { Cubic, SUM_ROUNDING, type Segment } from '@typev/profiles';
import { isCruisingAt, isPlateau } from '../route/cruise.js';
import { ACCELERATION_GIVEN, VELOCITY_GIVEN, type Route } from '../route/route.js';
import type { SectionSolver } from '../route/section-solver.js';

const STATES_PER_STEP = 16;

/** The velocity at which the acceleration is first zero, going away from a node, or Infinity in its direction. */
function velocityAtZero(outward: readonly Segment[], sign: number, timeSign: number): number {
  for (const segment of outward) {
    const { duration, acceleration, jerk } = segment;
    const far = timeSign > 0 ? acceleration + jerk * duration : acceleration;
    if (sign * far <= 0 || isPlateau(segment)) return Cubic.from(segment, -acceleration / jerk || 0).advance().velocity;
  }
  return timeSign * sign * Infinity;
}

/** The velocity of the plateau that an axis is as good as on at a node, given its segments going away from there. */
function cruiseOf(outward: readonly Segment[]): number | undefined {
  const index = outward.findIndex(isPlateau);
  const isOnIt =
    index >= 0 && outward.slice(0, index).every(({ velocity }) => isCruisingAt(outward[index].velocity, velocity));
  return isOnIt ? outward[index].velocity : undefined;
}

/** The velocity and acceleration with which an axis would pass a node without a notch, if it has one. */
function filledState(route: Route, node: number, dof: number, solver: SectionSolver): [number, number] | undefined {
  const [v, a] = [route.velocity[node * route.dofs + dof], route.acceleration[node * route.dofs + dof]];
  const limits = [route.limits[node - 1][dof], route.limits[node][dof]];
  if (limits.every(({ jMax }) => jMax === Infinity)) return undefined;
  const [before, after] = [node - 1, node].map((section) =>
    solver.keeps(route, section, dof) ? solver.trajectory.segments(0).filter(({ duration }) => duration > 0) : [],
  );
  if (before.length === 0 || after.length === 0) return undefined;
  before.reverse();

  // Of two plateaus the faster is taken, so that the other is reached from above, where the limit leaves room.
  const [arriving, leaving] = [cruiseOf(before), cruiseOf(after)];
  if (
    arriving !== undefined &&
    leaving !== undefined &&
    isCruisingAt(arriving, v) &&
    !(route.given[node] & VELOCITY_GIVEN)
  ) {
    return [Math.abs(arriving) > Math.abs(leaving) ? arriving : leaving, 0];
  }

  // A notch is a least magnitude of the acceleration. It is filled up to a limit, or to a ramp from or to zero.
  const sign = Math.sign(after[0].jerk);
  if (!(sign * before[0].jerk < 0 && sign * a >= 0)) return undefined;
  const gains = [v - velocityAtZero(before, sign, -1), velocityAtZero(after, sign, 1) - v];
  const most = limits.map(({ aMin, aMax, jMax }, side) =>
    Math.min(sign > 0 ? aMax : -aMin, Math.sqrt(2 * jMax * Math.abs(gains[side]))),
  );
  const filled = Math.min(...most);
  return filled < Infinity ? [v, sign * filled] : undefined;
}

/**
 * A filled state lies on the edge of what is possible. The core also takes one a hair beyond, as if it had been sampled
 * from an earlier motion, and then leaves a step in the position after the first segment.
 */
function keepsWithoutStep(route: Route, section: number, dof: number, solver: SectionSolver): boolean {
  if (!solver.keeps(route, section, dof)) return false;
  const segments = solver.trajectory.segments(0);
  const { position } = segments.at(1) ?? route.stateAt(section + 1, dof);
  const size = segments.reduce(
    (sum, segment) => sum + Math.abs(segment.velocity) * route.duration[section],
    Math.abs(position),
  );
  return Math.abs(Cubic.from(segments[0]).advance().position - position) <= SUM_ROUNDING * size;
}

/** Fills the notches at the nodes, as far as the durations allow. The route is valid at every yield. */
export function* fillNotches(route: Route, solver: SectionSolver): Generator<void> {
  const { dofs, sections, velocity, acceleration } = route;
  for (let index = (route.easedSections + 1) * dofs; index < sections * dofs; index++) {
    const [node, dof] = [Math.floor(index / dofs), index % dofs];
    const filled = route.given[node] & ACCELERATION_GIVEN ? undefined : filledState(route, node, dof, solver);
    if (filled) {
      const old = [velocity[index], acceleration[index]];
      [velocity[index], acceleration[index]] = filled;
      if (![node - 1, node].every((section) => keepsWithoutStep(route, section, dof, solver)))
        [velocity[index], acceleration[index]] = old;
    }
    if (index % STATES_PER_STEP === 0) yield;
  }
}
