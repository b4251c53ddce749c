import { axisValue, checkFields, checkPoint, invalidInput, isList, LIMIT_FIELDS } from '@typev/otg';
import type { AxisLimits, Values } from '@typev/otg';
import { checkCount, isObject } from '../../shared/checks.js';
import { checkInRange, holding } from '../../shared/limits.js';
import { readPeriods, Unwrapper } from '../../shared/unwrap.js';
import { PolylineBuilder, type Bend, type Places } from './builder.js';
import { readWinding } from './helix.js';
import { Metric } from './metric.js';
import { Gauge } from './path-constraint.js';
import type { Demands, Numbering, Polyline } from './polyline.js';
import { MAX_PATH_DOFS, type PathPoint, type PathProblem } from './problem.js';
import type { PathProgress } from './progress.js';
import { DemandReader } from './read-demands.js';

/** Those of a problem, but for its points and its `LIMIT_FIELDS`. */
export const SETTING_FIELDS = [
  'currentVelocity',
  'currentAcceleration',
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
/** What all steps of reading share. */
interface Reading {
  points: Problem['points'];
  numberOf: Numbering;
  progress: PathProgress;
}
/** By point. */
type Bends = readonly (Bend | undefined)[];

const positionOf = (entry: unknown): unknown => (isObject(entry) ? (entry as PathPoint).position : entry);
const positionName = (entry: unknown, name: string): string => (isObject(entry) ? `${name}.position` : name);

/** Goes through the points. Making their names would be most of the work, so only one that fails gets its own. */
function forEachPoint(
  { points, numberOf, progress }: Reading,
  visit: (entry: unknown, name: string, index: number) => void,
): void {
  for (let index = 0; index < points.length; index++) {
    progress.tick();
    try {
      visit(points[index], '', index);
    } catch (error) {
      visit(points[index], `points[${numberOf(index)}]`, index);
      throw error;
    }
  }
}

function readBend(entry: unknown, index: number, number: number, dofs: number): Bend | undefined {
  if (!isObject(entry)) return undefined;
  const point = entry as PathPoint;
  const { via, center } = point;
  const unused = point.plane === undefined ? 'turns' : 'plane';
  if (center === undefined && point[unused] !== undefined)
    throw invalidInput(`points[${number}].${unused}`, point[unused], 'needs a center');
  if (via === undefined && center === undefined) return undefined;
  const name = `points[${number}]`;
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
  reading: Reading,
  bends: Bends,
  visit: (name: string, place: unknown, node: number, before: number) => void,
): void {
  let bent = 0;
  forEachPoint(reading, (entry, name, index) => {
    const bend = bends[index];
    const node = index + bent + (bend ? 1 : 0);
    if (bend && !bend.winding) visit(bend.field, bend.given, node - 1, node - 2);
    visit(positionName(entry, name), positionOf(entry), node, node - (bend?.winding ? 2 : 1));
    if (bend) bent++;
  });
}

function countAxes(points: Problem['points']): number {
  if (!isList(points) || points.length === 0)
    throw invalidInput('points', points, 'must be a list of one point or more');
  const first = positionOf(points[0]);
  if (isList(first) && first.length > 0 && first.length <= MAX_PATH_DOFS) return first.length;
  throw invalidInput(
    positionName(points[0], 'points[0]'),
    first,
    `must be a list of 1 to ${MAX_PATH_DOFS} numbers, one per axis`,
  );
}

/** Puts each centre into its plane, at the place before the end of its helix. */
function placeCenters(position: Float64Array, bends: Bends, periods: Float64Array): void {
  let node = 0;
  for (const bend of bends) {
    if (bend) placeCenter(position, node++, bend, periods);
    node++;
  }
}

function placeCenter(position: Float64Array, node: number, bend: Bend, periods: Float64Array): void {
  bend.winding?.plane.forEach((dof, k) => {
    if (periods[dof] < Infinity) throw invalidInput(bend.field, bend.given, 'the axes of its plane must not wrap', dof);
    position[node * periods.length + dof] = (bend.given as ArrayLike<number>)[k];
  });
}

/** The points, via points and centres, in the order of travel. Axes that wrap are made continuous. */
function readPlaces(
  { period = Infinity }: Problem,
  bends: Bends,
  limits: readonly AxisLimits[],
  reading: Reading,
): Places {
  const dofs = limits.length;
  const count = bends.reduce((sum, bend) => sum + (bend ? 2 : 1), 0);
  const position = new Float64Array(count * dofs);
  const periods = readPeriods({
    period: Float64Array.from(limits, (_, dof) => axisValue('period', period, dof, dofs)),
    enabled: limits.map(() => true),
  });
  let unwrapper: Unwrapper | undefined;
  forEachPlace(reading, bends, (name, place, node, before) => {
    checkPoint(name, place, dofs);
    if (before < node - 1) position.copyWithin((node - 1) * dofs, before * dofs, (before + 1) * dofs);
    for (let dof = 0; dof < dofs; dof++) position[node * dofs + dof] = place[dof];
    unwrapper?.unwrap(node, limits);
    if (node === 0 && periods.some(Number.isFinite)) unwrapper = new Unwrapper(position, periods);
  });
  placeCenters(position, bends, periods);
  return { position, dofs, last: count - 1, numberOf: reading.numberOf };
}

/** The farthest that any axis gets from its start. */
function extentOf({ position, dofs }: Places): number {
  let most = 0;
  for (let at = dofs; at < position.length; at++) most = Math.max(most, Math.abs(position[at] - position[at % dofs]));
  return most;
}

function readGauges({ constraints = [] }: Problem, places: Places): Gauge[] {
  if (!isList(constraints)) throw invalidInput('constraints', constraints, 'must be a list');
  return Array.from(constraints, (given, k) => new Gauge(given, `constraints[${k}]`, places.dofs, extentOf(places)));
}

/** Points in a row that share their demands still do, unless their ceilings differ. */
function withCeilings(
  demands: readonly Demands[],
  gauges: readonly Gauge[],
  { numberOf, progress }: Reading,
): readonly Demands[] {
  if (gauges.length === 0) return demands;
  let last: Demands | undefined;
  return demands.map((own, point) => {
    progress.tick();
    // No stretch leads to the first point.
    const stretch = numberOf(Math.min(Math.max(1, point), demands.length - 1));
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
function checkRanges(bends: Bends, places: Places, limits: readonly AxisLimits[], reading: Reading): void {
  if (limits.every(({ pMin, pMax }) => pMin === -Infinity && pMax === Infinity)) return;
  const { position, dofs, last } = places;
  forEachPlace(reading, bends, (name, _, node, nodeBefore) => {
    for (let dof = 0; dof < dofs; dof++) {
      const before = position[Math.max(0, nodeBefore) * dofs + dof];
      const value = position[node * dofs + dof];
      const { pMin, pMax } = limits[dof];
      if (value >= pMin && value <= pMax) continue;
      const isOnWayBack = node < last && ((before <= value && value < pMin) || (before >= value && value > pMax));
      if (!isOnWayBack) checkInRange(name, value, limits[dof], dof);
    }
  });
}

/** Checks a problem and copies it. Throws an OtgError that names the field, point and axis at fault. */
export function readPath(problem: Problem, progress: PathProgress, numberOf: Numbering = (index) => index): Polyline {
  checkFields('problem', problem, ['points', ...SETTING_FIELDS, ...LIMIT_FIELDS]);
  const { points, toleranceAt = 'anywhere' } = problem;
  const dofs = countAxes(points);
  const most = checkCount('points', points, dofs);
  if (toleranceAt !== 'anywhere' && toleranceAt !== 'corners')
    throw invalidInput('toleranceAt', toleranceAt, "must be 'anywhere' or 'corners'");
  const metric = new Metric(problem.tolerance, problem.feedAxes, dofs);
  const reader = new DemandReader(problem, metric, numberOf);
  const reading = { points, numberOf, progress };
  const demands = new Array<Demands>(points.length);
  forEachPoint(reading, (entry, name, index) => (demands[index] = reader.read(entry, name)));
  const bends = demands.map((_, index) => {
    progress.tick();
    return readBend(points[index], index, numberOf(index), dofs);
  });
  const places = readPlaces(problem, bends, reader.plain.limits, reading);
  const limits = admittingStart(places, reader.plain.limits);
  checkRanges(bends, places, limits, reading);

  const gauges = readGauges(problem, places);
  const builder = new PolylineBuilder(places, metric, limits, most, toleranceAt === 'corners', progress);
  withCeilings(demands, gauges, reading).forEach((own, index) => builder.add(own, bends[index]));
  return { ...builder.finish(), gauges };
}
