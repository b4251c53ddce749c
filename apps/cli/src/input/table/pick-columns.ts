import { listed, quote, usageError } from '../../errors.js';
import { keyOf } from '../entry.js';
import { withoutPositionWord } from './column-roles.js';
import { splitUnit, type Column } from './layout.js';
import { seriesIn } from './numbered.js';

/** A column as a message names it. */
export const called = (column: Column): string => (column.name ? quote(column.name) : `number ${column.index + 1}`);

/** The columns that --columns asks for: by name, by the prefix of a series, by number from 1, or as a range: 2-7. */
export function pickColumns(columns: readonly Column[], wanted: readonly string[]): Column[] {
  const picked = wanted.flatMap((word) => {
    const heading = splitUnit(word);
    const candidates = columns.filter(({ unit }) => heading.unit === undefined || unit === heading.unit);
    const spelt = candidates.filter(({ name }) => name === heading.name);
    if (spelt.length > 0) return spelt;
    const named = [(name: string) => name, withoutPositionWord]
      .map((spell) => candidates.filter(({ name }) => keyOf(spell(name)) === keyOf(heading.name)))
      .find((found) => found.length > 0);
    if (named) return named;
    const series = seriesIn(candidates).find(({ prefix }) => prefix && keyOf(prefix) === keyOf(heading.name));
    if (series) return series.members;
    const [, from, to = from] = /^(\d+)(?:-(\d+))?$/.exec(word) ?? [];
    const range = columns.filter(({ index }) => index + 1 >= Number(from) && index + 1 <= Number(to));
    if (range.length > 0 && range.length === Number(to) - Number(from) + 1) return range;
    const known = listed(columns.map(({ name, index }) => `${index + 1}${name && ` (${name})`}`));
    throw usageError(`--columns: there is no column ${quote(word)}; give names, or numbers from 1: ${known}`);
  });
  const twice = picked.find((column, at) => picked.indexOf(column) < at);
  if (twice) throw usageError(`--columns has the column ${called(twice)} twice`);
  return picked;
}
