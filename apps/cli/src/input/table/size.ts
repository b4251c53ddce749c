import { MAX_WAYPOINTS } from '@typev/waypoints';
import { inputError } from '../../errors.js';
import { followsPath, type SolveOptions } from '../../planning/solve.js';
import { MAX_POSITIONS } from '../../sizes.js';

/** Throws if the planner would refuse so many rows. It is asked before they are read, which takes long. */
export function checkSize(file: string, rows: number, dofs: number, options: SolveOptions): void {
  // A path counts its two ends among its points.
  const ends = followsPath(options) ? 0 : 2;
  const most = Math.min(MAX_WAYPOINTS, Math.floor(MAX_POSITIONS / dofs)) + ends;
  if (rows <= most) return;
  const [found, allowed] = [rows, most].map((count) => count.toLocaleString('en'));
  throw inputError(
    file,
    `${found} rows, but at most ${allowed} can be planned with ${dofs} ${dofs > 1 ? 'axes' : 'axis'}; split the table or thin it out`,
  );
}
