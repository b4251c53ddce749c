import type { TrajectoryJson } from '@typev/otg';
import type { GcodeOptions, PathProblem } from '@typev/waypoints';
import type { Fault, Plan } from '../plan.js';

export interface PathTask {
  kind: 'path';
  path: PathProblem;
  names: readonly string[];
  unit: string;
  /** Whether to plan it with a stop at every corner too. */
  compare?: boolean;
}

/** The flags of `typev plan` that the page has fields for. */
export interface Flags extends Pick<GcodeOptions, 'dialect' | 'dwellUnit' | 'blockDelete'> {
  maxVelocity?: number[];
  maxAcceleration?: number[];
  maxJerk?: number[];
  velocityScale?: number;
  accelerationScale?: number;
  tolerance?: number | number[];
  toleranceAt?: PathProblem['toleranceAt'];
  maxSpeed?: number;
  feedAxes?: string[];
  start?: number[];
  columns?: string[];
  joints?: string[];
  degrees?: boolean;
  decimal?: 'point' | 'comma';
}

export interface FileTask {
  kind: 'file';
  file: File;
  /** Files, and names of robots. */
  limits: (File | string)[];
  flags: Flags;
  /** Which problem of a batch to plan, from 1. */
  number: number;
}

export interface CsvTask {
  kind: 'csv';
  trajectory: TrajectoryJson;
  names: readonly string[];
  /** Seconds between rows. */
  step: number;
}

/** Asks which of some files hold limits. */
export interface SortTask {
  kind: 'sort';
  files: File[];
}

export type Task = PathTask | FileTask | CsvTask | SortTask;

/** A task gets any number of 'progress' replies, and then one of the others. */
export type Reply =
  | { kind: 'progress'; share?: number }
  | { kind: 'plan'; plan: Omit<Plan, 'trajectory'>; trajectory: TrajectoryJson }
  | { kind: 'csv'; table: Blob }
  | { kind: 'sorted'; areLimits: boolean[] }
  | { kind: 'fault'; fault: Fault };
