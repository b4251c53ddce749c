import type { Markup } from '../svg.js';
import { OVERHANG } from '../time-axis.js';
import { clamp } from '../values.js';
import type { Stack } from './stack.js';

/** The sizes of a frame, in pixels. */
const NARROWEST = 98;
const NARROWEST_OF_FEW = 140;
const LOWEST = 62;
const HIGHEST = 125;
/** So few stacks make a figure of a fair height even if they go one under another. */
export const FEW = 3;

/** Stacks side by side, in as few rows as the width allows. All their frames have the same size. */
export class Grid {
  private columns = 0;
  private frameHeight = LOWEST;
  /** The room to the left of each frame. */
  gutter = 0;

  /** @param room the height to fill. The grid is higher if its frames would otherwise be too low to read. */
  constructor(
    private readonly stacks: readonly Stack[],
    private readonly width: number,
    room: number,
  ) {
    const narrowest = stacks.length <= FEW ? NARROWEST_OF_FEW : NARROWEST;
    // The labels decide how many stacks fit in a row, that decides the height, and the height decides the labels.
    for (let round = 0; round < 2 && stacks.length > 0; round++) {
      const fitting = Math.max(1, Math.floor(width / (this.widestLabels() + narrowest + OVERHANG)));
      this.columns = Math.ceil(stacks.length / Math.ceil(stacks.length / fitting));
      const [{ overhead, panels }] = stacks;
      const highest = Math.min(HIGHEST, 0.75 * this.stackWidth);
      this.frameHeight = Math.floor(clamp((room / this.rows - overhead) / panels.length, LOWEST, highest));
    }
    this.gutter = this.widestLabels();
  }

  get height(): number {
    return this.stacks.length > 0 ? this.rows * this.stacks[0].heightWith(this.frameHeight) : 0;
  }

  draw(left: number, top: number): Markup[] {
    const { columns, stackWidth: width, frameHeight: height } = this;
    return this.stacks.map((stack, index) => {
      const place = {
        left: left + (index % columns) * width,
        top: top + Math.floor(index / columns) * stack.heightWith(height),
      };
      return stack.draw({ ...place, width, height }, this.gutter);
    });
  }

  get rows(): number {
    return Math.ceil(this.stacks.length / this.columns);
  }

  private get stackWidth(): number {
    return Math.floor(this.width / this.columns);
  }

  private widestLabels(): number {
    return Math.max(0, ...this.stacks.map((stack) => stack.gutter(this.frameHeight)));
  }
}
