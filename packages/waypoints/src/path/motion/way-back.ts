// An axis that starts outside its range may come back, but once it is back, the range itself holds.
import { Trajectory } from '@typev/otg';
import { Cubic } from '@typev/profiles';
import { nodeAt, type Polyline } from '../problem/polyline.js';
import type { Passage } from './passage.js';

export function axesOutside(path: Polyline, node: number): number[] {
  const position = nodeAt(path, node);
  return path.limits.flatMap(({ pMin, pMax }, dof) =>
    Math.max(pMin - position[dof], position[dof] - pMax) > path.rounding ? dof : [],
  );
}

/** Whether no axis that a passage brings back into its range leaves it again. */
export function staysBack(path: Polyline, passage: Passage): boolean {
  return axesOutside(path, passage.chords[0].from).every((dof) => {
    const { pMin, pMax } = path.limits[dof];
    const segments: Cubic[] = [];
    passage.forEachSegment((segment, own) => own === dof && segments.push(Cubic.from(segment)));
    const back = segments.findIndex(({ position }) => position >= pMin && position <= pMax);
    if (back < 0) return true;
    const { min, max } = Trajectory.fromSegments([segments.slice(back)]).positionExtrema(0);
    return min >= pMin - path.rounding && max <= pMax + path.rounding;
  });
}
