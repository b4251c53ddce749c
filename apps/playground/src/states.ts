import type { State, Trajectory } from '@typev/otg';

/** The states at the ends of `steps` equal steps of time, from the start to the end of a motion. */
export function statesAlong(trajectory: Trajectory, steps: number): State[] {
  return Array.from({ length: steps + 1 }, (_, step) => trajectory.at(trajectory.duration * (step / steps)));
}
