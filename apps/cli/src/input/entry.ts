import { closest, distance } from 'fastest-levenshtein';
import stripAnsi from 'strip-ansi';
import { inputError, quote, type CliError } from '../errors.js';
import { MAX_ITEMS, MAX_KEYS } from '../sizes.js';
import type { Outline } from './outline.js';

/** A name without its spelling: max_jerk, maxJerk and "Max Jerk" have one key. */
export function keyOf(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_.-]|\p{Cc}/gu, '');
}

/** A name as it is shown and written. */
export function cleanName(name: string): string {
  return stripAnsi(name)
    .normalize('NFC')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
}

/** A hint at the one of `names` that `name` is a misspelling of, or nothing. */
export function suggestion(name: string, names: readonly string[]): string {
  const keys = names.map(keyOf);
  const key = keyOf(name.slice(0, 100));
  const nearest = closest(key, keys);
  return distance(key, nearest) <= Math.min(3, key.length / 3) ? `; did you mean ${names[keys.indexOf(nearest)]}?` : '';
}

export const PLAIN_NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const INFINITY = /^([+-]?)\.?inf(inity)?$/i;

/** Full-width digits and typographic minus signs as their ASCII twins. */
export function asciiNumber(text: string): string {
  return text
    .replace(/[\uff01-\uff5e]/g, (character) => character.normalize('NFKC'))
    .replace(/[\u2212\u2013]/g, '-')
    .trim();
}

export function truthOf(text: string): boolean | undefined {
  if (/^(true|yes|on|1)$/i.test(text.trim())) return true;
  return /^(false|no|off|0)$/i.test(text.trim()) ? false : undefined;
}

/** A value in a JSON or YAML document, which knows where it stands and reads itself as a given type. */
export class Entry {
  constructor(
    readonly value: unknown,
    private readonly outline: Outline,
    /** The list or mapping that holds it, or else its line. */
    private readonly parent: Entry | number,
    /** Its index or key there. */
    private readonly step: string | number = '',
    private readonly ownLabel?: string,
  ) {}

  /** What messages call it. */
  get label(): string {
    const { parent, step, ownLabel } = this;
    if (ownLabel !== undefined || typeof parent === 'number') return ownLabel ?? String(step);
    if (typeof step === 'number') return `${parent.label}[${step}]`;
    return [parent.label, cleanName(step)].filter(Boolean).join('.');
  }

  get line(): number {
    const { parent } = this;
    return typeof parent === 'number' ? parent : (this.outline.lineOf(parent.value, this.step) ?? parent.line);
  }

  /** file:line */
  get place(): string {
    return this.outline.placeOf(this.line);
  }

  get isList(): boolean {
    return Array.isArray(this.value);
  }

  get isMapping(): boolean {
    return typeof this.value === 'object' && this.value !== null && !this.isList;
  }

  /** The same entry as the top of a document, for messages. */
  get asRoot(): Entry {
    return new Entry(this.value, this.outline, this.parent, this.step, '');
  }

  error(cause: string): CliError {
    return inputError(this.place, cause);
  }

  mustBe(expected: string): CliError {
    const found = this.value === null ? 'empty (null)' : quote(this.value);
    return this.error(`${this.label || 'the content'} must be ${expected}, but is ${found}`);
  }

  items(): Entry[] {
    if (!Array.isArray(this.value)) throw this.mustBe('a list');
    this.checkLength(this.value.length, MAX_ITEMS, 'items');
    return this.value.map((item, at) => this.child(item, at));
  }

  members(): [string, Entry][] {
    if (!this.isMapping) throw this.mustBe('a mapping of names to values');
    const mapping = this.value as Record<string, unknown>;
    const keys = Object.keys(mapping);
    this.checkLength(keys.length, MAX_KEYS, 'keys');
    return keys.map((key) => [cleanName(key), this.child(mapping[key], key)]);
  }

  /** The first member whose key fits, if this is a mapping. */
  member(key: RegExp): Entry | undefined {
    return this.isMapping ? this.members().find(([name]) => key.test(keyOf(name)))?.[1] : undefined;
  }

  /** The members by the names that `spellings` gives their keys. An unknown or repeated one is an error. */
  fields(spellings: ReadonlyMap<string, string>): Map<string, Entry> {
    const fields = new Map<string, Entry>();
    for (const [key, entry] of this.members()) {
      const name = spellings.get(keyOf(key));
      if (!name) throw entry.error(`unknown key ${quote(key)}${suggestion(key, [...spellings.values()])}`);
      const earlier = fields.get(name);
      if (earlier) throw entry.error(`${entry.label} repeats ${earlier.label}`);
      fields.set(name, entry);
    }
    return fields;
  }

  numberIfAny(): number | undefined {
    if (typeof this.value === 'number' && !Number.isNaN(this.value)) return this.value;
    const text = typeof this.value === 'string' ? asciiNumber(this.value) : '';
    if (PLAIN_NUMBER.test(text)) return Number(text);
    const infinity = INFINITY.exec(text);
    return infinity ? Number(`${infinity[1]}Infinity`) : undefined;
  }

  number(): number {
    const number = this.numberIfAny();
    if (number !== undefined) return number;
    const hasComma = typeof this.value === 'string' && /\d,\d/.test(this.value);
    throw this.mustBe(hasComma ? 'a number with a decimal point and no commas' : 'a number');
  }

  numbers(): number[] {
    return this.items().map((item) => item.number());
  }

  boolean(): boolean {
    const truth = typeof this.value === 'object' ? undefined : truthOf(String(this.value));
    if (truth === undefined) throw this.mustBe('true or false');
    return truth;
  }

  text(): string {
    if (typeof this.value !== 'string' && typeof this.value !== 'number') throw this.mustBe('text');
    return cleanName(String(this.value));
  }

  private child(value: unknown, step: string | number): Entry {
    this.outline.count();
    return new Entry(value, this.outline, this, step);
  }

  private checkLength(length: number, most: number, of: string): void {
    if (length > most)
      throw this.error(`${this.label || 'the content'} has more than ${most.toLocaleString('en')} ${of}`);
  }
}

/** The table that Entry.fields takes: each name under its own key and those of its aliases. */
export function spellingsOf(names: readonly string[], aliases: Record<string, string> = {}): Map<string, string> {
  const pairs = [...names.map((name) => [name, name]), ...Object.entries(aliases)];
  return new Map(pairs.map(([spelling, name]) => [keyOf(spelling), name]));
}
