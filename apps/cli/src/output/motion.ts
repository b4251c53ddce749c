import type { Motion } from '@typev/plot';
import { cleanName } from '../input/entry.js';
import { limitsBySection, type Result } from '../job.js';

/** A result as the plots take it. */
export function motionOf(result: Result): Motion {
  const { trajectory, axisNames: names, units, path, followed } = result;
  const waypointLabels = result.waypointLabels?.map(cleanName);
  const limits = limitsBySection(result);
  return { trajectory, names, units, limits, waypointTimes: path?.waypointTimes, waypointLabels, path: followed };
}
