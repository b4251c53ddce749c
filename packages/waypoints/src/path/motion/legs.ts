import type { Planning } from '../constraints/constraint.js';
import { corridorOf } from '../corridor/corridor.js';
import { movesAloneAt, reversalsOf } from '../corridor/senses.js';
import { Simplifier, type Chord } from '../corridor/simplify.js';
import { firstTraversal } from '../draft/first-traversal.js';
import { narrowed } from '../draft/shape.js';
import { optimise } from '../optimizer/refinement.js';
import type { Polyline } from '../problem/polyline.js';
import type { Passage } from './passage.js';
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

/** The passages of a leg, which are made on demand, and their duration. */
interface Plan {
  duration: number;
  passages: () => Iterable<Passage>;
}

const faster = (plan: Plan, other: Plan | undefined): Plan => (other && other.duration < plan.duration ? other : plan);

const joined = (plans: readonly Plan[]): Plan => ({
  duration: plans.reduce((sum, { duration }) => sum + duration, 0),
  *passages() {
    for (const plan of plans) yield* plan.passages();
  },
});

/** Plans a path leg by leg. A leg is a part between two points where the motion must stop. */
export class LegPlanner {
  private readonly straight = new StraightPassages(this.path, this.planning, PRECISION);
  private readonly reversals = reversalsOf(this.path);
  private readonly simplifier = new Simplifier(this.path, this.reversals, this.planning.progress);

  constructor(
    private readonly path: Polyline,
    private readonly planning: Planning,
    private readonly effort: number,
  ) {}

  *passages(): Generator<Passage> {
    const { demands, rounding } = this.path;
    const { progress } = this.planning;
    const end = demands.length - 1;
    const hasRoom = (node: number): boolean => demands[node].tolerance > LEAST_TOLERANCE * rounding;
    for (let first = 0, last = 1; last <= end; last++) {
      if (last < end && !this.stopsAt(last) && hasRoom(last) === hasRoom(last + 1)) continue;
      const chords = this.chordsOf(first, last, 1);
      const passages =
        this.effort > 0 && hasRoom(last)
          ? progress.part(first / end, last / end, () => this.fastest(chords)).passages()
          : this.straight.along(chords);
      for (const passage of passages) {
        yield passage;
        progress.reach(passage.chords[passage.chords.length - 1].to / end);
      }
      first = last;
    }
  }

  /** An extruder that retracts by itself makes a sharp corner, and a stop there keeps it from turning early. */
  private stopsAt(node: number): boolean {
    const reversed = this.reversals.get(node);
    return this.path.demands[node].stops || (reversed !== undefined && movesAloneAt(this.path, node, reversed));
  }

  private chordsOf(first: number, last: number, parts: number): Chord[] {
    const share = this.path.keepsShape ? SHAPE_SIMPLIFIED : SIMPLIFIED;
    return this.simplifier.chords(first, last, share / parts);
  }

  /** Each search has twice the spans of the one before, and keeps closer to the path and the limits. */
  private fastest(chords: readonly Chord[]): Plan {
    const work = 2 ** this.effort - 1;
    let best: Plan | undefined;
    for (let parts = 1; parts <= work; parts *= 2) {
      const own = parts === 1 ? chords : this.chordsOf(chords[0].from, chords[chords.length - 1].to, parts);
      const plan = this.planning.progress.part((parts - 1) / work, (2 * parts - 1) / work, () =>
        this.flowing(own, parts),
      );
      best = best ? faster(best, plan) : plan;
    }
    return this.stoppingUnless(best, chords);
  }

  /** Stops at every corner, unless another plan is faster. */
  private stoppingUnless(other: Plan | undefined, chords: readonly Chord[]): Plan {
    const duration = this.straight.durationOf(chords, other?.duration);
    return faster({ duration, passages: () => this.straight.along(chords) }, other);
  }

  /** From a stop at the first vertex inside the range, the range itself holds. */
  private stoppingWhenBack(chords: readonly Chord[], parts: number, splits: number): Plan {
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
    if (chords.length === 1 && (keepsShape || wide.axes.length === 1)) return undefined;
    const corridor = keepsShape ? narrowed(wide, this.planning) : wide;
    const { pieces } = corridor;
    const traversal = firstTraversal(corridor, this.planning, parts);
    let whole: Plan | undefined;
    let obstacles: Set<number>;
    if (traversal instanceof Set) obstacles = traversal;
    else {
      const outcome = optimise(traversal, this.planning, PRECISION / parts ** 2);
      obstacles = outcome.obstacles;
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
