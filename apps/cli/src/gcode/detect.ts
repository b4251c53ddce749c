import type { Source } from '../input/source.js';
import { isRow } from '../input/table/grid.js';
import { MEBIBYTE } from '../sizes.js';

const EXTENSIONS = /\.(nc|ngc|ncc|cnc|tap|g|gc|gco|gcode)$/i;
/** A slicer's pictures and settings, which are comments, may fill thousands of lines before the first move. */
const LINES_TO_INSPECT = 10_000;
const CHARACTERS_TO_INSPECT = 200;

const G_WORD = /^\/?\s*(N[\d\s]+)?G\s*\d/i;
const WORD = /^\/?\s*[A-Z]\s*[-+]?\.?\d/i;
const AXIS_WORD = /(?<![A-Z_])[XYZ]\s*[-+]?\.?\d/i;
const BARE_NUMBER = /(^|[,;\s])[-+]?\.?\d/;
const MOVE = /^\/?\s*(N[\d\s]+)?(G\s*\d[^;(]*)?[XYZABC]\s*[-+]?\.?\d/i;
/** A comment, a command or a macro. */
const OTHER_GCODE = /^([;(%]|[GMNOT]\d+(\s|$)|\w+ +\w+=)/i;

/** Whether a line is a move of G-code or a row of a table, as far as a glance can tell. */
export function mayBePoint(line: string): boolean {
  const start = line.slice(0, CHARACTERS_TO_INSPECT).trim();
  return MOVE.test(start) || (isRow(start) && !OTHER_GCODE.test(start));
}

/**
 * Whether a source that is neither JSON nor YAML is G-code, and not a table. A table may have any extension, and may
 * call its columns or its rows G1 and X1.
 */
export async function holdsGcode(source: Source): Promise<boolean> {
  const starts = (await source.peek(LINES_TO_INSPECT, MEBIBYTE)).map((line) => line.slice(0, CHARACTERS_TO_INSPECT));
  const lines = starts.map((line) => line.replace(/\([^)]*\)?/g, '').trim()).filter((line) => /^[^;%]/.test(line));
  const isOfWords = lines.filter((line) => WORD.test(line)).length > lines.length / 2;
  const hasMoves = lines.some((line) => G_WORD.test(line) && AXIS_WORD.test(line));
  if (hasMoves) return isOfWords || EXTENSIONS.test(source.name);
  return EXTENSIONS.test(source.name) && !lines.some((line) => BARE_NUMBER.test(line.replace(/;\s*\D.*/, '')));
}
