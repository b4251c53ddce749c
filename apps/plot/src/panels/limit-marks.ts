import type { Limit } from '@typev/otg';
import { COLOUR } from '../colours.js';
import type { Scale, Swing } from '../curves.js';
import { element, pixel, type Box, type Markup } from '../svg.js';
import type { TimeAxis } from '../time-axis.js';

export const LIMIT_STYLE = { 'stroke': COLOUR.limit, 'stroke-dasharray': '4 3', 'fill': 'none' };
export const REACHED_STYLE = { 'stroke': COLOUR.atLimit, 'stroke-width': 7, 'stroke-linecap': 'round' };

/** Columns of pixels from `from` up to `to` in which something is at one height. */
interface Run {
  from: number;
  to: number;
  level: number;
}

/** The loosest range in each column of pixels. A curve that keeps its limits is then never drawn beyond them. */
function rangesByColumn(limits: readonly Limit[], time: TimeAxis): { min: number; max: number }[] {
  const ranges: { min: number; max: number }[] = [];
  for (const { from, to, min, max } of limits) {
    for (let column = time.columnOf(from); column <= time.columnOf(to); column++) {
      const range = (ranges[column] ??= { min, max });
      range.min = Math.min(range.min, min);
      range.max = Math.max(range.max, max);
    }
  }
  return ranges;
}

/** Joins neighbouring columns of the same level, and skips those that have none. */
function runsOf(levels: readonly (number | undefined)[], left: number): Run[] {
  const runs: Run[] = [];
  levels.forEach((level, column) => {
    const [last, x] = [runs.at(-1), left + column];
    if (level === undefined) return;
    if (last?.to === x && last.level === level) last.to++;
    else runs.push({ from: x, to: x + 1, level });
  });
  return runs;
}

const lineOf = ({ from, to, level }: Run): string => `M${from},${level}H${to}`;

export interface LimitView {
  box: Box;
  time: TimeAxis;
  y: Scale;
  /** Whether a limit is on the scale. */
  isShown(bound: number): boolean;
  /** How near a limit the curve counts as being at it. */
  slackAt(bound: number): number;
}

/** Grey beyond the limits; and, to go above it, yellow where the curve is at one and a dashed line at each. */
export function limitMarks(
  limits: readonly Limit[],
  swings: readonly Swing[],
  view: LimitView,
): { beyond: Markup | false; lines: Markup[] } {
  const { box, time, y, isShown, slackAt } = view;
  const ranges = rangesByColumn(limits, time);
  let [beyond, reached, dashed] = ['', '', ''];
  for (const [side, extreme, edge] of [
    ['max', 'greatest', box.top],
    ['min', 'least', box.top + box.height],
  ] as const) {
    const levels = ranges.map(({ [side]: bound }) => (isShown(bound) ? pixel(y(bound)) : undefined));
    for (const run of runsOf(levels, box.left)) {
      dashed += lineOf(run);
      beyond += `${lineOf(run)}V${edge}H${run.from}Z`;
    }
    const touched = ranges.map(({ [side]: bound }, column) =>
      Math.abs(swings[column]?.[extreme] - bound) <= slackAt(bound) ? levels[column] : undefined,
    );
    reached += runsOf(touched, box.left).map(lineOf).join('');
  }
  const lines = [
    { class: 'at-limit', d: reached, ...REACHED_STYLE },
    { class: 'limit', d: dashed, ...LIMIT_STYLE },
  ];
  return {
    beyond: beyond !== '' && element('path', { class: 'beyond', d: beyond, fill: COLOUR.beyond }),
    lines: lines.filter(({ d }) => d).map((attributes) => element('path', attributes)),
  };
}
