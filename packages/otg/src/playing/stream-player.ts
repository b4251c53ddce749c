import { SUM_ROUNDING } from '@typev/profiles';
import { invalidInput, type OtgError } from '../errors.js';
import type { Output } from '../loop/output.js';
import { checkFields, checkPoint, isList } from '../problem/arguments.js';
import { checkCycleTime, checkDofs } from '../problem/problem.js';
import { ARRIVAL_ROUNDING } from '../solving/cycle-end.js';
import { State } from '../trajectory/state.js';
import { HeldMotion } from './held-motion.js';
import { HeldPoints } from './held-points.js';
import { Outlook } from './outlook.js';
import { readLeastLimits, type PlayerLimits } from './player-settings.js';
import { Playhead } from './playhead.js';
import { checkShape, type StreamPlan, type StreamReport } from './stream-plan.js';
import { Instant } from './timeline.js';

/** What `StreamPlayer.update` returns. With 'invalid-input' the output is still the next command. */
export type StreamResult = 'working' | 'waiting' | 'paused' | 'finished' | 'invalid-input';

/** How a `StreamPlayer` begins. */
export interface StreamPlayerOptions {
  /** Whether the axes move at the start. It then has no output until its first plan, and enters that at speed 1. */
  startsInMotion?: boolean;
}

/**
 * The real-time half of a stream. It plays the plans that a planner hands it, perhaps from another thread, with the
 * speed knob of a `Player`. What it holds always ends at rest, so a planner that is late only makes it wait.
 *
 * @example
 * const player = new StreamPlayer([0, 0], {}, 0.001);
 * const output = new Output(player.dofs);
 * const report = player.answer(plan); // whenever a plan arrives; the planner needs the report
 * const result = player.update(output); // on every cycle
 */
export class StreamPlayer {
  /** The number of axes. */
  readonly dofs: number;
  /** The length of a cycle in seconds. */
  readonly cycleTime: number = NaN;
  /** The wanted share of the planned speed, from 0 to 1. At any other value the player pauses, with an error. */
  speed = NaN;
  private readonly motion: HeldMotion;
  private readonly points = new HeldPoints();
  /** Its clock counts from `now.origin`: the start of the plan that is being played, or the last rest. */
  private readonly playhead: Playhead;
  private readonly now = new Instant();
  /** `now` as one number. */
  private time = NaN;
  /** A rest of the plan beyond which the speed ramp is not proved, since the motion there came later. Or Infinity. */
  private rampExpiry = NaN;
  /** Whether the clock has not moved since it stopped at a rest. */
  private isAtRest = true;
  /** Whether the axes move, and there is no plan for that yet. */
  private lacksPlan: boolean;
  private holdsLast = false;
  private isFinished = false;

  /**
   * Waits at `start`. Changes of speed keep the widest of `limits` and those of all plans so far. A limit that is left
   * out here is up to the plans, so `limits` may be `{}`. The more they are above those of the plans, the sooner the
   * speed can change.
   */
  constructor(start: ArrayLike<number>, limits: PlayerLimits, cycleTime: number, options: StreamPlayerOptions = {}) {
    checkFields('options', options, ['startsInMotion'], 'options.');
    const { startsInMotion = false } = options;
    if (typeof startsInMotion !== 'boolean')
      throw invalidInput('options.startsInMotion', startsInMotion, 'must be true or false');
    this.lacksPlan = startsInMotion;
    if (!isList(start)) throw invalidInput('start', start, 'must be a list with one position per axis');
    this.dofs = checkDofs(start.length, 'start.length');
    checkPoint('start', start, this.dofs);
    this.cycleTime = checkCycleTime(cycleTime);
    this.motion = new HeldMotion(start, readLeastLimits(limits, this.dofs));
    this.playhead = new Playhead(new Outlook(this.motion.envelopes, this.motion.limits), cycleTime);
    this.playhead.startAt((this.speed = 1));
    this.time = 0;
    this.rampExpiry = Infinity;
  }

  /** The share of the planned speed in the last output. It follows `speed` as fast as the limits allow. */
  get actualSpeed(): number {
    return this.playhead.speed;
  }

  /** Why the last `update` returned 'invalid-input'; undefined if it did not. Reading it allocates. */
  get error(): OtgError | undefined {
    return this.playhead.fault.toError();
  }

  /** The number of the last point that an `update` has reached. The start is point 0. */
  get passed(): number {
    return this.points.passed;
  }

  /** The value of the last point reached that has one. */
  get value(): unknown {
    return this.points.value;
  }

  /** The seconds of planned motion that are left, at full speed. */
  get buffered(): number {
    return Math.max(0, this.motion.end - this.now.origin - this.now.time);
  }

  /**
   * Takes a plan, and reports. Nothing changes if there is no plan, if it starts before the report's `earliest`, or if
   * the player has finished.
   *
   * Throws an `OtgError`, and changes nothing, if the plan is malformed, jumps, or does not end at rest. That it keeps
   * its limits is not checked. It allocates, and on average takes time in proportion to the plan, which it copies.
   */
  answer(plan?: StreamPlan): StreamReport {
    if (plan !== undefined) checkShape(plan, this.dofs);
    const isTaken = plan !== undefined && !this.isFinished && this.isInTime(plan);
    if (isTaken) this.take(plan);
    const { time, passed, buffered, isFinished } = this;
    return { isTaken, time, earliest: this.earliest(), passed, buffered, pausedAt: this.pausedAt(), isFinished };
  }

  /**
   * Advances by `timeStep` seconds, by default the cycle time, and writes the state into `output`. Its `time` is the
   * stream's clock. At the end of what is held it returns 'waiting', or 'finished' if that is the last plan. Before the
   * end it returns 'paused' while at rest for a `speed` of 0. A bad `speed` or `timeStep` gives 'invalid-input', and a
   * whole cycle toward a pause. It never throws and never allocates.
   */
  update(output: Output, timeStep?: number): StreamResult {
    const { playhead, motion, points, now } = this;
    if (!playhead.read(this, output, timeStep)) return 'invalid-input';
    if (this.lacksPlan) {
      playhead.fault.badValue('points', undefined, 'a stream that starts in motion needs some before its first update');
      return 'invalid-input';
    }
    for (let cycle = 0; cycle < playhead.cycles; cycle++) this.play();
    const isAtEnd = this.isAtRest && this.time === motion.end;
    if (isAtEnd) {
      motion.sampleRest(output);
      points.passAll();
      this.isFinished = this.holdsLast;
    } else {
      motion.sample(now, output);
      points.passUntil(now);
      this.followOrigin();
    }
    output.time = this.time;
    playhead.applySpeed(output);
    if (playhead.fault.code !== undefined) return 'invalid-input';
    if (isAtEnd) return this.isFinished ? 'finished' : 'waiting';
    return playhead.isPaused ? 'paused' : 'working';
  }

  /** When the speed ramp ends, on the stream's clock. Up to then it relies on the motion that is held. */
  private steadyTime(): number {
    const { ramp } = this.playhead.search;
    return ramp.isSteady ? this.time : Math.max(this.time, this.now.origin + (this.now.time + ramp.way));
  }

  private earliest(): number {
    return Math.min(this.steadyTime(), this.rampExpiry, this.motion.end);
  }

  private pausedAt(): Float64Array | undefined {
    if (!this.playhead.isPaused) return undefined;
    const state = new State(this.dofs);
    this.motion.sample(this.now, state);
    return state.position;
  }

  private isInTime({ start, startsInPause }: StreamPlan): boolean {
    return startsInPause ? this.playhead.isPaused && start === this.time : start >= this.earliest();
  }

  private take(plan: StreamPlan): void {
    const { motion, points } = this;
    points.check(plan);
    motion.take(plan, this.now, this.lacksPlan);
    points.take(plan);
    this.holdsLast = plan.isLast;
    // A plan that starts before the ramp ends was only taken because it starts at the final rest.
    if (plan.start < this.rampExpiry) this.rampExpiry = plan.start < this.steadyTime() ? plan.start : Infinity;
    if (plan.startsInPause) this.comeToRest();
    if (this.lacksPlan) {
      this.lacksPlan = this.isAtRest = false;
      this.playhead.startAt(1);
    }
  }

  private play(): void {
    const { playhead, now } = this;
    const { clock } = playhead;
    playhead.outlook.origin = now.origin;
    playhead.steer(this.isAtRest);
    playhead.advance();
    if (clock.step > 0) this.isAtRest = false;
    this.time = Math.max(this.time, now.origin + clock.time);
    const stop = Math.min(this.rampExpiry, this.motion.end);
    const rounding = ARRIVAL_ROUNDING * clock.step + SUM_ROUNDING * clock.time;
    now.time = clock.time;
    if (this.time >= stop || clock.time >= stop - now.origin - rounding) {
      this.time = stop;
      this.comeToRest();
    }
  }

  /** The plan is at rest at the present time, so the speed is free to jump. */
  private comeToRest(): void {
    const { playhead, now } = this;
    now.origin = this.time;
    now.time = 0;
    playhead.clock.reset();
    playhead.search.jump();
    this.rampExpiry = Infinity;
    this.isAtRest = true;
  }

  /** Lets the clock count from the start of the plan that was just sampled, so that it stays small. */
  private followOrigin(): void {
    const { now } = this;
    const origin = this.motion.envelopes[0].sampledOrigin;
    if (origin <= now.origin) return;
    this.playhead.clock.time = now.time -= origin - now.origin;
    now.origin = origin;
  }
}
