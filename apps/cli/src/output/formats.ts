import { extname } from 'node:path';
import type { Result } from '../job.js';
import { LONG_HEADER, longCsv, textCell, wideCsv } from './csv.js';
import { json, OUTPUT_VERSION } from './json.js';
import { ros, type Dialect } from './ros/message.js';
import type { TimingOptions } from './ros/timing.js';
import { stepOf } from './samples.js';
import { seconds } from './seconds.js';
import { summary } from './summary.js';

/** How a format writes one problem and a batch. `dt` is --dt, if it was given. */
export interface Writer {
  single(result: Result, options: TimingOptions): Iterable<string>;
  batchHeader?(dt?: number): string;
  batchItem(result: Result, number: number, options: TimingOptions): Iterable<string>;
  /** Keeps the place of a problem that failed, where the format has room for that. */
  batchFailure?(message: string, number: number, dt?: number): string;
}

const stored = ({ trajectory }: Result): string[] => [`${JSON.stringify(trajectory)}\n`];
const failureLine = (error: string, problem: number): string =>
  `${JSON.stringify({ version: OUTPUT_VERSION, problem, error })}\n`;

const rosWriter = (dialect: Dialect): Writer => ({
  single: (result, options) => ros(result, options, dialect),
  batchItem: (result, _, options) => ros(result, options, dialect, ''),
  batchFailure: failureLine,
});

export const WRITERS = {
  summary: {
    single: summary,
    batchItem: ({ trajectory, name }, number) => [
      `${number}  ${seconds(trajectory.duration)}${name ? `  ${name}` : ''}\n`,
    ],
    batchFailure: (_, number) => `${number}  failed\n`,
  },
  csv: {
    single: (result, { dt }) => wideCsv(result, dt ?? stepOf(result)),
    batchHeader: (dt) => (dt ? LONG_HEADER : 'problem,name,duration,error\n'),
    batchItem: (result, number, { dt }) =>
      dt ? longCsv(result, dt, number) : [`${number},${textCell(result.name ?? '')},${result.trajectory.duration},\n`],
    batchFailure: (message, number, dt) => (dt ? '' : `${number},,,${textCell(message)}\n`),
  },
  json: {
    single: (result, { dt }) => json(result, dt ?? stepOf(result)),
    batchItem: (result, number, { dt }) => json(result, dt, number),
    batchFailure: failureLine,
  },
  ros: rosWriter('ros'),
  ros1: rosWriter('ros1'),
  trajectory: { single: stored, batchItem: stored, batchFailure: failureLine },
} satisfies Record<string, Writer>;

export type OutputFormat = keyof typeof WRITERS;

const BY_EXTENSION: Record<string, OutputFormat> = {
  '.csv': 'csv',
  '.json': 'json',
  '.jsonl': 'json',
  '.yaml': 'ros',
  '.yml': 'ros',
};

export function formatOfFile(file: string): OutputFormat {
  return BY_EXTENSION[extname(file).toLowerCase()] ?? 'summary';
}
