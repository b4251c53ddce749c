import { scaleLinear } from 'd3-scale';
import { COLOUR } from './colours.js';
import { element, shorten, SMALL_FONT, textWidth, withoutCollisions, type Box, type Markup } from './svg.js';
import { OVERHANG, type TimeAxis } from './time-axis.js';
import { clamp } from './values.js';

export const WAYPOINT_STYLE = { 'stroke': COLOUR.waypoint, 'stroke-width': 0.8 };

/** With less room each than this many pixels, only the waypoints that have a label get a line. */
const LINE_ROOM = 12;

/** The points between start and target. */
export class Waypoints {
  constructor(
    readonly times: readonly number[],
    private readonly labels: readonly string[] = [],
  ) {}

  /** The given label, or else the number from 1. It is cut to `width` pixels. */
  labelOf(index: number, width: number): string {
    const given = this.labels[index];
    return given ? shorten(given, width) : String(index + 1);
  }

  /** The indices of all, or of about `most` whose numbers are round, such as 10, 20, 30. */
  some(most: number, count = this.times.length): number[] {
    if (count <= most) return Array.from({ length: count }, (_, index) => index);
    const numbers = scaleLinear([0, count], [0, 1]).ticks(Math.max(2, Math.floor(most / 1.5)));
    return numbers.filter((number) => number >= 1 && Number.isInteger(number)).map((number) => number - 1);
  }

  /** The labels of a time axis, on a line at `baseline`, and the times to mark. Both are thinned when crowded. */
  along(time: TimeAxis, baseline: number): { labels: Markup; marked: number[] } {
    const { times } = this;
    const numberWidth = textWidth(String(times.length), SMALL_FONT) + 4;
    const candidates = this.some(time.width / numberWidth).map((index) => {
      const text = this.labelOf(index, Math.max(60, time.width / Math.min(times.length, 5)));
      const half = textWidth(text, SMALL_FONT) / 2;
      const x = clamp(time.x(times[index]), time.left - OVERHANG + half, time.right + OVERHANG - half);
      return { index, text, half, x };
    });
    const labelled = withoutCollisions(candidates, (a, b) => Math.abs(a.x - b.x) < a.half + b.half + 4);
    const texts = labelled.map(({ x, text }) => element('text', { x, y: baseline }, text));
    return {
      labels: element(
        'g',
        { 'class': 'waypoint-labels', 'text-anchor': 'middle', 'font-size': SMALL_FONT, 'fill': COLOUR.muted },
        texts,
      ),
      marked: times.length * LINE_ROOM <= time.width ? [...times] : labelled.map(({ index }) => times[index]),
    };
  }
}

/** A line through each frame at each time, and a tick at `top`, under the labels. */
export function waypointLines(times: readonly number[], time: TimeAxis, top: number, frames: readonly Box[]): Markup {
  const columns = new Set(times.map((at) => time.x(at).toFixed(1)));
  const spans = [{ top, height: 3 }, ...frames];
  const d = [...columns].flatMap((x) => spans.map((span) => `M${x},${span.top}v${span.height}`)).join('');
  return element('path', { class: 'waypoints', d, ...WAYPOINT_STYLE });
}
