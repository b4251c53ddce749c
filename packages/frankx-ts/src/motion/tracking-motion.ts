import { transformOf, type Pose, type Transform } from '@typev/arm/core';
import type { SamplingOptions } from '@typev/otg';
import type { JointState } from '../control/joint-state.js';
import type { Factors, TrackingAction } from '../control/actions.js';
import { SharedSlot } from '../control/shared-slot.js';
import { TrackingTarget } from '../control/tracking-generator.js';
import { FrankaError } from '../errors.js';
import { flangeChain } from '../geometry/franka-arm.js';
import { checkJointRanges, formatPoint } from '../geometry/kinematics.js';
import { ELBOW_JOINT, JOINTS, type JointLimits } from '../model.js';
import { checkChoice, checkNumber, checkPose, checkVector, NON_NEGATIVE, POSITIVE } from '../validate.js';
import { checkElbow } from './cartesian-motions.js';
import { Motion, type MotionOptions } from './motion.js';

/** How a `TrackingMotion` fills the time between its targets. */
export interface TrackingOptions extends MotionOptions {
  /** In seconds: more gives a calmer motion that answers a change later. Default: the usual time between targets. */
  smoothing?: number;
  /** After this many seconds without a target, the arm settles on the last one. Default 0.1. */
  timeout?: number;
  /**
   * With `true` the arm follows a prediction: it has no lag, but may pass the place where the targets stop.
   * Default `false`: it lags by one to two targets, and no joint passes the stop of a motion within its limits.
   */
  overshoot?: boolean;
}

const DEFAULT_TIMEOUT = 0.1;

/**
 * Follows targets that arrive while it runs. Pass it to `robot.move`, then stream targets into it.
 * A target that is refused throws, and the arm goes on with the ones before.
 */
export class TrackingMotion extends Motion {
  private readonly target = new TrackingTarget();
  private readonly slot = new SharedSlot(this.target.bytes.length);
  private readonly chain = flangeChain();
  private readonly sampling: SamplingOptions;
  /** Those of the robot that runs this motion; undefined before `move` and after `end`. */
  private limits: JointLimits | undefined;
  /** The call of `move` that runs it, and the slot's count when that began. */
  private call: object | undefined;
  private since = 0;

  constructor(options: TrackingOptions = {}) {
    super(options, ['smoothing', 'timeout', 'overshoot']);
    const { smoothing, timeout = DEFAULT_TIMEOUT, overshoot = false } = options;
    this.sampling = {
      smoothing: smoothing === undefined ? undefined : checkNumber('smoothing', smoothing, NON_NEGATIVE),
      timeout: checkNumber('timeout', timeout, POSITIVE),
      overshoot: checkChoice('overshoot', overshoot, [true, false]),
    };
  }

  setJoints(q: ArrayLike<number>): void {
    const limits = this.runningLimits();
    const angles = checkVector('q', q, JOINTS);
    checkJointRanges('The target', angles, limits);
    this.target.position.set(angles);
    this.slot.write(this.target.bytes);
  }

  /** Follows the joint angles for this pose of the end effector that lie next to the last target. */
  setPose(pose: Pose, elbow?: number): void {
    this.runningLimits();
    const q = this.target.position.slice();
    q[ELBOW_JOINT] = checkElbow('elbow', elbow) ?? q[ELBOW_JOINT];
    if (!this.chain.follow(q, transformOf(checkPose('pose', pose)))) {
      const place = formatPoint(pose.position);
      throw new FrankaError('out-of-range', `The pose at ${place} cannot be reached from the last target`);
    }
    this.setJoints(q);
  }

  /** Lets the motion finish at rest on the last target. */
  end(): void {
    if (!this.limits) return;
    this.limits = undefined;
    this.target.isLast[0] = 1;
    this.slot.write(this.target.bytes);
  }

  /** @internal Ties the motion to a robot that is about to run it. A second plan in one `call` keeps its targets. */
  actionFor(
    limits: JointLimits,
    endEffector: Transform,
    factors: Factors,
    start: JointState,
    call: object,
  ): TrackingAction {
    if (this.call !== call) {
      [this.call, this.limits, this.since] = [call, limits, this.slot.count];
      this.chain.tool.set(endEffector);
    }
    if (this.since === this.slot.count) {
      this.target.position.set(start.position);
      this.target.isLast[0] = 0;
    }
    return { kind: 'tracking', targets: this.slot.buffer, since: this.since, sampling: this.sampling, factors };
  }

  private runningLimits(): JointLimits {
    if (this.limits) return this.limits;
    const when = 'between robot.move(motion) and motion.end()';
    throw new FrankaError('invalid-input', `A TrackingMotion takes targets only ${when}`);
  }
}
