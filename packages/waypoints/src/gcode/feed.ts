import type { Block } from './block.js';
import type { GcodePoint, Listener } from './program.js';

const MINUTE = 60;

/** The F word, and the modes that say what it means. */
export class Feed {
  /** That of a printer's M220. */
  factor = 1;
  /** As written, and the length in mm that it counts. */
  private value = 0;
  private unit = 1;
  private isInverseTime = false;

  constructor(
    private readonly isPrinter: boolean,
    private readonly listener: Listener,
  ) {}

  /** The units are those before and after the line's own G20 or G21. */
  read(block: Block, unitBefore: number, unit: number): void {
    const mode = block.g.get('feed');
    // An inverse time holds for one line, and a feed does not outlast G93.
    if (this.isInverseTime || mode === 93) this.value = 0;
    if (mode !== undefined) this.isInverseTime = mode === 93;
    const value = block.takeMagnitude('F');
    if (value === undefined || (value === 0 && this.isPrinter)) return;
    this.value = value;
    this.unit = this.isPrinter ? unit : unitBefore;
    if (this.unit === unit || this.isInverseTime) return;
    this.listener.note(
      'feed unit',
      block.line,
      `F${value} is read in ${unit === 1 ? 'inches' : 'mm'} per minute, as LinuxCNC sets the feed before the unit; ` +
        `Grbl does not, so give G${block.g.get('units')} a line of its own`,
    );
  }

  /** Gives a move its feed or its duration. Degrees are the same under G20. */
  apply(point: GcodePoint, isInDegrees: boolean, block: Block): void {
    const perSecond = (this.factor * this.value) / MINUTE;
    if (perSecond > 0 && this.isInverseTime) point.duration = 1 / perSecond;
    else if (perSecond > 0) point.feed = perSecond * (isInDegrees ? 1 : this.unit);
    else if (this.isInverseTime) throw block.error('after G93, each move needs an F word above 0');
    else if (!this.isPrinter) throw block.error('this move has no feed; it needs an F word above 0, here or before');
    else this.listener.note('no feed', block.line, 'moves before the first F word are as fast as the limits allow');
  }
}
