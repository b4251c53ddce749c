import { PoseError } from '@typev/arm/core';
import type { ErrorFlag } from './protocol/flags.js';

/** The kind of a `FrankaError`. Branch on this: the message may change. */
export type FrankaErrorCode =
  | 'invalid-input'
  | 'out-of-range'
  | 'joint-limit'
  | 'silent-caller'
  | 'not-following'
  | 'reflex'
  | 'user-stop'
  | 'rejected'
  | 'connection'
  | 'timeout'
  | 'protocol'
  | 'closed';

export interface FrankaErrorDetails {
  /** The robot's error flags, by name. */
  flags?: readonly ErrorFlag[];
  /** The status in the robot's answer, by name. */
  status?: string;
}

/** Every error of this package. */
export class FrankaError extends Error {
  override name = 'FrankaError';
  readonly code: FrankaErrorCode;
  readonly flags: readonly ErrorFlag[];
  readonly status: string | undefined;

  constructor(code: FrankaErrorCode, message: string, details: FrankaErrorDetails = {}) {
    super(message);
    this.code = code;
    this.flags = details.flags ?? [];
    this.status = details.status;
  }

  /** @internal This package exports the `Pose` of the arm package as its own, so its errors count too. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return super[Symbol.hasInstance](value) || (this === FrankaError && value instanceof PoseError);
  }
}

/** The robot aborted a motion. `flags` says why; `robot.recover()` makes it ready again. */
export class ReflexError extends FrankaError {
  override name = 'ReflexError';
}

/** The robot refused a command, gave it up or did not follow it. `status` holds its answer. */
export class CommandError extends FrankaError {
  override name = 'CommandError';
}

/** The connection could not be made, or is gone for good. */
export class ConnectionError extends FrankaError {
  override name = 'ConnectionError';
}

const CLASS_OF_CODE: Partial<Record<FrankaErrorCode, typeof FrankaError>> = {
  'reflex': ReflexError,
  'not-following': CommandError,
  'user-stop': CommandError,
  'rejected': CommandError,
  'connection': ConnectionError,
  'timeout': ConnectionError,
  'protocol': ConnectionError,
  'closed': ConnectionError,
};

/** An error of the class that belongs to `code`. */
export function frankaError(code: FrankaErrorCode, message: string, details?: FrankaErrorDetails): FrankaError {
  return new (CLASS_OF_CODE[code] ?? FrankaError)(code, message, details);
}

/** An error as plain data: classes do not survive the way between threads. */
export interface PackedError extends FrankaErrorDetails {
  code: FrankaErrorCode;
  message: string;
}

export function packError({ code, message, flags, status }: FrankaError): PackedError {
  return { code, message, flags, status };
}

export function unpackError(packed: PackedError): FrankaError {
  return frankaError(packed.code, packed.message, packed);
}

export const refusal = (problem: string) => new FrankaError('out-of-range', `The motion was refused: ${problem}`);
