import { OtgError } from '@typev/otg';
import { AxisSolver, Coupling, Cubic, Profile, type Axis } from '@typev/profiles';
import { Capsule } from '../../shared/capsule.js';
import { axisWith, NO_LIMITS } from '../../shared/limits.js';
import { NEW_ARRAYS } from '../../shared/workspace.js';
import { leadAlong, reviewsOf, type Constraint, type LineInFrame, type Planning } from '../constraints/constraint.js';
import type { Corridor } from '../corridor/corridor.js';
import { lineOf, type Chord } from '../corridor/simplify.js';
import { stretchFault } from '../custom/at-rest.js';
import { firstTraversal } from '../draft/first-traversal.js';
import { MOST_SLOWINGS, optimise } from '../optimizer/refinement.js';
import type { Polyline } from '../problem/polyline.js';
import { Spans } from '../spline/spans.js';
import { slow, type Passage } from './passage.js';

/** The motion of the lead axis along a chord. */
interface Lead {
  duration: number;
  segments: readonly Cubic[];
}

const slowed = ({ duration, segments }: Lead, factor: number): Lead => ({
  duration: duration * factor,
  segments: segments.map((segment) => slow(Cubic.from(segment), factor)),
});

/**
 * Plans motions that stay on each chord and stop at its end. The core's solver gives the fastest under the limits of
 * the axes. Where that breaks a user's constraint, a spline of the one axis along the chord takes its place.
 */
export class StraightPassages {
  private readonly solver = new AxisSolver();
  private readonly profile = new Profile();
  private readonly line = lineOf(this.path, 0, 0);
  private readonly question: LineInFrame = { ...this.line, frame: this.path, gentleness: this.path.demands[0] };
  private readonly lead = axisWith(NO_LIMITS);
  private readonly coupling = Object.assign(new Coupling(), { leadOrigin: 0 });
  private readonly segment = new Cubic();
  private readonly constraints = this.planning.constraints;
  private readonly reviews = reviewsOf(this.constraints);
  private readonly exact = this.constraints.filter(({ review }) => !review);

  constructor(
    private readonly path: Polyline,
    private readonly planning: Planning,
    private readonly precision: number,
  ) {}

  /** A duration that `along` does not exceed. Once that is sure to be above `rival`, any other above it will do. */
  durationOf(chords: readonly Chord[], rival = Infinity): number {
    let sum = 0;
    for (let k = 0; k < chords.length && sum <= rival; k++) sum += this.solve(chords[k], this.exact);
    for (let k = 0; this.reviews.length > 0 && k < chords.length && sum <= rival; k++)
      sum += (this.evenlySlowed(chords[k])?.duration ?? Infinity) - this.solve(chords[k], this.exact);
    return sum;
  }

  *along(chords: readonly Chord[]): Generator<Passage> {
    for (const chord of chords) {
      const { from, to } = chord;
      const lead = this.reviews.length > 0 ? this.constrained(chord) : this.fastest(chord, this.exact);
      if (lead) {
        const forEachSegment: Passage['forEachSegment'] = (visit) => this.follow(lead, chord, visit);
        yield { duration: lead.duration, chords: [chord], handovers: [], forEachSegment };
      } else if (to === from + 1) throw stretchFault(this.path, to);
      // The path itself may be possible where its chord is not.
      else
        yield* this.along(
          Array.from({ length: to - from }, (_, k) => ({ from: from + k, to: from + k + 1, error: 0 })),
        );
    }
  }

  private follow({ segments }: Lead, { from, to }: Chord, visit: (segment: Cubic, dof: number) => void): void {
    const { coupling, segment } = this;
    const { start, direction } = lineOf(this.path, from, to, this.line);
    for (let dof = 0; dof < start.length; dof++) {
      coupling.ratio = direction[dof];
      coupling.origin = start[dof];
      for (const own of segments) {
        segment.copyFrom(own);
        visit(coupling.scale(segment), dof);
      }
    }
  }

  private constrained(chord: Chord): Lead | undefined {
    const even = this.evenlySlowed(chord);
    if (!even || even.duration <= (1 + this.precision) * this.solve(chord, this.exact)) return even;
    const first = firstTraversal(this.corridorAlong(chord), this.planning, 1);
    if (first instanceof Set) return even;
    const { isValid, traversal } = this.planning.progress.part(0, 0, () =>
      optimise(first, this.planning, this.precision),
    );
    const spans = new Spans(traversal, NEW_ARRAYS).evaluate();
    const segments = spans.pieces.map((_, span) => spans.segment(span, 0));
    const duration = segments.reduce((sum, own) => sum + own.duration, 0);
    return isValid && duration < even.duration ? { duration, segments } : even;
  }

  /** The solver's motion, slowed as a whole until it keeps the constraints. Undefined if that cannot help. */
  private evenlySlowed(chord: Chord): Lead | undefined {
    const frame = this.corridorAlong(chord);
    const [piece] = frame.pieces;
    const line = Cubic.from({ duration: piece.capsule.length, position: 0, velocity: 1, acceleration: 0, jerk: 0 });
    if (!this.reviews.every((review) => review.holdsAtRest(frame, piece, [line]))) return undefined;
    // A jump of the velocity lies in no segment, where a review could see it. So the constraints must rule it out.
    const { aMin, aMax } = frame.limits[0];
    let lead = this.fastest(chord, aMax - aMin < Infinity ? this.exact : this.constraints);
    for (let slowings = 0; slowings < MOST_SLOWINGS; slowings++) {
      let factor = 1;
      for (const segment of lead.segments)
        for (const review of this.reviews) factor = Math.max(factor, review.slowDownAlong(frame, piece, [segment]));
      if (factor === 1) return lead;
      if (factor === Infinity) break;
      lead = slowed(lead, factor);
    }
    return undefined;
  }

  /** A corridor of one axis, which goes along the chord and only forward. */
  private corridorAlong(chord: Chord): Corridor {
    const { start, direction, length } = lineOf(this.path, chord.from, chord.to);
    const { vMax, aMin, aMax, jMax } = this.leadOf(chord, this.exact);
    const end = Float64Array.of(length);
    const capsule = Capsule.between(Float64Array.of(0), end, length);
    const { ceilings } = this.path.demands[chord.to];
    const limits = [{ ...NO_LIMITS, vMin: 0, vMax, aMin, aMax, jMax }];
    return {
      units: this.path.units,
      origin: start,
      axes: [0],
      line: direction,
      feedWeights: Float64Array.of(1),
      limits,
      pieces: [{ capsule, reach: 0, senses: [0], pull: 0, chord: 0, maxSpeed: Infinity, limits, ceilings }],
      end,
      isNarrow: false,
    };
  }

  private fastest(chord: Chord, constraints: readonly Constraint[]): Lead {
    this.solve(chord, constraints, this.profile);
    return { duration: this.profile.duration, segments: this.profile.segments().map((own) => Cubic.from(own)) };
  }

  private leadOf({ from, to }: Chord, constraints: readonly Constraint[]): Axis {
    const { path, question, lead } = this;
    lead.pf = question.length = lineOf(path, from, to, this.line).length;
    question.gentleness = path.demands[to];
    leadAlong(constraints, question, lead);
    return lead;
  }

  /** Returns the duration. */
  private solve(chord: Chord, constraints: readonly Constraint[], profile?: Profile): number {
    const { solver } = this;
    solver.axis.copyFrom(this.leadOf(chord, constraints));
    solver.duration = 0;
    this.planning.progress.tick();
    if (solver.solveFrom(profile)) return solver.duration;
    const point = this.path.pointNodes.findIndex((node) => node >= chord.to);
    throw new OtgError(
      'numeric-range',
      `on the way to points[${point}]: the motion overflows or underflows double precision`,
    );
  }
}
