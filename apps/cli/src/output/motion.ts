import type { Motion } from '@typev/plot';
import { cleanName } from '../input/entry.js';
import type { Result } from '../job.js';

/** A result as the plots take it. */
export function motionOf(result: Result): Motion {
  const { trajectory, axisNames: names, units, path, followed } = result;
  const waypointLabels = result.waypointLabels?.map(cleanName);
  return { trajectory, names, units, waypointTimes: path?.waypointTimes, waypointLabels, path: followed };
}
