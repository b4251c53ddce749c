// In joint space a tolerance is a ball, which must fit into the tighter of the tool's two. So the corners are rounded
// first, in the tool's own coordinates, where each tolerance can be used in full. `planPath` does that for a stand-in
// of the arm. Only the shape of its motion is kept.
import type { AxisLimits } from '@typev/otg';
import { planPath, type PathOptions, type PathPoint } from '@typev/waypoints';
import type { ToolPath } from './read.js';
import type { Stretch } from './stretches.js';
import { sagOf, walk } from './walk.js';

/** The share of the tolerances that rounding may use, and the part of that which goes to taking curves as lines. */
export const ROUNDING_SHARE = 0.65;
const SAG = 0.03;
/** The stand-in is this much weaker than the joints, so that it rounds every corner that the arm needs rounded. */
const WEAKNESS = 0.2;
/** Whatever the limits, it takes this many seconds to reach full speed, and this many to reach full acceleration. */
const LEAST_RISE = 0.3;
const LEAST_RAMP = 0.01;
/** In rad/s, for joints that have no limit. */
const USUAL_VELOCITY = 3;

/** The limits of the stand-in's coordinates: those of the weakest joint, at half the arm's lever. */
function standIn({ space, joints, feed }: ToolPath): Record<'v' | 'a' | 'j', number[]> {
  const least = (rateOf: (limits: AxisLimits) => number): number => {
    const rates = joints.map(
      (own, dof) => rateOf(own) / (space.model.joints[dof].type === 'prismatic' ? space.lever : 1),
    );
    return Math.min(...rates.filter((rate) => rate > 0));
  };
  const stated = least(({ vMax }) => vMax);
  const velocity = stated < Infinity ? stated : USUAL_VELOCITY;
  const gain = Math.min(WEAKNESS * least(({ aMax }) => aMax), velocity / LEAST_RISE);
  const jerk = Math.min(WEAKNESS * least(({ jMax }) => jMax), gain / LEAST_RAMP);
  const byCoordinate = (rate: number, most = Infinity): number[] =>
    space.byCoordinate(Math.min(most, (rate * space.lever) / 2), space.orientation === 'full' ? rate / 2 : rate, rate);
  return { v: byCoordinate(velocity, feed), a: byCoordinate(gain), j: byCoordinate(jerk) };
}

/** Smooth stretches that are within `ROUNDING_SHARE` of the tolerances of the given ones. */
export function rounded(path: ToolPath, stretches: readonly Stretch[], options: PathOptions): Stretch[] {
  const { space, goals } = path;
  const units = space.roomIn(goals[0].tolerance);
  const scaled = (values: ArrayLike<number>): number[] => Array.from(values, (value, k) => value / units[k]);
  const points: PathPoint[] = [{ position: scaled(stretches[0].at(0)) }];
  const ends = stretches.map((stretch, index) => {
    const { tolerance: own, atEnd, stops } = goals[index];
    const room = ROUNDING_SHARE * Math.min(...scaled(space.roomIn(own)));
    const tolerance = (1 - SAG) * room;
    walk(stretch, (thirds) => {
      const places = [points[points.length - 1].position, ...thirds.map(scaled)];
      // Each third sags an eighth as much as they do from the whole step.
      const strain = sagOf(places) / (6 * SAG * room);
      if (strain <= 1) points.push(...places.slice(1).map((position) => ({ position, tolerance })));
      return strain;
    });
    Object.assign(points[points.length - 1], { exact: atEnd.exact === true, stop: stops });
    return points.length - 1;
  });

  const { v, a, j } = standIn(path);
  const limits = { maxVelocity: scaled(v), maxAcceleration: scaled(a), maxJerk: scaled(j) };
  const motion = planPath({ points, tolerance: 0, ...limits }, options);
  const knots = motion.segmentEnds();
  let knot = 0;
  return ends.map((end, index) => {
    const [from, to] = [motion.pointTimes[ends[index - 1] ?? 0], motion.pointTimes[end]];
    const breaks = [from];
    for (; knots[knot] < to; knot++) if (knots[knot] > from) breaks.push(knots[knot]);
    return { breaks: [...breaks, to], at: (time) => motion.at(time).position.map((value, k) => value * units[k]) };
  });
}
