// The optimiser must start strictly inside. These move a draft's control points a little, off the borders.
import type { Traversal } from '../spline/spline.js';

/** The share of the narrowest radius by which control points are moved off a limit. */
const INSET = 0.05;

function insetOf({ corridor: { pieces, limits } }: Traversal): number {
  let narrowest = Infinity;
  for (let k = 0; k < pieces.length; k++)
    narrowest = Math.min(narrowest, pieces[k].reach || 1 / 0, pieces[k].capsule.radius);
  return (INSET * narrowest) / Math.sqrt(limits.length);
}

/** Blends an axis's control points between two knots with some others. */
function blend(
  { spline }: Traversal,
  dof: number,
  [first, last]: number[],
  share: number,
  otherAt: (knot: number) => number,
): void {
  for (let knot = first + 1; knot < last; knot++) {
    const index = spline.controlIndex(knot) + dof;
    spline.values[index] += share * (otherAt(knot) - spline.values[index]);
  }
}

/** Between two knots, an axis that never goes back is made to go on at every one. */
function keepGoing(traversal: Traversal, dof: number, first: number, last: number, inset: number): void {
  const controlAt = (knot: number): number => traversal.spline.values[traversal.spline.controlIndex(knot) + dof];
  const [from, to] = [first, last].map(controlAt);
  // A moving start may be ahead of its path.
  if (first === 1 && traversal.launch)
    blend(traversal, dof, [first, last], 1, (knot) => (to > from ? Math.max : Math.min)(from, controlAt(knot)));
  const share = Math.min(INSET, inset / Math.abs(to - from));
  blend(traversal, dof, [first, last], share, (knot) => from + ((to - from) * (knot - first)) / (last - first));
}

/** For axes that touch a position limit, or whose limits let them go one way only. */
export function moveOffLimits(traversal: Traversal): void {
  const { pieces, end, limits } = traversal.corridor;
  const [inset, last] = [insetOf(traversal), traversal.spline.spans - 1];
  limits.forEach(({ vMin, vMax, pMin, pMax }, dof) => {
    if (vMin === 0 || vMax === 0) return keepGoing(traversal, dof, 1, last, inset);
    if (pMin === -Infinity && pMax === Infinity) return;
    const low = pieces.reduce((least, { capsule }) => Math.min(least, capsule.start[dof]), end[dof]);
    const high = pieces.reduce((most, { capsule }) => Math.max(most, capsule.start[dof]), end[dof]);
    if (low - inset <= pMin || high + inset >= pMax)
      blend(traversal, dof, [1, last], Math.min(INSET, inset / (high - low)), () => (low + high) / 2);
  });
}

/** For axes outside the feed, from each of their reversals to the next. */
export function keepSenses(traversal: Traversal): void {
  const { corridor, spline, firstKnot } = traversal;
  const [{ pieces }, inset] = [corridor, insetOf(traversal)];
  pieces[0].senses.forEach((sense, dof) => {
    for (let from = 0, to = 1; sense !== 0 && to <= pieces.length; to++) {
      if (pieces[to]?.senses[dof] === pieces[from].senses[dof]) continue;
      // The control point of a reversal must be the farthest out.
      const [at, own] = [spline.controlIndex(firstKnot[to]) + dof, pieces[from].senses[dof]];
      const beside = [-1, 0, 1].map((knots) => own * spline.values[at + knots * spline.stride]);
      if (to < pieces.length) spline.values[at] = own * Math.max(...beside);
      keepGoing(traversal, dof, Math.max(1, firstKnot[from]), Math.min(spline.spans - 1, firstKnot[to]), inset);
      from = to;
    }
  });
}
