import type { Trajectory } from '@typev/otg';
import { Clock, Cubic } from '@typev/profiles';
import { packDoubles } from './numbers.js';

const COLUMNS = 6;

/**
 * All that sampling reads, as packed doubles: the number of axes, each axis's number of rows and its duration, and then
 * the rows. A row has duration, position, velocity, acceleration, jerk, and the time from its end to that of its axis.
 */
export function tableOf({ profiles }: Trajectory): string {
  const header = [profiles.length];
  let length = 1;
  for (const { count, duration } of profiles) {
    header.push(count + 1, duration);
    length += 2 + COLUMNS * (count + 1);
  }
  const table = new Float64Array(length);
  table.set(header);
  const [row, toGo] = [new Cubic(), new Clock()];
  let first = header.length;
  for (const profile of profiles) {
    // Summed as when a stored trajectory is read, so that samples agree to the last digit.
    const isCompensated = profile.type === 'GIVEN';
    toGo.reset();
    for (let index = profile.count; index >= 0; index--) {
      const { duration, position, velocity, acceleration, jerk } = profile.read(index, row);
      let at = first + COLUMNS * index;
      table[at++] = toGo.step = duration;
      table[at++] = position;
      table[at++] = velocity;
      table[at++] = acceleration;
      table[at++] = jerk;
      table[at] = toGo.time;
      if (isCompensated) toGo.tick();
      else toGo.time += duration;
    }
    first += COLUMNS * (profile.count + 1);
  }
  return packDoubles(table);
}
