import type { Block } from './block.js';
import { AXES, EXTRUDER, isRotary, type Listener } from './program.js';

const INCH = 25.4;
/** In mm or degrees. A shorter way is the rounding of offsets and of sums, and must not open a full circle. */
const ROUNDING = 1e-8;
const SYSTEMS = 9;

/** A value for each axis but the extruder, if the line has one. */
export type AxisWords = readonly (number | undefined)[];

const zeros = (): number[] => AXES.map(() => 0);

/** Turns the numbers of a program into machine coordinates, in mm and degrees. */
export class Coordinates {
  /** In mm. */
  unit = 1;
  isRelative = false;
  private isDiameter = false;
  private readonly systems = Array.from({ length: SYSTEMS }, zeros);
  private system = this.systems[0];
  /** That of G92 or G52, and what G92.3 restores of it. */
  private shift = zeros();
  private storedShift = this.shift;
  private tool = zeros();
  /** Those of G28 and G30, once the program has stored them. */
  private readonly homes = new Map<number, readonly number[]>();

  constructor(
    /** Replaced by each move, and never changed. */
    public position: readonly number[],
    private readonly listener: Listener,
  ) {}

  /** Acts on the words that say how to read the others. */
  setModes(block: Block): void {
    const { g, line } = block;
    if (g.has('units')) this.unit = g.get('units') === 20 ? INCH : 1;
    if (g.has('diameter')) this.isDiameter = g.get('diameter') === 7;
    if (g.has('distance')) this.isRelative = g.get('distance') === 91;
    const system = g.get('system');
    if (system !== undefined) {
      this.system = this.systems[system <= 59 ? system - 54 : 5 + Math.round(10 * (system - 59))];
      if (system !== 54 && !this.system.some(Boolean))
        this.listener.note('system', line, `G${system} is taken to have no offset, as no G10 has given it one`);
    }
    const length = g.get('toolLength');
    if (length === 43)
      this.listener.note('tool', line, 'G43 is taken to add no length, so the path is that of the tip');
    if (length === 43.1) this.tool = this.changed(this.tool, this.takeAxes(block), (value) => value);
    else if (length !== undefined) this.tool = zeros();
  }

  /** Takes the axis words of a line, in mm and degrees. Undefined if there are none. */
  takeAxes(block: Block): AxisWords | undefined {
    let words: (number | undefined)[] | undefined;
    for (let axis = 0; axis < EXTRUDER; axis++) {
      const value = block.take(AXES[axis]);
      if (value === undefined) continue;
      const scale = isRotary(AXES[axis]) ? 1 : axis === 0 && this.isDiameter ? this.unit / 2 : this.unit;
      (words ??= [])[axis] = value * scale;
    }
    return words;
  }

  /** Where the zero of the program is on an axis. */
  origin(axis: number): number {
    return this.system[axis] + this.shift[axis] + this.tool[axis];
  }

  /** Where axis words lead. */
  target(words: AxisWords | undefined, inMachine = false): number[] {
    return this.changed(this.position, words, (value, axis) => {
      const from = this.position[axis];
      const to = value + (inMachine ? 0 : this.isRelative ? from : this.origin(axis));
      return Math.abs(to - from) < ROUNDING ? from : to;
    });
  }

  /** Where G28 or G30 takes the named axes, or else all. */
  home(code: number, words: AxisWords | undefined, line: number): number[] {
    const home = this.homes.get(code);
    if (!home) this.listener.note('home', line, `G${code} is taken to lead to the origin, as a rapid move`);
    return this.changed(this.position, words ?? zeros().slice(0, EXTRUDER), (_, axis) => home?.[axis] ?? 0);
  }

  /** G28.1 and G30.1. */
  storeHome(code: number): void {
    this.homes.set(Math.floor(code), this.position);
  }

  /** G52, and G92 with its variants. */
  setShift(code: number, words: AxisWords | undefined): void {
    if (code === 92.2) this.shift = zeros();
    else if (code === 92.3) this.shift = this.storedShift;
    else {
      const shifted = (value: number, axis: number): number =>
        code === 52 ? value : this.shift[axis] + this.gap(value, axis);
      this.shift = this.storedShift = code === 92.1 ? zeros() : this.changed(this.shift, words, shifted);
    }
  }

  /** G10 L2 and L20. */
  setSystem(block: Block): void {
    const [kind, number = NaN, rotation] = ['L', 'P', 'R'].map((letter) => block.take(letter));
    if ((kind !== 2 && kind !== 20) || rotation)
      throw block.error('G10 is read only with L2 or L20, which set the offsets of G54 to G59, and without a rotation');
    const system = number === 0 ? this.system : this.systems[number - 1];
    if (!system) throw block.error(`G10 L${kind} needs a P word that is a whole number from 0 to ${SYSTEMS}`);
    this.takeAxes(block)?.forEach((value = 0, axis) => {
      system[axis] = kind === 2 ? value : this.system[axis] + this.gap(value, axis);
    });
  }

  /** How far the zero of the program must move for the present position to be at `value`. */
  private gap(value: number, axis: number): number {
    return this.position[axis] - this.origin(axis) - value;
  }

  /** A copy with new entries for the axes that have a word. */
  private changed(
    old: readonly number[],
    words: AxisWords | undefined,
    entry: (value: number, axis: number) => number,
  ): number[] {
    return old.map((kept, axis) => {
      const value = words?.[axis];
      return value === undefined ? kept : entry(value, axis);
    });
  }
}
