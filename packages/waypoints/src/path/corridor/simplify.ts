import { Capsule } from '../../shared/capsule.js';
import type { Demands, Polyline, Start } from '../problem/polyline.js';
import type { PathProgress } from '../problem/progress.js';

/** A line for the path between two nodes. Both can be walked forward without parting by more than `error`. */
export interface Chord {
  from: number;
  to: number;
  error: number;
  /** The motion begins on it, in this state. */
  start?: Start;
}

/** The segment between two nodes. A `line` from before is used again. */
export function lineOf(
  { position, dofs }: Polyline,
  from: number,
  to: number,
  line = new Capsule(new Float64Array(dofs), new Float64Array(dofs), 0),
): Capsule {
  for (let dof = 0; dof < dofs; dof++) line.start[dof] = position[from * dofs + dof];
  return line.endAt(position, to * dofs);
}

export const isAlike = (a: Demands, b: Demands): boolean =>
  a.tolerance === b.tolerance &&
  a.maxSpeed === b.maxSpeed &&
  a.limits === b.limits &&
  a.ceilings === b.ceilings &&
  a.timeWeight === b.timeWeight;

/** Replaces runs of nodes by chords. */
export class Simplifier {
  private readonly line = lineOf(this.path, 0, 0);
  private readonly offset = new Float64Array(this.path.dofs);
  /** Of the chord that was last measured: its error, and the node on it that is to blame. */
  private error = NaN;
  private worst = 0;

  /** @param kept nodes that no chord may skip. */
  constructor(
    private readonly path: Polyline,
    private readonly kept: ReadonlyMap<number, unknown>,
    private readonly progress: PathProgress,
  ) {}

  /** Chords between two nodes, each within a share of its tolerance. A node that asks for anything new stays. */
  chords(first: number, last: number, share: number, start?: Start): Chord[] {
    const { demands, rounding } = this.path;
    const chords = start?.to === undefined ? [] : this.retained(first, Math.min(last, start.to), last, start);
    for (let from = chords[0]?.to ?? first, to = from + 1; to <= last; to++) {
      if (to < last && this.maySkip(to)) continue;
      this.addChords(from, to, Math.max(rounding, share * demands[to].tolerance), chords);
      from = to;
    }
    if (start) chords[0].start = start;
    return chords;
  }

  private maySkip(node: number): boolean {
    const { demands } = this.path;
    return demands[node].reach === Infinity && !this.kept.has(node) && isAlike(demands[node], demands[node + 1]);
  }

  /**
   * The chord of an earlier plan, whose state may be anywhere in its capsule and so outside that of another. Nothing,
   * if the path has changed so that it is no chord any more.
   */
  private retained(from: number, to: number, last: number, { room }: Start): Chord[] {
    const { demands, rounding } = this.path;
    // A straight passage would stop at its end, so its chord goes on for as long as the path stays on that line.
    const farthest = room?.radius === 0 ? last : to;
    let end = from + 1;
    while (end < farthest && this.maySkip(end)) end++;
    if (end < to) return [];
    const longer: Chord[] = [];
    if (end > to) this.addChords(from, end, rounding, longer);
    if (longer[0]?.to > to) return [longer[0]];
    this.measure(from, to);
    return this.error <= Math.max(rounding, demands[to].tolerance / 2) ? [{ from, to, error: this.error }] : [];
  }

  /** A chord doubles until it fails, which keeps the work linear. It is then cut at its worst node, a true corner. */
  private addChords(first: number, last: number, allowed: number, chords: Chord[]): void {
    for (let from = first; from < last;) {
      let to = from + 1;
      this.measure(from, to);
      while (to < last && this.error <= allowed) this.measure(from, (to = Math.min(last, 2 * to - from)));
      while (!(this.error <= allowed)) this.measure(from, (to = this.worst));
      chords.push({ from, to, error: this.error });
      from = to;
    }
  }

  private measure(from: number, to: number): void {
    const { path, line, offset } = this;
    this.error = 0;
    this.worst = from + 1;
    if (to === from + 1) return;
    this.progress.tick();
    lineOf(path, from, to, line);
    let greatest = 0;
    let farthest = 0;
    for (let node = from + 1; node < to; node++) {
      const aside = line.measure(path.position, node * path.dofs, offset, 0);
      // The walk on the chord waits while the path goes back.
      farthest = Math.max(farthest, line.foot);
      const behind = farthest - line.foot;
      const squared = aside + behind * (behind + 2 * Math.max(0, -line.along));
      if (squared <= greatest) continue;
      greatest = squared;
      this.worst = node;
    }
    this.error = line.length > path.rounding ? Math.sqrt(greatest) : 1 / 0;
  }
}
