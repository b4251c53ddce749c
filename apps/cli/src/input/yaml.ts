import { CORE_SCHEMA, loadAll, Type, types, YAMLException, type LoadOptions, type State } from 'js-yaml';
import { inputError } from '../errors.js';
import { DEEPEST_NESTING, MAX_ALIASED_VALUES, MAX_ITEMS } from '../sizes.js';
import { Entry, PLAIN_NUMBER } from './entry.js';
import { Outline, type Origin } from './outline.js';

declare module 'js-yaml' {
  export const types: Record<'merge', Type>;
  export interface LoadOptions {
    maxTotalMergeKeys?: number;
  }
}

/** The angle tags of xacro, which robot makers use in their joint_limits.yaml. */
const ANGLE_TAGS = Object.entries({ '!degrees': Math.PI / 180, '!radians': 1 }).map(
  ([tag, factor]) =>
    new Type(tag, {
      kind: 'scalar',
      construct: (text: string) => (PLAIN_NUMBER.test(text) ? factor * Number(text) : text),
    }),
);
const SCHEMA = CORE_SCHEMA.extend({ implicit: [types.merge], explicit: ANGLE_TAGS });

/** Follows the parser from node to node, and notes their lines. */
class Surveyor {
  /** The nodes that have begun, each followed by its finished children. In the end: the documents. */
  readonly lines: number[] = [];
  private readonly values: unknown[] = [];
  private readonly begun: number[] = [];

  constructor(private readonly outline: Outline) {}

  readonly listen = (event: string, { line, kind, result }: State): void => {
    const { lines, values, begun, outline } = this;
    if (event === 'open') {
      outline.count();
      begun.push(lines.push(line + 1) - 1);
      values.push(undefined);
      return;
    }
    const own = begun.pop() as number;
    const [childLines, children] = [lines.splice(own + 1), values.splice(own + 1)];
    // The parser tries each value as the key of a mapping first, and so may report it inside itself.
    const isRepeat = children.length === 1 && children[0] === result;
    if (!isRepeat && kind === 'sequence') outline.record(result, lines[own], childLines);
    if (!isRepeat && kind === 'mapping') {
      const keysOnly = <T>(list: T[]): T[] => list.filter((_, at) => at % 2 === 0);
      const keys = keysOnly(children).map((key) => (typeof key === 'object' ? '' : String(key)));
      outline.record(result, lines[own], keysOnly(childLines), keys);
    }
    values[own] = result;
    lines[own] = childLines[0] ?? lines[own];
  };
}

/** Named values may be used any number of times. But a few lines can stand for more than could ever be read. */
function checkAliases(documents: readonly Entry[]): void {
  /** NaN while a collection is being counted. */
  const sizes = new Map<object, number>();
  const sizeOf = (value: unknown, document: Entry, depth: number): number => {
    if (typeof value !== 'object' || value === null) return 1;
    const children = Object.values(value);
    // Most collections hold only numbers, and are counted again faster than they are looked up.
    if (children.length < 16 && children.every((child) => typeof child !== 'object')) return children.length + 1;
    const known = sizes.get(value);
    if (Number.isNaN(known)) throw document.error('an alias stands inside its own anchor, and so has no end');
    if (known !== undefined) return known;
    if (depth > DEEPEST_NESTING) throw document.error('the YAML is nested too deeply');
    sizes.set(value, NaN);
    const size = children.reduce((sum: number, child) => sum + sizeOf(child, document, depth + 1), 1);
    sizes.set(value, size);
    return size;
  };
  let total = 0;
  for (const document of documents) {
    if ((total += sizeOf(document.value, document, 0)) > MAX_ALIASED_VALUES)
      throw document.error(`its aliases stand for more than ${MAX_ALIASED_VALUES.toLocaleString('en')} values`);
  }
}

function syntaxError(outline: Outline, text: string, { mark, reason }: YAMLException): Error {
  const line = (mark?.line ?? 0) + 1;
  const tab = text.search(/^ *\t[ \t]*[^\s#]/m);
  const tabbed = tab < 0 ? Infinity : text.slice(0, tab).split('\n').length;
  if (tabbed <= line + 1) return inputError(outline.placeOf(tabbed), 'indent YAML with spaces, not tabs');
  return inputError(outline.placeOf(line), `not valid YAML: ${reason}`);
}

/** The documents of a YAML file that are not empty. */
export function parseYaml(origin: Origin, text: string): Entry[] {
  const outline = new Outline(origin);
  const surveyor = new Surveyor(outline);
  const options: LoadOptions = { schema: SCHEMA, listener: surveyor.listen, maxTotalMergeKeys: MAX_ITEMS };
  try {
    const values = loadAll(text.replaceAll('\u00a0', ' '), null, options);
    const documents = values.flatMap((value, at) =>
      value === null ? [] : new Entry(value, outline, surveyor.lines[at]),
    );
    if (text.includes('*')) checkAliases(documents);
    return documents;
  } catch (error) {
    throw error instanceof YAMLException ? syntaxError(outline, text, error) : error;
  }
}
