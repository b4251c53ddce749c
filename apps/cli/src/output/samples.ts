import type { State, Trajectory } from '@typev/otg';
import { usageError } from '../errors.js';
import { MAX_SAMPLES } from '../sizes.js';

export const QUANTITIES = ['position', 'velocity', 'acceleration', 'jerk'] as const;

const DEFAULT_DT = 0.01;

/** The time between samples where --dt gives none. */
export const stepOf = ({ problem }: { problem: { cycleTime?: number } }): number => problem.cycleTime || DEFAULT_DT;

/** The number of samples before the one at the end. One within rounding of that would stand twice. */
export const stepsIn = (duration: number, dt: number): number =>
  duration > 0 ? Math.max(1, Math.ceil(duration / dt - 1e-6)) : 0;

/** 15 digits make 3 · 0.1 read 0.3. */
export const timeOfStep = (step: number, dt: number): number => Number((step * dt).toPrecision(15));

/** The number of steps of `dt` in a motion. Throws if they are too many. */
export function checkSampleCount({ duration, dofs }: Trajectory, dt: number): number {
  const steps = stepsIn(duration, dt);
  if ((steps + 1) * dofs <= MAX_SAMPLES) return steps;
  const limit = MAX_SAMPLES.toLocaleString('en');
  throw usageError(`${duration} s in steps of ${dt} s is more than ${limit} samples times axes; raise --dt`);
}

/** 0, dt, 2·dt, … up to but without the end. The count is checked here, before anything is written. */
export function sampleTimes(trajectory: Trajectory, dt: number): Iterable<number> {
  const steps = checkSampleCount(trajectory, dt);
  return {
    *[Symbol.iterator]() {
      for (let step = 0; step < steps; step++) yield timeOfStep(step, dt);
    },
  };
}

/** The states at those times, and last at the very end. One State is filled again and again. */
export function samples(trajectory: Trajectory, dt: number): Iterable<State> {
  const times = sampleTimes(trajectory, dt);
  return (function* () {
    const state = trajectory.at(0);
    for (const time of times) yield trajectory.at(time, state);
    yield trajectory.at(trajectory.duration, state);
  })();
}
