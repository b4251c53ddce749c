import {
  axisValue,
  checkFields,
  checkMagnitude,
  checkPoint,
  Input,
  invalidInput,
  isList,
  LIMIT_FIELDS,
  type Problem,
} from '@typev/otg';
import { checkCount, checkStop, isObject } from '../../shared/checks.js';
import { arrivalFault, checkInRange } from '../../shared/limits.js';
import { readPeriods, Unwrapper } from '../../shared/unwrap.js';
import { ACCELERATION_GIVEN, QUANTITIES, Route, STATE_GIVEN, VELOCITY_GIVEN } from '../route/route.js';
import type { Waypoint, WaypointProblem } from './problem.js';
import { LimitReader } from './read-limits.js';

const WAYPOINT_FIELDS = ['position', 'velocity', 'acceleration', 'stop', 'dwell'];
const OWN_FIELDS = ['intermediatePositions', 'sectionMinimumDurations', 'sectionLimits'];

/** A checked problem. It shares no array with the caller. */
export interface Task {
  /** A dwell is a section of its own, between two nodes at the same place. Disabled axes stay at 0. */
  route: Route;
  /** The node at which each waypoint is reached. */
  waypointNodes: Int32Array;
  input: Input;
  /** By axis; Infinity for one that does not wrap. The positions of the route are continuous. */
  periods: Float64Array;
  /** By axis: whether it keeps to a line with the others of its kind wherever there is one, whatever that costs. */
  isInPhase: readonly boolean[];
  /** The duration must be a multiple of this, unless it is 0. */
  timeStep: number;
}

type Names = readonly [position: string, velocity: string, acceleration: string];

const modeOf = (modes: string | readonly string[], dof: number): string =>
  typeof modes === 'string' ? modes : modes[dof];

/** Checks and copies the fields that `plan` has too. */
export function readInput(problem: WaypointProblem): Input {
  if (!isObject(problem)) throw invalidInput('problem', problem, 'must be an object');
  const plain = (name: string): string => name.toLowerCase().replace(/_|s$/g, '');
  const rest: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(problem)) {
    if (OWN_FIELDS.some((field) => plain(field) === plain(key))) checkFields('problem', { [key]: value }, OWN_FIELDS);
    else rest[key] = value;
  }
  // Inherited fields count, as they do for `plan`.
  const input = Input.from(Object.setPrototypeOf(rest, problem) as Problem);
  // This also checks the modes.
  const { maxDeceleration, softTargetVelocity } = input.toProblem();
  if (maxDeceleration) checkFields('problem', { maxDeceleration }, LIMIT_FIELDS);
  if (softTargetVelocity)
    throw invalidInput('softTargetVelocity', true, 'waypoints need a target velocity that is met');
  if (input.durationDiscretization === 'discrete' && problem.cycleTime === undefined) {
    throw invalidInput('cycleTime', undefined, 'a discrete duration needs it');
  }
  const demand = (field: 'controlInterface' | 'synchronization', allowed: string[]): void =>
    input.enabled.forEach((isEnabled, dof) => {
      const mode = modeOf(input[field], dof);
      if (isEnabled && !allowed.includes(mode))
        throw invalidInput(field, mode, `waypoints need '${allowed.join("' or '")}'`, dof);
    });
  demand('controlInterface', ['position']);
  demand('synchronization', ['time', 'phase']);
  return input;
}

function readWaypoint(entry: unknown, name: string): Waypoint {
  if (!isObject(entry)) return { position: entry as ArrayLike<number> };
  checkFields(name, entry, WAYPOINT_FIELDS, `${name}.`);
  checkStop(entry, name);
  return entry as Waypoint;
}

function perSection(field: string, list: unknown, sections: number): ArrayLike<unknown> | undefined {
  if (list === undefined || (isList(list) && list.length === sections)) return list;
  throw invalidInput(field, list, `must be a list of ${sections}, one per section`);
}

/** A given state must be possible at the end of the section before it, and at the start of the one after. */
function checkNode(route: Route, node: number, [position, velocity, acceleration]: Names): void {
  for (let dof = 0; dof < route.dofs; dof++) {
    const index = node * route.dofs + dof;
    const [p, v, a] = [route.position[index], route.velocity[index], route.acceleration[index]];
    for (let section = node - 1; section <= node && section < route.sections; section++) {
      const limits = route.limits[section][dof];
      checkInRange(position, p, limits, dof);
      if (v === 0 && a === 0) continue;
      // Leaving is arriving, backward in time.
      const leaving = section === node;
      const fault = leaving
        ? arrivalFault({ ...limits, vMin: -limits.vMax, vMax: -limits.vMin }, -v, a)
        : arrivalFault(limits, v, a);
      if (!fault) continue;
      const reason = leaving
        ? 'the axis could not leave in that state within the limits of the next section'
        : fault.reason;
      throw fault.field === 'targetVelocity'
        ? invalidInput(velocity, v, reason, dof)
        : invalidInput(acceleration, a, reason, dof);
    }
  }
}

function writeNode(route: Route, node: number, waypoint: Waypoint, names: Names, enabled: readonly boolean[]): void {
  const { dofs } = route;
  const stops = waypoint.stop ?? waypoint.dwell !== undefined;
  QUANTITIES.forEach((quantity, order) => {
    const values = waypoint[quantity];
    for (let dof = 0; values !== undefined && dof < dofs; dof++) {
      if (!enabled[dof]) continue;
      const value = (route[quantity][node * dofs + dof] = axisValue(names[order], values, dof, dofs));
      if (!Number.isFinite(value)) throw invalidInput(names[order], value, 'must be a finite number', dof);
      if (stops && order > 0 && value !== 0) throw invalidInput(names[order], value, 'must be 0 at a stop', dof);
    }
  });
  const { velocity, acceleration } = waypoint;
  const given = (velocity === undefined ? 0 : VELOCITY_GIVEN) | (acceleration === undefined ? 0 : ACCELERATION_GIVEN);
  route.given[node] = stops ? STATE_GIVEN : given;
}

/** Checks the rest of a problem and copies it. Throws an OtgError that names the field, waypoint and axis at fault. */
export function readProblem(problem: WaypointProblem, input = readInput(problem)): Task {
  const { dofs, enabled } = input;
  const { intermediatePositions: entries = [] } = problem;
  if (!isList(entries)) throw invalidInput('intermediatePositions', entries, 'must be a list');
  const count = entries.length;
  checkCount('intermediatePositions', entries, dofs);
  const minimumDurations = perSection('sectionMinimumDurations', problem.sectionMinimumDurations, count + 1);
  const sectionLimits = perSection('sectionLimits', problem.sectionLimits, count + 1);
  const waypoints = Array.from(entries, (entry, index) => readWaypoint(entry, `intermediatePositions[${index}]`));
  const route = new Route(dofs, count + 1 + waypoints.filter(({ dwell }) => dwell).length);

  const limits = new LimitReader(problem, enabled);
  const waypointNodes = new Int32Array(count);
  for (let index = 0, section = 0; index <= count; index++) {
    const own = limits.read(sectionLimits?.[index], index);
    const dwell = waypoints[index - 1]?.dwell;
    if (dwell) {
      route.limits[section] = own;
      route.minimumDuration[section++] = dwell;
    }
    route.limits[section] = own;
    const minimum = minimumDurations ? minimumDurations[index] : 0;
    route.minimumDuration[section++] = checkMagnitude(`sectionMinimumDurations[${index}]`, minimum);
    if (index < count) waypointNodes[index] = section;
  }

  const startNames = ['currentPosition', 'currentVelocity', 'currentAcceleration'] as const;
  for (const name of startNames) checkPoint(name, input[name], dofs);
  const start = {
    position: input.currentPosition,
    velocity: input.currentVelocity,
    acceleration: input.currentAcceleration,
  };
  writeNode(route, 0, start, startNames, enabled);
  const periods = readPeriods(input);
  const unwrapper = new Unwrapper(route.position, periods);
  waypoints.forEach((waypoint, index) => {
    const name = `intermediatePositions[${index}]`;
    const names: Names = [
      isObject(entries[index]) ? `${name}.position` : name,
      `${name}.velocity`,
      `${name}.acceleration`,
    ];
    const node = waypointNodes[index];
    checkPoint(names[0], waypoint.position, dofs);
    writeNode(route, node, waypoint, names, enabled);
    unwrapper.unwrap(node, route.limits[node - 1], route.limits[node]);
    if (waypoint.dwell) {
      route.position.copyWithin((node + 1) * dofs, node * dofs, (node + 1) * dofs);
      route.given[node + 1] = STATE_GIVEN;
    }
    checkNode(route, node, names);
  });
  const targetNames = ['targetPosition', 'targetVelocity', 'targetAcceleration'] as const;
  const target = {
    position: input.targetPosition,
    velocity: input.targetVelocity,
    acceleration: input.targetAcceleration,
  };
  if (problem.targetPosition === undefined && enabled.includes(true))
    throw invalidInput('targetPosition', undefined, 'is required');
  writeNode(route, route.sections, target, targetNames, enabled);
  unwrapper.unwrap(route.sections, route.limits[route.sections - 1]);
  checkNode(route, route.sections, targetNames);

  const isInPhase = enabled.map((_, dof) => modeOf(input.synchronization, dof) === 'phase');
  const timeStep = input.durationDiscretization === 'discrete' ? (problem.cycleTime as number) : 0;
  return { route, waypointNodes, input, periods, isInPhase, timeStep };
}
