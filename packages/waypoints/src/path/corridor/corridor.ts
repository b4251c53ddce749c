import { Capsule } from '../../shared/capsule.js';
import { holding } from '../../shared/limits.js';
import { lowerCeilings } from '../problem/path-constraint.js';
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

/** What must hold from the time of one point to that of the next. */
type Caps = Pick<Gentleness, 'maxSpeed' | 'ceilings'>;

/** The lower of each limit. If `other` lowers none, it is `own` itself. */
function lowered(own: Caps, other: Caps): Caps {
  const ceilings = own.ceilings.map((mine, k) => lowerCeilings(mine, other.ceilings[k]));
  const isSame = own.maxSpeed <= other.maxSpeed && ceilings.every((lower, k) => lower === own.ceilings[k]);
  return isSame ? own : { maxSpeed: Math.min(own.maxSpeed, other.maxSpeed), ceilings };
}

/** A length from one end of a piece, and the lower limits that hold on it. */
interface Lead {
  length: number;
  caps: Caps;
}

/**
 * A vertex is passed anywhere within its reach, so the fastest motion would take that much off each end of a slow
 * piece. Carries each piece's limits that far into the faster pieces on one side: whole ones in `caps`, and a part of
 * one in the result.
 */
function spreadCaps(pieces: readonly Piece[], side: 1 | -1, caps: Caps[]): Map<number, Lead> {
  const leads = new Map<number, Lead>();
  pieces.forEach((slow, source) => {
    let left = pieces[side > 0 ? source + 1 : source]?.reach ?? 0;
    for (let k = source + side; left > 0 && pieces[k] && lowered(pieces[k], slow) !== pieces[k]; k += side) {
      const length = Math.max(left, leads.get(k)?.length ?? 0);
      if (pieces[k].capsule.length <= 3 * length) caps[k] = lowered(caps[k], slow);
      else leads.set(k, { length, caps: lowered(leads.get(k)?.caps ?? slow, slow) });
      left -= pieces[k].capsule.length;
    }
  });
  return leads;
}

function withSlowLeads(pieces: readonly Piece[]): Piece[] {
  const caps: Caps[] = [...pieces];
  const [heads, tails] = [spreadCaps(pieces, 1, caps), spreadCaps(pieces, -1, caps)];
  return pieces.flatMap((piece, k) => {
    const own = caps[k];
    const [head, tail] = [heads, tails]
      .map((leads) => leads.get(k))
      .map((lead) => (lead && lowered(own, lead.caps) !== own ? lead : undefined));
    if (!head && !tail) return { ...piece, maxSpeed: own.maxSpeed, ceilings: own.ceilings };
    const { length, radius } = piece.capsule;
    const part = (from: number, to: number, other: Caps, reach: number): Piece => {
      const { maxSpeed, ceilings } = lowered(own, other);
      return { ...piece, capsule: partOf(piece.capsule, from, to), maxSpeed, ceilings, reach };
    };
    const [from, to] = [head?.length ?? 0, length - (tail?.length ?? 0)];
    return [
      ...(head ? [part(0, from, head.caps, piece.reach)] : []),
      part(from, to, own, head ? Math.min(radius, head.length) : piece.reach),
      ...(tail ? [part(to, length, tail.caps, Math.min(radius, tail.length))] : []),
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
  let own: Piece['limits'];
  const pieces = chords.map(({ from, to, error }, chord): Piece => {
    const { tolerance, maxSpeed, ceilings } = demands[to];
    if (chord === 0 || demands[to].limits !== demands[from].limits) own = axes.map((dof) => demands[to].limits[dof]);
    const radius = tolerance - error - 2 * rounding;
    const reach = Math.min(radiusBefore, radius, demands[from].reach);
    radiusBefore = radius;
    const capsule = new Capsule(end, (end = vertexAt(to)), radius);
    return { capsule, maxSpeed, limits: own, ceilings, reach: reach > rounding ? reach : 0, chord };
  });
  const limits = axes.map((dof) =>
    holding(
      { ...path.limits[dof], pMin: path.limits[dof].pMin - origin[dof], pMax: path.limits[dof].pMax - origin[dof] },
      0,
    ),
  );
  const feedWeights = Float64Array.from(axes, (dof) => path.feedWeights[dof]);
  return { units: path.units, origin, axes, feedWeights, pieces: withSlowLeads(pieces), end, limits };
}
