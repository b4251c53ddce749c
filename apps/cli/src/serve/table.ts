import type { Trajectory } from '@typev/otg';
import { Cubic } from '@typev/profiles';
import { DOUBLE } from './numbers.js';

const ROW = 6 * DOUBLE;

/**
 * All that sampling reads, as base64 of little-endian doubles: the number of axes, each axis's number of rows and its
 * duration, and then the rows. A row has duration, position, velocity, acceleration, jerk, and the time from its end to
 * that of its axis.
 */
export function tableOf({ profiles }: Trajectory): string {
  let first = (1 + 2 * profiles.length) * DOUBLE;
  const bytes = Buffer.allocUnsafe(profiles.reduce((length, { count }) => length + (count + 1) * ROW, first));
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const put = (offset: number, column: number, value: number) => view.setFloat64(offset + column * DOUBLE, value, true);
  const row = new Cubic();
  put(0, 0, profiles.length);
  profiles.forEach((profile, dof) => {
    put(0, 1 + 2 * dof, profile.count + 1);
    put(0, 2 + 2 * dof, profile.duration);
    for (let index = 0; index <= profile.count; index++) {
      const { duration, position, velocity, acceleration, jerk } = profile.read(index, row);
      const offset = first + index * ROW;
      put(offset, 0, duration);
      put(offset, 1, position);
      put(offset, 2, velocity);
      put(offset, 3, acceleration);
      put(offset, 4, jerk);
      put(offset, 5, profile.timeAfter(index));
    }
    first += (profile.count + 1) * ROW;
  });
  return bytes.toString('base64');
}
