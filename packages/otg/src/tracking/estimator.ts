import type { Input } from '../problem/input.js';

/** The times, in seconds, that a `SampledSignal` measures for its estimator. */
export class SampleTimes {
  /** The length of the present cycle, and the age of the newest sample. */
  step = NaN;
  age = NaN;
  /** Between the two newest samples, and between samples of late. */
  interval = NaN;
  usualInterval = NaN;
  /** The option, or its default. */
  smoothing = NaN;
  /** How far back an estimate looks: the smoothing, but never next to nothing. */
  memory = NaN;
}

/** What makes a target state for every cycle out of samples. */
export interface Estimator {
  /** As if the signal had always stood there. */
  restAt(position: Float64Array): void;
  /** Takes a sample at the start of a cycle. `input` has the limits. */
  add(sample: Float64Array, input: Input): void;
  /** Advances to the end of the cycle, and sets the target state of `input`. */
  write(input: Input): void;
}
