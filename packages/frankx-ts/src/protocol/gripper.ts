export const GRIPPER_VERSION = 3;
export const GRIPPER_STATE_BYTES = 23;

/** A command's number, and a status's, is its index. */
export const GRIPPER_COMMANDS = ['Connect', 'Homing', 'Grasp', 'Move', 'Stop'] as const;
export const GRIPPER_STATUSES = ['success', 'failed', 'unsuccessful', 'aborted'] as const;

export type GripperCommand = (typeof GRIPPER_COMMANDS)[number];
export type GripperStatus = (typeof GRIPPER_STATUSES)[number];

/** What the Franka Hand last reported. */
export interface GripperState {
  /** The gripper's clock in seconds. */
  readonly time: number;
  /** The opening in metres. */
  readonly width: number;
  /** The widest opening, as found by the last homing. */
  readonly maxWidth: number;
  readonly isGrasped: boolean;
  /** In °C. */
  readonly temperature: number;
}

export function encodeGripperState(state: GripperState): Buffer {
  const bytes = Buffer.alloc(GRIPPER_STATE_BYTES);
  bytes.writeUInt32LE(Math.round(state.time * 1000) >>> 0, 0);
  bytes.writeDoubleLE(state.width, 4);
  bytes.writeDoubleLE(state.maxWidth, 12);
  bytes[20] = state.isGrasped ? 1 : 0;
  bytes.writeUInt16LE(state.temperature, 21);
  return bytes;
}

export function decodeGripperState(bytes: Buffer): GripperState {
  return {
    time: bytes.readUInt32LE(0) / 1000,
    width: bytes.readDoubleLE(4),
    maxWidth: bytes.readDoubleLE(12),
    isGrasped: bytes[20] !== 0,
    temperature: bytes.readUInt16LE(21),
  };
}
