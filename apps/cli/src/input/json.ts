import { printParseErrorCode, visit } from 'jsonc-parser';
import { inputError, quote } from '../errors.js';
import { DEEPEST_NESTING, MAX_ITEMS, MAX_KEYS } from '../sizes.js';
import { Entry } from './entry.js';
import { Outline, type Origin } from './outline.js';

const SYNTAX_CAUSES: Record<string, string> = {
  InvalidSymbol: 'keys and text need double quotes',
  PropertyNameExpected: 'a key in double quotes is missing',
  ValueExpected: 'a value is missing',
  ColonExpected: 'a colon is missing',
  CommaExpected: 'a comma is missing',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  EndOfFileExpected: 'more follows after the end',
};

/** A string or a comment, which stay as they are, or a word that Python writes for a number. */
const STRING_OR_SPECIAL_NUMBER = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|\/\/.*|(-?Infinity|NaN)/g;

/** A list or mapping that is being read. */
interface Open {
  line: number;
  values: unknown[];
  lines: number[];
  keys?: string[];
  seen?: Set<string>;
}

/**
 * Reads JSON, also with comments, trailing commas and Infinity. The text starts on `firstLine` of its file. No syntax
 * tree is built, since that takes ten times the memory of the values.
 */
export function parseJson(origin: Origin, given: string, firstLine = 1): Entry {
  const spaced = given.replaceAll('\u00a0', ' ');
  const text = /Infinity|NaN/.test(spaced)
    ? spaced.replace(STRING_OR_SPECIAL_NUMBER, (match, word?: string) => (word ? `"${word}"` : match))
    : spaced;
  const outline = new Outline(origin);
  const errorAt = (line: number, cause: string): Error => inputError(outline.placeOf(line), cause);
  const outer: Open[] = [];
  let open: Open = { line: firstLine, values: [], lines: [] };

  const add = (value: unknown, line: number): void => {
    outline.count();
    open.lines.push(line);
    const most = open.keys ? MAX_KEYS : MAX_ITEMS;
    if (open.values.push(value) > most)
      throw errorAt(open.line, `what starts here has more than ${most.toLocaleString('en')} entries`);
  };
  const begin = (line: number, keys?: string[]): void => {
    if (outer.push(open) > DEEPEST_NESTING) throw errorAt(line, 'the JSON is nested too deeply');
    open = { line, values: [], lines: [], keys, seen: keys && new Set() };
  };
  const end = (): void => {
    const { line, values, lines, keys } = open;
    // A copy has no spare room.
    const collection = keys ? Object.fromEntries(keys.map((key, at) => [key, values[at]])) : values.slice();
    outline.record(collection, line, lines, keys);
    open = outer.pop() as Open;
    add(collection, line);
  };

  visit(
    text,
    {
      onArrayBegin: (_offset, _length, line) => begin(firstLine + line),
      onObjectBegin: (_offset, _length, line) => begin(firstLine + line, []),
      onArrayEnd: end,
      onObjectEnd: end,
      onLiteralValue: (value: unknown, _offset, _length, line) => add(value, firstLine + line),
      onObjectProperty(key, _offset, _length, line) {
        if (open.seen?.has(key)) throw errorAt(firstLine + line, `the key ${quote(key)} stands twice`);
        open.seen?.add(key);
        open.keys?.push(key);
      },
      onError(error, offset, length, line) {
        const code = printParseErrorCode(error);
        const near = length > 0 ? ` at ${quote(text.slice(offset, offset + length))}` : '';
        const cause = SYNTAX_CAUSES[code] ?? code.replace(/\B[A-Z]/g, ' $&').toLowerCase();
        throw errorAt(firstLine + line, `not valid JSON${near}: ${cause}`);
      },
    },
    { allowTrailingComma: true },
  );
  return new Entry(open.values[0], outline, open.lines[0]);
}
