import type { Motion } from '@typev/plot';
import { cleanName } from '../input/entry.js';
import type { Result } from '../job.js';

/** A result as the plots take it. */
export function motionOf(result: Result): Motion {
  const { trajectory, axisNames: names, units, path, followed, program } = result;
  const waypointLabels = result.waypointLabels?.map(cleanName);
  const gcode = program && {
    lines: program.points.map(({ line }) => line),
    rapids: program.points.map(({ kind }) => kind === 'rapid'),
  };
  return { trajectory, names, units, waypointTimes: path?.waypointTimes, waypointLabels, path: followed, gcode };
}
