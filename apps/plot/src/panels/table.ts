import { COLOUR } from '../colours.js';
import { BOLD, element, FONT_SIZE, shorten, SMALL_FONT, textWidth, type Box, type Markup } from '../svg.js';
import { OVERHANG, TimeAxis } from '../time-axis.js';
import { clamp } from '../values.js';
import { waypointLines } from '../waypoints.js';
import { caption, LABEL_GAP } from './panel.js';
import { TIME_LABELS, TITLE, type Stack } from './stack.js';

/** Sizes in pixels: of a frame, between two rows, and of an axis's name. */
const NARROWEST = 84;
const LOWEST = 54;
const HIGHEST = 100;
const GAP = 5;
const LONGEST_NAME = 116;
/** With more rows, the captions at the top would be too far from the last. */
const MOST_ROWS = 10;

const distinct = (texts: readonly string[]): string[] => [...new Set(texts)];

/** Stacks laid on their side: a row for each axis and a column for each quantity, which has its captions once. */
export class Table {
  private readonly frameHeight: number;
  private readonly frameWidth: number;
  private readonly namesWidth: number;
  /** The room to the left of the frames of each column. */
  private readonly gutters: number[];

  /** @param room the height to fill. The table is higher if its frames would otherwise be too low to read. */
  constructor(
    private readonly stacks: readonly Stack[],
    width: number,
    room: number,
  ) {
    this.frameHeight = Math.floor(clamp((room - this.overhead) / stacks.length - GAP, LOWEST, HIGHEST));
    this.namesWidth = Math.ceil(
      Math.min(LONGEST_NAME, BOLD * Math.max(...stacks.map(({ heading }) => textWidth(heading))) + GAP),
    );
    this.gutters = stacks[0].panels.map((_, column) =>
      Math.ceil(LABEL_GAP + Math.max(...stacks.map(({ panels }) => panels[column].labelWidth(this.frameHeight)))),
    );
    const margins = this.gutters.reduce((sum, gutter) => sum + gutter + OVERHANG, this.namesWidth);
    this.frameWidth = Math.floor((width - margins) / this.gutters.length);
  }

  get isReadable(): boolean {
    return this.stacks.length <= MOST_ROWS && this.frameWidth >= NARROWEST;
  }

  get height(): number {
    return this.overhead + this.stacks.length * (this.frameHeight + GAP);
  }

  draw(left: number, top: number): Markup[] {
    const { stacks, frameWidth: width, frameHeight: height } = this;
    const [{ timeline, labelsHeight }] = stacks;
    let edge = left + this.namesWidth - OVERHANG;
    const times = this.gutters.map((gutter) => {
      edge += OVERHANG + gutter + width;
      return new TimeAxis(timeline.end, edge - width, edge);
    });
    const topOf = (row: number): number => top + TITLE + labelsHeight + GAP + row * (height + GAP);
    const frameOf = (row: number, time: TimeAxis): Box => ({ left: time.left, top: topOf(row), width, height });
    const waypoints = times.map((time) => timeline.waypoints.along(time, topOf(0) - GAP));

    const rows = stacks.map((stack, row) => {
      const panels = stack.panels.flatMap((panel, column) => {
        const [time, frame, { marked }] = [times[column], frameOf(row, times[column]), waypoints[column]];
        const { under, over } = panel.draw(frame, time, false);
        return [under, marked.length > 0 && waypointLines(marked, time, frame.top - 3, [frame]), over];
      });
      const marks = stack.marks(waypoints[0].marked, times[0], frameOf(row, times[0]));
      return element('g', { class: 'axis' }, this.name(stack, left, topOf(row) + height / 2), panels, marks);
    });
    const columns = times.map((time, column) =>
      element(
        'g',
        { 'class': 'column', 'font-size': FONT_SIZE },
        this.caption(column, time, top + TITLE - 3),
        labelsHeight > 0 && waypoints[column].labels,
        time.labelsInSeconds(topOf(stacks.length) - GAP),
      ),
    );
    return [...columns, ...rows];
  }

  private get overhead(): number {
    return TITLE + this.stacks[0].labelsHeight + TIME_LABELS;
  }

  private wordsOf(column: number, word: 'name' | 'unit'): string[] {
    return distinct(this.stacks.map(({ panels }) => panels[column].trace[word]));
  }

  /** Where the axes differ in their units, each has its own under its name. */
  private name({ heading, panels }: Stack, x: number, middle: number): Markup[] {
    const room = this.namesWidth - GAP;
    const name = element('text', { x, 'y': middle + 4, 'font-weight': 'bold' }, shorten(heading, room / BOLD + 1));
    if (this.wordsOf(0, 'unit').length === 1) return [name];
    const style = { 'font-size': SMALL_FONT, 'fill': COLOUR.muted };
    return [name, element('text', { x, y: middle + 18, ...style }, shorten(panels[0].trace.unit, room))];
  }

  /** It ends with its column, so one that is too long for the frames starts over their scale. */
  private caption(column: number, time: TimeAxis, y: number): Markup {
    const [name, unit] = (['name', 'unit'] as const).map((word) => this.wordsOf(column, word).join(' or '));
    const room = this.gutters[column] + time.width;
    const fitting = textWidth(`${name}, ${unit}`) <= room ? unit : undefined;
    const x = Math.min(time.left, time.right - textWidth(fitting ? `${name}, ${fitting}` : name));
    return caption({ ...this.stacks[0].panels[column].trace, name }, fitting, x, y);
  }
}
