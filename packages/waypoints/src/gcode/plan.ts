import { invalidInput, OtgError, type Values } from '@typev/otg';
import { planPath } from '../path/planner.js';
import type { PathOptions, PathProblem } from '../path/problem/problem.js';
import { PathProgress } from '../path/problem/progress.js';
import type { PathTrajectory } from '../path/trajectory.js';
import { inProgramTerms } from './error.js';
import type { GcodeEvent, GcodeProgram } from './program.js';
import { OPTION_FIELDS, readProgram } from './read.js';
import { machineOf, type GcodeSettings } from './settings.js';
import { Timing } from './timing.js';
import { PathWriter } from './to-path.js';

/** A planned program. */
export interface GcodePlan {
  /** The points and events that were read. */
  program: GcodeProgram;
  /** What was given to `planPath`, with a point for each of the program's. A `Player` takes it for its limits. */
  problem: PathProblem<Values>;
  /** The motion of the program's axes. */
  trajectory: PathTrajectory;
  /** Those of the program, each with its time in seconds. They take no time themselves. */
  events: readonly (GcodeEvent & { time: number })[];
  /** The seconds that the points of each `kind` take. They add up to the duration. */
  times: { feed: number; rapid: number; dwell: number };
  /** The moves of the kind 'feed' that stay below 97% of their feed: that, and their top speed, per second. */
  slowLines: readonly { line: number; feed: number; reached: number }[];
  /** The line whose move or dwell is being run at a time; after the end, the last such line. */
  lineAt(time: number): number;
}

function programOf(source: string | GcodeProgram, settings: GcodeSettings, progress: PathProgress): GcodeProgram {
  const options = Object.entries(settings).filter(([key, value]) => OPTION_FIELDS.includes(key) && value !== undefined);
  if (typeof source === 'string') return readProgram(source, Object.fromEntries(options), progress.tick);
  if (!Array.isArray(source?.points) || !Array.isArray(source.axes) || !Array.isArray(source.events))
    throw invalidInput('program', source, 'must be a string of G-code, or what readGcode returns');
  for (const [key, value] of options)
    throw invalidInput(key, value, 'the program is read already; give it to readGcode');
  return source;
}

/**
 * Plans G-code for a machine with `planPath`: from rest to rest, in mm and seconds, in machine coordinates.
 * Throws a GcodeError where a line is at fault, and an OtgError for a bad setting.
 *
 * @param source The text of the program, or what `readGcode` has made of it.
 * @param settings The machine's limits, the tolerance, and how to read the text.
 * @param options How long to search, and whom to tell of the progress.
 * @returns The motion, with the times of its lines and events.
 * @example
 * const machine = { maxVelocity: 80, maxAcceleration: 500, maxJerk: 25_000 };
 * const { trajectory, events } = planGcode('G0 X10\nM3 S1000\nG1 Y5 F600', machine);
 * events[0].time; // when the spindle starts
 */
export function planGcode(source: string | GcodeProgram, settings: GcodeSettings, options?: PathOptions): GcodePlan {
  const machine = machineOf(settings);
  const progress = new PathProgress(options);
  const program = programOf(source, settings, progress);
  try {
    const writer = new PathWriter(program.axes, machine);
    const points = program.points.map((point, index, all) => {
      progress.tick();
      return writer.point(all[index - 1], point);
    });
    const problem = { ...writer.problem(), points };
    const trajectory = planPath(problem, progress.options);
    const timing = new Timing(program.points, trajectory);
    const slowLines = timing.slowLines(writer.pacer, progress);
    progress.finish();
    return {
      program,
      problem,
      trajectory,
      events: program.events.map((event) => ({ ...event, time: timing.leaves(event.point) })),
      times: timing.totals(),
      slowLines,
      lineAt: (time) => timing.lineAt(time),
    };
  } catch (error) {
    throw error instanceof OtgError
      ? inProgramTerms(error, program.axes, (point) => program.points[point].line)
      : error;
  }
}
