import { Output, Player, type PlayedProblem, type Trajectory } from '@typev/otg';
import { clamp } from '@typev/plot';

const CYCLE_TIME = 0.001;

/**
 * A trajectory that is being played. With `limits`, a Player changes its speed and pauses it as a machine would.
 * Without them, a pause only stops the clock.
 */
export class Playback {
  readonly state: Output;
  paused = false;
  /** The share of the planned speed that is wanted. */
  speed = 1;
  private player?: Player;

  constructor(
    readonly trajectory: Trajectory,
    readonly limits?: PlayedProblem,
  ) {
    this.state = new Output(trajectory.dofs);
    this.seek(0);
  }

  get finished(): boolean {
    return this.state.time >= this.trajectory.duration;
  }

  /** Jumps to the planned state at a time. */
  seek(time: number): void {
    this.player = undefined;
    this.trajectory.at(clamp(time, 0, this.trajectory.duration), this.state);
  }

  /** Returns whether the motion goes on after these seconds. */
  advance(seconds: number): boolean {
    const speed = this.paused ? 0 : this.speed;
    if (this.finished || (speed === 0 && !this.player)) return false;
    if (!this.limits) {
      this.seek(this.state.time + speed * seconds);
      return !this.finished;
    }
    if (!this.player) {
      this.player = new Player(this.trajectory, this.limits, CYCLE_TIME);
      this.player.update(this.state, this.state.time);
    }
    this.player.speed = speed;
    const result = this.player.update(this.state, seconds);
    if (result === 'finished') this.seek(Infinity);
    return result === 'working';
  }
}
