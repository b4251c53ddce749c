import type { Constraint } from '../constraints/constraint.js';
import type { Corridor } from '../corridor/corridor.js';
import { PADDING, pin, Spline, type Traversal } from '../spline/spline.js';
import { knotsOf } from './knots.js';
import { timingOf } from './timing.js';

/** Enough for the way along the path to settle; each sweep about halves its error. */
const SWEEPS = 20;
/** The share of the narrowest radius by which control points are moved off a limit. */
const INSET = 0.05;
/** A spline of fewer spans is cheap to optimise, and too stiff for axes that each have their own limit to reach. */
const LEAST_SPANS = 20;

/** A spline of one axis, the way along the path, that is about at the given ways at its knots. */
function wayAlong(durations: readonly number[], ways: readonly number[], total: number): Spline {
  const line = Spline.withDurations(1, durations);
  const { spans, values } = line;
  for (let knot = 2; knot <= spans + PADDING; knot++)
    values[line.controlIndex(knot)] = knot < spans - 1 ? ways[knot] : total;
  const target = [0];
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (let knot = 2; knot < spans - 1; knot++) {
      target[0] = ways[knot];
      pin(values, line.controlIndex(knot), line.stride, target);
    }
  }
  return line;
}

/**
 * The optimiser must start strictly within all limits. Where an axis touches a position limit, or may go one way only,
 * its control points are blended with some that do neither.
 */
function moveOffLimits({ corridor: { pieces, end, limits }, spline }: Traversal): void {
  const { spans, values } = spline;
  const inset =
    (INSET * pieces.reduce((least, { capsule, reach }) => Math.min(least, reach || capsule.radius), Infinity)) /
    Math.sqrt(limits.length);
  limits.forEach(({ vMin, vMax, pMin, pMax }, dof) => {
    const low = pieces.reduce((least, { capsule }) => Math.min(least, capsule.start[dof]), end[dof]);
    const high = pieces.reduce((most, { capsule }) => Math.max(most, capsule.start[dof]), end[dof]);
    const isOneWay = vMin === 0 || vMax === 0;
    if (!isOneWay && low - inset > pMin && high + inset < pMax) return;
    const share = Math.min(INSET, inset / (high - low));
    for (let knot = 2; knot < spans - 1; knot++) {
      const index = spline.controlIndex(knot) + dof;
      values[index] += share * ((isOneWay ? (end[dof] * (knot - 1)) / (spans - 2) : (low + high) / 2) - values[index]);
    }
  });
}

/**
 * A spline whose control points lie on the corridor's centre line, with a rough timing. It is not checked.
 * @param tightness by vertex, the share of its usual rounding that it gets.
 * @param parts into how many spans each usual one is cut.
 */
export function draft(
  corridor: Corridor,
  constraints: readonly Constraint[],
  tightness: Float64Array,
  parts: number,
): Traversal {
  const { pieces, end } = corridor;
  const { trapezoids, rounded } = timingOf(corridor, constraints, tightness);
  const isPinned = (vertex: number): boolean => vertex > 0 && pieces[vertex]?.reach === 0;
  const durations: number[] = [];
  const ways: number[] = [];
  const firstKnot = new Int32Array(pieces.length + 1);
  const starts = new Float64Array(pieces.length + 1);
  const knots = trapezoids.map((trapezoid, k) => knotsOf(trapezoid, rounded[k], rounded[k + 1]));
  const usualCuts = parts * Math.ceil(LEAST_SPANS / knots.reduce((spans, { times }) => spans + times.length - 1, 0));
  knots.forEach(({ times, wayAt }, k) => {
    // A pin moves the control point of its knot, which must not disturb the next vertex.
    const cuts = times.length === 2 && (isPinned(k) || isPinned(k + 1)) ? Math.max(2, usualCuts) : usualCuts;
    for (let span = 0; span + 1 < times.length; span++) {
      const duration = (times[span + 1] - times[span]) / cuts;
      for (let cut = 0; cut < cuts; cut++) {
        durations.push(duration);
        ways.push(starts[k] + wayAt(times[span] + cut * duration));
      }
    }
    starts[k + 1] = starts[k] + trapezoids[k].length;
    firstKnot[k + 1] = durations.length;
  });

  const line = wayAlong(durations, ways, starts[pieces.length]);
  const spline = Spline.withDurations(end.length, durations);
  for (let k = 0, way = 0; k < pieces.length; k++) {
    for (let knot = firstKnot[k]; knot < firstKnot[k + 1]; knot++) {
      way = Math.max(way, Math.min(starts[k + 1], line.values[line.controlIndex(knot)]));
      const piece = knot === firstKnot[k] && way < starts[k] ? k - 1 : k;
      const { start, direction } = pieces[piece].capsule;
      const along = Math.max(0, way - starts[piece]);
      for (let dof = 0; dof < end.length; dof++)
        spline.values[spline.controlIndex(knot) + dof] = start[dof] + along * direction[dof];
    }
  }
  for (let knot = spline.spans - 1; knot <= spline.spans + PADDING; knot++)
    spline.values.set(end, spline.controlIndex(knot));
  const traversal = { corridor, spline, firstKnot };
  moveOffLimits(traversal);
  pieces.forEach(
    ({ capsule }, k) =>
      isPinned(k) && pin(spline.values, spline.controlIndex(firstKnot[k]), spline.stride, capsule.start),
  );
  return traversal;
}
