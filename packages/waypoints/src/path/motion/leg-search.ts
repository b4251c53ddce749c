import type { Planning } from '../constraints/constraint.js';
import { corridorOf } from '../corridor/corridor.js';
import { reversalsOf } from '../corridor/senses.js';
import { Simplifier, type Chord } from '../corridor/simplify.js';
import { firstTraversal } from '../draft/first-traversal.js';
import { narrowed } from '../draft/shape.js';
import { optimise } from '../optimizer/refinement.js';
import type { Polyline, Start } from '../problem/polyline.js';
import { faster, joined, type Plan } from './plan.js';
import { splinePassage } from './spline-passage.js';
import { StraightPassages } from './straight-passages.js';
import { axesOutside, staysBack } from './way-back.js';

/** A tolerance below this many times the rounding of the coordinates counts as 0. */
const LEAST_TOLERANCE = 16;
/** The share of the tolerance that may go to replacing points by chords, and that where the shape is kept. */
const SIMPLIFIED = 0.25;
const SHAPE_SIMPLIFIED = 0.025;
/** The share of the duration that may be lost by keeping clear of the limits. */
const PRECISION = 1e-3;
/** How often a leg is split at what is in the way, and its parts again. */
const MOST_SPLITS = 4;

/** Finds the motion along the chords of a leg. Only a moving start can leave it without any. */
export class LegSearch {
  readonly straight = new StraightPassages(this.path, this.planning, PRECISION);
  readonly reversals = reversalsOf(this.path);
  /** Of a start that was too fast, the greatest share of its speed from which a spline could go on. */
  share = 0;
  private readonly simplifier = new Simplifier(this.path, this.reversals, this.planning.progress);

  constructor(
    readonly path: Polyline,
    readonly planning: Planning,
    readonly effort: number,
  ) {}

  /** Whether the stretch to a node has a tolerance. */
  hasRoom(node: number): boolean {
    return this.path.demands[node].tolerance > LEAST_TOLERANCE * this.path.rounding;
  }

  chordsOf(first: number, last: number, parts: number, start?: Start): readonly Chord[] {
    const share = this.path.keepsShape ? SHAPE_SIMPLIFIED : SIMPLIFIED;
    return this.simplifier.chords(first, last, share / parts, start);
  }

  /** For a motion that can stop on the first chord, as any from rest can. */
  fastest(chords: readonly Chord[]): Plan {
    const other = this.searched(chords);
    return faster(this.stopping(chords, other), other);
  }

  /** Each search has twice the spans of the one before. By default there are as many as the effort asks for. */
  searched(chords: readonly Chord[], first = 1, last = (2 ** this.effort) >> 1): Plan | undefined {
    const [{ from, start }, { to }] = [chords[0], chords[chords.length - 1]];
    const work = 2 * last - first;
    let best: Plan | undefined;
    for (let parts = first; parts <= last && this.hasRoom(to); parts *= 2) {
      // It also keeps closer to the path and the limits.
      const own = parts === 1 ? chords : this.chordsOf(from, to, parts, start);
      const plan = this.planning.progress.part((parts - first) / work, (2 * parts - first) / work, () =>
        this.flowing(own, parts),
      );
      best = faster(best, plan);
    }
    return best;
  }

  /** Stops at every corner, unless another plan is faster or the start rules that out. */
  stoppingUnless(other: Plan | undefined, chords: readonly Chord[]): Plan | undefined {
    return this.straight.canStopOn(chords[0]) ? faster(this.stopping(chords, other), other) : other;
  }

  private stopping(chords: readonly Chord[], rival: Plan | undefined): Plan {
    // Time that a search has spent for the sake of a weight is no reason to stop instead.
    const isWeighted = rival && chords.some(({ to }) => this.path.demands[to].timeWeight > 1);
    const duration = isWeighted ? Infinity : this.straight.durationOf(chords, rival?.duration);
    return { duration, passages: () => this.straight.along(chords) };
  }

  /** From a stop at the first vertex inside the range, the range itself holds. */
  private stoppingWhenBack(chords: readonly Chord[], parts: number, splits: number): Plan | undefined {
    const cut = chords.findIndex(({ from }) => axesOutside(this.path, from).length === 0);
    if (cut < 0) return this.stoppingUnless(undefined, chords);
    return joined(
      [chords.slice(0, cut), chords.slice(cut)].map((part) =>
        this.stoppingUnless(this.flowing(part, parts, splits), part),
      ),
    );
  }

  /** One spline or, where vertices are in its way, several with stops there. */
  private flowing(chords: readonly Chord[], parts: number, splits = 0): Plan | undefined {
    const { keepsShape } = this.path;
    const wide = corridorOf(this.path, chords, this.planning.progress);
    // No spline beats the straight move that may not, or cannot, leave its line.
    const isLine = chords.length === 1 && (keepsShape || wide.axes.length === 1);
    if (isLine && this.straight.canStopOn(chords[0])) return undefined;
    const corridor = keepsShape ? narrowed(wide, this.planning) : wide;
    const { pieces } = corridor;
    const traversal = firstTraversal(corridor, this.planning, parts);
    let whole: Plan | undefined;
    let obstacles: Set<number>;
    if (traversal instanceof Set) obstacles = traversal;
    else {
      const outcome = optimise(traversal, this.planning, PRECISION / parts ** 2);
      obstacles = outcome.obstacles;
      this.share = Math.max(this.share, outcome.share ?? 0);
      if (outcome.isValid) {
        const passage = splinePassage(chords, outcome.traversal, this.planning.workspace);
        if (staysBack(this.path, passage)) whole = { duration: passage.duration, passages: () => [passage] };
        else return this.stoppingWhenBack(chords, parts, splits);
      }
    }

    // Vertices in a row fail where an axis lies on a limit. Between stops at both ends it is still, and no obstacle.
    const stops = [...obstacles].filter(
      (vertex) => splits > 0 || !obstacles.has(vertex - 1) || !obstacles.has(vertex + 1),
    );
    const cuts = new Set(
      stops.map((vertex) => Math.max(1, Math.min(chords.length - 1, pieces[vertex]?.chord ?? Infinity))),
    );
    if (cuts.size === 0 || chords.length === 1 || splits === MOST_SPLITS) return whole;
    const plans = [...cuts.add(chords.length)]
      .sort((x, y) => x - y)
      .map((cut, k, all) => {
        const part = chords.slice(all[k - 1] ?? 0, cut);
        return this.stoppingUnless(this.flowing(part, parts, splits + 1), part);
      });
    return faster(joined(plans), whole);
  }
}
