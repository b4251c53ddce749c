// `toleranceAt: 'corners'`. The corridor becomes a narrow tube, which opens only round the corners, and only as far as
// they need at their feed. Where it is open along whole pieces, as on a chain of short lines, these pull the motion to
// themselves: it can then smooth them, but shrinking their curve gains too little.
import type { Axis } from '@typev/profiles';
import { Capsule, lengthOf } from '../../shared/capsule.js';
import { NO_LIMITS, stopFrom, stoppingTime } from '../../shared/limits.js';
import { leadAlong, type Constraint, type Planning } from '../constraints/constraint.js';
import { partOf, turnBetween, type Corridor, type Piece } from '../corridor/corridor.js';

/** The tube's share of the radius. With the errors of arcs and chords, a shape is true to a tenth of the tolerance. */
const TUBE = 0.05;
/** A curve cuts a vertex by turn·length/6. It is taken for one up to this many tubes of turn·length, and this turn. */
const CURVE = 5;
const CURVE_TURN = 0.3;
/** A corner gets this many times the length that its feed needs, but at most so many radii over its turn. */
const MARGIN = 2;
const LONGEST_BLEND = 24;
/** A parabola over a length L on each side cuts a corner by L·turn/4. This leaves it some more. */
const DEPTH = 1 / 3;
/** An exact point cannot be cut. Room there only serves to swing wide, so it gets at most this share of the radius. */
const EXACT_DEPTH = 0.2;
/** A piece whose ends are open for more than this share of it is open as a whole. */
const MOSTLY = 0.8;
/** With this, a circle of 20 radii shrinks by a twentieth of one. */
const PULL = 0.5;
/** A piece whose two turns differ by more than this is jagged. That is not worth slowing for, so it pulls less. */
const JAGGED = 0.2;
const JAGGED_PULL = 0.04;

/** How far from one end a piece is wider than the tube, and by how much. */
interface Opening {
  length: number;
  depth: number;
}

const CLOSED: Readonly<Opening> = { length: 0, depth: 0 };

/** Whether a curve in the tube can pass a vertex. `turn` is any vector to write to. */
function isOnCurve({ capsule: before }: Piece, { capsule: after }: Piece, turn: Float64Array): boolean {
  const size = lengthOf(turnBetween(before, after, turn));
  const radius = Math.min(before.radius, after.radius);
  return size < CURVE_TURN && (size * (before.length + after.length)) / 2 < CURVE * TUBE * radius;
}

/** What a corner needs on each side, if it cannot be passed in the tube at its feed. */
function openingAt(frame: Corridor, constraints: readonly Constraint[], vertex: number): Opening | undefined {
  const sides = frame.pieces.slice(vertex - 1, vertex + 1);
  const [before, after] = sides.map(({ capsule }) => capsule);
  const turn = turnBetween(before, after);
  const [size, radius] = [lengthOf(turn), Math.min(before.radius, after.radius)];
  const along = (gentleness: Piece, direction: Float64Array): Axis =>
    leadAlong(constraints, { frame, start: after.start, direction, length: 0, gentleness });
  const speed = Math.min(...sides.map((own) => along(own, own.capsule.direction).vMax));
  // Passing it changes the velocity by speed·turn, which takes as long as a stop from that speed along the turn. Any
  // sharper corner is mostly braking, which needs no room.
  const vMax = speed / Math.max(1, size);
  const time = stoppingTime(sides.map((own) => ({ ...NO_LIMITS, ...along(own, turn), vMin: 0, vMax })));
  const length = Math.min((MARGIN * speed * time) / 2, (LONGEST_BLEND * radius) / size);
  const depth = Math.min(DEPTH * length * size, sides[1].reach === 0 ? EXACT_DEPTH * radius : Infinity);
  return depth > (TUBE * radius) / 2 ? { length, depth } : undefined;
}

/** A start keeps the room that an earlier plan had there. One that the user gives may need any, for a stop's length. */
function openingAtStart({ start, pieces: [{ capsule, limits }] }: Corridor): Opening | undefined {
  if (!start) return undefined;
  const { velocity, acceleration, room } = start;
  if (room) {
    const depth = room.radius - TUBE * capsule.radius;
    return depth > (TUBE * capsule.radius) / 2 ? { length: room.length, depth } : undefined;
  }
  const stop = stopFrom(limits, velocity, acceleration);
  const line = new Capsule(capsule.start, capsule.direction, Infinity);
  const ahead = velocity.map((own, dof) => stop * (own + stop * acceleration[dof]));
  const isAlong = stop > 0 && line.measure(ahead, 0, ahead, 0) < ((TUBE * capsule.radius) / 2) ** 2;
  return isAlong ? undefined : { length: lengthOf(velocity) * stop + capsule.radius, depth: capsule.radius };
}

/** By piece: the openings at its start for a `side` of 1, and at its end for −1. They go on over short pieces. */
function spread(pieces: readonly Piece[], byVertex: readonly (Opening | undefined)[], side: 1 | -1): Opening[] {
  const openings = pieces.map(() => CLOSED);
  byVertex.forEach((opening, vertex) => {
    if (!opening) return;
    const first = side > 0 ? vertex : vertex - 1;
    for (let k = first, left = opening.length; pieces[k]; k += side) {
      const { length } = pieces[k].capsule;
      if (k !== first && left < length / 2) break;
      openings[k] = {
        length: Math.max(openings[k].length, k === first ? left : length),
        depth: Math.max(openings[k].depth, opening.depth),
      };
      left -= length;
    }
  });
  return openings;
}

/** On an even curve, the directions before and after a piece lean equally far from it, to opposite sides. */
function pullOf(pieces: readonly Piece[], k: number): number {
  const [before, own, after] = [-1, 0, 1].map((side) => (pieces[k + side] ?? pieces[k]).capsule.direction);
  const sum = before.map((share, dof) => share + after[dof]);
  const along = sum.reduce((total, share, dof) => total + share * own[dof], 0);
  return Math.hypot(...sum.map((share, dof) => share - along * own[dof])) > JAGGED ? JAGGED_PULL : PULL;
}

function part(piece: Piece, from: number, to: number, depth: number, pull = 0): Piece {
  const { radius } = piece.capsule;
  const capsule = partOf(piece.capsule, from, to, Math.min(radius, TUBE * radius + depth));
  const walked = Math.max(0, Math.min(piece.walked, to) - from);
  return { ...piece, capsule, reach: from === 0 ? piece.reach : Infinity, pull, walked };
}

function addParts(pieces: readonly Piece[], k: number, head: Opening, tail: Opening, parts: Piece[]): void {
  const piece = pieces[k];
  const { length } = piece.capsule;
  if (head.length + tail.length > MOSTLY * length) {
    parts.push(part(piece, 0, length, Math.max(head.depth, tail.depth), pullOf(pieces, k)));
    return;
  }
  if (head.length > 0) parts.push(part(piece, 0, head.length, head.depth));
  parts.push(part(piece, head.length, length - tail.length, 0));
  if (tail.length > 0) parts.push(part(piece, length - tail.length, length, tail.depth));
}

/** The corridor in which a motion keeps the shape of its path. */
export function narrowed(corridor: Corridor, { constraints, progress }: Planning): Corridor {
  const [wide, turn] = [corridor.pieces, corridor.end.slice()];
  const byVertex = wide.map((_, vertex) => {
    progress.tick();
    if (vertex === 0) return openingAtStart(corridor);
    return isOnCurve(wide[vertex - 1], wide[vertex], turn) ? undefined : openingAt(corridor, constraints, vertex);
  });
  const [heads, tails] = [spread(wide, byVertex, 1), spread(wide, byVertex, -1)];
  const pieces: Piece[] = [];
  for (let k = 0; k < wide.length; k++) {
    addParts(wide, k, heads[k], tails[k], pieces);
    progress.tick();
  }
  for (let k = 1; k < pieces.length; k++)
    pieces[k].reach = Math.min(pieces[k].reach, pieces[k - 1].capsule.radius, pieces[k].capsule.radius);
  return { ...corridor, pieces, isNarrow: true };
}
