// In joint space a tolerance is a ball, which must fit into the tighter of the tool's two. So the corners are rounded
// first, in the tool's own coordinates, where each tolerance can be used in full. `planPath` does that for a stand-in
// of the arm, and only the shape of its motion is kept.
//
// The stand-in has one more axis: the time that the path would take at its feed. That axis changes its speed slowly, so
// the stand-in cannot dip at a corner. It gains only by a shape that a steady feed can follow.
import { OtgError, type AxisLimits } from '@typev/otg';
import { planPath, type PathPoint, type PathProblem, type PathTrajectory } from '@typev/waypoints';
import type { Arm } from '../arm.js';
import { launchOf } from './launch.js';
import type { ToolTolerance } from './problem.js';
import type { Rates, ToolPath } from './read.js';
import type { Stretch } from './stretches.js';
import { sagOf, walk } from './walk.js';

/** The share of its room that goes to taking curves as lines. */
const SAG = 0.03;
/** The stand-in is this much weaker than the joints, so that it rounds every corner that the arm needs rounded. */
const WEAKNESS = 0.2;
/** In seconds: the least that the weakest joint is taken to need for full speed, and for full acceleration. */
const LEAST_RISE = 0.05;
const LEAST_RAMP = 0.01;
/** The stand-in needs this many times as long as that joint to reach its feed. */
const SLUGGISHNESS = 10;
/** In rad/s, for joints that have no limit. */
const USUAL_VELOCITY = 3;
/** The shares of a moving start's speed that the stand-in tries to start with. Its first is below the feed. */
const LAUNCHES = [0.95, 0.6, 0.35, 0.2, 0.1];
/** Spare joints take this many times as long to stop as the weakest one needs. */
const COASTING = 2;

/** The limits of the weakest joints, in radians. */
function weakest({ space, joints }: ToolPath): [velocity: number, acceleration: number, jerk: number] {
  const least = (rateOf: (limits: AxisLimits) => number): number =>
    Math.min(...joints.map((own, dof) => rateOf(own) / space.unitOf(dof)).filter((rate) => rate > 0));
  const stated = least(({ vMax }) => vMax);
  const velocity = stated < Infinity ? stated : USUAL_VELOCITY;
  const acceleration = Math.min(
    least(({ aMax }) => aMax),
    velocity / LEAST_RISE,
  );
  return [
    velocity,
    acceleration,
    Math.min(
      least(({ jMax }) => jMax),
      acceleration / LEAST_RAMP,
    ),
  ];
}

/**
 * The motion from the greatest share of a start's speed that the stand-in can hold, and that share. Any share leaves
 * the start with the same direction and bend. From rest, it is 0.
 */
function launched(path: ToolPath, problem: PathProblem, rates: Rates | undefined): [PathTrajectory, number] {
  const { progress } = path;
  const from = (share: number, state = {}): [PathTrajectory, number] => [
    planPath({ ...problem, ...state }, { ...progress.options, effort: 1 }),
    share,
  ];
  if (!rates) return from(0);
  const [first, next] = problem.points.map((point) => Array.from((point as PathPoint).position));
  const heading = next.map((own, k) => own - first[k]);
  const along = (way: number[]): number => rates.velocity.reduce((sum, _, k) => sum + way[k] * heading[k], 0);
  const pace = Math.max(0, (along(rates.velocity) / along(heading)) * heading[heading.length - 1] || 0);
  for (const share of LAUNCHES) {
    const currentVelocity = [...rates.velocity, pace].map((own) => share * own);
    const currentAcceleration = [...rates.acceleration, 0].map((own) => share * share * own);
    try {
      return from(share, { currentVelocity, currentAcceleration });
    } catch (error) {
      if (!(error instanceof OtgError)) throw error;
    }
  }
  return from(0);
}

/** Smooth stretches that are within a tolerance each of the given ones. */
export function rounded(
  arm: Arm,
  path: ToolPath,
  stretches: readonly Stretch[],
  tolerances: readonly ToolTolerance[],
): Stretch[] {
  const { space, goals, progress } = path;
  const units = space.roomIn(tolerances[0]);
  const scaled = (values: ArrayLike<number>): number[] => Array.from(values, (value, k) => value / units[k]);
  /** A rate of the joints as one of each coordinate, at half the arm's lever. */
  const byCoordinate = (rate: number): number[] =>
    scaled(space.byCoordinate((rate * space.lever) / 2, space.orientation === 'full' ? rate / 2 : rate, rate));
  const [velocity, acceleration, jerk] = weakest(path);
  const speeds = byCoordinate(velocity);
  const feedOf = (maxToolSpeed: number): number => Math.min(speeds[0], maxToolSpeed / units[0]);
  // The last axis moves as fast as the position can, so that the tolerance gives it as little play.
  const pace = goals.reduce((most, { maxToolSpeed }) => Math.max(most, feedOf(maxToolSpeed)), 0);

  let [last, time] = [scaled(stretches[0].at(0)), 0];
  const points: PathPoint[] = [{ position: [...last, 0] }];
  const ends = stretches.map((stretch, index) => {
    const { maxToolSpeed, atEnd, stops } = goals[index];
    const room = Math.min(...scaled(space.roomIn(tolerances[index])));
    walk(stretch, progress, (thirds) => {
      const places = thirds.map(scaled);
      // Each third sags an eighth as much as they do from the whole step.
      const strain = sagOf([last, ...places]) / (6 * SAG * room);
      for (const place of strain <= 1 ? places : []) {
        const way = place.map((value, k) => (value - last[k]) / (k < 3 ? feedOf(maxToolSpeed) : speeds[k]));
        [last, time] = [place, time + Math.max(Math.hypot(...way.slice(0, 3)), Math.hypot(...way.slice(3)))];
        points.push({ position: [...place, pace * time], tolerance: (1 - SAG) * room });
      }
      return strain;
    });
    Object.assign(points[points.length - 1], { exact: atEnd.exact === true, stop: stops });
    return points.length - 1;
  });

  const rise = (SLUGGISHNESS * velocity) / acceleration;
  const limits = {
    maxVelocity: [...speeds.map((speed) => 2 * speed), pace],
    maxAcceleration: [...byCoordinate(WEAKNESS * acceleration), pace / rise],
    maxJerk: [...byCoordinate(WEAKNESS * jerk), (pace / rise) * (jerk / acceleration)],
  };
  const stopTime = (speed: number): number => COASTING * (speed / acceleration + acceleration / jerk);
  const launch = path.rates && launchOf(arm, path, path.rates, stopTime);
  const rates = launch && { velocity: scaled(launch.velocity), acceleration: scaled(launch.acceleration) };
  const [motion, share] = launched(path, { points, tolerance: 0, ...limits }, rates);
  const coast = launch && ((parameter: number): number[] => launch.coast(share * parameter));
  const knots = motion.segmentEnds();
  const at = (parameter: number): number[] => {
    const { position } = motion.at(parameter);
    return units.map((unit, k) => unit * position[k]);
  };
  let knot = 0;
  return ends.map((end, index) => {
    const [from, to] = [motion.pointTimes[ends[index - 1] ?? 0], motion.pointTimes[end]];
    const breaks = [from];
    for (; knots[knot] < to; knot++) if (knots[knot] > from) breaks.push(knots[knot]);
    return { breaks: [...breaks, to], at, coast };
  });
}
