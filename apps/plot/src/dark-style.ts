import { COLOUR, DARK_COLOUR } from './colours.js';
import { DARK_STOPS, speedColours } from './plane/speed-colours.js';

/**
 * A style sheet that darkens the figures within the elements that match `selector`. The figures themselves stay light,
 * so one that is saved reads in any viewer.
 */
export function darkStyle(selector: string): string {
  const names = Object.keys(COLOUR) as (keyof typeof COLOUR)[];
  const light = [...names.map((name) => COLOUR[name]), ...speedColours()];
  const dark = [...names.map((name) => DARK_COLOUR[name]), ...speedColours(DARK_STOPS)];
  const rulesFor = (paint: string): string[] =>
    light.map((colour, index) => `${selector} [${paint}="${colour}"] { ${paint}: ${dark[index]} }`);
  return ['fill', 'stroke'].flatMap(rulesFor).join('\n');
}
