import { checkFields, invalidInput, type Problem, type Values } from '@typev/otg';
import type { PathProblem, WaypointProblem } from '@typev/waypoints';
import { inputError, type Messages } from '../errors.js';
import { formatOf, jobAt, readInput } from '../input/read.js';
import type { Job } from '../job.js';
import { withBraking } from '../limits/braking.js';
import { MergedLimits } from '../limits/merged.js';
import { adviseOnWraps } from '../planning/advice.js';
import { pathProblem, positionsOf } from '../planning/path-problem.js';
import { hasWaypoints } from '../planning/solve.js';
import {
  checkNames,
  inLibraryTerms,
  LISTENERS,
  messagesFor,
  rethrow,
  sourceOf,
  type Content,
  type Listeners,
} from './content.js';
import { adviseOnUnkept, MERGED, type Limits } from './limits.js';

/** How to read a motion. Most are flags of `typev plan` too. */
export interface MotionOptions extends Listeners {
  /** From `readLimits`. Columns and joints are matched with its joints, and the problems get its limits. */
  limits?: Limits;
  /** The columns of positions: by name, by the prefix of numbered ones, or by number from 1, as in '2' or '2-7'. */
  columns?: readonly string[];
  /** The joints to read, in this order: by name, or else the columns of positions in theirs. */
  joints?: readonly string[];
  /** Whether the positions are degrees. They become radians. */
  degrees?: boolean;
  /** Which motion of several to read, from 0. Without it, there must be only one. */
  index?: number;
  /** The character between the cells of a table. Default: it is detected. */
  delimiter?: string;
  /** The decimal mark of a table. Default: it is detected, and a doubt is an error. */
  decimal?: 'point' | 'comma';
  /** That of bytes which are neither UTF-8 nor marked, as `TextDecoder` names it. */
  encoding?: string;
}

/** The points that a file or a message holds, with their limits, as a problem for each planner. */
export interface Motion {
  /** The axes, in the order of every list here. */
  readonly names: string[];
  /** The start, the waypoints and the target. */
  readonly points: number[][];
  /** The problem for `plan`. Throws if there are waypoints. */
  forPlan(): Problem;
  /** The problem for `planWaypoints`. The lower of acceleration and deceleration limits both. Throws for a path. */
  forWaypoints(): WaypointProblem;
  /** The same for `planPath`. Its `tolerance` is the file's, or 0. Throws if the file asks what no path can keep. */
  forPath(): PathProblem<Values>;
}

function motionOf(job: Job, { note }: Messages): Motion {
  const points = positionsOf(job.problem).map((point) => Array.from(point));
  const held = (isMove: boolean): Job => inLibraryTerms(() => withBraking(job, isMove, note));
  return {
    names: [...job.axisNames],
    points,
    forPlan() {
      if (!hasWaypoints(job)) return held(true).problem;
      throw invalidInput('points', points, 'plan takes only a start and a target; use forWaypoints or forPath');
    },
    forWaypoints() {
      if (!job.statedPath) return held(false).problem;
      throw invalidInput('points', points, 'they are those of a path, with its arcs and feeds; use forPath');
    },
    forPath: () => inLibraryTerms(() => pathProblem(held(false), { tolerance: job.statedPath?.tolerance ?? 0 })),
  };
}

function checkOptions(options: MotionOptions): void {
  const known = ['limits', 'columns', 'joints', 'degrees', 'index', 'delimiter', 'decimal', 'encoding'];
  checkFields('options', options, [...known, ...LISTENERS]);
  const { limits, columns, joints, degrees = false, index = 0, delimiter = ',', decimal = 'point' } = options;
  if (limits !== undefined && !MERGED.has(limits))
    throw invalidInput('limits', limits, 'must be what readLimits resolves to');
  checkNames('columns', columns);
  checkNames('joints', joints);
  if (typeof degrees !== 'boolean') throw invalidInput('degrees', degrees, 'must be true or false');
  if (!(Number.isInteger(index) && index >= 0)) throw invalidInput('index', index, 'must be a whole number from 0');
  if (!/^[^\w"\n.+-]$/.test(delimiter))
    throw invalidInput('delimiter', delimiter, 'must be one character that numbers do not need');
  if (decimal !== 'point' && decimal !== 'comma') throw invalidInput('decimal', decimal, "must be 'point' or 'comma'");
}

async function readJob(
  content: Content,
  { limits, columns, joints, index, ...given }: MotionOptions,
  messages: Messages,
): Promise<Job> {
  const options = {
    ...given,
    ...messages,
    limits: (limits && MERGED.get(limits)) ?? new MergedLimits([], {}, messages),
    columns: columns && [...columns],
    joints: joints && [...joints],
    isOnlyRead: true,
  };
  const source = sourceOf(content, 'input', options);
  if ((await formatOf(source, options)) === 'gcode')
    throw inputError(source.name, 'this is G-code; give it to readGcode');
  const { job, isLast } = await jobAt(await readInput(source, options), index ?? 0, source.name);
  if (index === undefined && !isLast) throw inputError(source.name, 'it has several motions; choose one with `index`');
  return job;
}

/**
 * Reads a table, a list of points, a JointTrajectory, a DisplayTrajectory, a log of JointStates or a problem. Rejects
 * with an `OtgError` that names the file, the line and the cause.
 *
 * @example
 * const motion = await readMotion(message, { limits: await readLimits(urdfText, { maxAcceleration: 5 }) });
 * planPath({ ...motion.forPath(), tolerance: 0.01 });
 */
export async function readMotion(content: Content, options: MotionOptions = {}): Promise<Motion> {
  checkOptions(options);
  const messages = messagesFor(options);
  const job = await readJob(content, options, messages).catch(rethrow);
  if (options.limits) adviseOnUnkept(job, messages);
  adviseOnWraps(job, positionsOf(job.problem), messages.note);
  return motionOf(job, messages);
}
