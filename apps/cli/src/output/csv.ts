import type { State } from '@typev/otg';
import { stringify } from 'csv-stringify/sync';
import type { Result } from '../job.js';
import { QUANTITIES, samples } from './samples.js';

/** Text is quoted where needed, and gets an apostrophe where a spreadsheet would run it as a formula. */
export function textCell(text: string): string {
  return stringify([[text]], { escape_formulas: true, quoted_match: /[;\t]/, eof: false });
}

export function wideHeader(axisNames: readonly string[]): string {
  const header = QUANTITIES.flatMap((quantity) => axisNames.map((name) => textCell(`${name}_${quantity}`)));
  return `time,${header.join(',')}\n`;
}

export const wideRow = (time: number, state: State): string =>
  `${time},${QUANTITIES.map((quantity) => state[quantity].join(',')).join(',')}\n`;

/** A row for each time and four columns for each axis. */
export function* wideCsv(
  { trajectory, axisNames }: Pick<Result, 'trajectory' | 'axisNames'>,
  dt: number,
): Iterable<string> {
  const states = samples(trajectory, dt);
  yield wideHeader(axisNames);
  for (const state of states) yield wideRow(state.time, state);
}

export const LONG_HEADER = `problem,time,axis,${QUANTITIES.join(',')}\n`;

/** A row for each time and axis, since the problems of a batch differ in their axes. */
export function* longCsv({ trajectory, axisNames }: Result, dt: number, number: number): Iterable<string> {
  const names = axisNames.map(textCell);
  for (const state of samples(trajectory, dt)) {
    for (const [dof, name] of names.entries()) {
      yield `${number},${state.time},${name},${QUANTITIES.map((quantity) => state[quantity][dof]).join(',')}\n`;
    }
  }
}
