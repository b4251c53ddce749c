import { axisValue, checkFields, checkPoint, invalidInput, isList, LIMIT_FIELDS } from '@typev/otg';
import type { AxisLimits, Values } from '@typev/otg';
import { checkCount, isObject } from '../../shared/checks.js';
import { checkInRange, holding } from '../../shared/limits.js';
import { readPeriods, Unwrapper } from '../../shared/unwrap.js';
import { PolylineBuilder, type Bend, type Places } from './builder.js';
import { readWinding } from './helix.js';
import { Metric } from './metric.js';
import { Gauge } from './path-constraint.js';
import type { Demands, Polyline } from './polyline.js';
import { MAX_PATH_DOFS, type PathPoint, type PathProblem } from './problem.js';
import { DemandReader } from './read-demands.js';

const PROBLEM_FIELDS = [
  'points',
  'tolerance',
  'toleranceAt',
  'maxSpeed',
  'feedAxes',
  'minimumDuration',
  'period',
  'constraints',
];
/** A start may be outside its range by this share of the path's size, and still count as on the limit. */
const RANGE_ROUNDING = 1e-12;

type Problem = PathProblem<Values>;
/** By point. */
type Bends = readonly (Bend | undefined)[];

const positionOf = (entry: unknown): unknown => (isObject(entry) ? (entry as PathPoint).position : entry);
const positionName = (entry: unknown, index: number): string => `points[${index}]${isObject(entry) ? '.position' : ''}`;

function readBend(entry: unknown, index: number, dofs: number): Bend | undefined {
  if (!isObject(entry)) return undefined;
  const [name, point] = [`points[${index}]`, entry as PathPoint];
  const { via, center } = point;
  const unused = (['plane', 'turns'] as const).find((key) => center === undefined && point[key] !== undefined);
  if (unused) throw invalidInput(`${name}.${unused}`, point[unused], 'needs a center');
  if (via === undefined && center === undefined) return undefined;
  const [field, given] = center === undefined ? [`${name}.via`, via] : [`${name}.center`, center];
  if (index === 0) throw invalidInput(field, given, 'no arc leads to the first point');
  if (center === undefined) return { field, given };
  if (via !== undefined) throw invalidInput(field, given, 'an arc has either a via or a center');
  if (!isList(center) || center.length !== 2 || !Array.from(center).every(Number.isFinite))
    throw invalidInput(field, given, 'must be a list of two finite numbers, one per axis of its plane');
  return { field, given, winding: readWinding(name, point, dofs) };
}

/** A centre counts as a node, but is not visited. */
function forEachPlace(
  points: Problem['points'],
  bends: Bends,
  visit: (name: string, place: unknown, node: number, before: number) => void,
): void {
  for (let index = 0, node = 0; index < points.length; index++, node++) {
    const bend = bends[index];
    if (bend && !bend.winding) visit(bend.field, bend.given, node, node - 1);
    if (bend) node++;
    visit(positionName(points[index], index), positionOf(points[index]), node, node - (bend?.winding ? 2 : 1));
  }
}

function countAxes(points: Problem['points']): number {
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

/** Puts each centre into its plane, at the place before the end of its helix. */
function placeCenters(position: Float64Array, bends: Bends, periods: Float64Array): void {
  let node = 0;
  for (const bend of bends) {
    bend?.winding?.plane.forEach((dof, k) => {
      if (periods[dof] < Infinity)
        throw invalidInput(bend.field, bend.given, 'the axes of its plane must not wrap', dof);
      position[node * periods.length + dof] = (bend.given as ArrayLike<number>)[k];
    });
    node += bend ? 2 : 1;
  }
}

/** The points, via points and centres, in the order of travel. Axes that wrap are made continuous. */
function readPlaces({ points, period = Infinity }: Problem, bends: Bends, limits: readonly AxisLimits[]): Places {
  const dofs = limits.length;
  const count = bends.reduce((sum, bend) => sum + (bend ? 2 : 1), 0);
  const position = new Float64Array(count * dofs);
  const periods = readPeriods({
    period: Float64Array.from(limits, (_, dof) => axisValue('period', period, dof, dofs)),
    enabled: limits.map(() => true),
  });
  let unwrapper: Unwrapper | undefined;
  forEachPlace(points, bends, (name, place, node, before) => {
    checkPoint(name, place, dofs);
    if (before < node - 1) position.copyWithin((node - 1) * dofs, before * dofs, (before + 1) * dofs);
    position.set(place, node * dofs);
    unwrapper?.unwrap(node, limits);
    unwrapper ??= new Unwrapper(position, periods);
  });
  placeCenters(position, bends, periods);
  return { position, dofs, last: count - 1 };
}

/** The farthest that any axis gets from its start. */
const extentOf = ({ position, dofs }: Places): number =>
  position.reduce((most, value, index) => Math.max(most, Math.abs(value - position[index % dofs])), 0);

function readGauges({ constraints = [] }: Problem, places: Places): Gauge[] {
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
function checkRanges({ points }: Problem, bends: Bends, places: Places, limits: readonly AxisLimits[]): void {
  const { position, dofs, last } = places;
  forEachPlace(points, bends, (name, _, node, nodeBefore) => {
    for (let dof = 0; dof < dofs; dof++) {
      const [before, value] = [position[Math.max(0, nodeBefore) * dofs + dof], position[node * dofs + dof]];
      const { pMin, pMax } = limits[dof];
      const isOnWayBack = node < last && ((before <= value && value < pMin) || (before >= value && value > pMax));
      if (!isOnWayBack) checkInRange(name, value, limits[dof], dof);
    }
  });
}

/** Checks a problem and copies it. Throws an OtgError that names the field, point and axis at fault. */
export function readPath(problem: Problem): Polyline {
  checkFields('problem', problem, [...PROBLEM_FIELDS, ...LIMIT_FIELDS]);
  const { points, toleranceAt = 'anywhere' } = problem;
  const dofs = countAxes(points);
  const most = checkCount('points', points, dofs);
  if (toleranceAt !== 'anywhere' && toleranceAt !== 'corners')
    throw invalidInput('toleranceAt', toleranceAt, "must be 'anywhere' or 'corners'");
  const metric = new Metric(problem.tolerance, problem.feedAxes, dofs);
  const reader = new DemandReader(problem, metric);
  const demands = Array.from(points, (entry, index) => reader.read(entry, index));
  const bends = Array.from(points, (entry, index) => readBend(entry, index, dofs));
  const places = readPlaces(problem, bends, reader.plain.limits);
  const limits = admittingStart(places, reader.plain.limits);
  checkRanges(problem, bends, places, limits);

  const gauges = readGauges(problem, places);
  const builder = new PolylineBuilder(places, metric, limits, most, toleranceAt === 'corners');
  withCeilings(demands, gauges).forEach((own, index) => builder.add(own, bends[index]));
  return { ...builder.finish(), gauges };
}
