import type { Corridor } from '../corridor/corridor.js';
import { fasterSide } from '../corridor/gate.js';
import type { PathProgress } from '../problem/progress.js';
import { neighbourWeight, PADDING, pin, Spline, type Traversal } from '../spline/spline.js';
import { Knots, type End } from './knots.js';
import { MovingStart } from './moving-start.js';
import { keepSenses, moveOffLimits } from './nudges.js';
import type { Timing } from './timing.js';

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
function wayAlong(
  durations: readonly number[],
  ways: readonly number[],
  total: number,
  isMoving: boolean,
  progress: PathProgress,
): Spline {
  const line = Spline.withDurations(1, durations, progress);
  const { spans, values, stride } = line;
  if (isMoving) values[line.controlIndex(1)] = ways[1];
  const onNext = new Float64Array(spans);
  for (let knot = 2; knot < spans - 1; knot++) {
    const at = line.controlIndex(knot);
    const ofPrevious = neighbourWeight(values, at, -stride);
    const ofNext = neighbourWeight(values, at, stride);
    const ofOwn = 1 - ofPrevious - ofNext - ofPrevious * onNext[knot - 1];
    values[at] = (ways[knot] - ofPrevious * values[at - stride]) / ofOwn;
    onNext[knot] = ofNext / ofOwn;
    progress.tick();
  }
  for (let knot = spans + PADDING; knot >= 2; knot--) {
    const at = line.controlIndex(knot);
    values[at] = knot < spans - 1 ? values[at] - onNext[knot] * values[at + stride] : total;
  }
  return line;
}

/** The spans of a draft, and how far along the corridor its knots and vertices are. */
interface Layout {
  durations: number[];
  ways: number[];
  firstKnot: Int32Array;
  starts: Float64Array;
  /** How many spans it has without cuts, and about how many stops it lasts. */
  usual: number;
  stops: number;
}

const isPinned = ({ pieces }: Corridor, vertex: number): boolean =>
  vertex > 0 && vertex < pieces.length && pieces[vertex].reach === 0;

function describeEnd({ pieces, isNarrow }: Corridor, timing: Timing, piece: number, side: 1 | -1, end: End): void {
  const vertex = side > 0 ? piece + 1 : piece;
  const isInner = vertex > 0 && vertex < pieces.length;
  end.rounded = timing.rounded[vertex];
  end.isSlower = fasterSide(pieces, vertex) === -side;
  end.isDetail = isNarrow && isInner && pieces[piece + side].capsule.length < DETAIL * pieces[piece].capsule.length;
}

/** @param usualCuts into how many spans each usual one is cut. */
function layOut(
  corridor: Corridor,
  timing: Timing,
  usualCuts: number,
  moving: MovingStart | undefined,
  progress: PathProgress,
): Layout {
  const { pieces } = corridor;
  const [durations, ways]: number[][] = [[], []];
  const firstKnot = new Int32Array(pieces.length + 1);
  const starts = new Float64Array(pieces.length + 1);
  const knots = new Knots();
  let usual = 0;
  let elapsed = 0;
  let stops = 0;
  for (let k = 0; k < pieces.length; k++) {
    const trapezoid = timing.of(k);
    describeEnd(corridor, timing, k, -1, knots.start);
    describeEnd(corridor, timing, k, 1, knots.end);
    knots.place(trapezoid);
    const { times, count } = knots;
    // A pin moves the control point of its knot, which must not disturb the next vertex.
    const cuts =
      count === 2 && (isPinned(corridor, k) || isPinned(corridor, k + 1)) ? Math.max(2, usualCuts) : usualCuts;
    for (let span = 0; span + 1 < count; span++, usual++) {
      const duration = (times[span + 1] - times[span]) / cuts;
      for (let cut = 0; cut < cuts; cut++) {
        for (let left = duration; left > 0;) {
          const own = moving?.durationOf(durations.length, elapsed, left) ?? left;
          durations.push(own);
          ways.push(starts[k] + trapezoid.wayAt(times[span] + cut * duration + (duration - left)));
          elapsed += own;
          left -= own;
        }
      }
    }
    stops += trapezoid.duration / trapezoid.stop;
    starts[k + 1] = starts[k] + trapezoid.length;
    firstKnot[k + 1] = durations.length;
    progress.tick();
  }
  return { durations, ways, firstKnot, starts, usual, stops };
}

/**
 * A spline whose control points lie on the corridor's centre line, with a rough timing. It is not checked.
 * @param parts into how many spans each usual one is cut.
 * @param tightness that of the first vertex, which a moving start needs.
 */
export function draft(
  corridor: Corridor,
  timing: Timing,
  parts: number,
  tightness: number,
  progress: PathProgress,
): Traversal {
  const { pieces, end, start } = corridor;
  const moving = start && new MovingStart(corridor, start, timing.of(0).stop, parts, tightness);
  const layout = layOut(corridor, timing, parts, moving, progress);
  const cuts = parts * Math.ceil(LEAST_SPANS / layout.usual);
  const { durations, ways, firstKnot, starts } =
    cuts > parts ? layOut(corridor, timing, cuts, moving, progress) : layout;
  for (let k = 1; k < pieces.length; k++) {
    const knot = firstKnot[k];
    const side = fasterSide(pieces, k);
    if (side === 0) continue;
    const spans = [ways[knot] - ways[knot - 1], (ways[knot + 1] ?? starts[k + 1]) - ways[knot]];
    ways[knot] += side * BEHIND_GATE * Math.min(pieces[k].reach, ...spans);
  }

  const line = wayAlong(durations, ways, starts[pieces.length], start !== undefined, progress);
  const spline = Spline.withDurations(end.length, durations, progress);
  for (let k = 0, way = 0; k < pieces.length; k++) {
    for (let knot = firstKnot[k]; knot < firstKnot[k + 1]; knot++) {
      way = Math.max(way, Math.min(starts[k + 1], line.values[line.controlIndex(knot)]));
      const piece = knot === firstKnot[k] && way < starts[k] ? k - 1 : k;
      const { start: vertex, direction } = pieces[piece].capsule;
      const along = Math.max(0, way - starts[piece]);
      progress.tick();
      for (let dof = 0; dof < end.length; dof++)
        spline.values[spline.controlIndex(knot) + dof] = vertex[dof] + along * direction[dof];
    }
  }
  for (let knot = spline.spans - 1; knot <= spline.spans + PADDING; knot++)
    spline.values.set(end, spline.controlIndex(knot));
  const traversal = { corridor, spline, firstKnot, stops: layout.stops };
  moving?.begin(traversal);
  moveOffLimits(traversal);
  keepSenses(traversal);
  for (let k = 1; k < pieces.length; k++)
    if (isPinned(corridor, k))
      pin(spline.values, spline.controlIndex(firstKnot[k]), spline.stride, pieces[k].capsule.start);
  return traversal;
}
