import { html } from '../dom.js';
import { sampleAfter, textOfLine, type Track } from './track.js';

/** So many lines are shown on each side of the one that runs. */
const NEIGHBOURS = 2;
const MOST_CHARACTERS = 200;

/** The line of G-code that is running, among its neighbours. */
export class Listing {
  private shown?: { track: Track; line: number };

  constructor(private readonly element: HTMLElement) {}

  show(track: Track, time: number): void {
    const line = track.lines[sampleAfter(track, time)];
    if (this.shown?.track === track && this.shown.line === line) return;
    this.shown = { track, line };
    const rows = Array.from({ length: 2 * NEIGHBOURS + 1 }, (_, row) => {
      const number = line + row - NEIGHBOURS;
      const text = textOfLine(track, number)?.slice(0, MOST_CHARACTERS);
      const cells = [html('span', {}, text === undefined ? '' : String(number)), html('code', {}, text ?? '')];
      return html('li', number === line ? { 'aria-current': 'step' } : {}, ...cells);
    });
    this.element.replaceChildren(...rows);
  }
}
