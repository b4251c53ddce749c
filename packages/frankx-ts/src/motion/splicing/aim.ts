// How a moving arm stands to the line to a first waypoint. These are estimates: the path planner has the last word.
import { displacement, transformOf } from '@typev/arm/core';
import { gainOnRamp } from '@typev/profiles';
import { multiplyFactors, stopAction, type Factors } from '../../control/actions.js';
import type { Generators } from '../../control/generators.js';
import { JointState } from '../../control/joint-state.js';
import { ToolPath } from '../../control/tool-path.js';
import { ELBOW, JOINTS } from '../../model.js';
import { JointWaypointMotion } from '../joint-motions.js';
import { TOOL_JERK_SHARE } from '../waypoints/along-lines.js';
import { jointStretches, toolStretches } from '../waypoints/stretches.js';
import type { WaypointMotion } from '../waypoints/table-planner.js';

/** The shares of the limits that a start may use, which leaves the planner room on every side. */
const ROOM = { velocity: 0.97, acceleration: 0.9 };
/** The share of the tolerance that turning onto the line may take. */
const TURNING = { joint: 0.7, tool: 0.3 };

const lengthOf = (vector: Float64Array): number => Math.hypot(...vector);

/** The first line of a waypoint motion, from wherever the arm is. */
export class Aim {
  /**
   * @param factors those of that line.
   * @param wayFrom gives the way from some joint positions to the waypoint, in units of the tolerance.
   * @param tool for a motion of the tool.
   */
  private constructor(
    private readonly generators: Generators,
    readonly factors: Factors,
    private readonly wayFrom: (q: Float64Array) => Float64Array,
    private readonly tool?: (state: JointState) => ToolPath,
  ) {}

  /** Undefined unless the motion begins with one line in a corridor. Its offsets count from `origin`. */
  static of(generators: Generators, motion: WaypointMotion, factors: Factors, origin: JointState): Aim | undefined {
    const isCorridor = (...widths: number[]): boolean => Math.min(...widths) > 0 && widths[0] < Infinity;
    if (motion instanceof JointWaypointMotion) {
      if (!isCorridor(motion.tolerance)) return undefined;
      const [first] = jointStretches(motion, origin.position);
      const wayFrom = (q: Float64Array) => first.end.map((angle, joint) => (angle - q[joint]) / motion.tolerance);
      return new Aim(generators, multiplyFactors(factors, first.factors), wayFrom);
    }
    const [{ translation, rotation }, frame] = [motion.tolerance, transformOf(motion.tool)];
    if (!isCorridor(translation, rotation)) return undefined;
    const path = new ToolPath(generators.bounds, generators.endEffector);
    const [first] = toolStretches(motion, path.start(origin, frame), true);
    // Only a piece of an arc or of a half turn, whose shape depends on where it begins.
    if (first.exact === undefined) return undefined;
    const still = new JointState();
    const wayFrom = (q: Float64Array) => {
      still.position.set(q);
      const way = new Float64Array(JOINTS).fill(first.elbow - path.start(still, frame).originElbow, ELBOW);
      displacement(way, path.origin, first.end);
      return way.map((own, axis) => own / (axis < 3 ? translation : Math.min(rotation, 1)));
    };
    const own = multiplyFactors(factors, first.factors);
    const tool = (state: JointState) => path.start(state, frame);
    return new Aim(generators, { ...own, jerk: TOOL_JERK_SHARE * own.jerk }, wayFrom, tool);
  }

  /**
   * Whether some positions in a row lead toward the waypoint: the last is nearer than the first, and they never draw
   * back by more than the tolerance. The tool's position counts by itself too, so that no turn can outweigh a retreat.
   */
  isApproachedBy(positions: readonly Float64Array[]): boolean {
    const ways = positions.map(this.wayFrom);
    const closesIn = (axes: number): boolean => {
      let least = Infinity;
      return ways.every((way) => {
        const distance = lengthOf(way.subarray(0, axes));
        return distance <= 1 + (least = Math.min(least, distance));
      });
    };
    return lengthOf(ways[ways.length - 1]) < lengthOf(ways[0]) && closesIn(JOINTS) && (!this.tool || closesIn(3));
  }

  /** Whether a plan from a state is likely to turn within the tolerance, and to be able to stop by the waypoint. */
  admits(state: JointState): boolean {
    if (!this.isWithinLimits(state)) return false;
    const way = this.wayFrom(state.position);
    const stop = this.stopFrom(state, 1, way);
    const [distance, reach] = [lengthOf(way), lengthOf(stop)];
    const cosine = stop.reduce((sum, own, axis) => sum + own * way[axis], 0) / (distance * reach) || 0;
    // Only the part of the motion that leads off the line has to be stopped within the tolerance.
    const aside = lengthOf(this.stopFrom(state, Math.sqrt(Math.max(0, 1 - cosine ** 2)), way));
    return cosine > 0 && reach * cosine <= distance && aside <= TURNING[this.tool ? 'tool' : 'joint'];
  }

  /** The way of a stop under the line's limits, from a share of a state's velocity and acceleration. */
  private stopFrom(state: JointState, share: number, way: Float64Array): Float64Array {
    const part = new JointState();
    part.copy(state);
    for (const rates of [part.velocity, part.acceleration]) rates.set(rates.map((rate) => share * rate));
    const end = this.generators.stop.start({ ...stopAction(), factors: this.factors }, part).rampEnd();
    return this.wayFrom(end).map((left, axis) => way[axis] - left);
  }

  private isWithinLimits(state: JointState): boolean {
    const { factors, generators } = this;
    const { joints, cartesian } = generators.bounds;
    const holds = (speed: number, gain: number, { maxVelocity, maxAcceleration }: (typeof cartesian)[0]): boolean =>
      speed <= ROOM.velocity * factors.velocity * maxVelocity &&
      gain <= ROOM.acceleration * factors.acceleration * maxAcceleration;
    const jointsHold = joints.every(({ plan }, joint) => {
      const [v, a] = [state.velocity[joint], state.acceleration[joint]];
      const settled = v + gainOnRamp(a, factors.jerk * plan.maxJerk);
      return holds(Math.max(Math.abs(v), Math.abs(settled)), Math.abs(a), plan);
    });
    const path = this.tool?.(state);
    const groupHolds = ({ velocity, acceleration }: ToolPath, from: number): boolean => {
      const [v, a] = [velocity, acceleration].map((rates) => lengthOf(rates.subarray(from, from + 3)));
      return holds(v, a, cartesian[from]);
    };
    return jointsHold && (!path || [0, 3, ELBOW].every((from) => groupHolds(path, from)));
  }
}
