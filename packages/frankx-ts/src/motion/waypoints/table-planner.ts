import { Input, OtgError, type Trajectory } from '@typev/otg';
import type { WaypointTrajectory } from '@typev/waypoints';
import { CartesianAxes } from '../../control/cartesian-axes.js';
import type { Generator } from '../../control/generator.js';
import type { Generators } from '../../control/generators.js';
import type { Takeover } from '../../control/takeover.js';
import { loadJoints, loadRange } from '../../control/joint-generators.js';
import type { JointState } from '../../control/joint-state.js';
import { FULL_DYNAMICS, multiplyFactors, TABLE_LEAD, type Factors, type TableAction } from '../../control/actions.js';
import { TakeoverCheck } from '../../control/takeover-check.js';
import { ToolPath } from '../../control/tool-path.js';
import { ToolSpeed } from '../../control/tool-speed.js';
import { checkJointRange } from '../../geometry/kinematics.js';
import { transformOf } from '../../geometry/pose.js';
import { CYCLE, JOINTS } from '../../model.js';
import type { CartesianWaypointMotion } from '../cartesian-motions.js';
import { JointWaypointMotion } from '../joint-motions.js';
import { checkDynamics } from '../motion.js';
import { watchNorms, type CartesianSource } from '../norm-watch.js';
import { fit, type Fit } from '../rehearsal.js';
import { cartesianItinerary } from './cartesian-itinerary.js';
import { planPassage } from './plan-passage.js';
import { ItineraryGenerator } from './itinerary-generator.js';
import { endOf, stepsOf, type Passage, type Itinerary } from './itinerary.js';

export type WaypointMotion = JointWaypointMotion | CartesianWaypointMotion;
type TableFit = Fit & {
  table(): TableAction;
  /** Whether it can take over from a moving start, on its way to the first waypoint. */
  takesOver(): boolean;
};

/** Only the free curve can begin in motion. Lines begin where the arm has come to rest. */
export function startsInFlight({ tolerance }: WaypointMotion): boolean {
  return (typeof tolerance === 'number' ? tolerance : tolerance.translation) === Infinity;
}

function withoutFactors(itinerary: Itinerary): Itinerary {
  const plain = ({ stretches }: Passage) => stretches.map((stretch) => ({ ...stretch, factors: FULL_DYNAMICS }));
  return { ...itinerary, passages: itinerary.passages.map((passage) => ({ ...passage, stretches: plain(passage) })) };
}

/** Plans waypoint motions into tables of joint positions. That takes too long for the control loop. */
export class TablePlanner {
  private readonly axes: CartesianAxes;
  private readonly path: ToolPath;
  private readonly tool: ToolSpeed;

  constructor(
    private readonly generators: Generators,
    private readonly takeover: Takeover,
  ) {
    this.path = new ToolPath(generators.bounds, generators.endEffector);
    this.tool = new ToolSpeed(generators.endEffector);
    this.axes = new CartesianAxes(generators.bounds);
    this.axes.align(true);
  }

  /** Refuses what can be seen to be out of range without knowing the start. */
  checkTargets(motion: WaypointMotion): void {
    if (motion instanceof JointWaypointMotion && !motion.relative) this.checkRange(motion.waypoints.map(({ q }) => q));
  }

  fit(motion: WaypointMotion, factors: Factors, start: JointState): TableFit {
    const inJoints = motion instanceof JointWaypointMotion;
    const itinerary = inJoints
      ? this.jointItinerary(motion, start)
      : cartesianItinerary(motion, this.restartPath(motion, start));
    // A waypoint's factors slow what the joints can follow. Applied before that, they might slow nothing.
    const hasFactors = motion.waypoints.some(({ dynamics }) => dynamics !== undefined);
    const plain =
      hasFactors && !inJoints ? this.fitItinerary(motion, withoutFactors(itinerary), factors, start) : undefined;
    return this.fitItinerary(
      motion,
      itinerary,
      factors,
      start,
      plain && plain.problem === undefined ? plain.scale : undefined,
    );
  }

  private fitItinerary(
    motion: WaypointMotion,
    itinerary: Itinerary,
    factors: Factors,
    start: JointState,
    firstScale?: Factors,
  ): TableFit {
    const { generators, tool } = this;
    const restartPath = () => (motion instanceof JointWaypointMotion ? undefined : this.restartPath(motion, start));
    let trajectories: Trajectory[];
    const generate = (scale: Factors): Generator => {
      const path = restartPath();
      const scaled = multiplyFactors(factors, scale);
      const inputFor = (passage: Passage) =>
        path ? this.cartesianInput(passage, scaled) : this.jointInput(start, scaled);
      try {
        trajectories = itinerary.passages.map((passage) => planPassage(passage, inputFor(passage), itinerary));
      } catch (error) {
        if (!(error instanceof OtgError)) throw error;
        return { position: start.position, done: true, problem: error.message, advance: () => undefined };
      }
      const source = new ItineraryGenerator(itinerary, trajectories, path);
      return path && !start.atRest ? watchNorms(source as CartesianSource, generators.bounds, factors) : source;
    };
    const result = fit(generate, start, generators.bounds, factors, { tool, firstScale });
    const takesOver = (): boolean => {
      const [check, path, [passage]] = [new TakeoverCheck(), restartPath(), itinerary.passages];
      const scaled = multiplyFactors(multiplyFactors(factors, result.scale), passage.stretches[0].factors);
      const input = path ? this.cartesianInput(passage, scaled) : this.jointInput(start, scaled);
      input.targetPosition = endOf(passage.stretches[0]);
      this.takeover.interrupt(start);
      check.stop.set(this.takeover.interruption.stop);
      path?.coordinatesOf(check.stop, this.takeover.interruption.stop);
      const [curve] = trajectories as WaypointTrajectory[];
      const firstSection = { duration: curve.waypointTimes[0] ?? curve.duration, sample: curve.sample.bind(curve) };
      return check.judge({ input, trajectory: firstSection }, path !== undefined);
    };
    return {
      ...result,
      takesOver,
      table: () => tabulate(new ItineraryGenerator(itinerary, trajectories, restartPath()), start, factors),
    };
  }

  private restartPath({ tool }: CartesianWaypointMotion, start: JointState): ToolPath {
    this.path.start(start, transformOf(tool));
    return this.path;
  }

  private checkRange(points: readonly ArrayLike<number>[]): void {
    points.forEach((q, i) => {
      for (let joint = 0; joint < JOINTS; joint++) {
        checkJointRange(`waypoints[${i}]`, joint, q[joint], this.generators.bounds.planning);
      }
    });
  }

  private jointItinerary(
    { waypoints, relative, tolerance, cutCorners }: JointWaypointMotion,
    start: JointState,
  ): Itinerary {
    let previous = start.position;
    const stretches = waypoints.map(({ q, dwell, dynamics }) => {
      previous = previous.map((angle, joint) => q[joint] + (relative ? angle : 0));
      return { points: [previous], dwell, factors: checkDynamics(dynamics) };
    });
    this.checkRange(stretches.map(endOf));
    return {
      passages: [{ start: start.position, stretches }],
      tolerance,
      weights: new Float64Array(JOINTS).fill(1),
      cutCorners,
    };
  }

  private jointInput(start: JointState, factors: Factors): Input {
    const input = new Input(JOINTS);
    loadJoints(input, start, this.generators.bounds, factors);
    loadRange(input, start, this.generators.bounds);
    return input;
  }

  /** In base axes, each with the share of the limits that its steepest step needs. */
  private cartesianInput(passage: Passage, factors: Factors): Input {
    const { axes } = this;
    const input = new Input(JOINTS);
    axes.loadState(input, this.path);
    for (const step of stepsOf(passage)) axes.needDirection(step);
    axes.loadLimits(input, factors);
    return input;
  }
}

function tabulate(generator: ItineraryGenerator, start: JointState, factors: Factors): TableAction {
  const count = TABLE_LEAD + 2 + Math.ceil(generator.duration / CYCLE);
  const rows = new Float64Array(count * JOINTS);
  for (let row = 0; row <= TABLE_LEAD; row++) start.extrapolate(rows.subarray(row * JOINTS), row - TABLE_LEAD);
  for (let row = TABLE_LEAD + 1; row < count; row++) {
    generator.advance(1);
    rows.set(generator.position, row * JOINTS);
  }
  return { kind: 'table', rows, startClock: start.atRest ? NaN : start.clock[0], factors };
}
