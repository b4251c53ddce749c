import { checkFields, invalidInput, type TimedLimits, type Trajectory } from '@typev/otg';
import type { Point } from '../output/ros/points.js';
import { choosePoints } from '../output/ros/timing.js';
import { checkNames, checkPositive, inLibraryTerms, LISTENERS, messagesFor, type Listeners } from './content.js';

/** A time or a duration in ROS 2. */
export interface Ros2Time {
  sec: number;
  nanosec: number;
}

/** A time or a duration in ROS 1. */
export interface Ros1Time {
  secs: number;
  nsecs: number;
}

/** A `trajectory_msgs/JointTrajectory` with all its fields, in plain objects and arrays. */
export interface JointTrajectory<Time = Ros2Time> {
  /** The stamp is 0, which means that the motion starts at once. Only ROS 1 has `seq`. */
  header: { seq?: number; stamp: Time; frame_id: string };
  joint_names: string[];
  points: {
    positions: number[];
    velocities: number[];
    accelerations: number[];
    effort: number[];
    time_from_start: Time;
  }[];
}

/** The version of ROS, and the spacing of the points. */
export interface JointTrajectoryOptions<Version extends 1 | 2 = 1 | 2> extends Listeners {
  /** Default: 2. */
  ros?: Version;
  /** The least time between points, in seconds. The motion is smoothed where it has to be. Default: 0.0001. */
  minDt?: number;
  /** Spaces the points evenly. A controller then passes the limits between them, and a warning says how far. */
  dt?: number;
}

/** The state before the start. A velocity or an acceleration that may jump has done so at time 0, and was zero. */
function startOf(trajectory: Trajectory): { currentVelocity: number[]; currentAcceleration: number[] } {
  const { velocity, acceleration } = trajectory.at(0);
  const isLimited = (rate: keyof TimedLimits, dof: number): boolean => trajectory.limits(dof)[rate][0].max < Infinity;
  // Without any limit, the trajectory may only have lost them in storage.
  const jumps = (dof: number): boolean =>
    isLimited('velocity', dof) && !isLimited('acceleration', dof) && !isLimited('jerk', dof);
  return {
    currentVelocity: Array.from(velocity, (value, dof) => (jumps(dof) ? 0 : value)),
    currentAcceleration: Array.from(acceleration, (value, dof) => (isLimited('jerk', dof) ? value : 0)),
  };
}

/**
 * The message for a joint trajectory controller, as roslib and rclnodejs publish it. Its points are chosen so that the
 * controller's quintics between them keep the trajectory's limits.
 *
 * @example
 * publisher.publish(toJointTrajectory(trajectory, ['shoulder', 'elbow']));
 */
export function toJointTrajectory<Version extends 1 | 2 = 2>(
  trajectory: Trajectory,
  names: readonly string[],
  options: JointTrajectoryOptions<Version> = {},
): JointTrajectory<Version extends 1 ? Ros1Time : Ros2Time> {
  checkFields('options', options, ['ros', 'minDt', 'dt', ...LISTENERS]);
  const { ros = 2, dt, minDt } = options;
  if (typeof trajectory?.segmentEnds !== 'function')
    throw invalidInput('trajectory', trajectory, 'must be a Trajectory');
  checkNames('names', names ?? null);
  if (names.length !== trajectory.dofs)
    throw invalidInput('names', names, `must be a list of ${trajectory.dofs}, one per axis`);
  if (ros !== 1 && ros !== 2) throw invalidInput('ros', ros, 'must be 1 or 2');
  checkPositive('dt', dt);
  checkPositive('minDt', minDt);
  if ((minDt ?? 0) > (dt ?? Infinity)) throw invalidInput('minDt', minDt, 'must not be above dt');

  const timeOf = ([sec, nanosec]: Point['stamp']) =>
    (ros === 1 ? { secs: sec, nsecs: nanosec } : { sec, nanosec }) as Version extends 1 ? Ros1Time : Ros2Time;
  const planned = { trajectory, axisNames: names, problem: startOf(trajectory), placeOf: () => 'trajectory' };
  const points = inLibraryTerms(() => choosePoints(planned, { dt, minDt, ...messagesFor(options) }));
  return {
    header: { ...(ros === 1 && { seq: 0 }), stamp: timeOf([0, 0]), frame_id: '' },
    joint_names: [...names],
    points: Array.from(points(), ({ position, velocity, acceleration, stamp }) => ({
      positions: Array.from(position),
      velocities: Array.from(velocity),
      accelerations: Array.from(acceleration),
      effort: [],
      time_from_start: timeOf(stamp),
    })),
  };
}
