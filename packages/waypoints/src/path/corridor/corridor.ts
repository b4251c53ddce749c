import { Capsule } from '../../shared/capsule.js';
import { holding } from '../../shared/limits.js';
import { nodeAt, type Frame, type Gentleness, type Polyline } from '../problem/polyline.js';
import type { Chord } from './simplify.js';

/** A straight piece of a corridor, and the vertex at which it starts. */
export interface Piece extends Gentleness {
  capsule: Capsule;
  /** How near the vertex must be passed. */
  reach: number;
  /** The index of the chord that it is, or is a part of. */
  chord: number;
}

/** Where a motion from rest to rest may go. Its frame has the axes that move, and its origin at the start. */
export interface Corridor extends Frame {
  pieces: readonly Piece[];
  end: Float64Array;
}

/** The capsule round a part of another's segment. */
export function partOf({ start, direction, radius }: Capsule, from: number, to: number): Capsule {
  const at = (along: number): Float64Array => start.map((value, dof) => value + along * direction[dof]);
  return new Capsule(at(from), at(to), radius);
}

/** A length from one end of a piece, and the lower speed that holds on it. */
interface Lead {
  length: number;
  maxSpeed: number;
}

/**
 * A vertex is passed anywhere within its reach, so the fastest motion would take that much off each end of a slow
 * piece. Carries each speed limit that far into the faster pieces on one side: whole ones in `speeds`, and a part of
 * one in the result.
 */
function spreadSpeeds(pieces: readonly Piece[], side: 1 | -1, speeds: number[]): Map<number, Lead> {
  const leads = new Map<number, Lead>();
  pieces.forEach(({ maxSpeed }, source) => {
    let left = pieces[side > 0 ? source + 1 : source]?.reach ?? 0;
    for (
      let k = source + side;
      left > 0 && pieces[k]?.maxSpeed > maxSpeed;
      left -= pieces[k].capsule.length, k += side
    ) {
      const length = Math.max(left, leads.get(k)?.length ?? 0);
      if (pieces[k].capsule.length <= 3 * length) speeds[k] = Math.min(speeds[k], maxSpeed);
      else leads.set(k, { length, maxSpeed: Math.min(maxSpeed, leads.get(k)?.maxSpeed ?? Infinity) });
    }
  });
  return leads;
}

function withSlowLeads(pieces: readonly Piece[]): Piece[] {
  const speeds = pieces.map(({ maxSpeed }) => maxSpeed);
  const [heads, tails] = [spreadSpeeds(pieces, 1, speeds), spreadSpeeds(pieces, -1, speeds)];
  return pieces.flatMap((piece, k) => {
    const [head, tail] = [heads, tails]
      .map((leads) => leads.get(k))
      .map((lead) => (lead && lead.maxSpeed < speeds[k] ? lead : undefined));
    if (!head && !tail) return { ...piece, maxSpeed: speeds[k] };
    const { length, radius } = piece.capsule;
    const part = (from: number, to: number, maxSpeed: number, reach: number): Piece => ({
      ...piece,
      capsule: partOf(piece.capsule, from, to),
      maxSpeed,
      reach,
    });
    const [from, to] = [head?.length ?? 0, length - (tail?.length ?? 0)];
    return [
      ...(head ? [part(0, from, head.maxSpeed, piece.reach)] : []),
      part(from, to, speeds[k], head ? Math.min(radius, head.length) : piece.reach),
      ...(tail ? [part(to, length, tail.maxSpeed, Math.min(radius, tail.length))] : []),
    ];
  });
}

/** The corridor round some chords. Each has the tolerance, less its error and the rounding of nodes and motion. */
export function corridorOf(path: Polyline, chords: readonly Chord[]): Corridor {
  const { dofs, position, demands, rounding } = path;
  const origin = nodeAt(path, chords[0].from);
  const axes = [...origin.keys()].filter((dof) => chords.some(({ to }) => position[to * dofs + dof] !== origin[dof]));
  const vertexAt = (node: number): Float64Array =>
    Float64Array.from(axes, (dof) => position[node * dofs + dof] - origin[dof]);
  let end = vertexAt(chords[0].from);
  let radiusBefore = 0;
  const pieces = chords.map(({ from, to, error }, chord): Piece => {
    const { tolerance, maxSpeed, accelerationFactor, jerkFactor } = demands[to];
    const radius = tolerance - error - 2 * rounding;
    const reach = Math.min(radiusBefore, radius, demands[from].reach);
    radiusBefore = radius;
    const capsule = new Capsule(end, (end = vertexAt(to)), radius);
    return { capsule, maxSpeed, accelerationFactor, jerkFactor, reach: reach > rounding ? reach : 0, chord };
  });
  const limits = axes.map((dof) =>
    holding(
      { ...path.limits[dof], pMin: path.limits[dof].pMin - origin[dof], pMax: path.limits[dof].pMax - origin[dof] },
      0,
    ),
  );
  return { unit: path.unit, origin, axes, pieces: withSlowLeads(pieces), end, limits };
}
