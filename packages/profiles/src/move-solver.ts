import type { Brake } from './brake/brake.js';
import type { Axis } from './problem/axis.js';
import type { Profile } from './profile/profile.js';

/** Solves the move of an axis that follows its brake. Doubles travel in fields, because V8 would box arguments. */
export abstract class MoveSolver {
  /** The duration in question, brake excluded. */
  time = NaN;
  /** Set by `measureTimeNoise`: how far rounding in the input may have shifted a duration. */
  timeNoise = NaN;
  /** Set by `measureReach`: the least and the greatest displacement in `time`. */
  least = NaN;
  greatest = NaN;

  constructor(
    protected readonly axis: Axis,
    protected readonly brake: Brake,
  ) {}

  abstract load(): void;
  /** Whether the target can be met in `time`, within rounding. Near the edge of those that can, no quick way pays. */
  abstract fits(isNearEdge: boolean): boolean;
  /** Moves `time` up to the first duration that fits. False if there is none. */
  abstract advance(): boolean;
  /** Writes the brake and the move into `profile`, after `fits` or `advance` succeeded. False on overflow. */
  abstract build(profile: Profile): boolean;
  abstract measureTimeNoise(): void;
  /** False if the target velocity is out of reach. */
  abstract measureReach(): boolean;
  /** Times of which every blocked interval holds at least one. */
  abstract gapProbes(): number[];
}
