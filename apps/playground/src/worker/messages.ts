import type { mergeLimits, planJob, readInput } from '@typev/cli/files';
import type { TrajectoryJson } from '@typev/otg';
import type { PathProblem } from '@typev/waypoints';
import type { Job } from '../arm/job.js';
import type { Robot } from '../arm/robot.js';
import type { Change, Settings } from '../arm/settings.js';
import type { Fault, Plan } from '../plan.js';

export interface PathTask {
  kind: 'path';
  path: PathProblem;
  names: readonly string[];
  unit: string;
  /** Whether to plan it with a stop at every corner too. */
  compare?: boolean;
}

type CommandFlags = Parameters<typeof mergeLimits>[1] & Parameters<typeof readInput>[1] & Parameters<typeof planJob>[1];

/** The flags of `typev plan`. The tool is a position, and perhaps its roll, pitch and yaw. */
export type Flags = Omit<CommandFlags, 'limits' | 'note' | 'warn' | 'tool'> & { tool?: number[]; encoding?: string };

export interface FileTask {
  kind: 'file';
  file: File;
  /** Files, and names of robots. */
  limits: (File | string)[];
  flags: Flags;
  /** Which problem of a batch to plan, from 1. */
  number: number;
  /** The files on the disk that those above are copies of. */
  originals?: File[];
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

export interface ArmTask {
  kind: 'arm';
  robot: Robot;
  job: Job;
  settings: Settings;
  /** What to find the cost of. */
  change?: Change;
}

/** Reads a URDF. Without a `tip`, the likeliest is taken. */
export interface RobotTask {
  kind: 'robot';
  file: File;
  tip?: string;
}

export type Task = PathTask | ArmTask | RobotTask | FileTask | CsvTask | SortTask;

/** A task gets any number of 'progress' replies, and then one of the others. */
export type Reply =
  | { kind: 'progress'; share?: number }
  | { kind: 'plan'; plan: Omit<Plan, 'trajectory'>; trajectory: TrajectoryJson }
  | { kind: 'robot'; robot: Robot; text: string }
  | { kind: 'csv'; table: Blob }
  | { kind: 'sorted'; areLimits: boolean[] }
  | { kind: 'fault'; fault: Fault };
