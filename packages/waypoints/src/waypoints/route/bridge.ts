// Gentle motions that stand in for parts of the core's, and the check that they need.
import type { AxisLimits } from '@typev/otg';
import { Cubic, Extrema, profileFromSegments, type Segment } from '@typev/profiles';
import { COORDINATE_ROUNDING } from '../../shared/rounding.js';
import type { AxisState } from './route.js';

/** Three segments of equal length that lead from one state to another, or one if that needs no jerk. */
export function bridge(from: AxisState, to: AxisState, duration: number): Segment[] {
  const { position, velocity: v0, acceleration: a0 } = from;
  const h = duration / 3;
  // What the jerks must add: j1 + j2 + j3 = A, 5·j1 + 3·j2 + j3 = V, 19·j1 + 7·j2 + j3 = P.
  const A = (to.acceleration - a0) / h;
  const V = (2 * (to.velocity - v0 - a0 * duration)) / (h * h);
  const P = (6 * (to.position - position - duration * (v0 + 0.5 * a0 * duration))) / (h * h * h);
  if (!A && !V && !P) return [{ duration, position, velocity: v0, acceleration: a0, jerk: 0 }];
  const j1 = (P - 3 * V + 2 * A) / 6;
  const j2 = (V - A) / 2 - 2 * j1;
  const first = { duration: h, position, velocity: v0, acceleration: a0, jerk: j1 };
  const second = { ...Cubic.from(first).advance(), jerk: j2 };
  return [first, second, { ...Cubic.from(second).advance(), jerk: A - j1 - j2 }];
}

/** Whether a motion keeps its limits, and its positions span no more than `widest`. */
export function isAcceptable(
  segments: readonly Segment[],
  { vMin, vMax, aMin, aMax, jMax, pMin, pMax }: AxisLimits,
  widest: number,
): boolean {
  const isAllowed = ({ duration, acceleration, jerk }: Segment): boolean =>
    Math.abs(jerk) <= jMax && [acceleration, acceleration + jerk * duration].every((a) => a >= aMin && a <= aMax);
  if (!segments.every(isAllowed)) return false;
  const extrema = new Extrema();
  extrema.measure(profileFromSegments(segments));
  const { minPosition, maxPosition, minVelocity, maxVelocity } = extrema;
  const rounding = COORDINATE_ROUNDING * (Math.abs(minPosition) + Math.abs(maxPosition));
  const isCalm = maxPosition - minPosition <= widest + rounding;
  return isCalm && minVelocity >= vMin && maxVelocity <= vMax && minPosition >= pMin && maxPosition <= pMax;
}
