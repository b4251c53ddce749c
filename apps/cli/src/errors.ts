export const ExitCode = {
  done: 0,
  /** A file, a port or the program itself failed. */
  failure: 1,
  usage: 2,
  badInput: 3,
  /** The input is well formed, but no motion keeps its limits. */
  noMotion: 4,
  /** Some problems of a batch failed; the others were written. */
  partial: 5,
} as const;

/** For the `code` of a planner's error. */
export const exitCodeOf = (code: string): number => (code === 'invalid-input' ? ExitCode.badInput : ExitCode.noMotion);

/** A failure that is explained to the user in one message, without a stack. */
export class CliError extends Error {
  constructor(
    readonly exitCode: number,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** `place` is a file, or file:line. */
export function inputError(place: string, cause: string): CliError {
  return new CliError(ExitCode.badInput, `${place}: ${cause}`);
}

export function usageError(message: string): CliError {
  return new CliError(ExitCode.usage, message);
}

export function systemCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is not a folder',
  EACCES: 'permission denied',
  ENOSPC: 'the disk is full',
};

export function fileError(action: 'read' | 'write', file: string, error: unknown): CliError {
  if (error instanceof CliError) return error;
  const cause = SYSTEM_CAUSES[systemCode(error) ?? ''] ?? (error as Error).message;
  return new CliError(ExitCode.failure, `cannot ${action} ${file}: ${cause}`);
}

/** A value as a message quotes it. */
export function quote(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'object' && value !== null) return 'a mapping';
  if (typeof value !== 'string') return String(value);
  return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
}

/** Text from a file, without the control characters that would act on a terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

/** Tells the user about an assumption that was made. */
export type Note = (message: string) => void;

/** A note can be silenced. A warning cannot: it is about something that may harm a machine. */
export interface Messages {
  note: Note;
  warn: Note;
}

/** For a trial, which is repeated aloud. */
export const SILENT: Messages = { note: () => undefined, warn: () => undefined };

/** Names for a message. */
export function listed(names: readonly string[]): string {
  return names.length > 12 ? `${names.slice(0, 12).join(', ')} and ${names.length - 12} more` : names.join(', ');
}

/** A share of a limit that is passed, with enough digits to show that. */
export const percentOf = (share: number): string => `${(100 * share).toFixed(share < 1.01 ? 2 : 0)}%`;

/** A number for a message or a summary. */
export function rounded(value: number): number {
  return Number(value.toPrecision(6));
}
