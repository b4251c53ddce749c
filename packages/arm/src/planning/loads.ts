import { axisValue, checkFields, invalidInput, State, Trajectory, type Limit, type Values } from '@typev/otg';
import { constraintPeaks, PathTrajectory, type ByStretch, type ConstraintPeak } from '@typev/waypoints';
import { checkArm, type Arm, type Writable } from '../arm.js';
import { ToolRate } from './tool-rate.js';
import { smoothTorques } from './torque-constraint.js';

/** What `Loads` compares a motion with. A function gives the limit on the stretch that leads to a point of a path. */
export interface LoadLimits {
  /** In Nm or N, for each joint. By default the efforts of the URDF. */
  maxTorque?: ByStretch<Values>;
  /** In m/s. By default there is none. */
  maxToolSpeed?: ByStretch<number>;
}

export function checkTorques(field: string, torques: unknown, dofs: number): number[] {
  return Array.from({ length: dofs }, (_, dof) => {
    const torque = axisValue(field, torques, dof, dofs);
    if (torque > 0) return torque;
    throw invalidInput(field, torque, 'must be above 0', dof);
  });
}

export function checkToolSpeed(field: string, speed: unknown): number {
  if (typeof speed === 'number' && speed > 0) return speed;
  throw invalidInput(field, speed, 'must be one number above 0');
}

function checked<T, R>(limit: ByStretch<T>, check: (limit: T) => R): (point: number) => R {
  if (typeof limit === 'function') return (point) => check((limit as (point: number) => T)(point));
  const same = check(limit);
  return () => same;
}

/**
 * What a motion of its joints asks of an arm: the torques, and the speed of the tool. It serves any trajectory,
 * whichever planner or file it comes from.
 *
 * @example
 * const loads = new Loads(arm, trajectory);
 * const isTooHard = loads.torquePeaks().some(({ nearest }) => nearest && nearest.share > 1);
 */
export class Loads {
  private readonly maxTorqueAt: (point: number) => number[];
  private readonly maxToolSpeedAt: (point: number) => number;
  private readonly tool: ToolRate;
  private readonly state: State;
  private readonly velocity = new Float64Array(3);

  constructor(
    readonly arm: Arm,
    private readonly trajectory: Trajectory,
    limits: LoadLimits = {},
  ) {
    const { dofs } = checkArm(arm);
    if (!(trajectory instanceof Trajectory)) throw invalidInput('trajectory', trajectory, 'must be a Trajectory');
    if (trajectory.dofs !== dofs) throw invalidInput('trajectory.dofs', trajectory.dofs, `the arm has ${dofs} joints`);
    checkFields('limits', limits, ['maxTorque', 'maxToolSpeed']);
    const { maxTorque = arm.limits.maxTorque, maxToolSpeed = Infinity } = limits;
    this.maxTorqueAt = checked(maxTorque, (torques) => checkTorques('maxTorque', torques, dofs));
    this.maxToolSpeedAt = checked(maxToolSpeed, (speed) => checkToolSpeed('maxToolSpeed', speed));
    this.tool = new ToolRate(arm, 'velocity', this.maxToolSpeedAt);
    this.state = new State(dofs);
  }

  /** The torque of each joint at a time. */
  torquesAt(time: number): number[];
  /** Writes them, as a feed-forward in a control loop needs it. */
  torquesAt<T extends Writable>(time: number, out: T): T;
  torquesAt(time: number, out: Writable = Array<number>(this.arm.dofs).fill(0)): Writable {
    const { position, velocity, acceleration } = this.trajectory.at(time, this.state);
    return this.arm.torques(position, velocity, acceleration, out);
  }

  /** The speed of the tool's origin at a time. */
  toolSpeedAt(time: number): number {
    const { velocity } = this;
    this.tool.evaluate(this.trajectory.at(time, this.state), velocity);
    return Math.hypot(velocity[0], velocity[1], velocity[2]);
  }

  /**
   * By joint: the extremes of its torque at any instant. Calculated on each call. Where its velocity jumps, for want of
   * a limit on the acceleration, `size` and `share` are Infinity.
   */
  torquePeaks(): ConstraintPeak[] {
    const { arm, trajectory } = this;
    const { values } = constraintPeaks(trajectory, {
      ...smoothTorques(arm.model),
      evaluate: ({ position, velocity, acceleration }, torques) =>
        arm.torques(position, velocity, acceleration, torques),
      max: this.maxTorqueAt,
    });
    const hasMass = arm.model.bodies.some(({ parent, inertia }) => parent >= 0 && inertia[0] > 0);
    return values.map((peak, dof) => {
      if (!hasMass || trajectory.peaks(dof).acceleration.size < Infinity) return peak;
      return { ...peak, size: Infinity, nearest: peak.nearest && { ...peak.nearest, share: Infinity } };
    });
  }

  /** The same for the tool's speed. */
  toolSpeedPeak(): ConstraintPeak {
    return constraintPeaks(this.trajectory, this.tool).length;
  }

  /** The limits on a joint's torque, over time. */
  torqueLimits(dof: number): Limit[] {
    if (!(Number.isInteger(dof) && dof >= 0 && dof < this.arm.dofs))
      throw invalidInput('dof', dof, `must be a whole number from 0 to ${this.arm.dofs - 1}`);
    return this.overTime((point) => this.maxTorqueAt(point)[dof]).map((limit) => ({ ...limit, min: -limit.max }));
  }

  /** The limits on the tool's speed, over time. */
  toolSpeedLimits(): Limit[] {
    return this.overTime(this.maxToolSpeedAt);
  }

  private overTime(maxAt: (point: number) => number): Limit[] {
    const times = this.trajectory instanceof PathTrajectory ? this.trajectory.pointTimes : [];
    const limits = [{ from: 0, to: Infinity, min: 0, max: maxAt(times.length === 1 ? 0 : 1) }];
    for (let point = 2; point < times.length; point++) {
      const [last, max] = [limits[limits.length - 1], maxAt(point)];
      if (max !== last.max) limits.push({ from: (last.to = times[point - 1]), to: Infinity, min: 0, max });
    }
    return limits;
  }
}
