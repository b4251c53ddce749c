import type { Block } from './block.js';
import type { Coordinates } from './coordinates.js';
import type { Listener } from './program.js';

/** A printer's E word. */
export class Extruder {
  /** That of M221. */
  flow = 1;
  /** Until then the machine may be a plotter or a laser, which works without filament. */
  hasMoved = false;
  /** Where the program has it, in mm. The axis is elsewhere after a G92, or with another flow. */
  private position = 0;
  private isRelative = false;
  /** Whether a G90 has come since M83. */
  private isInDoubt = false;

  constructor(
    private readonly coordinates: Coordinates,
    private readonly listener: Listener,
  ) {}

  /** M82 and M83. */
  setRelative(isRelative: boolean): void {
    this.isRelative = isRelative;
    this.isInDoubt = false;
  }

  /** G90. */
  hearAbsolute(): void {
    this.isInDoubt = this.isRelative;
  }

  /** G92 E. */
  reset(block: Block): void {
    const value = block.take('E');
    if (value !== undefined) this.position = value * this.coordinates.unit;
  }

  /** How far the axis goes on a move. */
  advance(block: Block): number {
    const { unit, isRelative } = this.coordinates;
    const value = block.take('E');
    if (value === undefined) return 0;
    if (this.isInDoubt && !isRelative)
      this.listener.note(
        'extruder',
        block.line,
        'E stays relative after G90, as in Klipper; Marlin makes it absolute, so repeat M82 or M83 after G90',
      );
    const isStep = isRelative || this.isRelative;
    const way = isStep ? value * unit : value * unit - this.position;
    this.position = isStep ? this.position + way : value * unit;
    this.hasMoved ||= way !== 0;
    return way * this.flow;
  }
}
