import { scaleLinear } from 'd3-scale';
import { COLOUR } from '../colours.js';
import { perSecond } from '../quantities.js';
import { element, FONT_FAMILY, label, shorten, SMALL_FONT, type Markup } from '../svg.js';

/** Matplotlib's "plasma" without its yellow, which fades on white. It gets lighter steadily, so it reads in grey. */
const STOPS = ['#0d0887', '#6a00a8', '#b12a90', '#e16462', '#fca636'];
/** The same without its darkest blue, and with its yellow. */
export const DARK_STOPS = ['#6d62f0', '#b44fe0', '#ec5f8a', '#fc9a44', '#f4e83a'];
const SHADES = 30;

export const KEY_WIDTH = 150;
export const KEY_HEIGHT = 30;

/** From 0, at rest, to `SHADES - 1`. */
export function shadeOf(speed: number, topSpeed: number): number {
  return Math.min(SHADES - 1, Math.floor((SHADES * speed) / topSpeed) || 0);
}

/** The colour of each shade. */
export function speedColours(stops = STOPS): string[] {
  const places = stops.map((_, index) => (index * (SHADES - 1)) / (stops.length - 1));
  const colourOf = scaleLinear(places, stops);
  return Array.from({ length: SHADES }, (_, shade) => colourOf(shade).replaceAll(' ', ''));
}

/** Made of rectangles, since a gradient needs an id, which would clash between the figures of one page. */
export function speedKey(topSpeed: number, x: number, y: number, unit?: string): Markup {
  const step = KEY_WIDTH / SHADES;
  const baseline = y + 24;
  return element(
    'g',
    { 'class': 'speed-key', 'font-family': FONT_FAMILY, 'font-size': SMALL_FONT, 'fill': COLOUR.ink },
    // Each reaches to the right end, so that no seam shows between them.
    speedColours().map((fill, shade) =>
      element('rect', { x: x + shade * step, y: y + 2, width: KEY_WIDTH - shade * step, height: 9, fill }),
    ),
    element('text', { x, y: baseline }, '0'),
    element(
      'text',
      { 'x': x + 0.42 * KEY_WIDTH, 'y': baseline, 'text-anchor': 'middle' },
      shorten(`speed, ${perSecond(unit, 1)}`, 100),
    ),
    element('text', { 'x': x + KEY_WIDTH, 'y': baseline, 'text-anchor': 'end' }, label(topSpeed, 3)),
  );
}

/**
 * The key to the colours of `drawPath`: an SVG `<g>` of 150 by 30 pixels with its top left at `x`, `y`.
 * `unit` is that of the positions, such as 'mm'.
 */
export function drawSpeedKey(topSpeed: number, x: number, y: number, unit?: string): string {
  return speedKey(topSpeed, x, y, unit).source;
}
