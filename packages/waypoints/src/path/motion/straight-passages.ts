import { OtgError, Trajectory } from '@typev/otg';
import { AxisSolver, Coupling, Cubic, Profile, settledVelocity, type Axis } from '@typev/profiles';
import { Capsule, dot } from '../../shared/capsule.js';
import { axisWith, NO_LIMITS } from '../../shared/limits.js';
import { NEW_ARRAYS } from '../../shared/workspace.js';
import { leadAlong, reviewsOf, type Constraint, type LineInFrame, type Planning } from '../constraints/constraint.js';
import type { Corridor } from '../corridor/corridor.js';
import { lineOf, type Chord } from '../corridor/simplify.js';
import { stretchFault } from '../custom/at-rest.js';
import { firstTraversal } from '../draft/first-traversal.js';
import { MOST_SLOWINGS, optimise } from '../optimizer/refinement.js';
import { pointFrom, type Polyline, type Start } from '../problem/polyline.js';
import { LIMIT_ROUNDING } from '../problem/read-start.js';
import { Spans } from '../spline/spans.js';
import { isAlong, lineAhead } from './on-chord.js';
import { slow, type Passage, type Stage } from './passage.js';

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
  /** By chord with a start that has been asked about. */
  private readonly fromStarts = new Map<Chord, Lead | undefined>();

  constructor(
    private readonly path: Polyline,
    private readonly planning: Planning,
    private readonly precision: number,
  ) {}

  /** Whether the start of a chord, if it has one, goes along it and can stop on it. All else takes that for granted. */
  canStopOn(chord: Chord): boolean {
    return !chord.start || this.fromStart(chord, chord.start) !== undefined;
  }

  /** A duration that `along` does not exceed. Once that is sure to be above `rival`, any other above it will do. */
  durationOf(chords: readonly Chord[], rival = Infinity): number {
    const first = this.fromStarts.get(chords[0]);
    if (first) return first.duration + this.durationOf(chords.slice(1), rival);
    let sum = 0;
    for (let k = 0; k < chords.length && sum <= rival; k++) sum += this.solve(chords[k], this.exact);
    for (let k = 0; this.reviews.length > 0 && k < chords.length && sum <= rival; k++)
      sum += (this.evenlySlowed(chords[k])?.duration ?? Infinity) - this.solve(chords[k], this.exact);
    return sum;
  }

  *along(chords: readonly Chord[]): Generator<Passage> {
    for (const chord of chords) {
      const { from, to } = chord;
      const lead = this.fromStarts.get(chord) ?? this.motionOn(chord);
      if (lead) {
        const forEachSegment: Passage['forEachSegment'] = (visit) => this.follow(lead, chord, visit);
        const stages = (): Stage[] => [{ time: 0, turning: Infinity, chord, radius: 0 }];
        yield { duration: lead.duration, chords: [chord], handovers: [], stages, forEachSegment };
      } else if (to === from + 1) throw stretchFault(this.path, to);
      // The path itself may be possible where its chord is not.
      else
        yield* this.along(
          Array.from({ length: to - from }, (_, k) => ({ from: from + k, to: from + k + 1, error: 0 })),
        );
    }
  }

  /** The share of its speed at which a start along a chord could stop on it. Undefined for any other start. */
  shareOn(chord: Chord): number | undefined {
    const { start } = chord;
    if (!start || !isAlong(this.path, chord, start)) return undefined;
    let [low, high] = [0, 1];
    while (high - low > this.precision) {
      const share = (low + high) / 2;
      const velocity = start.velocity.map((own) => share * own);
      const acceleration = start.acceleration.map((own) => share * share * own);
      if (this.canStopOn({ ...chord, start: { ...start, velocity, acceleration } })) low = share;
      else high = share;
    }
    return low;
  }

  private fromStart(chord: Chord, start: Start): Lead | undefined {
    const { fromStarts } = this;
    if (!fromStarts.has(chord))
      fromStarts.set(chord, isAlong(this.path, chord, start) && this.staysOn(chord) ? this.motionOn(chord) : undefined);
    return fromStarts.get(chord);
  }

  /** Whether the solver's motion from a start stays on the chord, and within its limits. */
  private staysOn(chord: Chord): boolean {
    const { segments } = this.fastest(chord, this.exact);
    const { v0, a0, vMin, vMax, jMax, pf } = this.lead;
    const settled = settledVelocity(v0, a0, jMax) / (1 + LIMIT_ROUNDING);
    const { min, max } = Trajectory.fromSegments([segments]).positionExtrema(0);
    return settled >= vMin && settled <= vMax && Math.max(-min, max - pf) <= 2 * this.path.rounding;
  }

  private motionOn(chord: Chord): Lead | undefined {
    return this.reviews.length > 0 ? this.constrained(chord) : this.fastest(chord, this.exact);
  }

  private follow({ segments }: Lead, chord: Chord, visit: (segment: Cubic, dof: number) => void): void {
    const { coupling, segment } = this;
    const { start, direction } = lineAhead(this.path, chord, this.line);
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
    if (even ? even.duration <= (1 + this.precision) * this.solve(chord, this.exact) : !chord.start) return even;
    const first = firstTraversal(this.corridorAlong(chord), this.planning, 1);
    if (first instanceof Set) return even;
    const { isValid, traversal } = this.planning.progress.part(0, 0, () =>
      optimise(first, this.planning, this.precision),
    );
    const spans = new Spans(traversal, NEW_ARRAYS).evaluate();
    const segments = spans.pieces.map((_, span) => spans.segment(span, 0));
    const duration = segments.reduce((sum, own) => sum + own.duration, 0);
    return isValid && duration < (even?.duration ?? Infinity) ? { duration, segments } : even;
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
      if (factor === Infinity || chord.start) break;
      lead = slowed(lead, factor);
    }
    return undefined;
  }

  /** A corridor of one axis, which goes along the chord and only forward. */
  private corridorAlong(chord: Chord): Corridor {
    const { v0, a0, vMax, aMin, aMax, jMax, pf: length } = this.leadOf(chord, this.exact);
    const end = Float64Array.of(length);
    const capsule = Capsule.between(Float64Array.of(0), end, length);
    const { ceilings } = this.path.demands[chord.to];
    const limits = [{ ...NO_LIMITS, vMin: 0, vMax, aMin, aMax, jMax }];
    return {
      units: this.path.units,
      origin: this.line.start.slice(),
      axes: [0],
      line: this.line.direction.slice(),
      feedWeights: Float64Array.of(1),
      limits,
      pieces: [
        {
          capsule,
          reach: 0,
          timeWeight: 1,
          senses: [0],
          pull: 0,
          walked: 0,
          chord: 0,
          maxSpeed: Infinity,
          limits,
          ceilings,
        },
      ],
      end,
      isNarrow: false,
      start: chord.start && { velocity: Float64Array.of(v0), acceleration: Float64Array.of(a0) },
    };
  }

  private fastest(chord: Chord, constraints: readonly Constraint[]): Lead {
    this.solve(chord, constraints, this.profile);
    return { duration: this.profile.duration, segments: this.profile.segments().map((own) => Cubic.from(own)) };
  }

  private leadOf(chord: Chord, constraints: readonly Constraint[]): Axis {
    const { path, question, lead } = this;
    const { direction, length } = lineAhead(this.path, chord, this.line);
    lead.pf = question.length = length;
    lead.v0 = chord.start ? dot(chord.start.velocity, direction) : 0;
    lead.a0 = chord.start ? dot(chord.start.acceleration, direction) : 0;
    question.gentleness = path.demands[chord.to];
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
    throw new OtgError(
      'numeric-range',
      `on the way to ${pointFrom(this.path, chord.to)}: the motion overflows or underflows double precision`,
    );
  }
}
