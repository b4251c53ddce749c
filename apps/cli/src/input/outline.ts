import { inputError } from '../errors.js';

/** What a document needs to know of its file. */
export interface Origin {
  readonly name: string;
  /** Whether the program is about to run out of memory, where that can be known. */
  readonly isMemoryShort?: () => boolean;
}

/** So many values take a few megabytes. */
const VALUES_PER_CHECK = 20_000;

/** On which lines the values of a JSON or YAML file stand, and whether there is room for more of them. */
export class Outline {
  /** Only for lists and mappings of several lines, so that it stays small. */
  private readonly children = new Map<unknown, { lines: readonly number[]; keys?: readonly string[] }>();
  private unchecked = 0;

  constructor(private readonly origin: Origin) {}

  /** Notes the lines of the items of a list, or of the given keys of a mapping, which starts on `line`. */
  record(collection: unknown, line: number, lines: readonly number[], keys?: readonly string[]): void {
    if (lines[lines.length - 1] > line) this.children.set(collection, { lines: lines.slice(), keys: keys?.slice() });
  }

  /** Undefined where it is the line of the collection itself. */
  lineOf(collection: unknown, step: string | number): number | undefined {
    const { lines, keys } = this.children.get(collection) ?? {};
    return lines?.[typeof step === 'number' ? step : (keys?.indexOf(step) ?? -1)];
  }

  placeOf(line: number): string {
    return `${this.origin.name}:${line}`;
  }

  /** Counts values that are being made. Throws before they fill the heap, which would abort the process. */
  count(values = 1): void {
    if ((this.unchecked += values) < VALUES_PER_CHECK) return;
    this.unchecked = 0;
    if (!this.origin.isMemoryShort?.()) return;
    const fix = 'split it, or give Node more, as with NODE_OPTIONS=--max-old-space-size=4096';
    throw inputError(this.origin.name, `there is not enough memory to read it; ${fix}`);
  }
}
