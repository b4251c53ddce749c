import { Capsule } from '../../shared/capsule.js';
import { nodeAt, type Demands, type Polyline } from '../problem/polyline.js';

/** A line for the path between two nodes. Both can be walked forward without parting by more than `error`. */
export interface Chord {
  from: number;
  to: number;
  error: number;
}

export const lineOf = (path: Polyline, from: number, to: number): Capsule =>
  new Capsule(nodeAt(path, from), nodeAt(path, to));

/** The error of the chord between two nodes, and the node between them that is to blame. */
function measure(path: Polyline, from: number, to: number): { error: number; worst: number } {
  if (to === from + 1) return { error: 0, worst: to };
  const chord = lineOf(path, from, to);
  const offset = new Float64Array(path.dofs);
  let [greatest, worst, farthest] = [0, from + 1, 0];
  for (let node = from + 1; node < to; node++) {
    const aside = chord.measure(path.position, node * path.dofs, offset, 0);
    // The walk on the chord waits while the path goes back.
    farthest = Math.max(farthest, chord.foot);
    const behind = farthest - chord.foot;
    const squared = aside + behind * (behind + 2 * Math.max(0, -chord.along));
    if (squared > greatest) [greatest, worst] = [squared, node];
  }
  return { error: chord.length > path.rounding ? Math.sqrt(greatest) : Infinity, worst };
}

/** A chord doubles until it fails, which keeps the work linear. It is then cut at its worst node, a true corner. */
function addChords(path: Polyline, first: number, last: number, allowed: number, chords: Chord[]): void {
  for (let from = first; from < last;) {
    let to = from + 1;
    let fit = measure(path, from, to);
    while (to < last && fit.error <= allowed) fit = measure(path, from, (to = Math.min(last, 2 * to - from)));
    while (!(fit.error <= allowed)) fit = measure(path, from, (to = fit.worst));
    chords.push({ from, to, error: fit.error });
    from = to;
  }
}

const isAlike = (a: Demands, b: Demands): boolean =>
  a.tolerance === b.tolerance && a.maxSpeed === b.maxSpeed && a.limits === b.limits && a.ceilings === b.ceilings;

/** Chords between two nodes, each within a share of its tolerance. A node that asks for anything new stays. */
export function simplify(
  path: Polyline,
  first: number,
  last: number,
  share: number,
  kept: ReadonlyMap<number, unknown>,
): Chord[] {
  const { demands } = path;
  const chords: Chord[] = [];
  for (let from = first, to = first + 1; to <= last; to++) {
    const { tolerance, reach } = demands[to];
    if (to < last && reach === Infinity && !kept.has(to) && isAlike(demands[to], demands[to + 1])) continue;
    addChords(path, from, to, Math.max(path.rounding, share * tolerance), chords);
    from = to;
  }
  return chords;
}
