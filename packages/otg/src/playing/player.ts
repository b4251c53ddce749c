import { Clock, Profile, SUM_ROUNDING } from '@typev/profiles';
import { invalidInput, type OtgError } from '../errors.js';
import type { Output } from '../loop/output.js';
import { TimeStep } from '../loop/time-step.js';
import { Fault } from '../problem/fault.js';
import { checkCycleTime } from '../problem/problem.js';
import { ARRIVAL_ROUNDING } from '../solving/cycle-end.js';
import type { Trajectory } from '../trajectory/trajectory.js';
import { Headroom } from './headroom.js';
import { PlayedAxis } from './played-axis.js';
import {
  readLimits,
  readStartSpeed,
  SPEED_RANGE,
  type PlayedProblem,
  type PlayerLimits,
  type PlayerOptions,
} from './player-settings.js';
import { RampSearch } from './ramp-search.js';

/** A long time step is played as the cycles that it spans, or as this many longer ones. */
const MAX_CYCLES_PER_UPDATE = 64;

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
 * curve, never goes back, and keeps the limits. Once constructed, it never throws and never allocates.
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
  /** The wanted share of the planned speed, from 0 to 1. At any other value the player pauses, with an error. */
  speed = NaN;
  private readonly duration: number = NaN;
  private readonly axes: PlayedAxis[];
  private readonly startsFreely: boolean;
  private readonly endsAtRest: boolean;
  private readonly search: RampSearch;
  /** The time on the trajectory. */
  private readonly clock = new Clock();
  private readonly fault = new Fault();
  private readonly step: TimeStep;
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
    this.step = new TimeStep(cycleTime);
    this.speed = readStartSpeed(options);
    this.duration = profiles.reduce((longest, { duration }) => Math.max(longest, duration), trajectory.duration);
    this.axes = profiles.map((profile, dof) => new PlayedAxis(profile, this.duration, axisLimits[dof], dof));
    this.startsFreely = this.axes.every((axis) => axis.startsFreely);
    this.endsAtRest = this.axes.every((axis) => axis.endsAtRest);
    this.search = new RampSearch(new Headroom(this.axes));
    this.search.target = this.speed;
    this.search.jump();
  }

  /** The share of the planned speed in the last output. It follows `speed` as fast as the limits allow. */
  get actualSpeed(): number {
    return this.search.ramp.now.velocity;
  }

  /** Why the last `update` returned 'invalid-input'; undefined if it did not. Reading it allocates. */
  get error(): OtgError | undefined {
    return this.fault.toError();
  }

  /**
   * Advances by `timeStep` seconds, by default the cycle time, and writes the state into `output`. Its `time` is the
   * time on the trajectory. Returns 'paused' while at rest for a `speed` of 0, and 'finished' from the end on.
   * A bad `speed` or `timeStep` gives 'invalid-input', and a whole cycle toward a pause.
   */
  update(output: Output, timeStep?: number): PlayerResult {
    const { fault, search } = this;
    fault.code = undefined;
    if (output.dofs !== this.dofs) {
      fault.badValue('output.dofs', output.dofs, "must equal the trajectory's");
      return 'invalid-input';
    }
    this.step.read(timeStep, fault);
    this.readSpeed();
    if (this.step.seconds > 0) this.play();
    this.emit(output);
    if (fault.code !== undefined) return 'invalid-input';
    if (this.arrived) return 'finished';
    return search.target === 0 && search.ramp.isSteady && search.ramp.now.velocity === 0 ? 'paused' : 'working';
  }

  private readSpeed(): void {
    const { fault, search, speed } = this;
    if (typeof speed !== 'number') {
      fault.badValue('speed', speed, SPEED_RANGE);
    } else if (!(speed >= 0 && speed <= 1)) {
      fault.number = speed;
      fault.badNumber('speed', SPEED_RANGE);
    }
    search.target = 0;
    if (fault.code === undefined) search.target = speed + 0;
  }

  private play(): void {
    const { search, clock, cycleTime } = this;
    const timeStep = this.step.seconds;
    const cycles = Math.min(Math.max(Math.round(timeStep / cycleTime), 1), MAX_CYCLES_PER_UPDATE);
    search.cycle = Math.max(timeStep / cycles, cycleTime);
    for (let cycle = 0; cycle < cycles; cycle++) {
      search.time = clock.time;
      if (search.ramp.end.velocity !== search.target) {
        if (clock.time === 0 && this.startsFreely) search.jump();
        else search.improve();
      }
      search.ramp.stride = timeStep / cycles;
      this.advance();
    }
  }

  private advance(): void {
    const { clock, duration } = this;
    const before = clock.time;
    this.search.ramp.advance(clock);
    // The clock's compensation for rounding must not take it back.
    if (clock.time < before) clock.time = before;
    const rounding = ARRIVAL_ROUNDING * clock.step + SUM_ROUNDING * duration;
    if (clock.time < duration - rounding) return;
    if (this.endsAtRest || (!this.arrived && clock.time <= duration + rounding)) {
      clock.reset();
      clock.time = duration;
    }
    this.arrived = true;
  }

  /** The planned state, taken through the chain rule that `Headroom` states. */
  private emit(output: Output): void {
    const { axes } = this;
    const { velocity: speed, acceleration: slope, jerk: bend } = this.search.ramp.now;
    const { velocity, acceleration, jerk } = output;
    output.time = this.clock.time;
    for (let dof = 0; dof < axes.length; dof++) {
      axes[dof].sample(output);
      // Adding 0 turns −0 into 0.
      jerk[dof] = jerk[dof] * speed * speed * speed + 3 * acceleration[dof] * speed * slope + velocity[dof] * bend + 0;
      acceleration[dof] = acceleration[dof] * speed * speed + velocity[dof] * slope + 0;
      velocity[dof] = velocity[dof] * speed + 0;
    }
    output.newCalculation = false;
    // An `Otg` that shares this output must not take the time in it for its own.
    output.trajectory.solution.follower = undefined;
  }
}
