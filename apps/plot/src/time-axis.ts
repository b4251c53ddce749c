import { scaleLinear, type ScaleLinear } from 'd3-scale';
import { COLOUR } from './colours.js';
import { element, label, SMALL_FONT, textWidth, type Markup } from './svg.js';
import { clamp } from './values.js';

/** How far, in pixels, a label may reach beyond the right end of its axis. */
export const OVERHANG = 12;

/** The horizontal scale of a figure, with its grid and its labels. */
export class TimeAxis {
  readonly x: ScaleLinear<number, number>;
  private readonly ticks: number[];

  constructor(
    readonly end: number,
    readonly left: number,
    readonly right: number,
  ) {
    this.x = scaleLinear([0, end], [left, right]);
    this.ticks = this.x.ticks(Math.max(3, (right - left) / 90));
  }

  get width(): number {
    return this.right - this.left;
  }

  /** The column of pixels that a time falls in, from 0 to `width - 1`. */
  columnOf(time: number): number {
    return clamp(Math.floor(this.width * (time / this.end)), 0, this.width - 1);
  }

  /** Vertical lines at the given times. */
  lines(times: readonly number[], top: number, bottom: number, style: Record<string, string | number>): Markup {
    const columns = new Set(times.map((time) => this.x(time).toFixed(1)));
    return element('path', { d: [...columns].map((x) => `M${x},${top}V${bottom}`).join(''), ...style });
  }

  grid(top: number, bottom: number): Markup {
    return this.lines(this.ticks, top, bottom, { stroke: COLOUR.grid });
  }

  labels(bottom: number): Markup {
    const ticks = this.ticks.map((time) => element('text', { x: this.x(time), y: bottom + 15 }, label(time, 12)));
    return element('g', { 'text-anchor': 'middle', 'fill': COLOUR.muted }, ticks);
  }

  /** Labels for a narrow axis: those that have room, the last of them with the unit. */
  labelsInSeconds(bottom: number): Markup {
    const widthOf = (time: number): number => textWidth(label(time, 12), SMALL_FONT);
    const room = Math.max(...this.ticks.map(widthOf)) + 8;
    const every = Math.ceil(room / (this.x(this.ticks[1]) - this.left)) || 1;
    const shown = this.ticks.filter((_, index) => index % every === 0);
    const texts = shown.map((time, index) => {
      const text = label(time, 12) + (index === shown.length - 1 ? ' s' : '');
      const x = Math.min(this.x(time) - widthOf(time) / 2, this.right + OVERHANG - textWidth(text, SMALL_FONT));
      return element('text', { x, y: bottom + 14 }, text);
    });
    return element('g', { 'class': 'times', 'fill': COLOUR.muted, 'font-size': SMALL_FONT }, texts);
  }

  caption(text: string, bottom: number): Markup {
    return element('text', { 'x': (this.left + this.right) / 2, 'y': bottom + 33, 'text-anchor': 'middle' }, text);
  }
}
