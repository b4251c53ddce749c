import { Pose } from '@typev/arm/core';
import { flagNames, type ErrorFlag } from '../protocol/flags.js';
import type { RobotMode, STATE_FIELDS, StateField, StatePacket } from '../protocol/state-packet.js';

type WireFields = { readonly [Name in StateField]: (typeof STATE_FIELDS)[Name] extends 1 ? number : readonly number[] };

/** One state of the robot. The fields that come straight from the wire keep the names they have in libfranka. */
export interface RobotState extends WireFields {
  /** The robot's clock in seconds. */
  readonly time: number;
  readonly mode: RobotMode;
  /** The measured pose of the end effector, `O_T_EE`. */
  readonly pose: Pose;
  /** The errors that are active now. */
  readonly errors: readonly ErrorFlag[];
  /** The errors that ended the last motion. */
  readonly reflexReason: readonly ErrorFlag[];
  /** The share of the last 100 commands that arrived in time; 0 outside a motion. */
  readonly successRate: number;
}

export function toRobotState(packet: StatePacket): RobotState {
  const entries = Object.entries(packet.fields).map(([name, values]) => [
    name,
    values.length === 1 ? values[0] : Array.from(values),
  ]);
  const fields = Object.fromEntries(entries) as WireFields;
  return {
    ...fields,
    time: packet.messageId / 1000,
    mode: packet.mode,
    get pose() {
      return Pose.fromMatrix(fields.O_T_EE);
    },
    errors: flagNames(packet.errors),
    reflexReason: flagNames(packet.reflexReason),
    successRate: packet.successRate,
  };
}
