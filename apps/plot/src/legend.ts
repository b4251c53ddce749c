import { COLOUR } from './colours.js';
import { LIMIT_STYLE, REACHED_STYLE } from './panels/limit-marks.js';
import { BOLD, element, shorten, SMALL_FONT, textWidth, type Markup } from './svg.js';
import { WAYPOINT_STYLE } from './waypoints.js';

const LINE_HEIGHT = 18;
const SAMPLE_WIDTH = 22;

/** A meaning, and a sample of its mark that starts at `x` and is centred on `y`. */
type Entry = [text: string, sample: (x: number, y: number) => Markup[]];

function entriesFor(waypoints: string | undefined): Entry[] {
  const dashes = (x: number, y: number): Markup => element('path', { d: `M${x},${y}h18`, ...LIMIT_STYLE });
  const entries: Entry[] = [
    ['limit', (x, y) => [element('rect', { x, y: y - 6, width: 18, height: 6, fill: COLOUR.beyond }), dashes(x, y)]],
    ['at the limit', (x, y) => [element('path', { d: `M${x + 3},${y}h12`, ...REACHED_STYLE }), dashes(x, y)]],
  ];
  if (waypoints)
    entries.push([waypoints, (x, y) => [element('path', { d: `M${x + 14},${y - 6}v12`, ...WAYPOINT_STYLE })]]);
  return entries;
}

/** The figure's first line: its title and what the marks mean. On a narrow figure it wraps. */
export function legend(
  title: string,
  waypoints: string | undefined,
  left: number,
  right: number,
): { markup: Markup; bottom: number } {
  let [x, y] = [left + Math.ceil(textWidth(title, 13)) + 18, LINE_HEIGHT];
  const heading = element(
    'text',
    { 'x': left, y, 'font-size': 13, 'font-weight': 'bold' },
    shorten(title, (right - left) / BOLD),
  );
  const entries = entriesFor(waypoints).map(([text, sample]) => ({
    text,
    sample,
    width: SAMPLE_WIDTH + Math.ceil(textWidth(text, SMALL_FONT)) + 6,
  }));
  if (entries.reduce((end, { width }) => end + width, x) > right) [x, y] = [left, y + LINE_HEIGHT];
  const drawn = entries.flatMap(({ text, sample, width }) => {
    const entry = [...sample(x, y - 4), element('text', { x: x + SAMPLE_WIDTH, y, fill: COLOUR.muted }, text)];
    x += width;
    return entry;
  });
  return { markup: element('g', { 'class': 'legend', 'font-size': SMALL_FONT }, heading, drawn), bottom: y + 6 };
}
