import { slowDownsIn, type Constraint } from '../constraints/constraint.js';
import type { Corridor } from '../corridor/corridor.js';
import { gateAt } from '../corridor/gate.js';
import { walkBeside } from '../corridor/walk.js';
import { Spans } from '../spline/spans.js';
import type { Traversal } from '../spline/spline.js';
import { draft } from './draft.js';

/** A draft may use this share of the corridor's width, and is this much slower than its limits ask. */
const WIDTH_USED = 0.9;
const SLOWNESS = 1.1;
/** How often the rounding of a corner is halved before the corner is given up. */
const ATTEMPTS = 12;
/** From this attempt on, a spreading fault is outrun: each time by this many times as far. */
const OUTRUNNING = 4;

/** Judges a draft: which vertices keep it from being strictly inside, and how many times as long it must take. */
function inspect(traversal: Traversal, constraints: readonly Constraint[]): { blamed: Set<number>; factor: number } {
  const { corridor, spline, firstKnot } = traversal;
  const spans = new Spans(traversal).evaluate();
  const offset = new Float64Array(spline.dofs);
  const blamed = new Set<number>();
  const factors = slowDownsIn(constraints, spans);
  let factor = 0;
  corridor.pieces.forEach(({ capsule, reach }, piece) => {
    const [first, last] = [firstKnot[piece], firstKnot[piece + 1] - 1];
    const miss = Math.hypot(...spans.knot.at(first).map((value, dof) => value - capsule.start[dof]));
    if (reach > 0 && miss > WIDTH_USED * reach) blamed.add(piece);
    const gate = gateAt(corridor.pieces, piece);
    if (gate && !(gate.measure(spans.knot.at(first), 0, offset, 0) < gate.radius ** 2)) blamed.add(piece);

    const points = spans.innerPoints(first, last + 1);
    const isInside = points.map((point) => capsule.measure(point, 0, offset, 0) < (WIDTH_USED * capsule.radius) ** 2);
    if (!isInside.includes(false) && !walkBeside(capsule, points)) isInside.fill(false);
    for (let span = first, k = 0; span <= last; span++, k += 2) {
      const needed = factors[span];
      if (isInside[k] && isInside[k + 1] && needed < Infinity) factor = Math.max(factor, needed);
      else {
        if (span === first || span < last) blamed.add(piece);
        if (span === last || span > first) blamed.add(piece + 1);
      }
    }
  });
  return { blamed, factor };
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
export function firstTraversal(
  corridor: Corridor,
  constraints: readonly Constraint[],
  parts: number,
): Traversal | Set<number> {
  const tightness = new Float64Array(corridor.pieces.length + 1).fill(1);
  for (let attempt = 1; ; attempt++) {
    const traversal = draft(corridor, constraints, tightness, parts);
    const { blamed, factor } = inspect(traversal, constraints);
    if (blamed.size === 0) {
      traversal.spline.slowDown(SLOWNESS * factor);
      return traversal;
    }
    if (attempt === ATTEMPTS) return blamed;
    tighten(tightness, blamed, attempt < OUTRUNNING ? 0 : OUTRUNNING ** (attempt - OUTRUNNING + 1));
  }
}
