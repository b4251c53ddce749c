import { Cubic, settledVelocity, type Segment } from '@typev/profiles';
import { COORDINATE_ROUNDING } from '../../shared/rounding.js';
import type { ForcedArrival } from '../optimizer/program.js';
import type { Route } from '../route/route.js';
import type { SectionSolver } from '../route/section-solver.js';

/** The most arrival times that are tried on all axes. */
const CANDIDATES = 16;

/** The state in which segments are at a time. The last goes on for ever. */
function stateAt(segments: readonly Segment[], time: number): Segment {
  let index = 0;
  while (index < segments.length - 1 && time > segments[index].duration) time -= segments[index++].duration;
  return Cubic.from(segments[index], time).advance();
}

/** The end state of the one constant jerk that takes an axis to the first waypoint in a time, if its limit allows. */
function glide(route: Route, dof: number, duration: number): Segment | undefined {
  const { jMax } = route.limits[0][dof];
  const start = {
    duration,
    position: 0,
    velocity: route.velocity[dof],
    acceleration: route.acceleration[dof],
    jerk: 0,
  };
  const jerk = (6 * (route.displacement(0, dof) - Cubic.from(start).advance().position)) / duration ** 3;
  return Math.abs(jerk) <= jMax && jMax < Infinity ? Cubic.from({ ...start, jerk }).advance() : undefined;
}

/** For how long an axis must release its acceleration at full jerk, to settle on its velocity limit and not beyond. */
function boundTime(route: Route, dof: number): number {
  const limits = route.limits[0][dof];
  const acceleration = route.acceleration[dof];
  const limit = acceleration > 0 ? limits.vMax : limits.vMin;
  const isOnLimit = settledVelocity(route.velocity[dof], acceleration, limits.jMax) / limit >= 1 - COORDINATE_ROUNDING;
  return isOnLimit ? Math.abs(acceleration) / limits.jMax : 0;
}

/**
 * Ways to pass the first waypoint for a start that leaves hardly any choice, best first.
 *
 * A start sampled from an earlier motion may have several axes at full effort up to that waypoint. If one can be
 * there no earlier and another no later, a single instant is possible, which a search that keeps strictly inside
 * all limits cannot find. Just before the waypoint the room is too small for it in any case.
 */
export function forcedArrivals(route: Route, solver: SectionSolver): ForcedArrival[] {
  const { dofs, position, velocity, acceleration } = route;
  if (route.given[1]) return [];
  const axes = [...route.limits[0].keys()];
  const roundingOf = (dof: number): number =>
    COORDINATE_ROUNDING * (Math.abs(position[dof]) + Math.abs(position[dofs + dof]));
  const fullEfforts: { dof: number; segments: Segment[] }[] = [];
  const arrivals: { duration: number; vagueness: number }[] = [];
  for (const dof of axes.filter((axis) => velocity[axis] !== 0 || acceleration[axis] !== 0)) {
    for (const direction of [1, -1]) {
      if (!solver.planFullEffort(route, dof, direction)) continue;
      const segments = solver.trajectory.segments(0);
      const duration = solver.trajectory.firstTimeAtPosition(0, position[dofs + dof]);
      fullEfforts.push({ dof, segments });
      if (duration)
        arrivals.push({ duration, vagueness: roundingOf(dof) / Math.abs(stateAt(segments, duration).velocity) });
    }
  }

  // An axis that arrives slowly tells the time only vaguely, so the fast ones go first.
  const candidates = arrivals
    .sort((x, y) => x.vagueness - y.vagueness)
    .slice(0, CANDIDATES)
    .map(({ duration }) => {
      const states: (Segment | undefined)[] = [];
      for (const { dof, segments } of fullEfforts) {
        const end = stateAt(segments, duration);
        if (Math.abs(end.position - position[dofs + dof]) <= roundingOf(dof)) states[dof] = end;
      }
      return { duration, states, count: states.filter(Boolean).length };
    });
  candidates.sort((x, y) => y.count - x.count);
  const complete = candidates
    .map(({ duration, states }) => ({
      duration,
      states: axes.map((dof) => states[dof] ?? glide(route, dof, duration)),
    }))
    .filter(({ states }) => states.every(Boolean));
  // One axis is enough to leave no room, if it needs all its jerk up to the waypoint to keep its velocity limit.
  const isBound = ({ duration, states }: ForcedArrival): boolean =>
    axes.some((dof) => states[dof] && boundTime(route, dof) >= duration);
  const partial = candidates.find((candidate) => candidate.count > 1 || isBound(candidate));
  return [...complete.slice(0, 2), ...(partial ? [partial] : [])];
}
