import { JOINTS } from '../model.js';
import { JointState, STATE_SIZE } from './joint-state.js';
import type { Interruption } from './takeover-check.js';

/** Where each number stands. */
export const PLAYING = {
  /** The id of the task, and the index of its step. */
  task: 0,
  step: 1,
  /** Changes whenever a generator is started. It is −1 while the course of the arm cannot be foreseen. */
  run: 2,
  /** The cycles by which that generator has been advanced, and how many it gains at most in one of the robot's. */
  played: 3,
  speed: 4,
  /** 1 if it was started with the `interruption`, and else 0. */
  interrupts: 5,
} as const;
const NUMBERS = 6;

/** What the loop is playing and how that began, so that the caller's thread can calculate the same positions ahead. */
export class Playing {
  readonly values = new Float64Array(NUMBERS + 2 * STATE_SIZE + JOINTS);
  readonly bytes = new Uint8Array(this.values.buffer);
  readonly start = new JointState(this.values.subarray(NUMBERS, NUMBERS + STATE_SIZE));
  readonly interruption: Interruption = {
    start: new JointState(this.values.subarray(NUMBERS + STATE_SIZE, -JOINTS)),
    stop: this.values.subarray(-JOINTS),
  };

  begin(start: JointState, interruption: Interruption | undefined): void {
    this.start.copy(start);
    this.values[PLAYING.interrupts] = interruption ? 1 : 0;
    if (!interruption) return;
    this.interruption.start.copy(interruption.start);
    this.interruption.stop.set(interruption.stop);
  }
}
