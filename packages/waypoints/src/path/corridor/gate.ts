// A vertex is passed anywhere within its reach, so the fastest motion would take that much off each end of a slow
// piece. A gate prevents that: the knot must be on the faster side of the plane that halves the corner.
import { Capsule, lengthOf } from '../../shared/capsule.js';
import { lowerCeilings } from '../problem/path-constraint.js';
import type { Piece } from './corridor.js';

/** A ball of this many times the reach stands in for the half-space. */
const FLATNESS = 1e6;
/** Where the sum of the two directions is shorter than this, the path turns back and has no sides. */
const REVERSAL = 0.1;

/** In order of rank: whether a piece has a lower feed rate than another, a lower ceiling, or a slower axis. */
const IS_SLOWER: readonly ((own: Piece, other: Piece) => boolean)[] = [
  (own, other) => own.maxSpeed < other.maxSpeed,
  (own, other) => other.ceilings.some((theirs, k) => lowerCeilings(theirs, own.ceilings[k]) !== theirs),
  ({ limits }, other) =>
    limits !== other.limits &&
    other.limits.some(({ vMin, vMax }, dof) => limits[dof].vMax < vMax || limits[dof].vMin > vMin),
];

/** 1 if the faster piece comes after a vertex, −1 if before, and 0 if there is none. */
export function fasterSide(pieces: readonly Piece[], vertex: number): number {
  if (vertex === 0 || vertex === pieces.length) return 0;
  const before = pieces[vertex - 1];
  const after = pieces[vertex];
  if (before.maxSpeed === after.maxSpeed && before.limits === after.limits && before.ceilings === after.ceilings)
    return 0;
  for (let rank = 0; rank < IS_SLOWER.length; rank++) {
    if (IS_SLOWER[rank](before, after)) return 1;
    if (IS_SLOWER[rank](after, before)) return -1;
  }
  return 0;
}

/** Where the knot of a vertex must be, if it has a gate. */
export function gateAt(pieces: readonly Piece[], vertex: number): Capsule | undefined {
  const side = fasterSide(pieces, vertex);
  return side === 0 || pieces[vertex].reach === 0 ? undefined : gateBetween(pieces[vertex - 1], pieces[vertex], side);
}

function gateBetween(before: Piece, { capsule, reach }: Piece, side: number): Capsule | undefined {
  const onward = capsule.direction.map((share, dof) => share + before.capsule.direction[dof]);
  const length = lengthOf(onward);
  if (length < REVERSAL) return undefined;
  const radius = FLATNESS * reach;
  const center = capsule.start.map((value, dof) => value + (side * radius * onward[dof]) / length);
  return Capsule.between(center, center, radius);
}
