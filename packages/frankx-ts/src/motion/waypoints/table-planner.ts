import { transformOf } from '@typev/arm/core';
import { Input, OtgError, type Trajectory } from '@typev/otg';
import type { WaypointTrajectory } from '@typev/waypoints';
import { CartesianAxes } from '../../control/cartesian-axes.js';
import type { Generators } from '../../control/generators.js';
import type { Takeover } from '../../control/takeover.js';
import { loadJoints, loadRange } from '../../control/joint-generators.js';
import type { JointState } from '../../control/joint-state.js';
import { FULL_DYNAMICS, multiplyFactors, TABLE_LEAD, type Factors, type TableAction } from '../../control/actions.js';
import { TakeoverCheck } from '../../control/takeover-check.js';
import { ToolPath } from '../../control/tool-path.js';
import { ToolSpeed } from '../../control/tool-speed.js';
import { checkJointRanges } from '../../geometry/kinematics.js';
import { CYCLE, JOINTS } from '../../model.js';
import type { CartesianWaypointMotion } from '../cartesian-motions.js';
import { JointWaypointMotion } from '../joint-motions.js';
import { watchNorms } from '../norm-watch.js';
import { fit, type Attempt, type Fit } from '../rehearsal.js';
import { cartesianItinerary } from './cartesian-itinerary.js';
import { planStage } from './plan-stage.js';
import { ItineraryGenerator } from './itinerary-generator.js';
import { endOf, jointItinerary, stepsOf, type Itinerary, type Stage } from './itinerary.js';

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
  const plain = ({ stretches }: Stage) => stretches.map((stretch) => ({ ...stretch, factors: FULL_DYNAMICS }));
  return { ...itinerary, stages: itinerary.stages.map((stage) => ({ ...stage, stretches: plain(stage) })) };
}

/** Plans waypoint motions into tables of joint positions. That takes too long for the control loop. */
export class TablePlanner {
  private readonly axes = new CartesianAxes(this.generators.bounds);
  private readonly path = new ToolPath(this.generators.bounds, this.generators.endEffector);
  private readonly tool = new ToolSpeed(this.generators.endEffector);

  constructor(
    private readonly generators: Generators,
    private readonly takeover: Takeover,
  ) {
    this.axes.align(true);
  }

  /** Refuses what can be seen to be out of range without knowing the start. */
  checkTargets(motion: WaypointMotion): void {
    if (motion instanceof JointWaypointMotion && !motion.relative) this.checkRange(motion.waypoints.map(({ q }) => q));
  }

  fit(motion: WaypointMotion, factors: Factors, start: JointState): TableFit {
    if (motion instanceof JointWaypointMotion) {
      const itinerary = jointItinerary(motion, start.position);
      this.checkRange(itinerary.stages[0].stretches.map(endOf));
      return this.fitItinerary(itinerary, factors, start);
    }
    const tool = transformOf(motion.tool);
    const itinerary = { ...cartesianItinerary(motion, this.path.start(start, tool)), tool };
    // A waypoint's factors slow what the joints can follow. Applied before that, they might slow nothing.
    const hasFactors = motion.waypoints.some(({ dynamics }) => dynamics !== undefined);
    const plain = hasFactors ? this.fitItinerary(withoutFactors(itinerary), factors, start) : undefined;
    return this.fitItinerary(itinerary, factors, start, plain?.problem === undefined ? plain?.scale : undefined);
  }

  private fitItinerary(itinerary: Itinerary, factors: Factors, start: JointState, firstScale?: Factors): TableFit {
    const { bounds } = this.generators;
    const restartPath = () => itinerary.tool && this.path.start(start, itinerary.tool);
    let trajectories: Trajectory[];
    const generate = (scale: Factors): Attempt => {
      const path = restartPath();
      const inputFor = (stage: Stage) => this.inputFor(stage, multiplyFactors(factors, scale), start, path);
      try {
        trajectories = itinerary.stages.map((stage) => planStage(stage, inputFor(stage), itinerary));
      } catch (error) {
        if (!(error instanceof OtgError)) throw error;
        return { generator: { position: start.position, done: true, problem: error.message, advance() {} } };
      }
      const generator = new ItineraryGenerator(itinerary, trajectories, path);
      const breaksNorms =
        path && !start.atRest ? watchNorms({ path, state: generator.state }, bounds, factors) : undefined;
      return { generator, tool: this.tool, breaksNorms };
    };
    const result = fit(generate, start, bounds, factors, { firstScale });
    const takesOver = (): boolean => {
      const [check, path, [stage]] = [new TakeoverCheck(), restartPath(), itinerary.stages];
      const scaled = multiplyFactors(multiplyFactors(factors, result.scale), stage.stretches[0].factors);
      const input = this.inputFor(stage, scaled, start, path);
      input.targetPosition = endOf(stage.stretches[0]);
      this.takeover.interrupt(start);
      check.stop.set(this.takeover.interruption.stop);
      path?.coordinatesOf(check.stop, this.takeover.interruption.stop);
      const [curve] = trajectories as WaypointTrajectory[];
      const firstSection = { duration: curve.waypointTimes[0] ?? curve.duration, sample: curve.sample.bind(curve) };
      return check.judge({ input, trajectory: firstSection }, path !== undefined);
    };
    const table = () => tabulate(new ItineraryGenerator(itinerary, trajectories, restartPath()), start, factors);
    return { ...result, takesOver, table };
  }

  private checkRange(points: readonly ArrayLike<number>[]): void {
    points.forEach((q, i) => checkJointRanges(`waypoints[${i}]`, q, this.generators.bounds.planning));
  }

  /** For the joints; or with a `path` in base axes, each with the share of the limits that its steepest step needs. */
  private inputFor(stage: Stage, factors: Factors, start: JointState, path: ToolPath | undefined): Input {
    const { axes, generators } = this;
    const input = new Input(JOINTS);
    if (path) {
      axes.loadState(input, path);
      for (const step of stepsOf(stage)) axes.needDirection(step);
      axes.loadLimits(input, factors);
    } else {
      loadJoints(input, start, generators.bounds, factors);
      loadRange(input, start, generators.bounds);
    }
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
