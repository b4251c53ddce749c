import { Profile, SUM_ROUNDING } from '@typev/profiles';
import { invalidInput, type OtgError } from '../errors.js';
import type { Output } from '../loop/output.js';
import { checkCycleTime } from '../problem/problem.js';
import { ARRIVAL_ROUNDING } from '../solving/cycle-end.js';
import type { Trajectory } from '../trajectory/trajectory.js';
import { Outlook } from './outlook.js';
import { PlayedAxis } from './played-axis.js';
import { readOptions, type PlayerOptions } from './player-options.js';
import { readLimits, type PlayedProblem, type PlayerLimits } from './player-settings.js';
import { Playhead } from './playhead.js';

/** What `Player.update` returns. With 'invalid-input' the output is still the next command. */
export type PlayerResult = 'working' | 'paused' | 'finished' | 'invalid-input';

/** Profiles that no later calculation into the trajectory overwrites. */
function lastingProfiles(trajectory: Trajectory): readonly Profile[] {
  if (!Array.isArray(trajectory?.profiles))
    throw invalidInput('trajectory', trajectory, 'must be a Trajectory; Trajectory.fromJSON reads a stored one');
  const { profiles, reusable } = trajectory.solution;
  if (!reusable) return profiles;
  const copies = Profile.list(profiles.length);
  copies.forEach((copy, dof) => copy.copyFrom(profiles[dof]));
  return copies;
}

/**
 * Plays a trajectory one cycle at a time, at a speed that may change in any cycle. The output stays on the planned
 * curve, and keeps the limits. Once constructed, it never throws and never allocates.
 *
 * @example
 * const player = new Player(trajectory, { maxVelocity: 1, maxAcceleration: 2, maxJerk: 10 }, 0.001);
 * const output = new Output(player.dofs);
 * player.speed = 0; // pauses, whenever the user asks
 * const result = player.update(output); // on every cycle
 */
export class Player {
  /** The number of axes. */
  readonly dofs: number;
  /** The length of a cycle in seconds. */
  readonly cycleTime: number = NaN;
  /**
   * The wanted share of the planned speed: from 0 to 1, or within the option `speedRange`. At any other value the
   * player pauses, with an error.
   */
  speed = NaN;
  private readonly duration: number = NaN;
  private readonly startRounding: number = NaN;
  private readonly axes: PlayedAxis[];
  private readonly startsFreely: boolean;
  private readonly endsAtRest: boolean;
  private readonly playhead: Playhead;
  private arrived = false;

  /**
   * Throws an `OtgError` that names the axis and the time if the trajectory breaks `limits`. The more they are above
   * those that it was planned with, the sooner the speed can change. `limits` may be the problem that it was planned
   * from.
   */
  constructor(
    trajectory: Trajectory,
    limits: PlayerLimits | PlayedProblem,
    cycleTime: number,
    options: PlayerOptions = {},
  ) {
    const profiles = lastingProfiles(trajectory);
    const axisLimits = readLimits(limits, (this.dofs = profiles.length));
    this.cycleTime = checkCycleTime(cycleTime);
    this.duration = profiles.reduce((longest, { duration }) => Math.max(longest, duration), trajectory.duration);
    const { speed, startSpeed, startTime, minSpeed, maxSpeed } = readOptions(options, trajectory);
    this.speed = speed;
    this.axes = profiles.map((profile, dof) => new PlayedAxis(profile, this.duration, axisLimits[dof], dof));
    this.startsFreely = this.axes.every((axis) => axis.startsFreely);
    this.endsAtRest = this.axes.every((axis) => axis.endsAtRest);
    const envelopes = this.axes.map((axis) => axis.envelope);
    const horizon = this.axes.reduce((latest, axis) => Math.max(latest, axis.horizon), 0);
    const isWide = minSpeed < 0 || maxSpeed > 1;
    this.startRounding = SUM_ROUNDING * this.duration;
    const { startsFreely, startRounding } = this;
    const range = isWide ? { minSpeed, maxSpeed, horizon, startsFreely, startRounding } : undefined;
    this.playhead = new Playhead(new Outlook(envelopes, axisLimits), cycleTime, range);
    this.playhead.clock.time = startTime;
    this.playhead.startAt(startSpeed);
  }

  /** The share of the planned speed in the last output. It follows `speed` as fast as the limits allow. */
  get actualSpeed(): number {
    return this.playhead.speed;
  }

  /** Why the last `update` returned 'invalid-input'; undefined if it did not. Reading it allocates. */
  get error(): OtgError | undefined {
    return this.playhead.fault.toError();
  }

  /**
   * Advances by `timeStep` seconds, by default the cycle time, and writes the state into `output`. Its `time` is the
   * time on the trajectory. Returns 'paused' while at rest for a `speed` of 0, or for a negative one that can take it
   * no further back, and 'finished' from the end on, unless `speed` is negative.
   * A bad `speed` or `timeStep` gives 'invalid-input', and a whole cycle toward a pause.
   */
  update(output: Output, timeStep?: number): PlayerResult {
    const { playhead, axes } = this;
    if (!playhead.read(this, output, timeStep)) return 'invalid-input';
    for (let cycle = 0; cycle < playhead.cycles; cycle++) this.play();
    output.time = playhead.clock.time;
    for (let dof = 0; dof < axes.length; dof++) axes[dof].sample(output);
    playhead.applySpeed(output);
    if (playhead.fault.code !== undefined) return 'invalid-input';
    if (this.arrived && playhead.wanted >= 0) return 'finished';
    return playhead.isPaused ? 'paused' : 'working';
  }

  private play(): void {
    const { playhead } = this;
    const { time } = playhead.clock;
    const leavesEnd = time === this.duration && this.endsAtRest && playhead.wanted < 0;
    playhead.steer((time === 0 && this.startsFreely) || leavesEnd);
    playhead.advance();
    if (playhead.outlook.direction > 0) this.meetEnd();
    else this.meetStart();
  }

  private meetEnd(): void {
    const { duration } = this;
    const { clock } = this.playhead;
    const rounding = ARRIVAL_ROUNDING * clock.step + SUM_ROUNDING * duration;
    if (clock.time < duration - rounding) return;
    if (this.endsAtRest || (!this.arrived && clock.time <= duration + rounding)) {
      clock.reset();
      clock.time = duration;
    }
    this.arrived = true;
  }

  /** Where the plan starts in motion, the ramp itself ends at rest there, and must be played out. */
  private meetStart(): void {
    const { playhead, duration } = this;
    const { clock, search } = playhead;
    this.arrived = clock.time >= duration;
    if (clock.time > this.startRounding) return;
    if (this.startsFreely || search.ramp.isSteady) playhead.halt();
    if (search.ramp.isSteady || clock.time < 0) clock.reset();
  }
}
