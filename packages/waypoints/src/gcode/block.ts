import { GROUPS, hintFor, type Group } from './codes.js';
import { GcodeError, quoted } from './error.js';

/** No machine needs a larger number, and sums of such numbers keep their micrometres. */
const LARGEST = 1e9;

/** A letter, and all that may belong to its number. */
const WORD = /\s*([A-Za-z])((?:[-+.\d]|[^\S\n])*)/y;
/** Such as X1e-05. An E word that touches the number before it could also be an extruder's. */
const EXPONENT = /(?:^|\s)[A-FH-LP-Z][-+]?[\d.]+E[-+]?\d+(?![\d.])|[A-Z][-+]?[\d.]+E[-+]0\d+/i;

const SYNTAX_HINTS: readonly (readonly [RegExp, string])[] = [
  [/^\s*(N[\d\s]+)?O/i, 'subroutines, loops and conditions are not read; post the program without them'],
  [/[#[]/, 'parameters and expressions are not read; post the program with plain numbers'],
  [/[{}]/, 'it looks like a placeholder that the slicer did not fill in'],
  [/\d,\d/, 'G-code has a decimal point, and no commas'],
  [/^\$/, "Grbl's commands with $ are not G-code; remove the line"],
];

/** The words of one line. Whoever acts on a word takes it, so that none can be passed over unseen. */
export class Block {
  /** The G word of each group. */
  readonly g = new Map<Group, number>();
  readonly m: number[] = [];
  /** The first word with a space between two of its digits, which not every controller joins. */
  spaced: string | undefined;
  private readonly words = new Map<string, number>();

  /** @param code has no comments. */
  constructor(
    code: string,
    readonly line: number,
  ) {
    const exponent = /[\d.]e/i.test(code) && EXPONENT.exec(code);
    if (exponent)
      throw this.error(`${quoted(exponent[0])} has an exponent, which G-code lacks; write it out, or a space before E`);
    for (let at = 0; at < code.length;) {
      WORD.lastIndex = at;
      const [word, letter, run = ''] = WORD.exec(code) ?? [];
      const digits = run.replace(/\s/g, '');
      const value = digits ? Number(digits) : NaN;
      if (!word || !letter || Number.isNaN(value)) throw this.unreadable(code, at);
      if (Math.abs(value) > LARGEST) throw this.error(`${quoted(word)} is beyond the largest number, ${LARGEST}`);
      if (/[\d.]\s+[\d.]/.test(run)) this.spaced ??= word;
      if (at > 0 || letter.toUpperCase() !== 'N') this.add(letter.toUpperCase(), value, code);
      at += word.length;
    }
  }

  has(letter: string): boolean {
    return this.words.has(letter);
  }

  take(letter: string): number | undefined {
    const value = this.words.get(letter);
    this.words.delete(letter);
    return value;
  }

  /** Takes a word that must not be below 0. */
  takeMagnitude(letter: string): number | undefined {
    const value = this.take(letter);
    if (value !== undefined && value < 0) throw this.error(`${letter}${value} must not be below 0`);
    return value;
  }

  /** Takes those of some words that are there. */
  takeAll(letters: string): Record<string, number> {
    const taken: Record<string, number> = {};
    for (const letter of letters) if (this.has(letter)) taken[letter] = this.take(letter) ?? NaN;
    return taken;
  }

  /** Throws if a word is left. */
  finish(): void {
    for (const [letter, value] of this.words) {
      const hint = 'UVW'.includes(letter) ? '; the axes U, V and W are not read' : '';
      throw this.error(`nothing on this line uses ${letter}${value}${hint}`);
    }
  }

  error(cause: string): GcodeError {
    return new GcodeError(this.line, cause);
  }

  private add(letter: string, value: number, code: string): void {
    if (letter === 'G') return this.addG(value);
    if (letter === 'M') return void this.m.push(value);
    if (letter === 'O') throw this.unreadable(code, 0);
    if (this.has(letter))
      throw this.error(`${letter}${this.take(letter)} and ${letter}${value} are on one line; is a line break missing?`);
    this.words.set(letter, value);
  }

  private addG(value: number): void {
    const group = GROUPS.find(([, members]) => members.includes(value))?.[0];
    if (!group) throw this.error(`G${value} is not read: ${hintFor(value)}`);
    const other = this.g.get(group) ?? value;
    if (other !== value) throw this.error(`G${other} and G${value} cannot be on one line`);
    this.g.set(group, value);
  }

  private unreadable(code: string, at: number): GcodeError {
    const known = SYNTAX_HINTS.find(([sign]) => sign.test(code))?.[1];
    const hint = known ?? 'a word is a letter and a number, and a comment is in ( ) or after ;';
    return this.error(`cannot read ${quoted(known ? code : code.slice(at))}: ${hint}`);
  }
}
