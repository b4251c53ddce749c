// The rows of a user's constraint are only as true as the spans are short. So a rough search first shows where it
// binds, the spans there are cut, and a second search goes on from there. A review of every instant has the last word.
import { NEW_ARRAYS } from '../../shared/workspace.js';
import { reviewsOf, slowDownsIn, type Planning, type Review } from '../constraints/constraint.js';
import { Spans } from '../spline/spans.js';
import type { Traversal } from '../spline/spline.js';
import { subdivide } from '../spline/subdivide.js';
import { shorten, type Outcome } from './windows.js';

/** The share of the duration that the rough search may lose, and its share of the work. */
const ROUGH = 0.1;
const ROUGH_WORK = 0.4;
/**
 * Later searches keep this many times as far from the limits as the precision asks, which leaves the rows room to be
 * wrong. One is repeated on shorter spans if the review would still cost more than that.
 */
const CLEARANCE = 3;
const MOST_SEARCHES = 4;
/** How often a motion is slowed before it counts as hopeless. */
export const MOST_SLOWINGS = 20;

function greatest(factors: ArrayLike<number>): number {
  let most = 1;
  for (let span = 0; span < factors.length; span++) most = Math.max(most, factors[span]);
  return most;
}

/** Slows a spline until no span needs more, and returns the spans for which that does not help. */
function slowUntilKept(
  traversal: Traversal,
  { workspace }: Planning,
  factorsIn: (spans: Spans) => ArrayLike<number>,
  reserve = 1,
): number[] {
  for (let slowings = 0; ; slowings++) {
    const factors = workspace.during(() => Array.from(factorsIn(new Spans(traversal, workspace).evaluate())));
    const factor = greatest(factors);
    if (factor === 1) return [];
    if (factor < Infinity && slowings < MOST_SLOWINGS) traversal.spline.slowDown(reserve * factor);
    else return factors.flatMap((own, span) => (own < factor ? [] : span));
  }
}

/** By span: the greatest answer of any review. */
function ask(reviews: readonly Review[], spans: Spans, question: 'slowDownAlong' | 'cutsAlong'): number[] {
  return spans.pieces.map((piece, span) => {
    const motion = spans.motionIn(span);
    return greatest(reviews.map((review) => review[question](spans.frame, piece, motion)));
  });
}

/** `shorten`, with as many spans as the constraints need. A valid result keeps them at every instant, and at rest. */
export function optimise(first: Traversal, planning: Planning, precision: number): Outcome & { traversal: Traversal } {
  const { constraints, progress } = planning;
  const reviews = reviewsOf(constraints);
  if (reviews.length === 0) return { ...shorten(first, planning, precision), traversal: first };
  const { pieces } = first.corridor;
  const rough = progress.part(0, ROUGH_WORK, () => shorten(first, planning, ROUGH));
  if (!rough.isValid) return { ...rough, traversal: first };

  let [traversal, spans, { obstacles }] = [first, new Spans(first, NEW_ARRAYS).evaluate(), rough];
  let factors: number[] = [];
  for (let search = 0; search < MOST_SEARCHES; search++) {
    const cuts = ask(reviews, spans, 'cutsAlong').map((count, span) => Math.max(count, factors[span] > 1 ? 2 : 1));
    if (first.launch) cuts.fill(1, 0, 2);
    const finer = subdivide(traversal, spans, cuts, progress);
    slowUntilKept(finer, planning, (own) => slowDownsIn(constraints, own), 1 + ROUGH / 4);
    const outcome = progress.part(ROUGH_WORK, 1, () => shorten(finer, planning, CLEARANCE * precision, ROUGH));
    if (outcome.isValid) [traversal, spans, { obstacles }] = [finer, new Spans(finer, NEW_ARRAYS).evaluate(), outcome];
    factors = ask(reviews, spans, 'slowDownAlong');
    if (!outcome.isValid || greatest(factors) <= 1 + (first.launch ? 0 : CLEARANCE * precision)) break;
  }

  const couldRest = (span: number): boolean =>
    reviews.every((review) => review.holdsAtRest(spans.frame, spans.pieces[span], spans.motionIn(span)));
  let hopeless = factors.flatMap((factor, span) => (factor < Infinity && couldRest(span) ? [] : span));
  // Slowing the whole would change a moving start.
  if (first.launch && greatest(factors) > 1) hopeless = factors.flatMap((factor, span) => (factor > 1 ? span : []));
  if (hopeless.length === 0 && greatest(factors) > 1) {
    traversal.spline.slowDown(greatest(factors));
    hopeless = slowUntilKept(traversal, planning, (own) => ask(reviews, own, 'slowDownAlong'));
  }
  const blamed = new Set(hopeless.map((span) => spans.pieces[span]));
  pieces.forEach((piece, vertex) => blamed.has(piece) && obstacles.add(vertex).add(vertex + 1));
  return { isValid: hopeless.length === 0, obstacles, traversal };
}
