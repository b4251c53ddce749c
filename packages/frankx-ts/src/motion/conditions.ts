import { MAX_CONDITION_TERMS, OPERATOR, SIGNAL } from '../control/signals.js';
import { JOINTS } from '../model.js';
import { checkInstance, checkNumber, integer, invalid } from '../validate.js';

/** Something that is true or false in each cycle. Made by comparing a Measure; immutable. */
export class Condition {
  /** @internal */
  constructor(/** @internal */ readonly terms: readonly number[]) {
    const count = terms.length / 3;
    if (count > MAX_CONDITION_TERMS) {
      throw invalid('The number of terms in a condition', `at most ${MAX_CONDITION_TERMS}`, count);
    }
  }

  and(other: Condition): Condition {
    return new Condition([...this.terms, ...checkCondition(other).terms, OPERATOR.and, 0, 0]);
  }

  or(other: Condition): Condition {
    return new Condition([...this.terms, ...checkCondition(other).terms, OPERATOR.or, 0, 0]);
  }

  not(): Condition {
    return new Condition([...this.terms, OPERATOR.not, 0, 0]);
  }
}

export function checkCondition(value: unknown): Condition {
  return checkInstance('condition', value, Condition, 'a Condition such as Measure.force.above(10)');
}

function checkJoint(joint: number): number {
  return checkNumber('The joint index', joint, integer(0, JOINTS - 1));
}

/** A value that the control loop reads from every state. Vectors are in base axes. */
export class Measure {
  /** Seconds on the robot's clock since the motion that carries the reaction began. */
  static readonly time = new Measure(SIGNAL.time);
  /** The robot's estimate of the external force along x, in N (`O_F_ext_hat_K`). */
  static readonly forceX = new Measure(SIGNAL.force);
  /** The same along y. */
  static readonly forceY = new Measure(SIGNAL.force + 1);
  /** The same along z. */
  static readonly forceZ = new Measure(SIGNAL.force + 2);
  /** The length of that force. */
  static readonly force = new Measure(SIGNAL.force + 3);
  /** The external torque at the end effector about x, in Nm. */
  static readonly torqueX = new Measure(SIGNAL.torque);
  /** The same about y. */
  static readonly torqueY = new Measure(SIGNAL.torque + 1);
  /** The same about z. */
  static readonly torqueZ = new Measure(SIGNAL.torque + 2);
  /** The length of that torque. */
  static readonly torque = new Measure(SIGNAL.torque + 3);
  /** The measured position of the end effector along x, in metres. */
  static readonly x = new Measure(SIGNAL.position);
  /** The same along y. */
  static readonly y = new Measure(SIGNAL.position + 1);
  /** The same along z. */
  static readonly z = new Measure(SIGNAL.position + 2);

  private constructor(private readonly signal: number) {}

  /** `state.q[joint]`, counted from 0. */
  static jointPosition(joint: number): Measure {
    return new Measure(SIGNAL.jointPosition + checkJoint(joint));
  }

  /** The external torque `state.tau_ext_hat_filtered[joint]`, counted from 0. */
  static jointTorque(joint: number): Measure {
    return new Measure(SIGNAL.jointTorque + checkJoint(joint));
  }

  above(threshold: number): Condition {
    return new Condition([OPERATOR.above, this.signal, checkNumber('threshold', threshold)]);
  }

  below(threshold: number): Condition {
    return new Condition([OPERATOR.below, this.signal, checkNumber('threshold', threshold)]);
  }
}
