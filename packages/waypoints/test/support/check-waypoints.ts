import type { Problem } from '@typev/otg';
import {
  planWaypoints,
  type Waypoint,
  type WaypointOptions,
  type WaypointProblem,
  type WaypointTrajectory,
} from '@typev/waypoints';
import { axisOf } from '../../../otg/test/support/check-trajectory.js';
import { motionFault } from '../../../profiles/test/support/check-motion.js';
import { canKeepLimits, stateAfter } from '../../../profiles/test/support/kinematics.js';
import { listOf } from './paths.js';

const TOLERANCE = 1e-9;
const SAMPLES = 16;

const entryOf = (values: unknown, dof: number) =>
  typeof values === 'object' ? (values as number[])[dof] : (values as number | undefined);

/** Continuity, start and target of the whole motion, under the loosest limits of any section. */
function continuityFault(problem: WaypointProblem, trajectory: WaypointTrajectory, dof: number): string | undefined {
  const axis = axisOf(problem, dof);
  for (const own of problem.sectionLimits ?? []) {
    const limits = axisOf({ ...problem, ...own }, dof);
    for (const key of ['maxVelocity', 'maxAcceleration', 'maxJerk'] as const)
      axis[key] = Math.max(axis[key], limits[key]);
    for (const key of ['minVelocity', 'minAcceleration'] as const) axis[key] = Math.min(axis[key], limits[key]);
  }
  return motionFault(axis, trajectory.segments(dof), trajectory.duration);
}

/** Samples each segment against the limits of its own section. */
function limitFault(
  problem: WaypointProblem,
  trajectory: WaypointTrajectory,
  dof: number,
  size: number,
): string | undefined {
  const first = axisOf({ ...problem, ...problem.sectionLimits?.[0] }, dof);
  let isBraking = true;
  let start = 0;
  for (const segment of trajectory.segments(dof)) {
    const section = trajectory.waypointTimes.filter((time) => time <= start + segment.duration / 2).length;
    start += segment.duration;
    isBraking &&= !canKeepLimits(first, segment.velocity, segment.acceleration);
    if (isBraking || segment.duration < TOLERANCE * trajectory.duration) continue;
    const own: Problem = { ...problem, ...problem.sectionLimits?.[section] };
    const limits = axisOf(own, dof);
    const outside = (value: number, low: number, high: number, scale = high - low) =>
      value < low - TOLERANCE * scale || value > high + TOLERANCE * scale;
    if (outside(segment.jerk, -limits.maxJerk, limits.maxJerk)) return `jerk in section ${section}`;
    for (const { position, velocity, acceleration } of listOf(SAMPLES + 1, (k) =>
      stateAfter(segment, (k * segment.duration) / SAMPLES),
    )) {
      if (outside(acceleration, limits.minAcceleration, limits.maxAcceleration))
        return `acceleration in section ${section}`;
      if (outside(velocity, limits.minVelocity, limits.maxVelocity)) return `velocity in section ${section}`;
      const [low = -Infinity, high = Infinity] = [entryOf(own.minPosition, dof), entryOf(own.maxPosition, dof)];
      if (outside(position, low, high, size)) return `position in section ${section}`;
    }
  }
  return undefined;
}

/** What is wrong with `trajectory` as an answer to `problem`, or undefined. Does not judge its duration. */
export function waypointFault(problem: WaypointProblem, trajectory: WaypointTrajectory): string | undefined {
  const waypoints = (problem.intermediatePositions ?? []).map(
    (entry) => ('position' in entry ? entry : { position: entry }) as Waypoint,
  );
  const { duration, waypointTimes } = trajectory;
  if (waypointTimes.length !== waypoints.length) return 'not one time per waypoint';
  if (duration < (problem.minimumDuration ?? 0)) return 'shorter than the minimum duration';
  const cycles = duration / (problem.cycleTime ?? NaN);
  if (problem.durationDiscretization === 'discrete' && Math.abs(cycles - Math.round(cycles)) > TOLERANCE)
    return 'not whole cycles';
  const times = [0, ...waypointTimes, duration];
  for (let section = 0; section <= waypoints.length; section++) {
    const least = (problem.sectionMinimumDurations?.[section] ?? 0) + (waypoints[section - 1]?.dwell ?? 0);
    if (!(times[section + 1] - times[section] >= least * (1 - TOLERANCE))) return `section ${section} is too short`;
  }

  for (let dof = 0; dof < trajectory.dofs; dof++) {
    const segments = trajectory.segments(dof);
    const peak = (key: 'position' | 'velocity' | 'acceleration') =>
      segments.reduce((most, s) => Math.max(most, Math.abs(s[key])), 0);
    const size = { position: peak('position'), velocity: peak('velocity'), acceleration: peak('acceleration') };
    const fault = continuityFault(problem, trajectory, dof) ?? limitFault(problem, trajectory, dof, size.position);
    if (fault) return `axis ${dof}: ${fault}`;
    for (const [index, waypoint] of waypoints.entries()) {
      const wanted = waypoint.stop || waypoint.dwell ? { ...waypoint, velocity: 0, acceleration: 0 } : waypoint;
      for (const state of [0, 0.5, 1].map((share) =>
        trajectory.at(waypointTimes[index] + share * (waypoint.dwell ?? 0)),
      )) {
        for (const key of ['position', 'velocity', 'acceleration'] as const) {
          const miss = Math.abs(state[key][dof] - (entryOf(wanted[key], dof) ?? NaN));
          if (miss > TOLERANCE * size[key]) return `axis ${dof} misses the ${key} of waypoint ${index} by ${miss}`;
        }
      }
    }
  }
  return undefined;
}

/** Plans, and throws with the problem if the result is not valid. */
export function planChecked(problem: WaypointProblem, options?: WaypointOptions): WaypointTrajectory {
  const trajectory = planWaypoints(problem, options);
  const fault = waypointFault(problem, trajectory);
  if (fault) throw new Error(`${fault} in ${JSON.stringify(problem)}`);
  return trajectory;
}
