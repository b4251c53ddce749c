import { axisValue, type Trajectory, type Values } from '@typev/otg';
import { PathTrajectory, type PathPoint, type PathProblem } from '@typev/waypoints';

/** A point of a path, and what holds on the line or arc that leads to it. */
export interface Stretch extends Pick<PathPoint, 'position' | 'via' | 'center' | 'plane' | 'turns'> {
  tolerance: Values;
  isRapid: boolean;
}

/** The same place, with each axis that wraps at the turn that is nearest to `near`. */
function unwrapped(
  place: ArrayLike<number>,
  near: ArrayLike<number>,
  { period = Infinity }: PathProblem<Values>,
): number[] {
  return Array.from(place, (value, dof) => {
    const turn = axisValue('period', period, dof, place.length);
    return turn === Infinity ? value : value + turn * Math.round((near[dof] - value) / turn);
  });
}

/** One entry for each point. Nothing leads to the first, so only its position counts. */
export function stretchesOf(
  path: PathProblem<Values>,
  trajectory: Trajectory,
  rapids: readonly boolean[] = [],
): Stretch[] {
  const stretches = path.points.map((entry, index): Stretch => {
    const point: PathPoint<Values> = 'position' in entry ? entry : { position: entry };
    const { position, via, center, plane, turns, tolerance = path.tolerance } = point;
    return { position, via, center, plane, turns, tolerance, isRapid: rapids[index] ?? false };
  });
  if (path.period === undefined) return stretches;

  // The motion knows best which way it went: a position limit may have ruled out the shorter one.
  const times = trajectory instanceof PathTrajectory ? trajectory.pointTimes : [];
  for (let index = 1; index < stretches.length; index++) {
    const [{ position: before }, stretch] = [stretches[index - 1], stretches[index]];
    stretch.via &&= unwrapped(stretch.via, before, path);
    const near = index < times.length ? trajectory.at(times[index]).position : (stretch.via ?? before);
    stretch.position = unwrapped(stretch.position, near, path);
  }
  return stretches;
}
