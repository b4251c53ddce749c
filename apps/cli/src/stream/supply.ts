import type { OtgError, Values } from '@typev/otg';
import type { GcodeReader, PathPoint } from '@typev/waypoints';
import type { CliError } from '../errors.js';
import type { InputOptions } from '../input/read.js';
import type { Job } from '../job.js';
import type { SolveOptions } from '../planning/solve.js';

export type SupplyOptions = InputOptions & SolveOptions;
export type Point = ArrayLike<number> | PathPoint<Values>;

/** Makes points of an input's lines, by the layout that its head shows. It is given every line, from the first. */
export interface Supply {
  /** That of the head. */
  readonly job: Job;
  readonly problem: GcodeReader['problem'];
  /** Reads the next lines, up to a bad one, for which it throws. */
  read(lines: readonly string[]): void;
  /** No more lines will come. Throws if the input may not end here. */
  end?(): void;
  /** The points that have been read since the last call. */
  take(): Point[];
  /** The planner's refusal of those points, in the terms of the input. */
  explain(error: OtgError): CliError;
}

/** The number in the stream of the point that an error is about, if it is about one. */
export function pointAtFault({ field, message }: OtgError): number | undefined {
  const digits = /points\[(\d+)\]/.exec(`${field} ${message}`)?.[1];
  return digits === undefined ? undefined : Number(digits);
}
