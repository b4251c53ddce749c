// A long spline is optimised window by window, which keeps time and memory in proportion. The states between the
// windows are those of the slow first spline, so each such seam is then optimised in a short window of its own.
import { reaching, stoppingTime } from '../../shared/limits.js';
import { reviewsOf, type Planning } from '../constraints/constraint.js';
import type { Spans } from '../spline/spans.js';
import type { Traversal } from '../spline/spline.js';
import { Descent } from './descent.js';
import { launch } from './launch.js';
import { SplineProgram } from './program.js';

const LEAST_WINDOW_SPANS = 256;
const LEAST_SEAM_SPANS = 16;
/** Both in stops from the greatest velocity. A seam reaches that far to each side. */
const WINDOW_STOPS = 80;
const SEAM_STOPS = 3;
/** Both keep a window to a few hundred megabytes. The second counts spans times the square of their variables. */
const MOST_WINDOW_SPANS = 2 ** 16;
const MOST_ENTRIES = 2 ** 21;
/** Spans up to this many times the shortest count as being as tight. */
const TIGHT = 4;

/** How the search in a window went. */
interface Window {
  hasStalled: boolean;
  /** Whether its result is in the spline. */
  isTaken: boolean;
  spans: number;
  /** The longest that any axis needs to stop from its greatest velocity there, and how many of those it lasts. */
  stop: number;
  stops: number;
}

/** How the search on a spline went. */
export interface Outcome {
  /** Whether the spline is known to keep its limits and corridor. */
  isValid: boolean;
  /** The vertices that seem to have been in its way. */
  obstacles: Set<number>;
  /** If its start was too fast: the share of that speed from which it could go on. */
  share?: number;
}

/**
 * The longest that any axis needs to stop from its greatest velocity in some spans.
 * @param isHeldBack whether something but its limits may keep it from braking harder than it does there.
 */
function stoppingTimeIn({ frame, count, quantities }: Spans, isHeldBack: boolean): number {
  const { velocity, acceleration, dofs } = quantities;
  const reached = frame.limits.map((limits, dof) => {
    let speed = 0;
    let gain = 0;
    for (let at = quantities.startOf(0) + dof; at < quantities.startOf(count); at += dofs) {
      speed = Math.max(speed, Math.abs(velocity[at]));
      gain = Math.max(gain, Math.abs(acceleration[at]));
    }
    return reaching(limits, speed, isHeldBack ? gain : 0);
  });
  return stoppingTime(reached);
}

/** The first vertex on one side of another that is at least some spans and some time away, or else `bound`. */
function vertexAway(
  { spline, firstKnot }: Traversal,
  from: number,
  bound: number,
  spans: number,
  time: number,
): number {
  const side = Math.sign(bound - from);
  let vertex = from;
  for (
    let elapsed = 0;
    vertex !== bound && (Math.abs(firstKnot[vertex] - firstKnot[from]) < spans || elapsed < time);
    vertex += side
  ) {
    const piece = side > 0 ? vertex : vertex - 1;
    for (let span = firstKnot[piece]; span < firstKnot[piece + 1]; span++) elapsed += spline.durationOf(span);
  }
  return vertex;
}

/** Adds both vertices of the pieces whose spans are the shortest by far. Those are where the room is least. */
function addTightest({ spline, firstKnot }: Traversal, from: number, to: number, vertices: Set<number>): void {
  const shortest = Array.from({ length: to - from }, (_, k) => {
    let least = Infinity;
    for (let span = firstKnot[from + k]; span < firstKnot[from + k + 1]; span++)
      least = Math.min(least, spline.durationOf(span));
    return least;
  });
  const least = shortest.reduce((x, y) => Math.min(x, y));
  shortest.forEach((own, k) => own < TIGHT * least && vertices.add(from + k).add(from + k + 1));
}

/**
 * Shortens a traversal in place, to about `precision` of its duration.
 * @param firstBarrier about what share of the duration there is to gain, if it has been shortened before.
 */
export function shorten(traversal: Traversal, planning: Planning, precision: number, firstBarrier?: number): Outcome {
  const { spline, firstKnot } = traversal;
  const { constraints, workspace, progress } = planning;
  const end = firstKnot.length - 1;
  const mostSpans = Math.min(MOST_WINDOW_SPANS, MOST_ENTRIES / spline.stride ** 2);
  const leastSpans = Math.min(LEAST_WINDOW_SPANS, mostSpans);
  const spansFor = (spans: number, stops: number): number =>
    Math.max(leastSpans, Math.min(mostSpans, (spans * WINDOW_STOPS) / stops));
  const obstacles = new Set<number>();
  if (traversal.launch) {
    const { span, stop } = traversal.launch;
    const time = (SEAM_STOPS * stop * spline.durationOf(0)) / span;
    const share = launch(traversal, planning, span, vertexAway(traversal, 0, end, LEAST_SEAM_SPANS, time));
    if (share < 1) return { isValid: false, obstacles, share };
  }
  /** @param leastStops a result that is shorter is not taken. */
  const optimise = (from: number, to: number, leastStops: number): Window | undefined =>
    workspace.during(() => {
      const program = new SplineProgram(traversal, planning, from, to);
      const descent = new Descent(program, precision, firstBarrier);
      if (!progress.part(firstKnot[from] / spline.spans, firstKnot[to] / spline.spans, () => descent.run()))
        return undefined;
      const { point, hasStalled } = descent;
      const stop = stoppingTimeIn(program.spans.evaluate(point), reviewsOf(constraints).length > 0);
      const stops = program.duration(point) / stop;
      const isTaken = !(stops < leastStops);
      if (isTaken && program.duration(point) < program.duration(program.values)) program.values.set(point);
      return { hasStalled, isTaken, spans: program.sections, stop, stops };
    });

  for (let previous = 0, from = 0, spans = spansFor(spline.spans, traversal.stops), stopBefore = 0; from < end;) {
    let to = vertexAway(traversal, from, end, spans, 0);
    // The length of a first window is a guess, and as a rule too short. So it takes more of a rest than others do.
    const rest = from === 0 && spans > leastSpans ? Math.min(3 * spans, mostSpans - spans) : 0;
    if (spline.spans - firstKnot[to] < Math.max(rest, spans / 2)) to = end;
    // A window that is too short for the motion to get up to speed is tried again.
    const window = optimise(from, to, to < end && spans < mostSpans ? 4 * SEAM_STOPS : 0);
    if (!window || window.hasStalled) addTightest(traversal, from, to, obstacles);
    if (!window) return { isValid: false, obstacles };
    const { stop, stops } = window;
    spans = spansFor(window.spans, stops);
    if (!window.isTaken) continue;

    const seamEnd = (bound: number): number =>
      vertexAway(traversal, from, bound, LEAST_SEAM_SPANS, SEAM_STOPS * Math.max(stop, stopBefore));
    if (from > 0) optimise(seamEnd(previous), seamEnd(to), 0);
    [previous, from, stopBefore] = [from, to, stop];
    progress.reach(firstKnot[to] / spline.spans);
  }
  return { isValid: true, obstacles };
}
