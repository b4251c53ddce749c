import { identity } from '@typev/arm/core';
import type { Factors, ImpedanceAction } from '../../control/actions.js';
import { ImpedanceSettings, SETTING, type SpringSettings } from '../../control/impedance/settings.js';
import type { JointState } from '../../control/joint-state.js';
import { SharedSlot } from '../../control/shared-slot.js';
import { checkJointRange } from '../../geometry/kinematics.js';
import { JOINTS, type JointLimits } from '../../model.js';
import { between, checkNumber, checkVector, perAxis, type PerAxis, type Rule } from '../../validate.js';
import { DURATION, Motion, type MotionOptions } from '../motion.js';

/** The options that both impedance motions have. `dynamics` scales how fast the springs' target moves. */
export interface ImpedanceOptions extends MotionOptions {
  /** Seconds after which the motion ends as by `end()`. Default: it lasts until it is ended, replaced or stopped. */
  duration?: number;
  /**
   * After this many seconds in which nothing was set, the arm is damped to rest, and `move` rejects with
   * 'silent-caller'. Default: never; but 0.1 once `setTorque` has been called.
   */
  timeout?: number;
  /** In m/s: the end effector is braked where it would be faster, also when it is pushed. */
  maxSpeed?: number;
}

/** The springs of the seven joints. One number stands for all. */
export interface JointGains {
  /** In Nm/rad, up to 2000. 0 leaves a joint free. */
  stiffness?: PerAxis;
  /** In Nm·s/rad: up to 100, and for joints 5 to 7 up to 30. Default: critical, for the arm's present inertia. */
  damping?: PerAxis | 'critical';
}

/** Gains as they have been checked. NaN stands for the critical damping, and undefined for no change. */
export interface Gains {
  stiffness: (number | undefined)[];
  damping: (number | undefined)[];
}

// Beyond these, a spring may ring: the torque may change by only 1 Nm a cycle, and is held through missed ones.
const MAX_JOINT_STIFFNESS = 2000;
const MAX_JOINT_DAMPING = [100, 100, 100, 100, 30, 30, 30];

const ABOVE_ZERO: Rule = { text: 'a number above 0, or Infinity', accepts: (x) => x > 0 };

/** A number for each axis, from 0 to its own maximum. */
export function checkGain(field: string, values: PerAxis | undefined, maxima: number[]): (number | undefined)[] {
  if (values === undefined) return maxima.map(() => undefined);
  return perAxis(field, values, maxima.length).map((value, axis) =>
    checkNumber(typeof values === 'number' ? field : `${field}[${axis}]`, value, between(0, maxima[axis])),
  );
}

export function checkJointGains({ stiffness, damping }: JointGains, prefix = ''): Gains {
  return {
    stiffness: checkGain(`${prefix}stiffness`, stiffness, Array<number>(JOINTS).fill(MAX_JOINT_STIFFNESS)),
    damping:
      damping === 'critical'
        ? Array<number>(JOINTS).fill(NaN)
        : checkGain(`${prefix}damping`, damping, MAX_JOINT_DAMPING),
  };
}

export function writeGains(spring: SpringSettings, gains: Gains): void {
  gains.stiffness.forEach((stiffness, axis) => (spring.stiffness[axis] = stiffness ?? spring.stiffness[axis]));
  gains.damping.forEach((damping, axis) => {
    if (damping === undefined) return;
    [spring.damping[axis], spring.dampingRatio[axis]] = Number.isNaN(damping) ? [0, 1] : [damping, 0];
  });
}

/**
 * Springs that pull the arm toward a target, under torque control. Its setters act at once on a running motion, and
 * stay for a later run. One that refuses a value throws, and changes nothing.
 */
export abstract class ImpedanceMotion extends Motion {
  /** @internal */
  protected readonly settings = new ImpedanceSettings();
  /** @internal */
  protected readonly fixed: Omit<ImpedanceAction, 'factors'>;
  private readonly slot = new SharedSlot(this.settings.bytes.length);
  /** The joint range of the robot that last ran this motion, and the call of `move` that did. */
  private range: JointLimits | undefined;
  private call: object | undefined;

  /** @internal */
  protected constructor(space: ImpedanceAction['space'], options: ImpedanceOptions, ownKeys: readonly string[]) {
    super(options, [...ownKeys, 'duration', 'timeout', 'maxSpeed']);
    const duration = checkNumber('duration', options.duration ?? Infinity, DURATION);
    const maxSpeed = checkNumber('maxSpeed', options.maxSpeed ?? Infinity, ABOVE_ZERO);
    const settings = this.slot.buffer;
    this.fixed = { kind: 'impedance', space, settings, tool: identity(), frame: 'base', maxSpeed, duration };
    const { singles, joints, tool } = this.settings;
    singles[SETTING.timeout] = checkNumber('timeout', options.timeout ?? Infinity, ABOVE_ZERO);
    singles[SETTING.jointsAreRelative] = 1;
    for (const spring of [joints, tool]) spring.dampingRatio.fill(1);
  }

  /** Lets the motion finish: the springs reach their last target, and the arm comes to rest. */
  end(): void {
    this.settings.singles[SETTING.isLast] = 1;
    this.publish();
  }

  /** @internal Ties the motion to a robot that is about to run it. Planning it again in one `call` keeps an `end`. */
  actionFor(range: JointLimits, factors: Factors, start: JointState | undefined, call: object): ImpedanceAction {
    const { singles, q } = this.settings;
    if (singles[SETTING.jointsAreRelative] === 0) this.checkRange(q, range);
    else if (start)
      this.checkRange(
        q.map((offset, joint) => (offset ? start.position[joint] + offset : NaN)),
        range,
      );
    if (this.call !== call) singles[SETTING.isLast] = 0;
    [this.range, this.call] = [range, call];
    this.publish();
    return { ...this.fixed, factors };
  }

  /** @internal */
  protected checkJointTarget(field: string, q: ArrayLike<number>): number[] {
    const angles = checkVector(field, q, JOINTS);
    if (this.range) this.checkRange(angles, this.range);
    return angles;
  }

  /** @internal */
  protected writeJointTarget(angles: number[], relative = false): void {
    const { singles, q } = this.settings;
    q.set(angles);
    singles[SETTING.jointsAreRelative] = Number(relative);
    singles[SETTING.jointTargets]++;
  }

  /** @internal */
  protected publish(): void {
    this.slot.write(this.settings.bytes);
  }

  /** NaN stands for a joint that stays. */
  private checkRange(angles: ArrayLike<number>, range: JointLimits): void {
    for (let joint = 0; joint < JOINTS; joint++) {
      if (!Number.isNaN(angles[joint])) checkJointRange('The target', joint, angles[joint], range);
    }
  }
}
