import { MAX_WAYPOINTS } from '@typev/waypoints';
import { inputError } from '../errors.js';
import { MAX_POSITIONS } from '../sizes.js';

/** Throws if the planner would refuse so many points, of which `ends` do not count. Ask before reading them. */
export function checkSize(place: string, count: number, dofs: number, noun: string, ends: number): void {
  const most = Math.min(MAX_WAYPOINTS, Math.floor(MAX_POSITIONS / dofs)) + ends;
  if (count <= most) return;
  const [found, allowed] = [count, most].map((number) => number.toLocaleString('en'));
  throw inputError(
    place,
    `${found} ${noun}, but at most ${allowed} can be planned with ${dofs} ${dofs > 1 ? 'axes' : 'axis'}; ` +
      `split them or thin them out${noun === 'rows' ? ', or follow them with --stream' : ''}`,
  );
}
