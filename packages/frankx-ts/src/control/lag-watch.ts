import { CYCLE } from '../model.js';
import type { Commanded } from './commanded.js';
import type { Follower } from './follower.js';

/** Radians that a joint may be off its plan and still count as on it. Missed cycles cause far less. */
export const MAX_LAG = 0.01;
/** How long the robot may be off the plan and not take its commands. Ten times the longest gap that it bridges. */
const IGNORED_CYCLES = 200;
/** How long it may take to come to rest once the plan has ended. Braking for the end of a range may take 1.5 s. */
const SETTLING_CYCLES = 3000;

/** Tells when the robot does not do as it is told, which no command can mend. */
export class LagWatch {
  private ignored = 0;
  private settling = 0;

  constructor(
    private readonly commanded: Commanded,
    private readonly follower: Follower,
  ) {}

  /** In how far the robot has failed, once it has. */
  get problem(): string | undefined {
    if (this.ignored >= IGNORED_CYCLES) {
      const seconds = IGNORED_CYCLES * CYCLE;
      return `for ${seconds} s it did not take the commands as they were sent, and fell behind the motion`;
    }
    return this.settling >= SETTLING_CYCLES
      ? `it was not at rest ${SETTLING_CYCLES * CYCLE} s after the motion's end`
      : undefined;
  }

  reset(): void {
    this.ignored = this.settling = 0;
  }

  /** Counts the `cycles` since the last state. A joint may lag for long at its limits, so lag alone is no fault. */
  count(cycles: number, planHasEnded: boolean): void {
    const ignores = this.follower.lag > MAX_LAG && !this.commanded.obeyed;
    this.ignored = Math.max(this.ignored + (ignores ? cycles : -cycles), 0);
    this.settling = planHasEnded ? this.settling + cycles : 0;
  }
}
