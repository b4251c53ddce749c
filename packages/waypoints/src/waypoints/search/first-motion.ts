import type { Task } from '../problem/read-problem.js';
import { Leg } from '../route/leg.js';
import { Line } from '../route/line.js';
import { STATE_GIVEN } from '../route/route.js';
import { isSameDuration, type SectionSolver } from '../route/section-solver.js';

function legBetween(
  { route: whole, input, isInPhase }: Task,
  from: number,
  to: number,
  isPartOfLine: boolean,
  solver: SectionSolver,
): Leg {
  const solved = (line: Line | undefined): Leg => {
    const leg = new Leg(whole, from, to, line);
    solver.solveAll(leg.route);
    return leg;
  };
  const alongLine = (members: readonly boolean[]): Leg | undefined => {
    const line = Line.through(whole, from, to, members);
    const leg = line && (from > 0 || line.canBeEntered(whole)) ? solved(line) : undefined;
    return leg && leg.route.totalDuration() < Infinity ? leg : undefined;
  };
  const straight = alongLine(input.enabled);
  if (straight && (isPartOfLine || to > from + 1)) return straight;
  const other = alongLine(isInPhase) ?? solved(undefined);
  // With no waypoint to hold it there, an axis beyond its limits gets back at its own full effort, not at the line's.
  if (!straight || solver.brakes(straight.route)[0]) return other;
  const [duration, otherDuration] = [straight, other].map(({ route }) => route.totalDuration());
  return duration <= otherDuration || isSameDuration(duration, otherDuration) ? straight : other;
}

/** Splits a route at its given states, into legs that stop at every node they keep. */
export function legsOf(task: Task, solver: SectionSolver): Leg[] {
  const { route, input } = task;
  const isOneLine = route.sections > 1 && Line.through(route, 0, route.sections, input.enabled) !== undefined;
  const legs: Leg[] = [];
  for (let from = 0, to = 1; to <= route.sections; to++) {
    if (route.given[to] !== STATE_GIVEN) continue;
    legs.push(legBetween(task, from, to, isOneLine, solver));
    from = to;
  }
  return legs;
}
