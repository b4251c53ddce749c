import { inputError } from '../errors.js';
import { holdsGcode } from '../gcode/detect.js';
import { MAX_YAML_MEBIBYTES, MEBIBYTE } from '../sizes.js';
import type { Entry } from './entry.js';
import { parseJson } from './json.js';
import { isMessageInfo } from './ros-echo.js';
import type { Source } from './source.js';

export const INPUT_FORMATS = ['json', 'yaml', 'jsonl', 'csv', 'tsv', 'gcode'] as const;
export type InputFormat = (typeof INPUT_FORMATS)[number];

export const isTable = (format: InputFormat): format is 'csv' | 'tsv' => format === 'csv' || format === 'tsv';

const BY_EXTENSION: Record<string, InputFormat> = {
  '.json': 'json',
  '.jsonc': 'json',
  '.jsonl': 'jsonl',
  '.ndjson': 'jsonl',
  '.yaml': 'yaml',
  '.yml': 'yaml',
  '.csv': 'csv',
  '.tsv': 'tsv',
};

const LINES_TO_INSPECT = 50;
/** A key that every problem, trajectory or MoveIt file has one of. */
const YAML_KEY = /^(- +)?["']?((current|target|max|joint)[\w -]+|ros__parameters)["']?\s*:(\s|$)/i;
/** How a message of ROS or a list of points starts, in lines without their indentation. */
const YAML_START = /^((header|name|points|waypoints):\n(- |\w+:)|(position:|-) +\[ ?-?[\d.]|- - -?[\d.]\S*$)/m;

/** Whether two first lines are two problems, of which the first may be damaged, and not the start of one. */
function areJsonLines(first: string, second: string): boolean {
  let open = 0;
  for (const character of first.startsWith('{') ? first : '{')
    open += character === '{' ? 1 : character === '}' ? -1 : 0;
  const isClosed = open === 0;
  return isClosed || (second.startsWith('{') && !/[[,:]$|\*\/$/.test(first));
}

/** The format of a source: by its extension, or else by its first lines. */
export async function detectFormat(source: Source): Promise<InputFormat> {
  const named = BY_EXTENSION[/\.\w+$/.exec(source.name.toLowerCase())?.[0] ?? ''];
  if (named === 'csv' || named === 'tsv') return named;
  const [first = '', second] = await source.peek(2);
  // A batch of ROS messages is written as lines of JSON, also into a .yaml file.
  if (named === 'yaml')
    return first.startsWith('{"') && second?.startsWith('{"') && first.endsWith('}') ? 'jsonl' : named;
  // Lines of JSON are often saved as .json, and a JSON array as .jsonl.
  if (first.startsWith('[') && (named || /^\[\s*($|[{[])/.test(first))) return 'json';
  if (second && areJsonLines(first, second)) return 'jsonl';
  if (named) return named;
  // /** opens a comment in JSON, but /**: stands for every node in a ROS parameter file.
  if (/^(\{|\/\*(?!\*:))/.test(first)) return 'json';
  const head = await source.peek(LINES_TO_INSPECT);
  if (head.some((line) => YAML_KEY.test(line)) || YAML_START.test(head.join('\n'))) return 'yaml';
  return (await holdsGcode(source)) ? 'gcode' : 'csv';
}

export async function refuseEmpty(source: Source): Promise<void> {
  if ((await source.peek(1)).length === 0) throw inputError(source.name, 'there is nothing in it');
}

/** The documents of a JSON or YAML source: at least one. */
export async function readDocuments(source: Source, format: 'json' | 'yaml'): Promise<Entry[]> {
  if (format === 'json') return [parseJson(source, await source.text())];
  const mayBeJson = (await source.peek(1))[0]?.startsWith('{"');
  const text = await source.text(mayBeJson ? undefined : MAX_YAML_MEBIBYTES);
  try {
    // That is how ROS messages are written, and JSON is read much faster.
    if (mayBeJson) return [parseJson(source, text)];
  } catch (error) {
    if (source.bytesRead > MAX_YAML_MEBIBYTES * MEBIBYTE) throw error;
  }
  const { parseYaml } = await import('./yaml.js');
  const documents = parseYaml(source, text).filter((document) => !isMessageInfo(document));
  if (documents.length === 0) throw inputError(source.name, 'there is nothing in it');
  return documents;
}
