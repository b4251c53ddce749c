import type { OtgError } from '@typev/otg';
import { Clock } from '@typev/profiles';
import { NO_LIMITS } from '../../shared/limits.js';
import { SegmentStore } from '../../shared/segments.js';
import { WaypointTrajectory } from '../../shared/trajectory.js';
import type { Task } from '../problem/read-problem.js';
import type { Leg } from '../route/leg.js';
import type { SectionSolver } from '../route/section-solver.js';
import { slowDown, sumOf } from '../search/slow-down.js';
import { straightSegments } from '../search/straighten.js';
import { withoutNeedles } from './needles.js';

/** The core's reason for the failure it has just had, in terms of the whole problem. */
function sectionError({ waypointNodes }: Task, leg: Leg, section: number, solver: SectionSolver): OtgError {
  const error = solver.error as OtgError;
  const dof = error.dof === undefined ? undefined : leg.axes[error.dof];
  const waypoint = waypointNodes.findIndex((node) => node >= leg.nodes[section + 1]);
  const place = waypoint < 0 ? 'the target' : `intermediatePositions[${waypoint}]`;
  const message = `on the way to ${place}: ${error.message.replace(`axis ${error.dof}`, `axis ${dof}`)}`;
  // The same object, so that a PositionLimitError stays one.
  return Object.assign(error, { dof, message });
}

/** Throws if a section has no motion. */
export function checkLegs(task: Task, legs: readonly Leg[], solver: SectionSolver): void {
  for (const leg of legs) {
    const section = leg.route.duration.indexOf(Infinity);
    if (section >= 0 && solver.solve(leg.route, section, 0) === Infinity)
      throw sectionError(task, leg, section, solver);
  }
}

/** Has the core plan every section for the states and durations of the legs, and joins the results. */
export function assemble(task: Task, legs: readonly Leg[], solver: SectionSolver): WaypointTrajectory {
  const { route: whole, input, timeStep } = task;
  const { dofs } = whole;
  const fastest = legs.map((leg) => leg.route);
  const isTooFast = timeStep > 0 || sumOf(fastest) < input.minimumDuration;
  const slower = isTooFast ? slowDown(fastest, input.minimumDuration, timeStep, solver) : undefined;

  const segments = Array.from({ length: dofs }, (_, dof) => new SegmentStore(dof));
  const nodeTimes = new Float64Array(whole.sections + 1);
  const clock = new Clock();
  legs.forEach((leg, index) => {
    const route = (slower?.routes ?? fastest)[index];
    for (let section = 0; section < route.sections; section++) {
      const duration = solver.solve(route, section, route.duration[section]);
      if (duration === Infinity) throw sectionError(task, leg, section, solver);
      const { trajectory } = solver;
      const own = route.limits[section].map((limits, dof) => {
        const isFinal = whole.sections === 1 || section < route.easedSections || trajectory.brakes(dof);
        return isFinal
          ? trajectory.segments(dof)
          : withoutNeedles(trajectory.segments(dof), route.stateAt(section + 1, dof), limits);
      });
      const planned = straightSegments(route, section, trajectory, own);
      for (let dof = 0; dof < dofs && duration > 0; dof++) {
        if (input.enabled[dof]) for (const segment of leg.expand(dof, duration, planned)) segments[dof].push(segment);
      }

      const start = nodeTimes[leg.nodes[section]];
      clock.step = duration;
      // The clock makes up for its rounding, so even a step of 0 could move it, and `start + duration` is not its time.
      if (duration > 0) clock.tick();
      const end = (nodeTimes[leg.nodes[section + 1]] = Math.max(start, clock.time));
      const timeOf = (since: number): number => (since < duration ? Math.min(start + since, end) : end);
      nodeTimes.set(leg.passingTimes(section, duration, planned).map(timeOf), leg.nodes[section] + 1);
    }
  });

  const duration = slower?.duration ?? clock.time;
  segments.forEach((list, dof) => {
    // A disabled axis coasts. For the others a last segment of no duration states the target exactly.
    const coasts = !input.enabled[dof];
    const [position, velocity, acceleration] = coasts
      ? [input.currentPosition[dof], input.currentVelocity[dof], input.currentAcceleration[dof]]
      : [whole.position[whole.sections * dofs + dof], input.targetVelocity[dof], input.targetAcceleration[dof]];
    list.push({ duration: coasts ? duration : 0, position, velocity, acceleration, jerk: 0 });
  });
  const waypointTimes = Array.from(task.waypointNodes, (node) => Math.min(duration, nodeTimes[node]));
  const changes = whole.limits.flatMap((own, section) => {
    if (own === whole.limits[section - 1]) return [];
    const axes = own.map((limits, dof) => (input.enabled[dof] ? limits : NO_LIMITS));
    return { from: Math.min(duration, nodeTimes[section]), axes };
  });
  return WaypointTrajectory.join(segments, duration, changes, waypointTimes);
}
