// What a request can ask of the motion that it plans or loads.
import type { ArmTrajectory } from '@typev/arm';
import { invalidInput, isList, type Trajectory } from '@typev/otg';
import { PathTrajectory, WaypointTrajectory, type GcodePlan } from '@typev/waypoints';
import { jsonOf } from './numbers.js';
import { tableOf } from './table.js';

/** A trajectory, with the program that it runs if it has one. */
export type Motion = { trajectory: Trajectory } & Partial<Omit<GcodePlan, 'trajectory'>>;

/** Undefined where the motion is not of a kind that has the member. */
type Member = (motion: Motion, ...args: unknown[]) => unknown;

/** Members under their names in TypeScript. Those of an axis take its index, or else give a list of all. */
const OF_TRAJECTORY = [
  ...['duration', 'dofs', 'limitingAxis', 'phaseSynchronized', 'segmentEnds', 'firstTimeAtPosition'],
  ...['waypointTimes', 'pathDeviation', 'pointTimes', 'pointValues', 'speedLimits'],
];
const OF_AXIS = [
  ...['segments', 'peaks', 'limits', 'positionExtrema', 'axisDuration', 'profileType'],
  ...['minimumDuration', 'blockedIntervals'],
];
const OF_LOADS = ['torquePeaks', 'toolSpeedPeak'];

/** Reads a property, or calls a method, which checks its arguments. */
function memberOf(owner: object | undefined, name: string, args: unknown[]): unknown {
  if (!owner || !(name in owner)) return undefined;
  const member: unknown = Reflect.get(owner, name);
  return (typeof member === 'function' ? member.apply(owner, args) : member) ?? null;
}

function ofAxis({ trajectory }: Motion, name: string, args: unknown[]): unknown {
  if (args.length > 0) return memberOf(trajectory, name, args);
  return trajectory.profiles.map((_, dof) => memberOf(trajectory, name, [dof]));
}

const kind = ({ trajectory }: Motion): string =>
  trajectory instanceof PathTrajectory ? 'path' : trajectory instanceof WaypointTrajectory ? 'waypoints' : 'move';

function at({ trajectory }: Motion, times: unknown): unknown {
  const stateAt = (time: unknown): unknown => trajectory.at(time as number);
  return isList(times) ? Array.from(times, stateAt) : stateAt(times);
}

function gcode({ trajectory, program, events, times, slowLines, lineAt }: Motion): unknown {
  if (!program || !lineAt) return undefined;
  const { pointTimes } = trajectory as PathTrajectory;
  // The line changes only where the motion reaches a point, or leaves one.
  const changes = pointTimes.flatMap((time, point) => [time, time + (program.points[point].dwell ?? 0)]);
  const lines = Array.from(Float64Array.from([-Infinity, ...changes]).sort(), (from) => ({ from, line: lineAt(from) }));
  const { axes, dialect, notes } = program;
  const isNew = ({ line }: { line: number }, index: number): boolean => line !== lines[index - 1]?.line;
  return { axes, dialect, notes, events, times, slowLines, lines: lines.filter(isNew) };
}

const named = (names: string[], read: (motion: Motion, name: string, args: unknown[]) => unknown) =>
  names.map((name): [string, Member] => [name, (motion, ...args) => read(motion, name, args)]);

const MEMBERS = new Map<unknown, Member>([
  ['trajectory', ({ trajectory }) => trajectory.toJSON()],
  ['text', ({ trajectory }) => JSON.stringify(trajectory)],
  ['table', ({ trajectory }) => tableOf(trajectory)],
  ['kind', kind],
  ['at', at],
  ...named(OF_TRAJECTORY, ({ trajectory }, name, args) => memberOf(trajectory, name, args)),
  ...named(OF_AXIS, ofAxis),
  ...named(OF_LOADS, ({ trajectory }, name, args) => memberOf((trajectory as ArmTrajectory).loads, name, args)),
  ['gcode', gcode],
]);

/** Checks a request's `want` before its motion is planned, and returns what then gives the result as JSON. */
export function readerOf(want: unknown = ['duration', 'trajectory']): (motion: Motion) => string {
  if (!Array.isArray(want)) throw invalidInput('want', want, 'must be a list');
  const wishes = want.map((entry: unknown) => (Array.isArray(entry) ? entry : [entry]));
  const readers = wishes.map(([name, ...args], index) => {
    const refusal = (reason: string): Error => invalidInput(`want[${index}]`, name, reason);
    const member = MEMBERS.get(name);
    if (!member) throw refusal(`must be one of ${[...MEMBERS.keys()].join(', ')}`);
    if (wishes.findIndex(([other]) => other === name) < index) throw refusal('that is wanted already');
    return (motion: Motion): string => {
      const value = member(motion, ...args);
      if (value === undefined) throw refusal('this kind of motion has none');
      // Searching a table for characters to escape would take longer than planning its move.
      return `"${name}":${name === 'table' ? `"${value}"` : jsonOf(value)}`;
    };
  });
  return (motion) => `{${readers.map((read) => read(motion)).join(',')}}`;
}
