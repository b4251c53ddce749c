import { inputError, usageError } from '../errors.js';
import type { Job } from '../job.js';
import type { Entry } from './entry.js';
import { detectFormat, readDocuments, refuseEmpty, type InputFormat } from './formats.js';
import { parseJson } from './json.js';
import type { LimitSet } from './limit-set.js';
import { readProblem } from './problem.js';
import { hasContent, type Source } from './source.js';
import { readTable, type TableOptions } from './table.js';

export interface InputOptions extends TableOptions {
  format?: InputFormat;
  limits?: LimitSet;
}

/** Reads one of many problems. It may fail without ending the batch. */
export type BatchItem = () => Job;

export interface Batch {
  items: AsyncIterable<BatchItem> | Iterable<BatchItem>;
  /** Whether it comes through a pipe, whose writer may be waiting for each answer. */
  live?: boolean;
  /** How far the batch has come, from 0 to 1, if that can be known. */
  share(itemsDone: number): number | undefined;
}

async function* jsonLines(source: Source, { limits, note }: InputOptions): AsyncGenerator<BatchItem> {
  let count = 0;
  for await (const line of source.lines()) {
    const number = ++count;
    if (!hasContent(line)) continue;
    yield () => readProblem(parseJson(source.name, line.trim().replace(/,$/, ''), number), limits, note);
  }
}

function listedProblems(entries: Entry[], { limits, note }: InputOptions): Batch {
  return {
    items: entries.map((entry) => () => readProblem(entry, limits, note)),
    share: (done) => done / entries.length,
  };
}

/** The one problem or the batch that a source holds. */
export async function readInput(source: Source, options: InputOptions): Promise<Job | Batch> {
  await refuseEmpty(source);
  const format = options.format ?? (await detectFormat(source));
  if (format === 'jsonl') {
    const { size } = source;
    return {
      items: jsonLines(source, options),
      live: size === undefined,
      share: () => size && source.bytesRead / size,
    };
  }
  if (format === 'csv' || format === 'tsv') {
    if (!options.limits) throw usageError(`${source.name} is read as a table of waypoints, which needs --limits`);
    return readTable(source.name, await source.text(), options.limits, options);
  }
  const documents = await readDocuments(source, format);
  const [first] = documents;
  if (documents.length === 1 && !first.isList) return readProblem(first, options.limits, options.note);
  const entries = documents.flatMap((document) => (document.isList ? document.items() : [document]));
  if (entries.length === 0) throw inputError(first.place, 'the list of problems is empty');
  return listedProblems(entries, options);
}
