import type { Orientation, ToolTolerance } from '@typev/arm';
import { firstGiven } from '../arm/options.js';
import { rounded, usageError, type Messages } from '../errors.js';
import { DEGREE } from '../limits/limit-set.js';
import { MOST_PATH_EFFORT, OF_PATHS, type SolveOptions } from '../planning/solve.js';
import { DEFAULT_TOLERANCE, LEAST_TOLERANCE, type PoseFlags } from './options.js';

/** In m and rad. So wide a tolerance is more likely meant in mm or in degrees. */
const UNLIKELY = { translation: 0.05, rotation: 0.5 };

/** How closely the flags ask the tool to follow a table. Those that would have no effect are refused. */
export function toleranceOf(
  hasOrientation: boolean,
  options: SolveOptions & PoseFlags & Messages,
): { orientation: Orientation; tolerance: ToolTolerance } {
  const { tolerance = DEFAULT_TOLERANCE.translation, rotationTolerance, effort = 0, warn } = options;
  const [translation, ...more] = [tolerance].flat();
  const { orientation = hasOrientation ? 'full' : 'free' } = options;
  const misplaced = more.length > 0 ? 'a --tolerance for each axis' : firstGiven(options, OF_PATHS);
  if (misplaced) throw usageError(`${misplaced} applies to a table of joints or to G-code, and not to poses`);
  if (options.maxSpeed !== undefined)
    throw usageError('--max-speed is for a table of joints; for poses, --max-tool-speed sets the feed, in m/s');
  if (effort > MOST_PATH_EFFORT) throw usageError(`for poses, --effort is at most ${MOST_PATH_EFFORT}`);
  if (translation < LEAST_TOLERANCE)
    throw usageError(`for poses, --tolerance is at least ${LEAST_TOLERANCE} m; --effort 0 stops at every row`);
  if (orientation === 'free' && rotationTolerance !== undefined)
    throw usageError('--rotation-tolerance has no effect on a free orientation; give --orientation full or axis');
  if (orientation !== 'free' && !hasOrientation && !options.start)
    throw usageError(`the table has no orientation, so --orientation ${orientation} needs --start, to keep that one`);

  const rotation = orientation === 'free' ? undefined : (rotationTolerance ?? DEFAULT_TOLERANCE.rotation);
  if (translation >= UNLIKELY.translation)
    warn(`--tolerance is in m; for ${translation} mm, give ${rounded(translation / 1000)}`);
  if (rotation && rotation >= UNLIKELY.rotation)
    warn(`--rotation-tolerance is in rad; for ${rotation}°, give ${rounded(rotation * DEGREE)}`);
  return { orientation, tolerance: { translation, rotation } };
}
