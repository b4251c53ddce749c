import type { Arm, Loads, Orientation, Pose, ToolPathPose, ToolTolerance } from '@typev/arm';
import type { Problem, Trajectory, Values } from '@typev/otg';
import type {
  ConstraintPeak,
  GcodePlan,
  GcodeProgram,
  PathProblem,
  WaypointProblem,
  WaypointTrajectory,
} from '@typev/waypoints';
import type { StatedPath } from './input/stated-path.js';
import type { AxisBounds, TorqueLimit } from './limits/bounds.js';
import type { LimitSet } from './limits/limit-set.js';
import type { Axis } from './limits/merged.js';

/** The arm that a job moves, with its joints in the order of the axes. */
export interface JobArm {
  arm: Arm;
  /** Whether the tool's speed means anything, and whether the torques do. */
  hasTip: boolean;
  hasTorques: boolean;
  torqueLimits: readonly TorqueLimit[];
  /** Otherwise the motion is only compared with `torqueLimits`. */
  keepsTorques: boolean;
  maxToolSpeed?: number;
  /** A flag that has the motion planned under a limit on torque or tool speed, if any does. */
  limitedBy?: string;
}

/** What a motion asks of its arm. A peak is searched for when it is first needed, and missing if it means nothing. */
export interface LoadReport {
  loads: Loads;
  torquePeaks?(): ConstraintPeak[];
  toolSpeedPeak?(): ConstraintPeak;
}

/** The way of the tool that a table of poses asks for. */
export interface ToolPath {
  /** The rows that the tool goes to, in the root's frame. */
  poses: readonly (ToolPathPose & { position: number[] })[];
  tolerance: ToolTolerance;
  orientation: Orientation;
  tip: string;
  /** What the table is written in. */
  frame: { link: string; pose: Pose };
  /** Whether the first row is the start, and so not among `poses`. */
  startsOnRow: boolean;
}

/** A problem that was read, with what is needed to talk about it in the user's terms. */
export interface Job {
  problem: WaypointProblem;
  /** What a problem file itself says of speeding up and braking. `withBraking` needs it. */
  stated?: Pick<Problem, 'maxAcceleration' | 'minAcceleration' | 'maxDeceleration'>;
  /** With this, `problem` has only the start and the limits. */
  toolPath?: ToolPath;
  /** So it has with this. */
  program?: GcodeProgram;
  /** With this, `problem` stands for a path through its points. */
  statedPath?: StatedPath;
  name?: string;
  axisNames: readonly string[];
  axes: readonly Axis[];
  /** The unit of each axis, where the files tell it. */
  units: readonly (string | undefined)[];
  /** What a table calls its waypoints, as it is written there. */
  waypointLabels?: readonly string[];
  file: string;
  /** What --limits and the flags say of each axis. The problem already keeps it. */
  bounds: readonly AxisBounds[];
  /** Those among the limits. */
  urdfs: readonly LimitSet[];
  /** Added when the job is planned. */
  arm?: JobArm;
  /** Whether the limits are a robot's, in radians and metres. */
  isMetric: boolean;
  /** Whether it was read from bare points: a table or a JointTrajectory. */
  isTable?: boolean;
  /** Why its positions may be in another unit. */
  doubt?: string;
  /** Where in the input a field of the problem stands, or one entry of it. */
  placeOf(field?: string, index?: number): string;
}

export interface Result extends Job {
  trajectory: Trajectory;
  /** The same trajectory, if it goes through waypoints or along a path. */
  path?: WaypointTrajectory;
  /** What was given to `planPath`, if the motion follows a path. */
  followed?: PathProblem<Values>;
  gcode?: GcodePlan;
  /** When the tool is at each row of a table of poses. */
  rowTimes?: readonly number[];
  report?: LoadReport;
}
