import { Cubic } from '@typev/profiles';
import type { LimitField } from '../problem/limits.js';
import { limitsByDirection, middleVelocity, splitAtTurns } from './directions.js';
import type { Limit, TimedLimits } from './timed-limits.js';
import type { TimedSegment } from './timed-segments.js';

/** The extremes of a velocity, an acceleration or a jerk, and where it comes nearest to its limit. */
export interface Peak {
  min: number;
  max: number;
  /** The greater magnitude of the two. Infinity if there is no limit, and the quantity below this one jumps. */
  size: number;
  /** The greatest `value / limit`, which is above 1 where the limit is passed. Undefined if there is no limit. */
  nearest?: { share: number; value: number; limit: number; field: LimitField | 'maxDeceleration'; time: number };
}

// A literal would share its hidden class with any other of these three fields, and make V8 box that one's numbers.
/** What `Trajectory.peaks` gives for an axis. */
export class Peaks {
  constructor(
    readonly velocity: Peak,
    readonly acceleration: Peak,
    readonly jerk: Peak,
  ) {}
}

type Rate = keyof Peaks;

/** A plan may pass a limit by this share of its own greatest value, as in `validateProfile`. */
export const LIMIT_ROUNDING = 1e-9;
/** Two segments join if they agree to this share of the plan's size. The solver hands out no profile that is worse. */
export const JOINT_ROUNDING = 1e-6;
/** Within this share of the time at which a limit changes, rounding leaves open which side a segment is on. */
const TIME_ROUNDING = 1e-12;

/** Several times as fast as `state[rate]`. */
const rateIn = ({ velocity, acceleration, jerk }: Cubic, rate: Rate): number =>
  rate === 'velocity' ? velocity : rate === 'acceleration' ? acceleration : jerk;

type Visitor = (value: number, time: number, segment: TimedSegment) => void;

/**
 * Visits the values among which a rate has its extremes: at the ends of each segment, and where the velocity turns.
 * Returns the greatest step that the rate makes from one segment to the next.
 */
function visitExtremes(rate: Rate, segments: readonly TimedSegment[], visit: Visitor): number {
  const [begin, state] = [new Cubic(), new Cubic()];
  const valueAfter = (time: number): number => {
    state.duration = time;
    return rateIn(state.advance(begin), rate);
  };
  let [last, greatestStep] = [segments[0][rate], 0];
  for (const segment of segments) {
    const { start, duration } = segment;
    begin.velocity = segment.velocity;
    begin.acceleration = segment.acceleration;
    begin.jerk = segment.jerk;
    const first = rateIn(begin, rate);
    greatestStep = Math.max(greatestStep, Math.abs(first - last));
    last = valueAfter(duration);
    // An empty segment is never in force, unless it is the final state.
    if (duration === 0 && segment !== segments.at(-1)) continue;
    const turn = -begin.acceleration / begin.jerk;
    visit(first, start, segment);
    if (rate === 'velocity' && turn > 0 && turn < duration) visit(valueAfter(turn), start + turn, segment);
    visit(last, start + duration, segment);
  }
  return greatestStep;
}

function nearestTo(
  limits: readonly Limit[],
  rate: Rate,
  segments: readonly TimedSegment[],
  size: number,
  hasBrakingLimit: boolean,
): Peak['nearest'] {
  const name = rate[0].toUpperCase() + rate.slice(1);
  let nearest: Peak['nearest'];
  let [index, highest] = [0, -1];
  visitExtremes(rate, segments, (value, time, segment) => {
    const middle = segment.start + segment.duration / 2;
    while (limits[index].to <= middle * (1 - TIME_ROUNDING)) index++;
    const { min, max, to } = limits[index];
    const limit = value < 0 && min !== -max ? min : max;
    if (to < middle * (1 + TIME_ROUNDING) || !Number.isFinite(limit)) return;
    // Without its rounding, so that noise does not count against a limit of zero.
    const sure = Math.max(0, Math.abs(value) - LIMIT_ROUNDING * size) / Math.abs(limit) || 0;
    if (!(sure > highest + LIMIT_ROUNDING)) return;
    highest = sure;
    const brakes = hasBrakingLimit && rate === 'acceleration' && value * (middleVelocity(segment) || -value) < 0;
    const field = brakes ? 'maxDeceleration' : (((limit === max ? 'max' : 'min') + name) as LimitField);
    nearest = { share: sure && Math.abs(value / limit), value, limit, field, time };
  });
  return nearest;
}

/** The peaks of an axis, exact and not sampled. `dMax` is that of an `Axis`, whose signed limits never change. */
export function peaksOf(whole: readonly TimedSegment[], signed: TimedLimits, dMax: number): Peaks {
  const hasBrakingLimit = dMax >= 0;
  const segments = hasBrakingLimit ? splitAtTurns(whole) : whole;
  const limits = { ...signed };
  if (hasBrakingLimit) limits.acceleration = limitsByDirection(segments, signed.acceleration[0], dMax);
  let jumpsBelow = false;
  const peakOf = (rate: Rate): Peak => {
    let [min, max] = [Infinity, -Infinity];
    const step = visitExtremes(rate, segments, (value) => {
      min = Math.min(min, value);
      max = Math.max(max, value);
    });
    const size = Math.max(max, 0 - min);
    const isUnbounded = jumpsBelow && limits[rate].some((limit) => limit.max - limit.min === Infinity);
    jumpsBelow ||= step > JOINT_ROUNDING * size;
    const nearest = nearestTo(limits[rate], rate, segments, size, hasBrakingLimit);
    return { min, max, size: isUnbounded ? Infinity : size, nearest };
  };
  return new Peaks(peakOf('velocity'), peakOf('acceleration'), peakOf('jerk'));
}
