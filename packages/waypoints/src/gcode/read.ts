import { checkFields, invalidInput } from '@typev/otg';
import { MAX_WAYPOINTS } from '../shared/checks.js';
import { findPrinterSign } from './dialect.js';
import { GcodeError } from './error.js';
import { Interpreter } from './interpreter.js';
import {
  AXES,
  type GcodeAxis,
  type GcodeEvent,
  type GcodeOptions,
  type GcodePoint,
  type GcodeProgram,
  type Listener,
} from './program.js';

export const OPTION_FIELDS = ['axes', 'start', 'dialect', 'dwellUnit', 'blockDelete'];
const CHOICES = { dialect: ['cnc', 'printer'], dwellUnit: ['s', 'ms'], blockDelete: [true, false] } as const;
const MOST_NOTES = 100;

function checkOptions(options: GcodeOptions): void {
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

/** Gathers a whole program. */
class Collector implements Listener {
  private readonly points: GcodePoint[] = [];
  private readonly events: GcodeEvent[] = [];
  private readonly notes = new Map<string, GcodeProgram['notes'][number]>();
  private readonly moved = AXES.map(() => false);

  constructor(private readonly allowed: readonly GcodeAxis[] | undefined) {}

  point(point: GcodePoint): void {
    const { points, moved, allowed = AXES } = this;
    const { position, plane, line } = point;
    if (points.length >= MAX_WAYPOINTS) throw tooMany(line, 'moves');
    const from = points.at(-1)?.position ?? position;
    for (let axis = 0; axis < AXES.length; axis++) {
      if (moved[axis] || (position[axis] === from[axis] && axis !== plane?.[0] && axis !== plane?.[1])) continue;
      if (!allowed.includes(AXES[axis]))
        throw new GcodeError(line, `${AXES[axis]} moves, but the axes are ${allowed.join(', ')}; add it to them`);
      moved[axis] = true;
    }
    points.push(point);
  }

  stop(): void {
    this.points[this.points.length - 1].stop = true;
  }

  event({ line, code, words, text }: Omit<GcodeEvent, 'point'>): void {
    if (this.events.length >= MAX_WAYPOINTS) throw tooMany(line, 'events');
    const event: GcodeEvent = { line, point: this.points.length - 1, code, words };
    if (text !== undefined) event.text = text;
    this.events.push(event);
  }

  note(topic: string, line: number, text: string): void {
    if (!this.notes.has(topic) && this.notes.size < MOST_NOTES) this.notes.set(topic, { line, text });
  }

  /** Leaves the points with only the axes of the program. */
  finish(dialect: GcodeProgram['dialect']): GcodeProgram {
    const { points, events } = this;
    const moving = AXES.filter((_, axis) => this.moved[axis]);
    const axes = [...(this.allowed ?? (moving.length > 0 ? moving : AXES.slice(0, 3)))];
    const indices = axes.map((axis) => AXES.indexOf(axis));
    for (const point of points) {
      const { position, plane } = point;
      point.position = indices.map((axis) => position[axis]);
      if (plane) point.plane = [indices.indexOf(plane[0]), indices.indexOf(plane[1])];
    }
    return { axes, dialect, points, events, notes: [...this.notes.values()] };
  }
}

function tooMany(line: number, what: string): GcodeError {
  return new GcodeError(line, `a program may have up to ${MAX_WAYPOINTS} ${what}, and this is one more; split it`);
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
  if (typeof text !== 'string') throw invalidInput('text', text, 'must be a string of G-code');
  checkOptions(options);
  const sign = options.dialect ? -1 : findPrinterSign(text);
  const { dialect = sign < 0 ? 'cnc' : 'printer' } = options;
  const collector = new Collector(options.axes);
  const interpreter = new Interpreter({ ...options, dialect }, collector);
  // A list of all lines could take many times the memory of the text.
  const lineEnd = /\r\n|[\r\n\x85\u2028\u2029]|$/g;
  for (let from = 0, line = 1; from < text.length; from = lineEnd.lastIndex, line++) {
    if (from === sign)
      collector.note('dialect', line, "this makes it a printer's file, where G0 has a feed and G4 P is in ms");
    interpreter.read(text.slice(from, lineEnd.exec(text)?.index));
  }
  return collector.finish(dialect);
}
