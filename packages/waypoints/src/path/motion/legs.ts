import { lengthOf } from '../../shared/capsule.js';
import type { Planning } from '../constraints/constraint.js';
import { corridorOf } from '../corridor/corridor.js';
import { movesAloneAt, reversalsOf } from '../corridor/senses.js';
import { isAlike, Simplifier, type Chord } from '../corridor/simplify.js';
import { firstTraversal } from '../draft/first-traversal.js';
import { narrowed } from '../draft/shape.js';
import { optimise } from '../optimizer/refinement.js';
import { nodeAt, type Polyline, type Start } from '../problem/polyline.js';
import { afterLeadIn, leadInOn } from './lead-in.js';
import type { Passage } from './passage.js';
import { splinePassage } from './spline-passage.js';
import { StartError } from './start-error.js';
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
/** A start of which at least this share could be held is tried again, with up to so many times the spans. */
const NEARLY = 0.7;
const MOST_PARTS = 4;
/** Within this share of the room round a vertex, a start may count as past it. */
const NEAR = 0.8;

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
  /** The greatest share of the start's speed from which a spline could go on. */
  private share = 0;

  constructor(
    private readonly path: Polyline,
    private readonly planning: Planning,
    private readonly effort: number,
  ) {}

  *passages(): Generator<Passage> {
    const { progress } = this.planning;
    const { demands, start } = this.path;
    const end = demands.length - 1;
    for (let first = start?.from ?? 0, last = first + 1; last <= end; last++) {
      if (last < end && !this.stopsAt(last) && this.hasRoom(last) === this.hasRoom(last + 1)) continue;
      const chords = this.chordsOf(first, last, 1, first === start?.from ? start : undefined);
      const passages = progress
        .part(first / end, last / end, () => (chords[0].start ? this.launched(chords) : this.fastest(chords)))
        .passages();
      for (const passage of passages) {
        yield passage;
        progress.reach(passage.chords[passage.chords.length - 1].to / end);
      }
      first = last;
    }
  }

  private hasRoom(node: number): boolean {
    return this.path.demands[node].tolerance > LEAST_TOLERANCE * this.path.rounding;
  }

  /** An extruder that retracts by itself makes a sharp corner, and a stop there keeps it from turning early. */
  private stopsAt(node: number): boolean {
    const reversed = this.reversals.get(node);
    return this.path.demands[node].stops || (reversed !== undefined && movesAloneAt(this.path, node, reversed));
  }

  private chordsOf(first: number, last: number, parts: number, start?: Start): readonly Chord[] {
    const share = this.path.keepsShape ? SHAPE_SIMPLIFIED : SIMPLIFIED;
    return this.simplifier.chords(first, last, share / parts, start);
  }

  /** The same way in chords that keep closer to it. */
  private refined(chords: readonly Chord[], parts: number): readonly Chord[] {
    return this.chordsOf(chords[0].from, chords[chords.length - 1].to, parts, chords[0].start);
  }

  /** A leg from a moving start. Throws if none is found. */
  private launched(all: readonly Chord[]): Plan {
    const chords = this.ahead(all);
    const [first] = chords;
    const hasRoom = this.hasRoom(first.to);
    const straight = this.stoppingUnless(undefined, chords);
    if (straight.duration < Infinity && !(hasRoom && this.effort > 0)) return straight;
    let plan = hasRoom ? (this.searched(chords) ?? this.ledIn(chords)) : undefined;
    // An earlier plan has other states to offer, which is cheaper than to insist on this one.
    const insists = all[0].start?.to === undefined;
    for (let parts = 2; !plan && insists && (parts === 2 || this.share > NEARLY) && parts <= MOST_PARTS; parts *= 2)
      plan = this.flowing(this.refined(chords, parts), parts);
    if (!plan && straight.duration < Infinity && chords.length > 1)
      plan = joined([this.stoppingUnless(undefined, [first]), this.fastest(chords.slice(1))]);
    plan = faster(straight, plan);
    if (plan.duration < Infinity) return plan;
    throw new StartError(hasRoom ? this.share : this.straight.shareOn(first));
  }

  /** Leaves out the first chords while the user's start is within the tolerance of their end, as in a cut corner. */
  private ahead(chords: readonly Chord[]): readonly Chord[] {
    const { demands, rounding, keepsShape } = this.path;
    const [{ start }] = chords;
    if (!start || start.to !== undefined || keepsShape) return chords;
    const first = chords.findIndex(({ to, error }, k) => {
      const [own, next] = [demands[to], chords[k + 1]];
      if (!next || own.reach < Infinity || !isAlike(own, demands[next.to]) || this.reversals.has(to)) return true;
      const distance = lengthOf(nodeAt(this.path, to).map((value, dof) => value - start.position[dof]));
      return distance > NEAR * (own.tolerance - Math.max(error, next.error) - 2 * rounding);
    });
    const { from, to } = chords[first];
    return first === 0 ? chords : [{ ...chords[first], start: { ...start, from, to } }, ...chords.slice(first + 1)];
  }

  private ledIn([first, ...others]: readonly Chord[]): Plan | undefined {
    const leadIn = leadInOn(this.path, this.planning, first);
    const { share } = this;
    const plan = leadIn && this.flowing([{ ...first, start: leadIn.end }, ...others], 1);
    this.share = share;
    if (!plan) return undefined;
    const [head, ...tail] = plan.passages();
    const passages = [afterLeadIn(leadIn, head), ...tail];
    return { duration: plan.duration + passages[0].duration - head.duration, passages: () => passages };
  }

  private fastest(chords: readonly Chord[]): Plan {
    if (this.effort > 0 && this.hasRoom(chords[0].to)) return this.stoppingUnless(this.searched(chords), chords);
    return this.stoppingUnless(undefined, chords);
  }

  /** Each search has twice the spans of the one before, and keeps closer to the path and the limits. */
  private searched(chords: readonly Chord[]): Plan | undefined {
    const work = Math.max(1, 2 ** this.effort - 1);
    let best: Plan | undefined;
    for (let parts = 1; parts <= work; parts *= 2) {
      const own = parts === 1 ? chords : this.refined(chords, parts);
      const plan = this.planning.progress.part((parts - 1) / work, (2 * parts - 1) / work, () =>
        this.flowing(own, parts),
      );
      best = best ? faster(best, plan) : plan;
    }
    return best && best.duration < Infinity ? best : undefined;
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
    if (chords.length === 1 && (keepsShape || wide.axes.length === 1) && this.straight.canFollow(chords[0]))
      return undefined;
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
