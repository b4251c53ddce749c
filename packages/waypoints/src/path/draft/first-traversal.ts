import { lengthOf, type Capsule } from '../../shared/capsule.js';
import { slowDownsIn, type Constraint, type Planning } from '../constraints/constraint.js';
import type { Corridor } from '../corridor/corridor.js';
import { gateAt } from '../corridor/gate.js';
import { canWalkBeside } from '../corridor/walk.js';
import { forSpansOf, type Spans } from '../spline/spans.js';
import type { Traversal } from '../spline/spline.js';
import { draft } from './draft.js';
import { canBegin } from './moving-start.js';
import { Timing } from './timing.js';

/** A draft may use this share of the corridor's width, and is this much slower than its limits ask. */
const WIDTH_USED = 0.9;
const SLOWNESS = 1.05;
/** The spans whose points a moving start decides or shares in. They may use all of the width, as it does. */
const START_SPANS = 2;
/** How often the rounding of a corner is halved before the corner is given up. */
const ATTEMPTS = 12;
/** From this attempt on, a spreading fault is outrun: each time by this many times as far. */
const OUTRUNNING = 4;

/** Which vertices keep a draft from being strictly inside, and how many times as long it must take. */
interface Verdict {
  blamed: Set<number>;
  factor: number;
}

/** Adds the verdict on the pieces between two vertices. */
function inspect(
  { corridor: { pieces, start }, firstKnot }: Traversal,
  constraints: readonly Constraint[],
  spans: Spans,
  from: number,
  to: number,
  verdict: Verdict,
): void {
  const [{ quantities }, { blamed }] = [spans, verdict];
  const offset = new Float64Array(quantities.dofs);
  const factors = slowDownsIn(constraints, spans);
  const isInside = (capsule: Capsule, span: number): boolean => {
    const squared = ((start && spans.first + span < START_SPANS ? 1 : WIDTH_USED) * capsule.radius) ** 2;
    return (
      capsule.measure(quantities.early, quantities.startOf(span), offset, 0) < squared &&
      capsule.measure(quantities.late, quantities.startOf(span), offset, 0) < squared
    );
  };
  for (let piece = from; piece < to; piece++) {
    const { capsule, reach } = pieces[piece];
    const first = firstKnot[piece] - spans.first;
    const last = firstKnot[piece + 1] - spans.first - 1;
    const at = quantities.startOf(first);
    for (let dof = 0; dof < offset.length; dof++) offset[dof] = quantities.knot[at + dof] - capsule.start[dof];
    if (reach > 0 && lengthOf(offset) > WIDTH_USED * reach) blamed.add(piece);
    const gate = gateAt(pieces, piece);
    if (gate && !(gate.measure(quantities.knot, at, offset, 0) < gate.radius ** 2)) blamed.add(piece);

    let areAllInside = true;
    for (let span = first; span <= last; span++) {
      const isIn = isInside(capsule, span);
      areAllInside &&= isIn;
      if (isIn && factors[span] < Infinity) verdict.factor = Math.max(verdict.factor, factors[span]);
      else {
        if (span === first || span < last) blamed.add(piece);
        if (span === last || span > first) blamed.add(piece + 1);
      }
    }
    if (areAllInside && !canWalkBeside(pieces[piece], quantities, at, quantities.startOf(last + 1), offset))
      blamed.add(piece).add(piece + 1);
  }
}

/**
 * On a curve that only just fits, a tighter vertex can push the next one out, and so on to its end. So a vertex that is
 * blamed for the first time takes some others on both sides with it.
 */
function tighten(tightness: Float64Array, blamed: ReadonlySet<number>, others: number): void {
  const fresh = [...blamed].filter((vertex) => tightness[vertex] === 1).sort((x, y) => x - y);
  for (const vertex of blamed) tightness[vertex] /= 2;
  let next = 0;
  for (const vertex of fresh)
    for (next = Math.max(next, vertex - others); next <= vertex + others && next < tightness.length; next++)
      tightness[next] = Math.min(tightness[next], 0.5);
}

/** A spline that is strictly within a corridor and the constraints, or else the vertices at which none was found. */
export function firstTraversal(corridor: Corridor, planning: Planning, parts: number): Traversal | Set<number> {
  const { constraints, workspace, progress } = planning;
  if (!canBegin(corridor)) return new Set();
  return workspace.during(() => {
    const timing = new Timing(corridor, planning);
    const tightness = workspace.doubles(corridor.pieces.length + 1).fill(1);
    for (let attempt = 1; ; attempt++) {
      timing.round(tightness);
      const traversal = draft(corridor, timing, parts, tightness[0], progress);
      const verdict = { blamed: new Set<number>(), factor: 0 };
      forSpansOf(traversal, workspace, (spans, from, to) => inspect(traversal, constraints, spans, from, to, verdict));
      const { blamed, factor } = verdict;
      if (blamed.size === 0) {
        traversal.spline.slowDown(SLOWNESS * factor);
        return traversal;
      }
      if (attempt === ATTEMPTS) return blamed;
      const { launch } = traversal;
      if (launch && [...blamed].some((vertex) => vertex <= launch.lastPiece + 1)) blamed.add(0);
      tighten(tightness, blamed, attempt < OUTRUNNING ? 0 : OUTRUNNING ** (attempt - OUTRUNNING + 1));
    }
  });
}
