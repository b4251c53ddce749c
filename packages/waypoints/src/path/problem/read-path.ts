import {
  axisValue,
  checkFields,
  checkMagnitude,
  checkPoint,
  invalidInput,
  isList,
  LIMIT_FIELDS,
  type AxisLimits,
} from '@typev/otg';
import { checkCount, checkStop, isObject } from '../../shared/checks.js';
import { checkInRange, holding, readLimits } from '../../shared/limits.js';
import { readPeriods, Unwrapper } from '../../shared/unwrap.js';
import { PolylineBuilder, type Places } from './builder.js';
import { Gauge } from './path-constraint.js';
import type { Demands, Polyline } from './polyline.js';
import { MAX_PATH_DOFS, type PathPoint, type PathProblem } from './problem.js';

const PROBLEM_FIELDS = ['points', 'tolerance', 'maxSpeed', 'period', 'constraints'];
const POINT_FIELDS = [
  'position',
  'tolerance',
  'maxSpeed',
  'accelerationFactor',
  'jerkFactor',
  'via',
  'exact',
  'stop',
  'dwell',
];
/** A start may be outside its range by this share of the path's size, and still count as on the limit. */
const RANGE_ROUNDING = 1e-12;

function checkSpeed(field: string, value: unknown): number {
  if (typeof value === 'number' && value > 0) return value;
  throw invalidInput(field, value, 'must be one number above 0');
}

function checkFactor(field: string, value: unknown = 1): number {
  if (typeof value === 'number' && value > 0 && value <= 1) return value;
  throw invalidInput(field, value, 'must be one number above 0 and at most 1');
}

function readDemands(entry: unknown, index: number, plain: Demands): Demands {
  if (!isObject(entry)) return plain;
  const name = `points[${index}]`;
  checkFields(name, entry, POINT_FIELDS, `${name}.`);
  const {
    tolerance = plain.tolerance,
    maxSpeed = plain.maxSpeed,
    accelerationFactor,
    jerkFactor,
    via,
    exact = false,
    stop,
    dwell,
  } = entry as PathPoint;
  checkStop(entry, name);
  if (typeof exact !== 'boolean') throw invalidInput(`${name}.exact`, exact, 'must be true or false');
  if (via !== undefined && index === 0) throw invalidInput(`${name}.via`, via, 'no arc leads to the first point');
  return {
    tolerance: checkMagnitude(`${name}.tolerance`, tolerance),
    maxSpeed: checkSpeed(`${name}.maxSpeed`, maxSpeed),
    accelerationFactor: checkFactor(`${name}.accelerationFactor`, accelerationFactor),
    jerkFactor: checkFactor(`${name}.jerkFactor`, jerkFactor),
    ceilings: plain.ceilings,
    reach: exact ? 0 : Infinity,
    stops: stop ?? dwell !== undefined,
    dwell: dwell ?? 0,
  };
}

const viaOf = (entry: unknown): unknown => (isObject(entry) ? (entry as PathPoint).via : undefined);
const positionOf = (entry: unknown): unknown => (isObject(entry) ? (entry as PathPoint).position : entry);
const positionName = (entry: unknown, index: number): string => `points[${index}]${isObject(entry) ? '.position' : ''}`;

function forEachPlace(
  points: PathProblem['points'],
  visit: (name: string, place: unknown, node: number) => void,
): void {
  for (let index = 0, node = 0; index < points.length; index++) {
    const entry = points[index];
    if (viaOf(entry) !== undefined) visit(`points[${index}].via`, viaOf(entry), node++);
    visit(positionName(entry, index), positionOf(entry), node++);
  }
}

function countAxes(points: PathProblem['points']): number {
  if (!isList(points) || points.length === 0)
    throw invalidInput('points', points, 'must be a list of one point or more');
  const first = positionOf(points[0]);
  if (isList(first) && first.length > 0 && first.length <= MAX_PATH_DOFS) return first.length;
  throw invalidInput(
    positionName(points[0], 0),
    first,
    `must be a list of 1 to ${MAX_PATH_DOFS} numbers, one per axis`,
  );
}

function readPathLimits(problem: PathProblem, demands: readonly Demands[], dofs: number): AxisLimits[] {
  // Without a limit of its own, an axis gets one that the limit on the speed never lets it reach.
  const unreached = 2 * demands.reduce((most, { maxSpeed }, index) => (index > 0 ? Math.max(most, maxSpeed) : most), 0);
  const { maxVelocity = unreached } = problem;
  if (problem.maxVelocity === undefined && unreached === Infinity)
    throw invalidInput('maxVelocity', undefined, 'is required unless there is a maxSpeed');
  const fields = Object.setPrototypeOf({ maxVelocity }, problem) as PathProblem;
  return Array.from({ length: dofs }, (_, dof) => readLimits(fields, dof, dofs));
}

/** The points and via points, in the order of travel. Axes that wrap are made continuous. */
function readPlaces({ points, period = Infinity }: PathProblem, limits: readonly AxisLimits[]): Places {
  const dofs = limits.length;
  let count = points.length;
  for (let index = 0; index < points.length; index++) if (viaOf(points[index]) !== undefined) count++;
  const position = new Float64Array(count * dofs);
  const periods = readPeriods({
    period: Float64Array.from(limits, (_, dof) => axisValue('period', period, dof, dofs)),
    enabled: limits.map(() => true),
  });
  let unwrapper: Unwrapper | undefined;
  forEachPlace(points, (name, place, node) => {
    checkPoint(name, place, dofs);
    position.set(place, node * dofs);
    unwrapper?.unwrap(node, limits);
    unwrapper ??= new Unwrapper(position, periods);
  });
  return { position, dofs, last: count - 1 };
}

/** The farthest that any axis gets from its start. */
const extentOf = ({ position, dofs }: Places): number =>
  position.reduce((most, value, index) => Math.max(most, Math.abs(value - position[index % dofs])), 0);

function readGauges({ constraints = [] }: PathProblem, places: Places): Gauge[] {
  if (!isList(constraints)) throw invalidInput('constraints', constraints, 'must be a list');
  return Array.from(constraints, (given, k) => new Gauge(given, `constraints[${k}]`, places.dofs, extentOf(places)));
}

/** Points in a row that share their demands still do, unless their ceilings differ. */
function withCeilings(demands: readonly Demands[], gauges: readonly Gauge[]): readonly Demands[] {
  if (gauges.length === 0) return demands;
  let last: Demands | undefined;
  return demands.map((own, point) => {
    // No stretch leads to the first point.
    const stretch = Math.min(Math.max(1, point), demands.length - 1);
    const ceilings = gauges.map((gauge, k) => gauge.ceilingsAt(stretch, last?.ceilings[k]));
    if (!last || ceilings.some((mine, k) => mine !== last?.ceilings[k])) return (last = { ...own, ceilings });
    return own === demands[point - 1] ? last : (last = { ...own, ceilings: last.ceilings });
  });
}

/** The limits, with a range that holds a start which only rounding has put outside. */
function admittingStart(places: Places, limits: readonly AxisLimits[]): readonly AxisLimits[] {
  const [{ position }, size] = [places, extentOf(places)];
  return limits.map((own, dof) =>
    Math.max(own.pMin - position[dof], position[dof] - own.pMax) <= RANGE_ROUNDING * size
      ? holding(own, position[dof])
      : own,
  );
}

/** An axis that starts outside its range may come back, but not go farther out, and must end inside. */
function checkRanges({ points }: PathProblem, { position, dofs, last }: Places, limits: readonly AxisLimits[]): void {
  forEachPlace(points, (name, _, node) => {
    for (let dof = 0; dof < dofs; dof++) {
      const [before, value] = [position[Math.max(0, node - 1) * dofs + dof], position[node * dofs + dof]];
      const { pMin, pMax } = limits[dof];
      const isOnWayBack = node < last && ((before <= value && value < pMin) || (before >= value && value > pMax));
      if (!isOnWayBack) checkInRange(name, value, limits[dof], dof);
    }
  });
}

/** Checks a problem and copies it. Throws an OtgError that names the field, point and axis at fault. */
export function readPath(problem: PathProblem): Polyline {
  checkFields('problem', problem, [...PROBLEM_FIELDS, ...LIMIT_FIELDS]);
  const { points, tolerance, maxSpeed = Infinity } = problem;
  const dofs = countAxes(points);
  const most = checkCount('points', points, dofs);
  const plain = {
    tolerance: checkMagnitude('tolerance', tolerance),
    maxSpeed: checkSpeed('maxSpeed', maxSpeed),
    accelerationFactor: 1,
    jerkFactor: 1,
    ceilings: [],
    reach: Infinity,
    stops: false,
    dwell: 0,
  };
  const demands = Array.from(points, (entry, index) => readDemands(entry, index, plain));
  const given = readPathLimits(problem, demands, dofs);
  const places = readPlaces(problem, given);
  const limits = admittingStart(places, given);
  checkRanges(problem, places, limits);

  const gauges = readGauges(problem, places);
  const builder = new PolylineBuilder(places, limits, most);
  withCeilings(demands, gauges).forEach((own, index) => builder.add(own, viaOf(points[index])));
  return builder.finish(gauges);
}
