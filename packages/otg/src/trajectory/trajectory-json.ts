import { profileFromRows, type Profile, type Segment } from '@typev/profiles';
import { invalidInput } from '../errors.js';
import { checkFields, checkMagnitude } from '../problem/arguments.js';
import { axisLimits, LIMIT_FIELDS, limitFields } from '../problem/limits.js';
import { FIELDS } from '../problem/packed-problem.js';
import { ProblemReader } from '../problem/problem-reader.js';
import { checkDofs, type Problem } from '../problem/problem.js';
import { Solution } from './solution.js';
import { checkChanges, type LimitChange } from './timed-limits.js';

const FORMAT = 'typev-trajectory';
const VERSION = 1;
const STATE = ['position', 'velocity', 'acceleration'] as const;
const COLUMNS = ['duration', 'position', 'velocity', 'acceleration', 'jerk'] as const;

/** JSON has no infinities, NaN or negative zero, so those are written as text. */
type JsonNumber = number | 'Infinity' | '-Infinity' | 'NaN' | '-0';

interface AxisJson {
  duration: number;
  type: string;
  /** How many of the first segments are the brake. */
  brakeSegments: number;
  /** Rows of duration, position, velocity, acceleration and jerk. The last has no duration: the final state. */
  segments: JsonNumber[][];
}

/** What `Trajectory.toJSON` gives: version 1 of the stored format, in seconds and the problem's units. */
export interface TrajectoryJson {
  format: typeof FORMAT;
  version: number;
  duration: number;
  limitingAxis?: number;
  phaseSynchronized: boolean;
  axes: AxisJson[];
  /** What the trajectory was planned from. */
  problem?: Record<string, unknown>;
  /** The limits, unless `problem` tells them. Each entry has its fields, and holds `from` a time on. */
  limits?: Record<string, unknown>[];
}

const SPECIAL_NUMBERS: readonly unknown[] = ['Infinity', '-Infinity', 'NaN', '-0'];
const encode = (x: number): JsonNumber =>
  Object.is(x, -0) ? '-0' : Number.isFinite(x) ? x : (String(x) as JsonNumber);
const decode = (x: unknown): unknown => (SPECIAL_NUMBERS.includes(x) ? Number(x) : x);
const isObject = (x: unknown): x is Record<string, unknown> => typeof x === 'object' && x !== null && !Array.isArray(x);
const isDuration = (x: unknown): x is number => typeof x === 'number' && x >= 0 && x < Infinity;
const isIndex = (x: unknown, below: number): x is number => isDuration(x) && Number.isInteger(x) && x < below;

function mapFields(problem: object, convert: (value: number) => unknown): Record<string, unknown> {
  const isField = (key: string): boolean => (FIELDS as string[]).includes(key);
  return Object.fromEntries(
    Object.entries(problem).map(([key, value]) => [
      key,
      isField(key) && Array.isArray(value) ? value.map(convert) : value,
    ]),
  );
}

function axisToJson(profile: Profile): AxisJson {
  const records = Array.from({ length: profile.count + 1 }, (_, index) => profile.read(index));
  // An empty step matters only where the next one begins in another state.
  const isRedundant = (record: Segment, index: number): boolean =>
    record.duration === 0 &&
    index >= profile.brakeCount &&
    STATE.every((key) => record[key] === records[index + 1]?.[key]);
  const segments = records
    .filter((record, index) => !isRedundant(record, index))
    .map((record) => COLUMNS.map((column) => encode(record[column])));
  return { duration: profile.duration, type: profile.type, brakeSegments: profile.brakeCount, segments };
}

export function solutionToJson(solution: Solution): TrajectoryJson {
  const { duration, limitingAxis, phaseSynchronized, profiles, limits } = solution;
  return {
    format: FORMAT,
    version: VERSION,
    duration,
    ...(limitingAxis >= 0 && { limitingAxis }),
    phaseSynchronized,
    axes: profiles.map(axisToJson),
    ...(solution.hasProblem && { problem: mapFields(solution.problem.toProblem(), encode) }),
    ...(limits && { limits: limits.map(({ from, axes }) => ({ from, ...mapFields(limitFields(axes), encode) })) }),
  };
}

export function checkSegments(segments: readonly Segment[], dof: number): readonly Segment[] {
  if (!Array.isArray(segments) || segments.length === 0)
    throw invalidInput('segments', segments, 'must be a list that is not empty', dof);
  segments.forEach((segment: Segment | undefined, index) => {
    for (const column of COLUMNS) {
      const value = segment?.[column];
      if (column === 'duration' ? isDuration(value) : Number.isFinite(value)) continue;
      throw invalidInput(
        `segments[${index}].${column}`,
        value,
        `must be a finite number${column === 'duration' ? ', 0 or more' : ''}`,
        dof,
      );
    }
  });
  return segments;
}

function axisFromJson(json: unknown, dof: number): Profile {
  if (!isObject(json) || !Array.isArray(json.segments))
    throw invalidInput('axes', json, 'must be an object with segments', dof);
  const rows = json.segments.map((row: unknown) => {
    if (!Array.isArray(row) || row.length !== COLUMNS.length)
      throw invalidInput('segments', row, `each must list ${COLUMNS.join(', ')}`, dof);
    return Object.fromEntries(COLUMNS.map((column, index) => [column, decode(row[index])])) as unknown as Segment;
  });
  checkSegments(rows, dof);
  const { duration, type, brakeSegments } = json;
  const profile = profileFromRows(rows, String(type));
  if (!profile) throw invalidInput('type', type, 'must be the name of a profile type', dof);
  if (!isIndex(brakeSegments, rows.length))
    throw invalidInput('brakeSegments', brakeSegments, 'must count some of the segments', dof);
  const last = rows[rows.length - 1];
  if (last.duration !== 0)
    throw invalidInput('segments', last.duration, 'the duration of the last one, the final state, must be 0', dof);
  return Object.assign(profile, { duration: checkMagnitude('duration', duration, dof), brakeCount: brakeSegments });
}

function changeFromJson(entry: unknown, name: string, dofs: number): LimitChange {
  checkFields(name, entry, ['from', ...LIMIT_FIELDS], `${name}.`);
  const fields = mapFields(entry as object, decode);
  const axes = Array.from({ length: dofs }, (_, dof) => axisLimits(fields, dof, dofs, (field) => `${name}.${field}`));
  return { from: checkMagnitude(`${name}.from`, fields.from), axes };
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw invalidInput('json', text.slice(0, 40), `must be valid JSON (${(error as Error).message})`);
  }
}

export function solutionFromJson(given: unknown): Solution {
  const json = typeof given === 'string' ? parse(given) : given;
  if (!isObject(json)) throw invalidInput('json', json, 'must be an object');
  const { format, version, duration, limitingAxis, axes, problem, limits } = json;
  if (format !== FORMAT) throw invalidInput('format', format, `must be '${FORMAT}'`);
  if (version !== VERSION) throw invalidInput('version', version, `this release reads version ${VERSION}`);
  if (!Array.isArray(axes)) throw invalidInput('axes', axes, 'must be a list');
  const dofs = checkDofs(axes.length, 'axes.length');
  if (limitingAxis !== undefined && !isIndex(limitingAxis, dofs))
    throw invalidInput('limitingAxis', limitingAxis, 'must be an axis');

  const solution = new Solution(axes.map(axisFromJson), false);
  solution.duration = checkMagnitude('duration', duration);
  solution.limitingAxis = limitingAxis ?? -1;
  solution.phaseSynchronized = json.phaseSynchronized === true;
  if (limits !== undefined) {
    if (!Array.isArray(limits)) throw invalidInput('limits', limits, 'must be a list');
    solution.limits = checkChanges(
      limits.map((entry, index) => changeFromJson(entry, `limits[${index}]`, dofs)),
      dofs,
    );
  }
  if (problem !== undefined) {
    if (!isObject(problem)) throw invalidInput('problem', problem, 'must be an object');
    const input = new ProblemReader(dofs).assign(mapFields(problem, decode) as unknown as Problem);
    solution.problem.copyFrom(input.packOrThrow());
    solution.hasProblem = true;
  }
  return solution;
}
