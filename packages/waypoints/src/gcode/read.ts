import { checkFields, invalidInput } from '@typev/otg';
import { Collector } from './collector.js';
import { findPrinterSign } from './dialect.js';
import { Interpreter } from './interpreter.js';
import { AXES, type GcodeAxis, type GcodeOptions, type GcodeProgram } from './program.js';

export const OPTION_FIELDS = ['axes', 'start', 'dialect', 'dwellUnit', 'blockDelete'];
const CHOICES = { dialect: ['cnc', 'printer'], dwellUnit: ['s', 'ms'], blockDelete: [true, false] } as const;

export function checkOptions(options: GcodeOptions): void {
  checkFields('options', options, OPTION_FIELDS);
  const { axes = AXES, start = {} } = options;
  const isAxis = (axis: GcodeAxis, at: number): boolean => AXES.includes(axis) && axes.indexOf(axis) === at;
  if (!Array.isArray(axes) || axes.length === 0 || !Array.from(axes).every(isAxis))
    throw invalidInput('axes', axes, `must be a list of some of ${AXES.join(', ')}, with none twice`);
  checkFields('start', start, axes, 'start.');
  for (const [axis, value = 0] of Object.entries(start))
    if (!Number.isFinite(value)) throw invalidInput(`start.${axis}`, value, 'must be a finite number');
  for (const [field, choices] of Object.entries<readonly unknown[]>(CHOICES)) {
    const value = options[field as keyof typeof CHOICES];
    if (value !== undefined && !choices.includes(value))
      throw invalidInput(field, value, `must be ${choices.join(' or ')}`);
  }
}

export function checkText(text: string): void {
  if (typeof text !== 'string') throw invalidInput('text', text, 'must be a string of G-code');
}

/** A list of all lines could take many times the memory of the text. */
export function forEachLine(text: string, visit: (line: string, from: number) => void): void {
  const lineEnd = /\r\n|[\r\n\x85\u2028\u2029]|$/g;
  for (let from = 0; from < text.length; from = lineEnd.lastIndex)
    visit(text.slice(from, lineEnd.exec(text)?.index), from);
}

/**
 * Reads G-code for a mill, a laser, a plotter or a printer, into mm, degrees and seconds, in machine coordinates.
 * Throws a GcodeError for whatever might change the path and is not understood.
 *
 * @example
 * const { axes, points, events } = readGcode('M3 S1000\nG1 X10 Y5 F600');
 * points[1]; // { position: [10, 5], line: 2, kind: 'feed', feed: 10 }
 */
export function readGcode(text: string, options: GcodeOptions = {}): GcodeProgram {
  return readProgram(text, options);
}

export function readProgram(text: string, options: GcodeOptions, onLine?: () => void): GcodeProgram {
  checkText(text);
  checkOptions(options);
  const sign = options.dialect ? -1 : findPrinterSign(text);
  const { dialect = sign < 0 ? 'cnc' : 'printer' } = options;
  const collector = new Collector(options.axes);
  const interpreter = new Interpreter({ ...options, dialect }, collector);
  let line = 1;
  forEachLine(text, (written, from) => {
    if (from === sign)
      collector.note('dialect', line, "this makes it a printer's file, where G0 has a feed and G4 P is in ms");
    interpreter.read(written);
    line++;
    onLine?.();
  });
  return collector.take(dialect);
}
