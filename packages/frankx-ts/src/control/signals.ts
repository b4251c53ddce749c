import { TRANSLATION } from '@typev/arm/core';
import { JOINTS } from '../model.js';
import type { StatePacket } from '../protocol/state-packet.js';

/** Where each measured value stands. Force and torque are x, y, z and their length. */
export const SIGNAL = { time: 0, force: 1, torque: 5, position: 9, jointPosition: 12, jointTorque: 19 } as const;
const SIGNAL_COUNT = SIGNAL.jointTorque + JOINTS;

/** A condition is a list of triples (operator, signal, threshold) in postfix order. */
export const OPERATOR = { above: 0, below: 1, not: 2, and: 3, or: 4 } as const;
export const MAX_CONDITION_TERMS = 1000;

/** The measured values of one cycle, and the test of a condition against them. */
export class Signals {
  readonly values = new Float64Array(SIGNAL_COUNT);
  private readonly stack = new Uint8Array(MAX_CONDITION_TERMS);

  read({ fields }: StatePacket): void {
    const { values } = this;
    const wrench = fields.O_F_ext_hat_K;
    for (let i = 0; i < 3; i++) {
      values[SIGNAL.force + i] = wrench[i];
      values[SIGNAL.torque + i] = wrench[3 + i];
      values[SIGNAL.position + i] = fields.O_T_EE[TRANSLATION + i];
    }
    values[SIGNAL.force + 3] = Math.sqrt(wrench[0] ** 2 + wrench[1] ** 2 + wrench[2] ** 2);
    values[SIGNAL.torque + 3] = Math.sqrt(wrench[3] ** 2 + wrench[4] ** 2 + wrench[5] ** 2);
    values.set(fields.q, SIGNAL.jointPosition);
    values.set(fields.tau_ext_hat_filtered, SIGNAL.jointTorque);
  }

  meet(condition: Float64Array): boolean {
    const { stack, values } = this;
    let top = -1;
    for (let i = 0; i < condition.length; i += 3) {
      const operator = condition[i];
      const value = values[condition[i + 1] | 0];
      if (operator === OPERATOR.above) stack[++top] = value > condition[i + 2] ? 1 : 0;
      else if (operator === OPERATOR.below) stack[++top] = value < condition[i + 2] ? 1 : 0;
      else if (operator === OPERATOR.not) stack[top] ^= 1;
      else if (operator === OPERATOR.and) stack[--top] &= stack[top + 1];
      else stack[--top] |= stack[top + 1];
    }
    return stack[0] === 1;
  }
}
