import { invalidInput } from '@typev/otg';
import { effortOf } from '../shared/checks.js';
import type { WaypointTrajectory } from '../shared/trajectory.js';
import { assemble, checkLegs } from './motion/assemble.js';
import type { WaypointOptions, WaypointProblem } from './problem/problem.js';
import { readInput, readProblem, type Task } from './problem/read-problem.js';
import type { Leg } from './route/leg.js';
import { SectionSolver } from './route/section-solver.js';
import { legsOf } from './search/first-motion.js';
import { LegSearch } from './search/leg-search.js';
import { earlierMotion, passingTimes } from './search/reuse.js';
import { restoreStart } from './search/rounded-start.js';

const MAX_EFFORT = 100;

function* runAll(searches: readonly LegSearch[], effort: number): Generator<void> {
  if (effort > 0) for (const search of searches) yield* search.run(effort);
}

/**
 * Plans through waypoints in bounded steps, and holds a valid motion from its construction on.
 *
 * @example
 * const planner = new WaypointPlanner(problem);
 * while (!planner.finished && performance.now() < deadline) planner.refine();
 * const trajectory = planner.trajectory();
 */
export class WaypointPlanner {
  private readonly task: Task;
  private readonly solver: SectionSolver;
  private readonly legs: readonly Leg[];
  private readonly steps: Generator<void>;
  private isFinished = false;

  /**
   * Checks and copies the problem, and plans a stop at each waypoint. Throws an OtgError that says what to change.
   *
   * @param problem The start, the waypoints, the target and the limits.
   * @param options How long to search, and from which earlier motion.
   */
  constructor(problem: WaypointProblem, options: WaypointOptions = {}) {
    const input = readInput(problem);
    const effort = effortOf(options, 'previous', MAX_EFFORT);
    const { previous } = options;
    const { dofs } = input;
    if (previous !== undefined && !(previous?.dofs === dofs && Array.isArray(previous.waypointTimes))) {
      throw invalidInput('previous', previous, `must be a waypoint trajectory of ${dofs} axes`);
    }
    if (previous) restoreStart(input, previous);
    const task = (this.task = readProblem(problem, input));
    const solver = (this.solver = new SectionSolver(input.softLimits));
    const legs = (this.legs = legsOf(task, solver));
    const times = previous && passingTimes(task, previous);
    const searches = legs
      .filter(({ route }) => route.sections > 1)
      .map((leg) => new LegSearch(leg.route, times && earlierMotion(previous, times, leg), solver));
    checkLegs(task, legs, solver);
    this.steps = runAll(searches, effort);
  }

  /** Whether `refine` has nothing left to do. */
  get finished(): boolean {
    return this.isFinished;
  }

  /**
   * Goes on with the search, and returns `finished`.
   *
   * @param steps The most steps to do. How they are split up among calls changes no result.
   */
  refine(steps = 1): boolean {
    if (!(steps >= 0) || typeof steps !== 'number') throw invalidInput('steps', steps, 'must be 0 or more');
    for (let step = 1; step <= steps && !this.isFinished; step++) this.isFinished = this.steps.next().done === true;
    return this.isFinished;
  }

  /** Builds the best motion found so far. Later refinement does not change it. */
  trajectory(): WaypointTrajectory {
    return assemble(this.task, this.legs, this.solver);
  }
}

/**
 * The shortest motion found through the waypoints. Throws an OtgError that says what to change.
 *
 * @param problem The start, the waypoints, the target and the limits.
 * @param options How long to search, and from which earlier motion.
 * @returns The motion, with the time of each waypoint.
 * @example
 * const limits = { maxVelocity: 1, maxAcceleration: 2, maxJerk: 10 };
 * const ends = { currentPosition: [0, 0], targetPosition: [1, 1] };
 * const trajectory = planWaypoints({ ...ends, intermediatePositions: [[1, 0]], ...limits });
 * trajectory.waypointTimes; // in seconds
 */
export function planWaypoints(problem: WaypointProblem, options?: WaypointOptions): WaypointTrajectory {
  const planner = new WaypointPlanner(problem, options);
  planner.refine(Infinity);
  return planner.trajectory();
}
