// What the main thread and the control worker say to each other.
import type { Address } from '../client/link.js';
import type { PackedError } from '../errors.js';
import type { RobotModel } from '../model.js';
import type { Command, ControllerMode } from '../protocol/commands.js';
import type { Outcome, Step } from './actions.js';

export interface WorkerSetup {
  address: Address;
  /** Undefined to take the robot's. */
  protocolVersion: number | undefined;
  warmUp: boolean;
}

export interface MoveTask {
  type: 'move';
  id: number;
  steps: Step[];
  /** For a motion of positions. */
  controller: ControllerMode;
}

export interface CommandTask {
  type: 'command';
  id: number;
  command: Command;
  payload: Uint8Array;
}

export type ToWorker =
  MoveTask | CommandTask | { type: 'stop'; id: number } | { type: 'speed'; speed: number } | { type: 'close' };

export interface Ready {
  type: 'ready';
  model: RobotModel;
  /** SharedSlots with the latest state datagrams, the commanded JointState, and the Playing. */
  states: SharedArrayBuffer;
  commanded: SharedArrayBuffer;
  playing: SharedArrayBuffer;
}

/** A task has come to another step, so many cycles after it began, on this state datagram. */
export interface Reacted {
  type: 'reacted';
  id: number;
  step: number;
  cycles: number;
  state: Uint8Array;
}

export type FromWorker =
  | Ready
  | Reacted
  | { type: 'mode'; state: Uint8Array }
  | { type: 'done'; id: number; outcome?: Outcome }
  | { type: 'failed'; id: number; error: PackedError }
  | { type: 'closed'; error: PackedError };
