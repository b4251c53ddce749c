import type { PathPoint } from '../path/problem/problem.js';

/** X, Y and Z are in mm, the rotary axes A, B and C in degrees, and the extruder E in mm of filament. */
export type GcodeAxis = 'X' | 'Y' | 'Z' | 'A' | 'B' | 'C' | 'E';

/** The interpreter follows all of these, in this order. */
export const AXES: readonly GcodeAxis[] = ['X', 'Y', 'Z', 'A', 'B', 'C', 'E'];
/** The index of E. */
export const EXTRUDER = 6;

export const isLinear = (axis: string): boolean => axis === 'X' || axis === 'Y' || axis === 'Z';
export const isRotary = (axis: string): boolean => axis === 'A' || axis === 'B' || axis === 'C';

/** How to read G-code. */
export interface GcodeOptions {
  /** The axes of the path, in order. A move of any other is refused. By default those that the program moves. */
  axes?: readonly GcodeAxis[];
  /** Where the machine is at first, in machine coordinates. By default each axis is at 0. */
  start?: Partial<Record<GcodeAxis, number>>;
  /**
   * 'cnc' is that of LinuxCNC and Grbl, and 'printer' that of Marlin and Klipper. By default it is 'printer' if the
   * text has a word that only printers use.
   */
  dialect?: 'cnc' | 'printer';
  /** The unit of P in G4. By default 's' for 'cnc' and 'ms' for 'printer'. */
  dwellUnit?: 's' | 'ms';
  /** True leaves out the lines that start with a slash. By default they are run. */
  blockDelete?: boolean;
}

/** Where a line of G-code leads, and how. An arc has the `center`, `plane` and `turns` of a `PathPoint`. */
export interface GcodePoint extends Pick<PathPoint, 'center' | 'plane' | 'turns' | 'exact' | 'stop' | 'dwell'> {
  /** In machine coordinates: one number per axis. */
  position: number[];
  /** From 1. The start has 0. */
  line: number;
  /** A 'rapid' is G0, homing, or a printer's move without extrusion. A 'dwell' repeats the position before it. */
  kind: 'start' | 'rapid' | 'feed' | 'dwell';
  /** In mm/s, or in degrees per second if only rotary axes move. Without this or `duration`, any speed will do. */
  feed?: number;
  /** Under G93, in place of `feed`: how many seconds the move should take. */
  duration?: number;
  /** That of G64 P, in mm. */
  tolerance?: number;
  /** That of a printer's M204, in mm/s². */
  acceleration?: number;
}

/** Something that the machine does besides moving, such as starting its spindle. */
export interface GcodeEvent {
  /** From 1. */
  line: number;
  /** It happens at the point of this index, after that point's dwell. */
  point: number;
  /** Such as 'M3', 'G28' or 'PRINT_START', in upper case. An S or T word without an M word is 'S' or 'T'. */
  code: string;
  /** The numbers that go with it, by their letters, such as `{ S: 1000 }`. */
  words: Readonly<Record<string, number>>;
  /** What follows the code, if that is more than numbers with letters, as the message of M117 is. */
  text?: string;
}

/** What `readGcode` finds in a text. */
export interface GcodeProgram {
  axes: readonly GcodeAxis[];
  dialect: 'cnc' | 'printer';
  /** The start, and then one for each move and each dwell. */
  points: readonly GcodePoint[];
  /** In the order in which they happen. */
  events: readonly GcodeEvent[];
  /** What had to be assumed. Each assumption is listed once, with the first line that needed it. */
  notes: readonly { line: number; text: string }[];
}

/** Receives what the interpreter makes of each line. Its positions and planes count all of `AXES`. */
export interface Listener {
  point(point: GcodePoint): void;
  /** The motion must rest at the latest point. */
  stop(): void;
  event(event: Omit<GcodeEvent, 'point'>): void;
  /** Of the notes on one topic, only the first is worth telling. */
  note(topic: string, line: number, text: string): void;
}
