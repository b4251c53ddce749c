import type { Axis } from './problem/axis.js';
import type { Brake } from './brake/brake.js';
import type { Profile } from './profile/profile.js';

/** Solves the move that follows the brake. Doubles travel in fields, because V8 would box arguments. */
export interface MoveSolver {
  /** The duration in question, brake excluded. */
  time: number;
  /** Set by `measureTimeNoise`: how far rounding in the input may have shifted a duration. */
  timeNoise: number;
  load(axis: Axis, brake: Brake): void;
  /** Whether the target can be met in exactly `time`, within rounding. Near the edge of those that can, quick ways only cost time. */
  fits(isNearEdge: boolean): boolean;
  /** Moves `time` up to the first duration that fits. False if there is none. */
  advance(): boolean;
  /** Writes the brake and the move into `profile`, after `fits` or `advance` succeeded. False on overflow. */
  build(profile: Profile): boolean;
  measureTimeNoise(): void;
  /** The least and greatest displacement in `time`, or undefined if the target velocity is out of reach. */
  reach(): [number, number] | undefined;
  /** Times of which every blocked interval holds at least one. */
  gapProbes(): number[];
}
