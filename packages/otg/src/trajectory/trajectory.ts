import {
  AxisSolver,
  Extrema,
  NO_BRAKING_LIMIT,
  profileFromSegments,
  type Profile,
  type Samples,
  type Segment,
} from '@typev/profiles';
import { invalidInput } from '../errors.js';
import { LIMIT_FIELDS, limitsInForce } from '../problem/limits.js';
import { checkDofs } from '../problem/problem.js';
import { limitsByDirection, splitAtTurns } from './directions.js';
import { peaksOf, type Peaks } from './peaks.js';
import { firstTimeAt } from './position-time.js';
import { Solution } from './solution.js';
import { State } from './state.js';
import { checkChanges, timedLimits, type LimitChange, type TimedLimits } from './timed-limits.js';
import { segmentEnds, timedSegments } from './timed-segments.js';
import { checkSegments, solutionFromJson, solutionToJson, type TrajectoryJson } from './trajectory-json.js';

/** The least and greatest position of an axis, and the first times, in seconds, at which it is there. */
export interface PositionExtrema {
  min: number;
  max: number;
  timeOfMin: number;
  timeOfMax: number;
}

/** A velocity below this share of the axis's greatest is rounding, not a reversal. */
const REVERSAL = 1e-11;

/**
 * The motion of all axes, from time 0 to `duration`, in seconds and the problem's units.
 *
 * @example
 * const trajectory = plan(problem);
 * const { position, velocity } = trajectory.at(0.5 * trajectory.duration);
 */
export class Trajectory {
  readonly dofs: number;
  /** @internal */
  solution: Solution;

  /** An empty trajectory, for `Otg.calculate` to fill. */
  constructor(dofs: number) {
    this.dofs = checkDofs(dofs);
    this.solution = Solution.withRoom(dofs);
  }

  /** A trajectory that follows the given segments, one list per axis. They are not checked against any limit. */
  static fromSegments(segments: readonly (readonly Segment[])[]): Trajectory {
    const trajectory = new Trajectory(segments.length);
    trajectory.setSegments(segments);
    return trajectory;
  }

  /** The exact inverse of `toJSON`. Takes its result, or that result's JSON text. */
  static fromJSON(json: unknown): Trajectory {
    const solution = solutionFromJson(json);
    const trajectory = new Trajectory(solution.profiles.length);
    trajectory.solution = solution;
    return trajectory;
  }

  /** In seconds. */
  get duration(): number {
    return this.solution.duration;
  }

  /**
   * The axis that sets the duration, or the one that leads a phase line that does. Undefined if none does. Where a loop
   * has lengthened the motion to the end of a cycle, it is an axis that needs that cycle.
   */
  get limitingAxis(): number | undefined {
    const { limitingAxis } = this.solution;
    return limitingAxis < 0 ? undefined : limitingAxis;
  }

  /**
   * Whether the axes that asked for phase synchronization keep to a straight line. In a jog it is their velocity that
   * does, once the acceleration has turned onto that line. If not, they only end together.
   */
  get phaseSynchronized(): boolean {
    return this.solution.phaseSynchronized;
  }

  /** The motion of each axis, to read only. A calculation into this trajectory reuses them. */
  get profiles(): readonly Profile[] {
    return this.solution.profiles;
  }

  /** The state at a time. Before 0 it is the start state; past its end an axis keeps its acceleration. */
  at(time: number): State;
  at<S extends Omit<Samples, 'time'>>(time: number, state: S | undefined): S;
  at(time: number, state: Omit<Samples, 'time'> = new State(this.dofs)): Omit<Samples, 'time'> {
    if (!Number.isFinite(time)) throw invalidInput('time', time, 'must be a finite number');
    const samples = state as Samples;
    samples.time = time;
    this.sample(samples);
    return state;
  }

  /** Fills in the state at `state.time`. Unlike an argument, that field never costs V8 an allocation. */
  sample(state: Samples): void {
    const { profiles } = this.solution;
    if (state.position.length !== profiles.length)
      throw invalidInput('state.position', state.position, 'must have one entry per axis');
    for (let dof = 0; dof < profiles.length; dof++) profiles[dof].sample(state, dof);
  }

  /** The parts of constant jerk up to the axis's arrival, the brake included. Never empty. */
  segments(dof: number): Segment[] {
    const profile = this.profileOf(dof);
    return profile.type === 'COAST' ? [{ ...profile.read(0), duration: this.duration }] : profile.segments();
  }

  /** The times at which the jerk of any axis changes, in order, with 0 and `duration`. */
  segmentEnds(): Float64Array {
    return segmentEnds(this.profiles, this.duration);
  }

  /** When the axis is at its target: before `duration` only if it is not synchronized. */
  axisDuration(dof: number): number {
    return this.profileOf(dof).duration;
  }

  /** Direction, family and the limits reached, such as 'UP UDDU ACC0_VEL'. */
  profileType(dof: number): string {
    return this.profileOf(dof).type;
  }

  /** Whether the axis starts beyond a limit, or bound to pass one, and first gets back within it. */
  brakes(dof: number): boolean {
    return this.profileOf(dof).brakes;
  }

  /** Whether the axis moves both ways. */
  reverses(dof: number): boolean {
    const { minVelocity, maxVelocity } = this.extremaOf(dof);
    return Math.min(maxVelocity, -minVelocity) > REVERSAL * (maxVelocity - minVelocity);
  }

  /** From 0 to `duration`. */
  positionExtrema(dof: number): PositionExtrema {
    const { minPosition, maxPosition, timeOfMin, timeOfMax } = this.extremaOf(dof);
    const { duration } = this;
    return {
      min: minPosition,
      max: maxPosition,
      timeOfMin: Math.min(timeOfMin, duration),
      timeOfMax: Math.min(timeOfMax, duration),
    };
  }

  /**
   * The limits that the axis was planned under. They are infinite where it had none, or they are not known. With a
   * `maxDeceleration`, those on acceleration change where the axis turns round.
   */
  limits(dof: number): TimedLimits {
    const limits = this.signedLimits(dof);
    const dMax = this.brakingLimit(dof);
    if (!(dMax >= 0)) return limits;
    const segments = splitAtTurns(timedSegments(this.profileOf(dof), this.duration));
    return { ...limits, acceleration: limitsByDirection(segments, limits.acceleration[0], dMax) };
  }

  /**
   * Replaces the limits that `limits`, `peaks` and `toJSON` go by, until the next calculation into this trajectory.
   * The motion stays as it is. The changes are in order, and the first is from 0.
   *
   * @example
   * trajectory.setLimits([{ from: 0, axes: [axisLimits({ maxVelocity: 1 }, 0, 1)] }]);
   */
  setLimits(changes: readonly LimitChange[]): void {
    this.solution.limits = checkChanges(changes, this.dofs);
  }

  /** The axis's exact peaks from 0 to `duration`, and their shares of its `limits`. Calculated on each call. */
  peaks(dof: number): Peaks {
    return peaksOf(timedSegments(this.profileOf(dof), this.duration), this.signedLimits(dof), this.brakingLimit(dof));
  }

  /** The first time from `after` to `duration` at which the axis is at `position`, or undefined. */
  firstTimeAtPosition(dof: number, position: number, after = 0): number | undefined {
    if (!Number.isFinite(position)) throw invalidInput('position', position, 'must be a finite number');
    if (!Number.isFinite(after)) throw invalidInput('after', after, 'must be a finite number');
    const profile = this.profileOf(dof);
    const coasting = { ...profile.read(profile.count), duration: Math.max(0, this.duration - profile.duration) };
    const time = after > this.duration ? undefined : firstTimeAt([...profile.segments(), coasting], position, after);
    return time === undefined ? undefined : Math.min(time, this.duration);
  }

  /** The shortest duration of the axis on its own, brake included. Calculated on each call. */
  minimumDuration(dof: number): number {
    const solver = this.solverOf(dof);
    if (!solver) return this.axisDuration(dof);
    return solver.advance() ? solver.duration : Infinity;
  }

  /** The open intervals of durations, above its minimum, that the axis cannot meet. Calculated on each call. */
  blockedIntervals(dof: number): [start: number, end: number][] {
    return this.solverOf(dof)?.blockedIntervals() ?? [];
  }

  /** A plain object that `fromJSON` restores exactly. */
  toJSON(): TrajectoryJson {
    return solutionToJson(this.solution);
  }

  /** Exchanges the motion with that of another trajectory of as many axes. */
  protected swapMotionWith(other: Trajectory): void {
    [this.solution, other.solution] = [other.solution, this.solution];
  }

  /** Replaces the motion, reading one axis after another. With a `duration`, every axis counts as ending then. */
  protected setSegments(segments: Iterable<readonly Segment[]>, duration?: number): void {
    this.setProfiles(
      Array.from(segments, (list, dof) => profileFromSegments(checkSegments(list, dof))),
      duration,
    );
  }

  /** The same for a profile per axis, which it keeps and does not check. */
  protected setProfiles(profiles: Profile[], duration?: number): void {
    if (duration !== undefined) for (const profile of profiles) profile.duration = duration;
    this.solution = new Solution(profiles, false);
    this.solution.duration = profiles.reduce((longest, profile) => Math.max(longest, profile.duration), 0);
  }

  private profileOf(dof: number): Profile {
    const profile = Number.isInteger(dof) ? this.solution.profiles[dof] : undefined;
    if (!profile) throw invalidInput('dof', dof, `must be a whole number from 0 to ${this.dofs - 1}`);
    return profile;
  }

  private signedLimits(dof: number): TimedLimits {
    this.profileOf(dof);
    const { limits, hasProblem, problem } = this.solution;
    if (limits) return timedLimits(limits, dof);
    const isLimited = hasProblem && problem.isEnabled(dof);
    const fields = Object.fromEntries(LIMIT_FIELDS.map((field) => [field, isLimited ? problem.row(field) : undefined]));
    const controlInterface = problem.isVelocityControlled(dof) ? 'velocity' : 'position';
    return timedLimits([{ from: 0, axes: [limitsInForce({ ...fields, controlInterface }, dof, this.dofs)] }], 0);
  }

  private brakingLimit(dof: number): number {
    const { limits, hasProblem, problem } = this.solution;
    return !limits && hasProblem && problem.isEnabled(dof) ? problem.row('maxDeceleration')[dof] : NO_BRAKING_LIMIT;
  }

  private extremaOf(dof: number): Extrema {
    const profile = this.profileOf(dof);
    const extrema = new Extrema();
    if (profile.duration < this.duration) extrema.until = this.duration;
    extrema.measure(profile);
    return extrema;
  }

  /** Undefined for an axis that was not planned from a problem. */
  private solverOf(dof: number): AxisSolver | undefined {
    this.profileOf(dof);
    const { hasProblem, problem } = this.solution;
    if (!hasProblem || !problem.isEnabled(dof)) return undefined;
    const solver = new AxisSolver();
    problem.loadAxis(solver.axis, dof);
    solver.duration = 0;
    return solver;
  }
}
