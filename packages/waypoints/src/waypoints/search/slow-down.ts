import { OtgError } from '@typev/otg';
import { ACCELERATION_GIVEN, VELOCITY_GIVEN, type Route } from '../route/route.js';
import { isSameDuration, type SectionSolver } from '../route/section-solver.js';

const HALVINGS = 8;
/** Each round passes a blocked interval of one axis. */
const ROUNDS = 64;

export const sumOf = (routes: readonly Route[]): number =>
  routes.reduce((sum, route) => sum + route.totalDuration(), 0);

/** A dwell, which takes the time it was given and no more. */
const isWaiting = (route: Route): boolean =>
  route.position.every(
    (p, index) => p === route.position[index % route.dofs] && !route.velocity[index] && !route.acceleration[index],
  );

/** A copy that is slower by a factor, but for its eased sections and given states. Those beside may take longer. */
function slowed(route: Route, factor: number, solver: SectionSolver): Route {
  const copy = route.slice();
  if (isWaiting(route) || factor === 1) return copy;
  for (let index = (route.easedSections + 1) * route.dofs; index < copy.position.length; index++) {
    const given = route.given[Math.floor(index / route.dofs)];
    if (!(given & VELOCITY_GIVEN)) copy.velocity[index] /= factor;
    if (!(given & ACCELERATION_GIVEN)) copy.acceleration[index] /= factor * factor;
  }
  for (let section = route.easedSections; section < route.sections; section++) {
    copy.duration[section] = solver.solve(copy, section, factor * route.duration[section]);
  }
  return copy;
}

/** Gives the time that is missing to the last section that can take it. Returns the least total that is possible. */
function fill(routes: readonly Route[], wanted: number, solver: SectionSolver): number {
  const total = sumOf(routes);
  if (isSameDuration(total, wanted)) return wanted;
  let least = Infinity;
  for (const route of [...routes].reverse()) {
    for (let section = route.sections - 1; section >= route.easedSections; section--) {
      const duration = route.duration[section] + (wanted - total);
      const possible = solver.solve(route, section, duration);
      least = Math.min(least, wanted + (possible - duration));
      if (!isSameDuration(possible, duration)) continue;
      route.duration[section] = possible;
      return wanted;
    }
  }
  return least;
}

/**
 * Copies of consecutive routes that together take at least `minimum`, and a multiple of `timeStep` unless that is 0.
 * As much of the extra time as possible is spread evenly, which keeps the path.
 */
export function slowDown(
  routes: readonly Route[],
  minimum: number,
  timeStep: number,
  solver: SectionSolver,
): { routes: readonly Route[]; duration: number } {
  const total = sumOf(routes);
  const moving = sumOf(routes.filter((route) => !isWaiting(route)));
  for (let round = 0, wanted = Math.max(total, minimum); round < ROUNDS && wanted < Infinity; round++) {
    if (timeStep > 0) wanted = timeStep * Math.ceil((wanted / timeStep) * (1 - 4 * Number.EPSILON));
    let copies: Route[] = [];
    for (let halvings = 0; halvings <= HALVINGS; halvings++) {
      const extra = halvings < HALVINGS && moving > 0 ? Math.max(0, wanted - total) / moving / 2 ** halvings : 0;
      copies = routes.map((route) => slowed(route, 1 + extra, solver));
      if (sumOf(copies) < wanted || isSameDuration(sumOf(copies), wanted)) break;
    }
    const possible = fill(copies, wanted, solver);
    if (possible === wanted) return { routes: copies, duration: wanted };
    wanted = possible;
  }
  const field = minimum > total ? 'minimumDuration' : 'durationDiscretization';
  throw new OtgError('no-solution', `the limits leave no motion that is as slow as ${field} asks`, { field });
}
