import { checkMagnitude } from '@typev/otg';
import { Capsule } from '../shared/capsule.js';
import { COORDINATE_ROUNDING, roundingOf } from '../shared/rounding.js';
import type { WaypointProblem } from './problem/problem.js';
import { readProblem, type Task } from './problem/read-problem.js';

/** Whether the nodes between two others are all near the line segment that joins those, and go along it in order. */
function canSkip({ route: { dofs, position }, periods }: Task, from: number, to: number, tolerance: number): boolean {
  const [start, end] = [from, to].map((node) => position.subarray(node * dofs, (node + 1) * dofs));
  // From half a turn on, an axis that wraps would go the other way round.
  const wayOf = (dof: number): number =>
    Math.abs(end[dof] - start[dof]) + COORDINATE_ROUNDING * (Math.abs(start[dof]) + Math.abs(end[dof]));
  if (periods.some((period, dof) => wayOf(dof) >= period / 2)) return false;
  const line = Capsule.between(start, end);
  const offset = new Float64Array(dofs);
  let farthest = 0;
  for (let node = from + 1; node < to; node++) {
    const distance = Math.sqrt(line.measure(position, node * dofs, offset, 0));
    farthest = Math.max(farthest, line.foot);
    if (distance > tolerance || farthest - line.foot > tolerance) return false;
  }
  return true;
}

/** Marks the nodes to keep between two kept ones. Each reaches as far ahead as doubling and bisection find possible. */
function simplify(task: Task, first: number, last: number, tolerance: number, isKept: Uint8Array): void {
  for (let from = first; from < last; isKept[from] = 1) {
    let reached = from + 1;
    let failed = last + 1;
    while (reached + 1 < failed) {
      const to = failed > last ? Math.min(last, 2 * reached - from) : (reached + failed) >> 1;
      if (canSkip(task, from, to, tolerance)) reached = to;
      else failed = to;
    }
    from = reached;
  }
}

/**
 * A copy of a problem without the waypoints that lie within `distance` of the line between the neighbours that
 * remain. Waypoints stay if they fix a state, turn the path back, end a section with its own limits or duration, or
 * tell an axis that wraps which way to go.
 *
 * @param problem As for `planWaypoints`.
 * @param distance A Euclidean distance over all axes.
 */
export function filterWaypoints(problem: WaypointProblem, distance: number): WaypointProblem {
  const task = readProblem(problem);
  const { route, waypointNodes } = task;
  const rounding = roundingOf(route.position, route.dofs, 0, route.sections).reduce((sum, value) => sum + value);
  const tolerance = checkMagnitude('distance', distance) + rounding;
  const { given, limits, minimumDuration, sections } = route;
  const isKept = new Uint8Array(sections + 1);
  for (let first = 0, node = 1; node <= sections; node++) {
    if (!given[node] && limits[node - 1] === limits[node] && minimumDuration[node - 1] + minimumDuration[node] === 0)
      continue;
    simplify(task, first, node, tolerance, isKept);
    first = node;
  }

  // A merged section takes the entry of its last part. The last section ends at the target, which always stays.
  const remaining = <T>(list: ArrayLike<T>): T[] =>
    Array.from(list).filter((_, index) => isKept[waypointNodes[index] ?? sections]);
  const { intermediatePositions, sectionMinimumDurations, sectionLimits } = problem;
  return {
    ...problem,
    ...(intermediatePositions && { intermediatePositions: remaining(intermediatePositions) }),
    ...(sectionMinimumDurations && { sectionMinimumDurations: remaining(sectionMinimumDurations) }),
    ...(sectionLimits && { sectionLimits: remaining(sectionLimits) }),
  };
}
