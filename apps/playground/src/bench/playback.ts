import { Output, Player, type PlayedProblem, type PlayerLimits, type Trajectory } from '@typev/otg';
import { clamp } from '@typev/plot';

export const CYCLE_TIME = 0.001;

/** A motion that the transport can play. */
export interface Playing {
  readonly state: Output;
  readonly finished: boolean;
  /** Whether it can be played at another speed. */
  readonly hasSpeed: boolean;
  paused: boolean;
  /** The share of the planned speed that is wanted. */
  speed: number;
  /** Returns whether the motion goes on after these seconds. */
  advance(seconds: number): boolean;
}

/**
 * A trajectory that is being played. With `limits`, a Player changes its speed and pauses it as a machine would.
 * Without them, a pause only stops the clock.
 */
export class Playback implements Playing {
  readonly state: Output;
  paused = false;
  speed = 1;
  private player?: Player;
  /** The speed of the state that was last sought. */
  private soughtSpeed = 1;

  constructor(
    readonly trajectory: Trajectory,
    readonly limits?: PlayerLimits | PlayedProblem,
  ) {
    this.state = new Output(trajectory.dofs);
    this.seek(0);
  }

  get finished(): boolean {
    return this.state.time >= this.trajectory.duration;
  }

  get hasSpeed(): boolean {
    return this.limits !== undefined;
  }

  /** Jumps to the state in which the axes pass a time of the plan, at a steady `speed`. */
  seek(time: number): void {
    this.player = undefined;
    this.trajectory.at(clamp(time, 0, this.trajectory.duration), this.state);
    const speed = (this.soughtSpeed = this.hasSpeed ? this.speed : 1);
    // Slowing the time by a factor scales the derivative of order n by its nth power.
    const { velocity, acceleration, jerk } = this.state;
    [velocity, acceleration, jerk].forEach((values, index) =>
      values.set(values.map((value) => value * speed ** (index + 1))),
    );
  }

  advance(seconds: number): boolean {
    const speed = this.paused ? 0 : this.speed;
    if (this.paused && !this.player) this.seek(this.state.time);
    if (this.finished || (speed === 0 && !this.player)) return false;
    if (!this.limits) {
      this.seek(this.state.time + speed * seconds);
      return !this.finished;
    }
    this.player ??= new Player(this.trajectory, this.limits, CYCLE_TIME, {
      startTime: this.state.time,
      startSpeed: this.soughtSpeed,
    });
    this.player.speed = speed;
    const result = this.player.update(this.state, seconds);
    if (result === 'finished') this.seek(Infinity);
    return result === 'working';
  }
}
