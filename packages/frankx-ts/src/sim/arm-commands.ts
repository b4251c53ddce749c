import { isRigid } from '@typev/arm/core';
import {
  CARTESIAN_STIFFNESS,
  decodeMove,
  FILTER_CUTOFF,
  MAX_JOINT_STIFFNESS,
  payloadBytes,
  type Command,
  type Status,
} from '../protocol/commands.js';
import { decodeDoubles } from '../protocol/frames.js';
import type { Arm } from './arm.js';

export type Answer = (status: Status, rest?: Uint8Array) => void;

const FRAME_TOLERANCE = 1e-4;
/** The first version under which libfranka sends torques without a generator. */
const TORQUES_ALONE_VERSION = 10;
/** A box size, a frame and a switch, all zero: no virtual wall. */
const NO_CARTESIAN_LIMIT = new Uint8Array(153);

/** Carries out one TCP request on the simulated arm. */
export function runArmCommand(arm: Arm, command: Command, payload: Buffer, answer: Answer): void {
  const { mode, model } = arm;
  switch (command) {
    case 'Move':
      return move(arm, payload, answer);
    case 'StopMove':
      if (mode !== 'move') return answer('not-possible');
      arm.endMotion('preempted');
      return answer('success');
    case 'AutomaticErrorRecovery':
      if (mode !== 'idle' && mode !== 'reflex') return answer('not-possible');
      arm.recover();
      return answer('success');
    case 'GetCartesianLimit':
      return answer('success', NO_CARTESIAN_LIMIT);
    case 'GetRobotModel':
      return answer('success', Buffer.from(arm.urdf));
    case 'LoadModelLibrary':
      return answer('error');
    default: {
      if (mode === 'move') return answer('not-possible');
      const values = decodeDoubles(payload, Math.floor(payloadBytes(command, model.protocolVersion) / 8));
      return answer(values.every(Number.isFinite) && set(arm, command, values) ? 'success' : 'invalid-argument');
    }
  }
}

function move(arm: Arm, payload: Buffer, answer: Answer): void {
  const { controller, generator, asynchronous } = decodeMove(arm.model.protocolVersion, payload);
  if (arm.mode !== 'idle') return answer('not-possible');
  // The robot's own, asynchronous generator is not documented.
  if (!generator || !controller || controller === 'other' || asynchronous) return answer('invalid-argument');
  const needsGenerator = controller !== 'external' || arm.model.protocolVersion < TORQUES_ALONE_VERSION;
  if (generator === 'none' && needsGenerator) return answer('invalid-argument');
  arm.startMotion(generator, controller, answer);
  answer('motion-started');
}

/** Applies a setting if it is valid. Those of the robot's own controllers are checked and dropped. */
function set(arm: Arm, command: Command, values: number[]): boolean {
  const { fields } = arm.state;
  switch (command) {
    case 'SetCollisionBehavior':
      if (values.some((value) => value < 0)) return false;
      arm.contact.thresholds.set(values);
      return true;
    case 'SetJointImpedance':
      return values.every((value) => value >= 0 && value <= MAX_JOINT_STIFFNESS);
    case 'SetCartesianImpedance':
      return values.every((value, i) => value >= CARTESIAN_STIFFNESS.min[i] && value <= CARTESIAN_STIFFNESS.max[i]);
    case 'SetEEToK':
    case 'SetNEToEE':
      if (!isRigid(values, FRAME_TOLERANCE)) return false;
      if (command === 'SetEEToK') fields.EE_T_K.set(values);
      else arm.setEndEffector(values);
      return true;
    case 'SetFilters':
      if (values.some((value) => value < FILTER_CUTOFF.min || value > FILTER_CUTOFF.off)) return false;
      arm.generator.filterCutoff = values[0];
      return true;
    case 'SetLoad':
      // The inertia is averaged with its mirror image, and that sum must not overflow.
      if (values[0] < 0 || !values.every((value) => Number.isFinite(2 * value))) return false;
      fields.m_load[0] = values[0];
      fields.F_x_Cload.set(values.slice(1, 4));
      fields.I_load.set(values.slice(4));
      arm.body.equip(fields);
      return true;
    default:
      return true;
  }
}
