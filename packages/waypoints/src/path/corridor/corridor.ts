import { Capsule } from '../../shared/capsule.js';
import { holding } from '../../shared/limits.js';
import { nodeAt, type Frame, type Gentleness, type Polyline, type Start } from '../problem/polyline.js';
import type { PathProgress } from '../problem/progress.js';
import { sensesOf } from './senses.js';
import type { Chord } from './simplify.js';

/** A straight piece of a corridor, and the vertex at which it starts. */
export interface Piece extends Gentleness {
  capsule: Capsule;
  /** How near the vertex must be passed. */
  reach: number;
  timeWeight: number;
  /** By axis: 1 if it may only go forward, −1 if only back, and else 0. Pieces in a row share an equal list. */
  senses: readonly number[];
  /** How hard the motion is drawn to its line: using a small share x of the radius costs 2·pull·x² of its time. */
  pull: number;
  /** How far along it the walk beside the motion has come at the start: 0, but for a moving start. */
  walked: number;
  /** The index of the chord that it is, or is a part of. */
  chord: number;
}

/** Where a motion to rest may go. Its frame has the axes that move, and its origin at the start. */
export interface Corridor extends Frame {
  pieces: readonly Piece[];
  end: Float64Array;
  /** Whether it has been narrowed, to keep the shape of its path. */
  isNarrow: boolean;
  /** The state at the origin, unless that is rest on the first vertex. */
  start?: Pick<Start, 'velocity' | 'acceleration' | 'room'>;
}

/** The capsule round a part of another's segment. */
export function partOf(whole: Capsule, from: number, to: number, radius = whole.radius): Capsule {
  const { start, direction } = whole;
  const moved = from === 0 ? start : start.map((value, dof) => value + from * direction[dof]);
  return new Capsule(moved, direction, to - from, radius);
}

/** The change of direction from one capsule to the next. */
export function turnBetween(
  before: Capsule,
  after: Capsule,
  turn: Float64Array = after.direction.slice(),
): Float64Array {
  for (let dof = 0; dof < turn.length; dof++) turn[dof] = after.direction[dof] - before.direction[dof];
  return turn;
}

/** What is left of a piece for a motion that is at the origin. It keeps some length, for the first spans. */
function aheadOfOrigin(piece: Piece, { room }: Start): Piece {
  const whole = piece.capsule;
  const origin = new Float64Array(whole.start.length);
  whole.measure(origin, 0, origin, 0);
  const from = Math.max(0, Math.min(whole.foot, whole.length - (room?.radius || whole.radius) / 2));
  return { ...piece, capsule: partOf(whole, from, whole.length), walked: whole.foot - from };
}

/** The corridor round some chords. Each has the tolerance, less its error and the rounding of nodes and motion. */
export function corridorOf(path: Polyline, chords: readonly Chord[], progress: PathProgress): Corridor {
  const { dofs, position, demands, rounding } = path;
  const [{ start }] = chords;
  const first = nodeAt(path, chords[0].from);
  const origin = start?.position ?? first;
  const axes = [...origin.keys()].filter(
    (dof) =>
      first[dof] !== origin[dof] ||
      (start && (start.velocity[dof] !== 0 || start.acceleration[dof] !== 0)) ||
      chords.some(({ to }) => position[to * dofs + dof] !== origin[dof]),
  );
  const ofAxes = (values: Float64Array): Float64Array => Float64Array.from(axes, (dof) => values[dof]);
  // One array for all, since many small ones would take twice the memory.
  const vectors = new Float64Array(2 * (chords.length + 1) * axes.length);
  const vectorAt = (index: number): Float64Array => vectors.subarray(index * axes.length, (index + 1) * axes.length);
  const vertexAfter = (chord: number): Float64Array => {
    const vertex = vectorAt(2 * chord + 2);
    for (let own = 0; own < axes.length; own++)
      vertex[own] = position[chords[chord].to * dofs + axes[own]] - origin[axes[own]];
    return vertex;
  };
  const senses = sensesOf(path, chords, axes);
  let end = vectorAt(0);
  axes.forEach((dof, own) => (end[own] = first[dof] - origin[dof]));
  let radiusBefore = 0;
  let own: Piece['limits'];
  const pieces = chords.map(({ from, to, error }, chord): Piece => {
    const { tolerance, maxSpeed, ceilings, timeWeight } = demands[to];
    if (chord === 0 || demands[to].limits !== demands[from].limits) own = axes.map((dof) => demands[to].limits[dof]);
    const radius = tolerance - error - 2 * rounding;
    const reach = Math.min(radiusBefore, radius, demands[from].reach);
    radiusBefore = radius;
    const capsule = new Capsule(end, vectorAt(2 * chord + 1), 0, radius).endAt((end = vertexAfter(chord)), 0);
    progress.tick();
    return {
      capsule,
      maxSpeed,
      limits: own,
      ceilings,
      reach: reach > rounding ? reach : 0,
      timeWeight,
      senses: senses[chord],
      pull: 0,
      walked: 0,
      chord,
    };
  });
  const limits = axes.map((dof) =>
    holding(
      { ...path.limits[dof], pMin: path.limits[dof].pMin - origin[dof], pMax: path.limits[dof].pMax - origin[dof] },
      0,
    ),
  );
  const feedWeights = ofAxes(path.feedWeights);
  const corridor: Corridor = { units: path.units, origin, axes, feedWeights, pieces, end, limits, isNarrow: false };
  if (!start) return corridor;
  pieces[0] = aheadOfOrigin(pieces[0], start);
  const [velocity, acceleration] = [start.velocity, start.acceleration].map(ofAxes);
  return { ...corridor, start: { velocity, acceleration, room: start.room } };
}
