import { checkFields, LIMIT_FIELDS, type LimitField, type Values } from '@typev/otg';
import type { PathProblem } from '../path/problem/problem.js';
import type { GcodeOptions } from './program.js';
import { OPTION_FIELDS } from './read.js';

const PATH_FIELDS = ['tolerance', 'toleranceAt', 'maxSpeed', 'feedAxes', 'constraints', 'minimumDuration'];

/**
 * A machine, and how closely it must follow a program. The limits are those of `planPath`, in mm or degrees and
 * seconds, with one value for all axes or one for each. The options of `readGcode` apply if the program is text.
 */
export interface GcodeSettings extends GcodeOptions, Pick<PathProblem, LimitField | 'constraints' | 'minimumDuration'> {
  /** G64 P can only narrow it. Without it, G64 P sets the tolerance, which is otherwise 0.02 on every axis. */
  tolerance?: Values;
  /** Where the tolerance may be used. By default only at 'corners', so that lines and arcs keep their shape. */
  toleranceAt?: PathProblem['toleranceAt'];
  /** A limit on the speed of the feed axes, which no feed and no rapid move passes. */
  maxSpeed?: number;
  /** The indices of the axes that F counts while one of them moves. By default those of X, Y and Z. */
  feedAxes?: ArrayLike<number>;
}

/** The settings without those of reading. Throws for a field that is unknown. */
export function machineOf(settings: GcodeSettings): GcodeSettings {
  checkFields('settings', settings, [...OPTION_FIELDS, ...PATH_FIELDS, ...LIMIT_FIELDS]);
  const { axes, start, dialect, dwellUnit, blockDelete, ...machine } = settings;
  return machine;
}
