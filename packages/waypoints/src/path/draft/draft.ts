import type { Constraint } from '../constraints/constraint.js';
import type { Corridor } from '../corridor/corridor.js';
import { fasterSide } from '../corridor/gate.js';
import { neighbourWeights, PADDING, pin, Spline, type Traversal } from '../spline/spline.js';
import { knotsOf, type End } from './knots.js';
import { keepSenses, moveOffLimits } from './nudges.js';
import { timingOf } from './timing.js';

/** A spline of fewer spans is cheap to optimise, and too stiff for axes that each have their own limit to reach. */
const LEAST_SPANS = 20;
/** In a narrow corridor, a piece is a detail beside one of which it is less than this share. */
const DETAIL = 0.2;
/** The share of the room round a vertex by which its knot is put behind a gate. */
const BEHIND_GATE = 0.2;

/**
 * A spline of one axis, the way along the path, that is at the given ways at its knots. Each knot ties its control
 * point to the two beside it, so a sweep forward leaves c[k] = value − onNext[k]·c[k + 1], which a sweep back resolves.
 */
function wayAlong(durations: readonly number[], ways: readonly number[], total: number): Spline {
  const line = Spline.withDurations(1, durations);
  const { spans, values, stride } = line;
  const onNext = new Float64Array(spans);
  for (let knot = 2; knot < spans - 1; knot++) {
    const at = line.controlIndex(knot);
    const [ofPrevious, ofNext] = neighbourWeights(values, at, stride);
    const ofOwn = 1 - ofPrevious - ofNext - ofPrevious * onNext[knot - 1];
    values[at] = (ways[knot] - ofPrevious * values[at - stride]) / ofOwn;
    onNext[knot] = ofNext / ofOwn;
  }
  for (let knot = spans + PADDING; knot >= 2; knot--) {
    const at = line.controlIndex(knot);
    values[at] = knot < spans - 1 ? values[at] - onNext[knot] * values[at + stride] : total;
  }
  return line;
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
  const { pieces, end, isNarrow = false } = corridor;
  const { trapezoids, rounded } = timingOf(corridor, constraints, tightness);
  const isPinned = (vertex: number): boolean => vertex > 0 && pieces[vertex]?.reach === 0;
  const durations: number[] = [];
  const ways: number[] = [];
  const firstKnot = new Int32Array(pieces.length + 1);
  const starts = new Float64Array(pieces.length + 1);
  const endOf = (piece: number, side: 1 | -1): End => {
    const [vertex, beyond] = [side > 0 ? piece + 1 : piece, pieces[piece + side]?.capsule.length];
    const isDetail = isNarrow && beyond < DETAIL * pieces[piece].capsule.length;
    return { rounded: rounded[vertex], isSlower: fasterSide(pieces, vertex) === -side, isDetail };
  };
  const knots = trapezoids.map((trapezoid, k) => knotsOf(trapezoid, endOf(k, -1), endOf(k, 1)));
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

  for (let k = 1; k < pieces.length; k++) {
    const [knot, side] = [firstKnot[k], fasterSide(pieces, k)];
    const spans = [ways[knot] - ways[knot - 1], (ways[knot + 1] ?? starts[k + 1]) - ways[knot]];
    ways[knot] += side * BEHIND_GATE * Math.min(pieces[k].reach, ...spans);
  }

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
  keepSenses(traversal);
  pieces.forEach(
    ({ capsule }, k) =>
      isPinned(k) && pin(spline.values, spline.controlIndex(firstKnot[k]), spline.stride, capsule.start),
  );
  return traversal;
}
