// The lines of a printer's file that are one command, with arguments that need not be G-code words.
import { verifyChecksum } from './comments.js';
import type { Coordinates } from './coordinates.js';
import { GcodeError, printable } from './error.js';
import type { Mover } from './mover.js';
import type { Listener } from './program.js';

/** Its code in upper case and without leading zeros, and the rest of its line. */
export interface Command {
  code: string;
  rest: string;
  line: number;
}

/** Messages and names, in which a bracket starts no comment; and Klipper's commands and macros. */
const WITH_TEXT =
  /^(N\d+\s*)?(M(?:11[578]|486|862\.\d)(?![\d.])|[A-Z]{0,40}_\w{1,80}(?=\s|;|\*|$)|(?:PAUSE|RESPOND)\b)([^;]*)/i;
const WITH_ARGUMENTS = /^(?:N[\d\s]+)?(?:(M)\s*(\d+(?:\.\d+)?)|(G)\s*(1[012]|2[789]|3[24]|80))(?![\d.])([^]*)/i;
const ARGUMENT = /([A-Z])\s*([-+]?(?:\d+\.?\d*|\.\d+))/gi;

const ENDS = /^M(2|30)$/;
const WAITS = /^(M([013-6]|18|25|84|109|116|190|191|226|280|400)|PAUSE)$/;
/** The firmware moves the machine, in a way that the file does not tell. */
const MOVES_UNSEEN = /^(G\d+|M(125|600|601|701|702)|(?!SET_|EXCLUDE_OBJECT).*_.*)$/;
const MACHINE_LIMITS = /^M(201|203|205|566)$/;
const REFUSED =
  /^(M(32|98|99|206|290|428|605|808)|SET_(GCODE_OFFSET|KINEMATIC_POSITION)|RESTORE_GCODE_STATE|FORCE_MOVE)$/;

/** The command with free text that a whole line holds, if it does. */
export function textCommandIn(text: string, line: number): Command | undefined {
  const [whole, number, code, rest] = WITH_TEXT.exec(text) ?? [];
  if (!whole) return undefined;
  // Only a numbered line has a checksum. In any other, a star is text.
  const [checksum = '', stated] = (number && /\*(\d+)\s*$/.exec(rest)) || [];
  if (checksum) verifyChecksum(whole.slice(0, -checksum.length), stated, line);
  return { code: code.toUpperCase(), rest: rest.slice(0, rest.length - checksum.length), line };
}

/** The one command in a line without comments. Undefined for words that are read as on any machine. */
export function commandIn(code: string, line: number): Command | undefined {
  const [whole, m, mNumber, , gNumber, rest] = WITH_ARGUMENTS.exec(code) ?? [];
  if (!whole || /(?<![A-Z_])[GM]\s*\d/i.test(rest)) return undefined;
  // With these words, G10 sets offsets and does not retract.
  if (gNumber === '10' && /[LXYZ]/i.test(rest)) return undefined;
  // With axis words, a laser's M3 continues the last kind of move.
  if (m && Number(mNumber) >= 3 && Number(mNumber) <= 9 && /[XYZ]/i.test(rest)) return undefined;
  return { code: m ? `M${Number(mNumber)}` : `G${gNumber}`, rest, line };
}

/** Runs such commands. Most are only events. */
export class PrinterCommands {
  constructor(
    private readonly coordinates: Coordinates,
    private readonly mover: Mover,
    private readonly listener: Listener,
  ) {}

  /** Returns whether the program ends. */
  run({ code, rest, line }: Command): boolean {
    const { listener } = this;
    const isText = WITH_TEXT.test(code);
    const pairs = isText ? [] : [...rest.matchAll(ARGUMENT)];
    const words = Object.fromEntries(pairs.map(([, letter, value]) => [letter.toUpperCase(), Number(value)]));
    const hasText = (isText ? rest : rest.replace(ARGUMENT, '')).trim() !== '';
    if (REFUSED.test(code) || (code === 'M200' && words.S !== 0 && (words.D || words.S)))
      throw new GcodeError(line, `${code} is not read, and would change the path; slice the part without it`);
    if (hasText && /^M(204|220|221)$/.test(code) && /\d[,\s]+\d|[{[]/.test(rest))
      throw new GcodeError(line, `cannot read the numbers of ${code}`);
    if (code === 'M82' || code === 'M83') {
      this.mover.extruder.setRelative(code === 'M83');
      return false;
    }

    this.applySettings({ code, rest, line }, words);
    if (MACHINE_LIMITS.test(code))
      listener.note('limits', line, `${code} and its like are not applied: the limits that are given hold instead`);
    if (WAITS.test(code) || MOVES_UNSEEN.test(code)) listener.stop();
    listener.event({ line, code, words, ...(hasText && { text: printable(rest) }) });
    if (code === 'G28') this.home(rest, line);
    else if (MOVES_UNSEEN.test(code))
      listener.note(code, line, `${code} is a stop and an event; what the firmware moves for it is not planned`);
    return ENDS.test(code);
  }

  private applySettings({ code, rest, line }: Command, words: Record<string, number | undefined>): void {
    const { feed, extruder, accelerations } = this.mover;
    const positive = (letter: string, value = words[letter]): number | undefined => {
      if (value === undefined || (value > 0 && value < Infinity)) return value;
      throw new GcodeError(line, `${code} has ${letter}${value}, but that must be above 0`);
    };
    if (code === 'M220') feed.factor = (positive('S') ?? 100 * feed.factor) / 100;
    if (code === 'M221' && words.S !== undefined) extruder.flow = (words.S && (positive('S') ?? NaN)) / 100;
    const stated = code === 'SET_VELOCITY_LIMIT' ? /\bACCEL=([\d.]+)/i.exec(rest)?.[1] : undefined;
    if (code !== 'M204' && stated === undefined) return;
    const both = stated === undefined ? positive('S') : positive('ACCEL=', Number(stated));
    accelerations.printing = positive('P') ?? both ?? accelerations.printing;
    accelerations.travel = positive('T') ?? both ?? accelerations.travel;
    accelerations.retraction = positive('R') ?? accelerations.retraction;
  }

  /** The letters name the axes, whatever numbers they have. Homing also undoes their G92. */
  private home(rest: string, line: number): void {
    const { coordinates } = this;
    const named = [...'XYZ'].map((letter) => (rest.toUpperCase().includes(letter) ? 0 : undefined));
    const axes = named.includes(0) ? named : [0, 0, 0];
    this.mover.rapid(coordinates.home(28, axes, line), line);
    coordinates.setShift(52, axes);
    this.listener.stop();
  }
}
