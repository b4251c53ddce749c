import { displacement, transformOf, type Transform } from '@typev/arm/core';
import { Input, type Trajectory } from '@typev/otg';
import { FULL_DYNAMICS, multiplyFactors, scaleAction, stopAction } from '../../control/actions.js';
import type { CartesianAction, Factors, TableAction } from '../../control/actions.js';
import { CartesianAxes } from '../../control/cartesian-axes.js';
import type { Generator } from '../../control/generator.js';
import { loadJoints, loadRange } from '../../control/joint-generators.js';
import { JointState } from '../../control/joint-state.js';
import { TakeoverCheck } from '../../control/takeover-check.js';
import type { Takeover } from '../../control/takeover.js';
import { applyTarget, ToolPath } from '../../control/tool-path.js';
import { ToolSpeed } from '../../control/tool-speed.js';
import { refusal } from '../../errors.js';
import { checkJointRanges } from '../../geometry/kinematics.js';
import { CYCLE, ELBOW, JOINTS } from '../../model.js';
import type { CartesianWaypointMotion } from '../cartesian-motions.js';
import { JointWaypointMotion } from '../joint-motions.js';
import type { Effort, LoadedArm } from '../loaded-arm.js';
import { watchNorms } from '../norm-watch.js';
import {
  fit,
  forSpeedChanges,
  isSlowed,
  MAX_DURATION,
  rehearseAsIs,
  TOO_LONG,
  type Fit,
  type Prepared,
} from '../rehearsal.js';
import { fitTool } from '../tool-fit.js';
import { alongJointLines, alongToolLines, canStopAtEach, type ToolWay } from './along-lines.js';
import { freeCurve, inCoordinates } from './free-curve.js';
import { DEFAULT_TOLERANCE } from './options.js';
import { arrivals, jointStretches, toolStretches, type Stretch, type ToolStretch } from './stretches.js';
import { playback, tabulate, tryToPlan, type ToJoints } from './table.js';
import { thinned } from './thinning.js';
import { blameVelocity, checkVelocities, hasVelocities, isAboutVelocity, jointShare, toolShare } from './velocities.js';

export type WaypointMotion = JointWaypointMotion | CartesianWaypointMotion;
/** What is left to do for a motion that is possible, or why it is not. */
export type Verdict = (() => Prepared) | string;

/** For lines from a state that the running motion will reach: where offsets count from, and what may cancel them. */
interface Onward {
  origin: JointState;
  onProgress?: () => void;
}

/** In metres and radians: for a plan that is to stay on its lines, and for one of which only the timing is kept. */
const ON_LINE = { translation: 2e-4, rotation: 1e-3 };
const NEAR_LINE = { translation: 3e-4, rotation: 1e-3 };
/** Planning takes about this many seconds, so a line is planned only if it might save more. */
const PLANNING_TIME = 0.25;
/** A limit counts as having slowed a motion that uses this share of it. */
const BINDING = 0.97;

/** Plans motions into tables of joint positions. That takes too long for the control loop. */
export class TablePlanner {
  private readonly generators = this.arm.generators;
  private readonly bounds = this.generators.bounds;
  private readonly axes = new CartesianAxes(this.bounds);
  private readonly path = new ToolPath(this.bounds, this.generators.endEffector);
  private readonly tool = new ToolSpeed(this.generators.endEffector);

  constructor(
    private readonly arm: LoadedArm,
    private readonly takeover: Takeover,
  ) {
    this.axes.align(true);
  }

  /** Refuses what can be seen to be out of range without knowing the start. */
  checkTargets(motion: WaypointMotion, factors: Factors, fits: boolean): void {
    const isJoint = motion instanceof JointWaypointMotion;
    if (isJoint)
      this.checkRange(motion.waypoints.map(({ q, relative = motion.relative }) => (relative ? undefined : q)));
    // The tool's limits alone could advise too little, so that is left to `fit` where it follows.
    if (isJoint || !fits)
      checkVelocities(arrivals(motion), factors, (velocity) =>
        (isJoint ? jointShare : toolShare)(this.bounds, velocity),
      );
  }

  /** Only the free curve can begin in motion at once. Lines can begin `onward`, at a cycle that lies ahead. */
  fit(motion: WaypointMotion, factors: Factors, start: JointState, onward?: Onward): Verdict {
    const { origin, ...options } = onward ?? { origin: start };
    const width = motion instanceof JointWaypointMotion ? motion.tolerance : motion.tolerance.translation;
    if (!start.atRest && width < Infinity && !onward) return 'lines take too long to plan';
    if (motion instanceof JointWaypointMotion) {
      const [stretches, input] = [jointStretches(motion, origin.position), this.jointInput(start, factors)];
      this.checkRange(stretches.map(({ end }) => end));
      if (width === Infinity) return this.freeCurve(stretches, factors, start);
      const plan = (speed: number) => alongJointLines(this.arm, input, { stretches, tolerance: width }, speed, options);
      return this.settle(plan, { stretches, factors }, start, ({ fixedLoad }) => fixedLoad);
    }
    const [tool, { tolerance }] = [transformOf(motion.tool), motion];
    const path = this.path.start(origin, tool);
    const isCorridor = Math.min(tolerance.translation, tolerance.rotation) > 0 && width < Infinity;
    let way: ToolWay = { stretches: toolStretches(motion, path, isCorridor), tool, factors, tolerance };
    path.start(start, tool);
    if (isCorridor && motion.cutCorners) way = thinned(way, { end: path.origin, elbow: path.originElbow });
    const still = new JointState();
    still.position.set(start.position);
    if (hasVelocities(way.stretches)) this.checkTwists(way, still);
    const curve = width === Infinity && this.freeCurve(way.stretches, factors, start, tool);
    if (curve && (typeof curve === 'function' || !start.atRest)) return curve;
    const lines = this.lineByLine(way, still);
    if (onward) return typeof lines === 'string' ? lines : this.toolPath(way, start, undefined, options);
    const leadsElbow = motion.waypoints.some(({ elbow, elbowVelocity }) => (elbow ?? elbowVelocity) !== undefined);
    if (typeof lines === 'string' && !leadsElbow) {
      if (!isCorridor) way.tolerance = curve ? DEFAULT_TOLERANCE : ON_LINE;
      if (!isCorridor && !curve) for (const stretch of way.stretches) stretch.dwell ??= 0;
      const freed = this.toolPath({ ...way, isElbowFree: true }, start);
      if (typeof freed !== 'string' || isAboutVelocity(freed)) return freed;
    }
    if (typeof lines === 'string' || !isCorridor) return curve || lines;
    return () => {
      const planned = this.toolPath(way, start);
      if (typeof planned !== 'string') return planned();
      if (!canStopAtEach(way.stretches)) throw refusal(planned);
      return lines();
    };
  }

  /**
   * The straight line of an action from rest, slowed only where it has to be, if that beats slowing it `evenly`. If
   * that is not possible at all, the same line with a free elbow.
   */
  line(action: CartesianAction, start: JointState, evenly: Fit | undefined): Prepared | undefined {
    const { tool, factors, target, directionalLimits: limits } = action;
    const line = this.generators.startCartesian(action, start);
    const saving = evenly && Math.min(evenly.idle, evenly.duration - line.duration);
    if (saving === undefined ? !Number.isNaN(target.elbow) : saving < PLANNING_TIME) return undefined;
    const path = this.path.start(start, tool);
    const [end, goal, coordinates] = [path.origin.slice(), new Float64Array(JOINTS), new Float64Array(JOINTS)];
    applyTarget(end, target);
    displacement(goal, path.origin, end);
    goal[ELBOW] = line.input.targetPosition[ELBOW];
    const seconds = [0, 1, 2].map((k) => Math.abs(goal[k] / (limits?.[goal[k] > 0 ? k + 3 : k] ?? Infinity)) || 0);
    const maxSpeed = Math.hypot(...goal.subarray(0, 3)) / Math.max(...seconds);
    const stretches = [{ end, elbow: path.originElbow + goal[ELBOW], factors: FULL_DYNAMICS }];
    const way = { stretches, tool, factors, maxSpeed: Number.isNaN(maxSpeed) ? Infinity : maxSpeed };
    const along = (of: Float64Array) => goal.reduce((sum, value, axis) => sum + value * of[axis], 0);
    // Only the timing is kept, so that the tool is exactly on its line.
    const ontoLine = (joints: Float64Array) => {
      path.coordinatesOf(coordinates, joints);
      const share = along(coordinates) / along(goal);
      return path.moveTo(goal.map((value) => share * value)) && path.joints;
    };
    const planned = evenly
      ? this.toolPath({ ...way, tolerance: NEAR_LINE }, start, ontoLine)
      : this.toolPath({ ...way, tolerance: ON_LINE, isElbowFree: true }, start);
    if (typeof planned === 'string') return undefined;
    const table = planned();
    const { rows } = Object.assign(table.action as TableAction, { course: 'line' });
    if (evenly && (rows.length / JOINTS) * CYCLE >= evenly.duration) return undefined;
    return { ...table, slowed: table.slowed || evenly !== undefined };
  }

  private toolPath(way: ToolWay, start: JointState, toJoints?: ToJoints, options = {}): Verdict {
    const plan = (speed: number) => alongToolLines(this.arm, this.jointInput(start, way.factors), way, speed, options);
    const used = ({ load }: Fit) => Math.max(load.velocity, load.acceleration);
    return this.settle(plan, way, start, used, toJoints);
  }

  /**
   * Plans and rehearses a trajectory. One from rest is played more slowly if it breaks a limit that its planner cannot
   * see. To keep the velocities of its waypoints, it is then planned anew for that speed.
   */
  private settle(
    plan: (speed: number) => Trajectory | string,
    { stretches, factors }: { stretches: readonly Stretch[]; factors: Factors },
    start: JointState,
    used: (result: Fit) => number,
    toJoints?: ToJoints,
  ): Verdict {
    const { arm, tool } = this;
    const plans = new Map<number, Trajectory | string>();
    const play = ({ velocity, acceleration, jerk }: Factors) => {
      const speed = Math.min(velocity, Math.sqrt(acceleration), Math.cbrt(jerk));
      const plannedFor = hasVelocities(stretches) ? speed : 1;
      const trajectory = plans.get(plannedFor) ?? tryToPlan(() => plan(plannedFor));
      plans.set(plannedFor, trajectory);
      this.path.joints.set(start.position);
      return playback(trajectory, toJoints, speed);
    };
    const generate = (scale: Factors) => ({ generator: play(scale), arm, tool });
    const result = start.atRest
      ? fit(generate, start, this.bounds, factors)
      : rehearseAsIs(generate(FULL_DYNAMICS), start, this.bounds, factors);
    const { problem, scale, effort, states } = result;
    const slowed = isSlowed(scale) || Math.max(used(result), effort.whole) > BINDING;
    return problem ?? (() => tabulate([() => play(scale)], forSpeedChanges(factors, [effort]), states, slowed));
  }

  /** A twist has to keep the joints' limits too, if the lines tell where the joints will be. */
  private checkTwists(way: ToolWay, start: JointState): void {
    const [{ path, bounds }, states] = [this, [start]];
    const hasLines = typeof this.lineByLine(way, start, states) !== 'string';
    checkVelocities(way.stretches, way.factors, (velocity, index) => {
      const at = states[index + 1];
      const isKnown = hasLines && path.start(at, way.tool).moveTo(velocity.map((rate) => CYCLE * rate));
      const rates = path.joints.map((angle, joint) => (isKnown ? (angle - at.position[joint]) / CYCLE : 0));
      return Math.max(toolShare(bounds, velocity), jointShare(bounds, rates));
    });
  }

  /**
   * Goes to each pose as a `CartesianMotion` does, stops there, and adds that to `states`. That also tells quickly if
   * a path is possible.
   */
  private lineByLine({ stretches, tool, factors }: ToolWay, start: JointState, states = [start]): Verdict {
    const { generators, arm } = this;
    const common = { tool, jointFactors: factors, speedGuard: 0, retryFromRest: false, directionalLimits: undefined };
    const [parts, efforts] = [Array<() => Generator>(), Array<Effort>()];
    let [duration, slowed] = [0, false];
    for (const { end: pose, elbow, dwell = 0, factors: own } of stretches) {
      const [from, target] = [states[states.length - 1], { pose, elbow, relative: undefined }];
      const action: CartesianAction = { ...common, kind: 'cartesian', target, factors: multiplyFactors(factors, own) };
      const result = fitTool(arm, action, from, from, this.tool);
      if (result.problem !== undefined) return result.problem;
      const [line, to] = [scaleAction(action, result.scale), result.states[result.states.length - 1]];
      parts.push(() => generators.start(line, from));
      if (dwell > 0) parts.push(() => generators.start(stopAction(dwell), to));
      states.push(to);
      efforts.push(result.effort);
      [duration, slowed] = [duration + result.duration + dwell, slowed || isSlowed(result.scale)];
    }
    return () => {
      if (duration > MAX_DURATION) throw refusal(TOO_LONG);
      return tabulate(parts, forSpeedChanges(factors, efforts), states, slowed);
    };
  }

  private freeCurve(given: Stretch[], factors: Factors, start: JointState, tool?: Transform): Verdict {
    const { axes, takeover, bounds } = this;
    const path = tool && this.path.start(start, tool);
    const stretches = path ? inCoordinates(given as ToolStretch[], path) : given;
    /** For the joints; or with a `path` in base axes, each with the share of the limits that its steps need. */
    const inputFor = (scale: Factors): Input => {
      if (!path) return this.jointInput(start, multiplyFactors(factors, scale));
      const input = new Input(JOINTS);
      axes.loadState(input, path.start(start, tool));
      stretches.forEach(({ end }, i) => axes.needDirection(end.map((x, k) => x - (stretches[i - 1]?.end[k] ?? 0))));
      for (const { passing } of stretches) if (passing) axes.needDirection(passing.velocity);
      axes.loadLimits(input, multiplyFactors(factors, scale));
      return input;
    };
    const toJoints = path && ((coordinates: Float64Array) => path.moveTo(coordinates) && path.joints);
    const curves = new Map<Factors, ReturnType<typeof freeCurve> | string>();
    const fitThrough = (points: Stretch[], firstScale?: Factors) => {
      const generate = (scale: Factors) => {
        const curve = tryToPlan(() => freeCurve(points, inputFor(scale), path ? 3 : 1));
        const generator = playback(curve, toJoints);
        curves.set(scale, curve);
        const breaksNorms =
          path && (!start.atRest || hasVelocities(points))
            ? watchNorms({ path, ...generator }, bounds, factors)
            : undefined;
        return { generator, breaksNorms, arm: this.arm, tool: this.tool };
      };
      return fit(generate, start, bounds, factors, { firstScale });
    };
    // A waypoint's factors slow what the joints can follow. Applied before that, they might slow nothing.
    const hasFactors = path && stretches.some((stretch) => isSlowed(stretch.factors));
    const plain = hasFactors && fitThrough(stretches.map((stretch) => ({ ...stretch, factors: FULL_DYNAMICS })));
    const { problem, scale, effort, states } = fitThrough(stretches, plain && !plain.problem ? plain.scale : undefined);
    const curve = curves.get(scale) ?? '';
    if (problem !== undefined || typeof curve === 'string') {
      return blameVelocity(stretches, (points) => fitThrough(points).problem === undefined, problem as string);
    }

    const [check, input] = [new TakeoverCheck(), inputFor(multiplyFactors(scale, stretches[0].factors))];
    input.targetPosition = stretches[0].end;
    takeover.interrupt(start);
    check.stop.set(takeover.interruption.stop);
    path?.coordinatesOf(check.stop, takeover.interruption.stop);
    const trajectory = { duration: curve.waypointTimes[0] ?? curve.duration, sample: curve.sample.bind(curve) };
    if (!start.atRest && !check.judge({ input, trajectory }, path !== undefined)) return 'it cannot take over';
    return () =>
      tabulate([() => playback(curve, toJoints)], forSpeedChanges(factors, [effort]), states, isSlowed(scale));
  }

  private checkRange(points: readonly (ArrayLike<number> | undefined)[]): void {
    points.forEach((q, i) => q && checkJointRanges(`waypoints[${i}]`, q, this.bounds.planning));
  }

  private jointInput(start: JointState, factors: Factors): Input {
    const input = new Input(JOINTS);
    loadJoints(input, start, this.bounds, factors);
    loadRange(input, start, this.bounds);
    return input;
  }
}
