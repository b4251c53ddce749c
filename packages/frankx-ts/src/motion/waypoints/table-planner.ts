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
import { alongJointLines, alongToolLines, type ToolWay } from './along-lines.js';
import { freeCurve, inCoordinates } from './free-curve.js';
import { DEFAULT_TOLERANCE } from './options.js';
import { jointStretches, toolStretches, type Stretch, type ToolStretch } from './stretches.js';
import { playback, tabulate, tryToPlan, type ToJoints } from './table.js';
import { thinned } from './thinning.js';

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
  checkTargets(motion: WaypointMotion): void {
    if (motion instanceof JointWaypointMotion && !motion.relative) this.checkRange(motion.waypoints.map(({ q }) => q));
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
      const trajectory = tryToPlan(() => alongJointLines(this.arm, input, stretches, motion.tolerance, options));
      return this.settle(trajectory, factors, start, ({ fixedLoad }) => fixedLoad);
    }
    const [tool, { tolerance }] = [transformOf(motion.tool), motion];
    const path = this.path.start(origin, tool);
    const isCorridor = Math.min(tolerance.translation, tolerance.rotation) > 0 && width < Infinity;
    let way: ToolWay = { stretches: toolStretches(motion, path, isCorridor), tool, factors, tolerance };
    path.start(start, tool);
    if (isCorridor && motion.cutCorners) way = thinned(way, { end: path.origin, elbow: path.originElbow });
    const curve = width === Infinity && this.freeCurve(way.stretches, factors, start, tool);
    if (curve && (typeof curve === 'function' || !start.atRest)) return curve;
    const still = new JointState();
    still.position.set(start.position);
    const lines = this.lineByLine(way, still);
    if (onward) return typeof lines === 'string' ? lines : this.toolPath(way, start, undefined, options);
    if (typeof lines === 'string' && motion.waypoints.every(({ elbow }) => elbow === undefined)) {
      if (!isCorridor) way.tolerance = curve ? DEFAULT_TOLERANCE : ON_LINE;
      if (!isCorridor && !curve) for (const stretch of way.stretches) stretch.dwell ??= 0;
      const freed = this.toolPath({ ...way, isElbowFree: true }, start);
      if (typeof freed !== 'string') return freed;
    }
    if (typeof lines === 'string' || !isCorridor) return curve || lines;
    return () => {
      const planned = this.toolPath(way, start);
      if (typeof planned !== 'string') return planned();
      if (way.stretches.some(({ via }) => via)) throw refusal(planned);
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
    const trajectory = tryToPlan(() => alongToolLines(this.arm, this.jointInput(start, way.factors), way, options));
    const used = ({ load }: Fit) => Math.max(load.velocity, load.acceleration);
    return this.settle(trajectory, way.factors, start, used, toJoints);
  }

  /** Rehearses a trajectory. One from rest is played more slowly if it breaks a limit that its planner cannot see. */
  private settle(
    trajectory: Trajectory | string,
    factors: Factors,
    start: JointState,
    used: (result: Fit) => number,
    toJoints?: ToJoints,
  ): Verdict {
    const { arm, tool } = this;
    const play = ({ velocity, acceleration, jerk }: Factors) => {
      this.path.joints.set(start.position);
      return playback(trajectory, toJoints, Math.min(velocity, Math.sqrt(acceleration), Math.cbrt(jerk)));
    };
    const generate = (scale: Factors) => ({ generator: play(scale), arm, tool });
    const result = start.atRest
      ? fit(generate, start, this.bounds, factors)
      : rehearseAsIs(generate(FULL_DYNAMICS), start, this.bounds, factors);
    const { problem, scale, effort, states } = result;
    const slowed = isSlowed(scale) || Math.max(used(result), effort.whole) > BINDING;
    return problem ?? (() => tabulate([() => play(scale)], forSpeedChanges(factors, [effort]), states, slowed));
  }

  /** Goes to each pose as a `CartesianMotion` does, and stops there. That also tells quickly if a path is possible. */
  private lineByLine({ stretches, tool, factors }: ToolWay, start: JointState): Verdict {
    const { generators, arm } = this;
    const common = { tool, jointFactors: factors, speedGuard: 0, retryFromRest: false, directionalLimits: undefined };
    const [parts, states, efforts] = [Array<() => Generator>(), [start], Array<Effort>()];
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
      axes.loadLimits(input, multiplyFactors(factors, scale));
      return input;
    };
    const toJoints = path && ((coordinates: Float64Array) => path.moveTo(coordinates) && path.joints);
    const curves = new Map<Factors, ReturnType<typeof freeCurve> | string>();
    const fitThrough = (points: Stretch[], firstScale?: Factors) => {
      const generate = (scale: Factors) => {
        const curve = tryToPlan(() => freeCurve(points, inputFor(scale)));
        const generator = playback(curve, toJoints);
        curves.set(scale, curve);
        const breaksNorms = path && !start.atRest ? watchNorms({ path, ...generator }, bounds, factors) : undefined;
        return { generator, breaksNorms, arm: this.arm, tool: this.tool };
      };
      return fit(generate, start, bounds, factors, { firstScale });
    };
    // A waypoint's factors slow what the joints can follow. Applied before that, they might slow nothing.
    const hasFactors = path && stretches.some((stretch) => isSlowed(stretch.factors));
    const plain = hasFactors && fitThrough(stretches.map((stretch) => ({ ...stretch, factors: FULL_DYNAMICS })));
    const { problem, scale, effort, states } = fitThrough(stretches, plain && !plain.problem ? plain.scale : undefined);
    const curve = curves.get(scale) ?? '';
    if (problem !== undefined || typeof curve === 'string') return problem as string;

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

  private checkRange(points: readonly ArrayLike<number>[]): void {
    points.forEach((q, i) => checkJointRanges(`waypoints[${i}]`, q, this.bounds.planning));
  }

  private jointInput(start: JointState, factors: Factors): Input {
    const input = new Input(JOINTS);
    loadJoints(input, start, this.bounds, factors);
    loadRange(input, start, this.bounds);
    return input;
  }
}
