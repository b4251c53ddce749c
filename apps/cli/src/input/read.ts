import { firstGiven } from '../arm/options.js';
import { inputError, usageError } from '../errors.js';
import { jobOfGcode, OF_GCODE, type GcodeFlags } from '../gcode/gcode-job.js';
import type { Job } from '../job.js';
import { OF_POSES } from '../poses/options.js';
import type { Entry } from './entry.js';
import { detectFormat, isTable, readDocuments, refuseEmpty, type InputFormat } from './formats.js';
import { findParts, readJointTrajectory } from './joint-trajectory.js';
import { parseJson } from './json.js';
import { arePoints, layoutOfPoints, pointsIn } from './point-list.js';
import { readProblem } from './problem.js';
import { bagError } from './ros-echo.js';
import { hasContent, type Source } from './source.js';
import { readLayout, readTable, type TableOptions } from './table/table.js';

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

function requireLimits(file: string, kind: string, { limits, maxSpeed, isOnlyRead }: InputOptions): void {
  if (!isOnlyRead && limits.sets.length === 0 && maxSpeed === undefined)
    throw usageError(`${file} is read as ${kind}, which needs --limits or --max-velocity`);
}

function readPoints(file: string, points: readonly Entry[], options: InputOptions, names?: string[]): Job {
  const layout = layoutOfPoints(points, names);
  requireLimits(file, layout.jointsIn ? 'a log of joints' : 'a list of points', options);
  return readLayout(file, layout, options);
}

function readDocument(file: string, document: Entry, options: InputOptions): Job {
  if (document.member(/^rosbag2bagfileinformation$/)) throw bagError(file, 'the description of a ROS 2 bag');
  const list = pointsIn(document);
  if (list) return readPoints(file, list.points, options, list.names);
  const ofPoses = firstGiven(options, OF_POSES);
  if (ofPoses) throw usageError(`${ofPoses} applies to a table of poses, but ${file} is not a table`);
  const parts = findParts(document);
  if (parts) {
    requireLimits(file, 'a JointTrajectory', options);
    return readJointTrajectory(file, parts, options);
  }
  const misplaced = (['columns', 'joints', 'degrees'] as const).find((flag) => options[flag]);
  if (misplaced) throw usageError(`--${misplaced} applies to a table or a JointTrajectory, but ${file} is neither`);
  return readProblem(file, document, options.limits, options.note);
}

const parseLine = (source: Source, line: string, number: number): Entry =>
  parseJson(source, line.trim().replace(/,$/, ''), number);

async function* jsonLines(source: Source, options: InputOptions): AsyncGenerator<BatchItem> {
  let count = 0;
  for await (const line of source.lines()) {
    const number = ++count;
    if (hasContent(line)) yield () => readDocument(source.name, parseLine(source, line, number), options);
  }
}

/** Whether each line is a JointState, as a script that listens to ROS writes them. */
async function isLogOfLines(source: Source): Promise<boolean> {
  const [first] = await source.peek(1);
  return /"name"\s*:\s*\[/.test(first) && /"position"\s*:/.test(first) && !/"(points|current\w+)"/i.test(first);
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
  if (format === 'jsonl' && (await isLogOfLines(source))) {
    const lines = (await source.text()).split('\n');
    const messages = lines.flatMap((line, at) => (hasContent(line) ? parseLine(source, line, at + 1) : []));
    return readPoints(name, messages, options);
  }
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
  if (documents.length > 1 && first.isMapping && arePoints(documents)) return readPoints(name, documents, options);
  const isBatch = (document: Entry): boolean => document.isList && !arePoints(document.items());
  if (documents.length === 1 && !isBatch(first)) return readDocument(name, first, options);
  const entries = documents.flatMap((document) => (isBatch(document) ? document.items() : [document]));
  if (entries.length > 0 && entries.every((entry) => entry.numberIfAny() !== undefined))
    throw first.error('this is a list of numbers; give each point a list of its own, as in [[0, 0], [1, 2]]');
  if (entries.length === 0) throw inputError(first.place, 'the list of problems is empty');
  return {
    items: entries.map((entry) => () => readDocument(name, entry, options)),
    share: (done) => done / entries.length,
  };
}

/** One problem of an input, from 0, and whether others follow it. */
export async function jobAt(input: Job | Batch, index: number, file: string): Promise<{ job: Job; isLast: boolean }> {
  let [count, job] = [0, undefined as Job | undefined];
  for await (const read of 'items' in input ? input.items : [() => input]) {
    if (job) return { job, isLast: false };
    if (count++ === index) job = read();
  }
  if (job) return { job, isLast: true };
  throw usageError(`${file} has ${count} problem${count > 1 ? 's' : ''}, so there is no problem ${index + 1}`);
}
