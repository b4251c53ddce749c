import type { GcodeError } from '@typev/waypoints';
import { CliError, exitCodeOf } from '../errors.js';

/** A message of the library, with a flag for the option that it ends on. */
export function withFlags(message: string): string {
  return message
    .replace(/set the dialect to printer$/, 'give --dialect printer')
    .replace(/set the dwell unit to ms$/, 'give --dwell-unit ms')
    .replace(/together; split it$/, '$&, or give --stream')
    .replace(/add it to them$/, 'add it to --columns');
}

/** An error of the library, at its place in a file. */
export function explainedInGcode(file: string, error: GcodeError, hints: (string | undefined)[] = []): CliError {
  const cause = [withFlags(error.message.replace(/^line \d+: /, '')), ...hints].filter(Boolean).join('; ');
  return new CliError(exitCodeOf(error.code), `${file}:${error.line}: ${cause}`, { cause: error });
}
