import { firstGiven } from '../arm/options.js';
import { inputError, usageError } from '../errors.js';
import { jobOfGcode, OF_GCODE, type GcodeFlags } from '../gcode/gcode-job.js';
import type { Job } from '../job.js';
import { OF_POSES } from '../poses/options.js';
import type { Entry } from './entry.js';
import { detectFormat, isTable, readDocuments, refuseEmpty, type InputFormat } from './formats.js';
import { findTrajectories, readJointTrajectory } from './joint-trajectory.js';
import { parseJson } from './json.js';
import { readProblem } from './problem.js';
import { bagError } from './ros-echo.js';
import { hasContent, type Source } from './source.js';
import { readTable, type TableOptions } from './table/table.js';

export interface InputOptions extends TableOptions, GcodeFlags {
  inputFormat?: InputFormat;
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

function requireLimits(file: string, kind: string, { limits, maxSpeed }: InputOptions): void {
  if (limits.sets.length === 0 && maxSpeed === undefined)
    throw usageError(`${file} is read as ${kind}, which needs --limits or --max-velocity`);
}

function readDocument(file: string, document: Entry, options: InputOptions): Job {
  if (document.member(/^rosbag2bagfileinformation$/)) throw bagError(file, 'the description of a ROS 2 bag');
  const ofPoses = firstGiven(options, OF_POSES);
  if (ofPoses) throw usageError(`${ofPoses} applies to a table of poses, but ${file} is not a table`);
  const [message, another] = document.isMapping ? findTrajectories(document) : [];
  if (another) throw another.error('a second trajectory starts here; give each a document of its own');
  if (message) {
    requireLimits(file, 'a JointTrajectory', options);
    return readJointTrajectory(file, message, options);
  }
  const misplaced = (['columns', 'joints', 'degrees'] as const).find((flag) => options[flag]);
  if (misplaced) throw usageError(`--${misplaced} applies to a table or a JointTrajectory, but ${file} is neither`);
  return readProblem(file, document, options.limits, options.note);
}

async function* jsonLines(source: Source, options: InputOptions): AsyncGenerator<BatchItem> {
  let count = 0;
  for await (const line of source.lines()) {
    const number = ++count;
    if (!hasContent(line)) continue;
    yield () => readDocument(source.name, parseJson(source, line.trim().replace(/,$/, ''), number), options);
  }
}

/** The format of a source. Throws if it cannot be planned, or not with these flags. */
export async function formatOf(source: Source, options: InputOptions): Promise<InputFormat> {
  await refuseEmpty(source);
  const { name } = source;
  if (/\.(urdf|xacro)$/i.test(name))
    throw inputError(name, 'this describes a robot, not a motion; give it to --limits');
  if (/\.bgcode$/i.test(name)) throw inputError(name, 'this is binary G-code; have the slicer export it as text');
  const format = options.inputFormat ?? (await detectFormat(source));
  const ofGcode = firstGiven(options, OF_GCODE);
  if (format === 'gcode') requireLimits(name, 'G-code', options);
  else if (ofGcode) throw usageError(`${ofGcode} applies to G-code; if ${name} is that, give --input-format gcode`);
  if (isTable(format) && !firstGiven(options, OF_POSES)) requireLimits(name, 'a table of waypoints', options);
  return format;
}

/** The one problem or the batch that a source holds. */
export async function readInput(source: Source, options: InputOptions): Promise<Job | Batch> {
  const { name, size } = source;
  const format = await formatOf(source, options);
  if (format === 'gcode') return jobOfGcode(name, await source.text(), options);
  if (format === 'jsonl') {
    return {
      items: jsonLines(source, options),
      live: size === undefined,
      share: () => size && source.bytesRead / size,
    };
  }
  if (isTable(format)) return readTable(name, await source.text(), options);
  const documents = await readDocuments(source, format);
  const [first] = documents;
  if (documents.length === 1 && !first.isList) return readDocument(name, first, options);
  const entries = documents.flatMap((document) => (document.isList ? document.items() : [document]));
  if (entries.length === 0) throw inputError(first.place, 'the list of problems is empty');
  return {
    items: entries.map((entry) => () => readDocument(name, entry, options)),
    share: (done) => done / entries.length,
  };
}
