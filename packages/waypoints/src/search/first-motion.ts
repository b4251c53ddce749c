import { State } from '@typev/otg';
import { Leg } from '../route/leg.js';
import { Line, roundingOf } from '../route/line.js';
import type { Task } from '../problem/read-problem.js';
import { ACCELERATION_GIVEN, STATE_GIVEN, VELOCITY_GIVEN, type Route } from '../route/route.js';
import { isSameDuration, type SectionSolver } from '../route/section-solver.js';
import type { WaypointTrajectory } from '../trajectory/trajectory.js';

/** A sampled position may be this many times further off than a computed one, since its time is rounded too. */
const SAMPLED_ROUNDINGS = 1e4;

/** Gives every section its shortest duration for the states it has; Infinity where there is no motion. */
function solveAll(route: Route, solver: SectionSolver): void {
  for (let section = 0; section < route.sections; section++) route.duration[section] = solver.solve(route, section, 0);
}

function legBetween(whole: Route, from: number, to: number, needsLine: boolean, solver: SectionSolver): Leg {
  const solved = (line: Line | undefined): Leg => {
    const leg = new Leg(whole, from, to, line);
    solveAll(leg.route, solver);
    return leg;
  };
  const line = Line.through(whole, from, to);
  if (!line) return solved(undefined);
  const straight = solved(line);
  // An axis beyond its limits must get back at its own full effort, which the line does not allow.
  if (from === 0 && solver.brakes(straight.route)[0]) return solved(undefined);
  const duration = straight.route.totalDuration();
  if (duration === Infinity) return solved(undefined);
  if (needsLine || to > from + 1) return straight;
  const free = solved(undefined);
  return duration <= free.route.totalDuration() || isSameDuration(duration, free.route.totalDuration()) ? straight : free;
}

/** Splits a route at its given states, into legs that stop at every node they keep. */
export function legsOf({ route, prefersLines }: Task, solver: SectionSolver): Leg[] {
  const needsLines = prefersLines || (route.sections > 1 && Line.through(route, 0, route.sections) !== undefined);
  const legs: Leg[] = [];
  for (let from = 0, to = 1; to <= route.sections; to++) {
    if (route.given[to] !== STATE_GIVEN) continue;
    legs.push(legBetween(route, from, to, needsLines, solver));
    from = to;
  }
  return legs;
}

/** When `previous` passes each node, or NaN. Its waypoints may have been shortened at the front, or changed later on. */
function passingTimes({ route, waypointNodes, input }: Task, previous: WaypointTrajectory): Float64Array {
  const { dofs, position } = route;
  const earlier = [...previous.waypointTimes, previous.duration];
  const nodes = [...waypointNodes, route.sections];
  const rounding = roundingOf(position, dofs, 0, route.sections);
  const size = rounding.reduce((most, value) => Math.max(most, value));
  const state = new State(dofs);
  const isAt = (node: number) => (p: number, dof: number): boolean =>
    !input.enabled[dof] || Math.abs(p - position[node * dofs + dof]) <= SAMPLED_ROUNDINGS * size;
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

/** Takes over the states in which an earlier trajectory passes the waypoints, in the legs that this makes shorter. */
export function reuse(previous: WaypointTrajectory, task: Task, legs: readonly Leg[], solver: SectionSolver): void {
  const times = passingTimes(task, previous);
  const state = new State(previous.dofs);
  for (const { route, nodes, axes } of legs) {
    const guess = route.slice(0, route.sections);
    for (let node = 1; node < route.sections && times[nodes[node]] >= 0; node++) {
      previous.at(times[nodes[node]], state);
      axes.forEach((dof, ownDof) => {
        if (!(route.given[node] & VELOCITY_GIVEN)) guess.velocity[node * route.dofs + ownDof] = state.velocity[dof];
        if (!(route.given[node] & ACCELERATION_GIVEN)) guess.acceleration[node * route.dofs + ownDof] = state.acceleration[dof];
      });
    }
    let brakes = false;
    for (let section = 0; section < route.sections; section++) {
      // The earlier duration lies inside what is possible, which is where the optimiser must start.
      const earlier = times[nodes[section + 1]] - times[nodes[section]];
      const fits = earlier > 0 && isSameDuration(solver.solve(guess, section, earlier), earlier);
      guess.duration[section] = fits ? solver.trajectory.duration : solver.solve(guess, section, 0);
      brakes ||= solver.brakingAxis(section) >= 0;
    }
    if (!brakes && guess.totalDuration() < route.totalDuration()) route.adopt(guess, 0);
  }
}
