import { State } from '@typev/otg';
import { COORDINATE_ROUNDING, roundingOf } from '../../shared/rounding.js';
import type { WaypointTrajectory } from '../../shared/trajectory.js';
import type { Task } from '../problem/read-problem.js';
import type { Leg } from '../route/leg.js';
import { ACCELERATION_GIVEN, VELOCITY_GIVEN, type Route } from '../route/route.js';
import { isSameDuration, type SectionSolver } from '../route/section-solver.js';

/** A sampled position may be this many times further off than a computed one, since its time is rounded too. */
const SAMPLED_ROUNDINGS = 1e4;

/** When `previous` passes each node, or NaN. Its waypoints may have been cut at the front, or changed later on. */
export function passingTimes(
  { route, waypointNodes, input, periods }: Task,
  previous: WaypointTrajectory,
): Float64Array {
  const { dofs, position } = route;
  const earlier = [...previous.waypointTimes, previous.duration];
  const nodes = [...waypointNodes, route.sections];
  const rounding = roundingOf(position, dofs, 0, route.sections);
  const size = rounding.reduce((most, value) => Math.max(most, value));
  const state = new State(dofs);
  const isAt =
    (node: number) =>
    (p: number, dof: number): boolean => {
      // A caller that wraps its positions may be whole turns away from the earlier motion.
      const gap = p - position[node * dofs + dof];
      const turned = periods[dof] < Infinity ? periods[dof] * Math.round(gap / periods[dof]) : 0;
      return (
        !input.enabled[dof] ||
        Math.abs(gap - turned) <= SAMPLED_ROUNDINGS * (size + COORDINATE_ROUNDING * Math.abs(turned))
      );
    };
  const matches = (time: number | undefined, node: number): boolean =>
    time !== undefined && previous.at(time, state).position.every(isAt(node));

  const sameEnd = earlier.length - nodes.length;
  const shift = matches(earlier[sameEnd], nodes[0]) ? sameEnd : earlier.findIndex((time) => matches(time, nodes[0]));
  const times = new Float64Array(route.sections + 1).fill(NaN);
  for (let index = 0; shift >= 0 && index < nodes.length && matches(earlier[shift + index], nodes[index]); index++) {
    times[nodes[index]] = earlier[shift + index];
  }
  return times;
}

/** A leg with an earlier trajectory's states and durations, as far as that passes its nodes. Later ones are NaN. */
export function earlierMotion(
  previous: WaypointTrajectory,
  passingTimes: Float64Array,
  { route, nodes, axes }: Leg,
): Route | undefined {
  const times = nodes.map((node) => passingTimes[node]);
  if (!(times[1] >= 0)) return undefined;
  const state = new State(previous.dofs);
  const earlier = route.slice();
  earlier.duration.set(times.slice(1).map((time, section) => time - times[section]));
  for (let node = 1; node < route.sections && times[node] >= 0; node++) {
    previous.at(times[node], state);
    axes.forEach((dof, ownDof) => {
      const [velocity, acceleration, jerk] = [state.velocity[dof], state.acceleration[dof], state.jerk[dof]];
      // Sampled a rounding error early, an axis at rest still moves, which a limit of zero does not allow.
      const early = COORDINATE_ROUNDING * previous.duration;
      const { vMin, vMax } = route.limits[node][ownDof];
      const isStill =
        vMin * vMax === 0 && Math.abs(velocity) <= COORDINATE_ROUNDING * (vMax - vMin) + early * Math.abs(acceleration);
      const rests = isStill && Math.abs(acceleration) <= early * Math.abs(jerk);
      if (!(route.given[node] & VELOCITY_GIVEN)) earlier.velocity[node * route.dofs + ownDof] = isStill ? 0 : velocity;
      if (!(route.given[node] & ACCELERATION_GIVEN))
        earlier.acceleration[node * route.dofs + ownDof] = rests ? 0 : acceleration;
    });
  }
  return earlier;
}

/** Gives each section its earlier duration, or else its shortest. False if one has no motion within its limits. */
export function retime(route: Route, earlier: Route, solver: SectionSolver): boolean {
  return route.limits.every((_, section) => {
    // The earlier duration lies inside what is possible, which is where the optimiser must start.
    const duration = earlier.duration[section];
    const fits = duration > 0 && isSameDuration(solver.solve(route, section, duration), duration);
    route.duration[section] = fits ? solver.trajectory.duration : solver.solve(route, section, 0);
    return route.duration[section] < Infinity && solver.brakingAxis(section - route.easedSections) < 0;
  });
}
