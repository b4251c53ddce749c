import { SUM_ROUNDING, type Axis } from '@typev/profiles';

/** A state that was sampled from a line is off it by up to this share of the limits: 16 times a sum's rounding. */
export const SAMPLE_ERROR = 3e-14;
/** The limits may be huge stand-ins for "none", so they count only up to this multiple of the state's own size. */
const MAX_LIMIT_RATIO = 1e6;

/**
 * The rounding in the states of an axis, if they were sampled from a motion. A quantity that passes through zero keeps
 * the rounding of the whole motion, so it is sized by what the motion may reach, and not by its own value.
 */
export class SampleNoise {
  /** Infinite under velocity control, which leaves the distance free. */
  distance = NaN;
  velocity = NaN;
  acceleration = NaN;

  measure(axis: Axis): void {
    const { velocityControl, jMax } = axis;
    const p = velocityControl ? 0 : Math.abs(axis.pf - axis.p0);
    const v = Math.abs(axis.v0) + Math.abs(axis.vf);
    const a = Math.abs(axis.a0) + Math.abs(axis.af);
    const vMax = velocityControl ? 1 / 0 : Math.max(axis.vMax, -axis.vMin);
    const aMax = Math.max(axis.aMax, -axis.aMin);

    // The time t that each limit alone asks for, but for a factor, from p = V·t, then p = A·t² and v = A·t,
    // and then p = J·t³, v = J·t² and a = J·t. Their sum is about the duration.
    const firstOrder = p / vMax;
    const secondOrder = firstOrder + Math.sqrt(p / aMax) + v / aMax;
    const time = secondOrder + Math.cbrt(p / jMax) + Math.sqrt(v / jMax) + a / jMax;
    const moves = time > 0 && time < Infinity;

    // The distance takes a speed of p/t. That must be both gained and lost, so v² = 2·A·p bounds it by the tighter A.
    const forDistance = Math.min(p / time, Math.sqrt(2 * p * Math.min(axis.aMax, -axis.aMin)) || 0);
    // The acceleration adds to it while it lasts, which beyond its limit it does not, and on its ramp to zero.
    const whileHeld = Math.min(a, aMax) * time;
    const onRamp = a * (a / jMax || 0);
    const speed = moves ? forDistance + v + whileHeld + onRamp : v;
    const acceleration = moves ? speed / time : a;

    // An earlier part of the motion may have been at a limit, or beyond it as the state is.
    const fastest = Math.max(vMax < Infinity ? vMax : speed, v);
    const hardest = Math.max(aMax < Infinity ? aMax : acceleration, a);
    this.velocity = SAMPLE_ERROR * Math.min(fastest, MAX_LIMIT_RATIO * speed);
    this.acceleration = SAMPLE_ERROR * Math.min(hardest, MAX_LIMIT_RATIO * acceleration);
    // A distance has the rounding of its two ends, and that of the velocity over the duration.
    const ofEnds = 0.5 * SUM_ROUNDING * (Math.abs(axis.p0) + Math.abs(axis.pf));
    this.distance = velocityControl ? 1 / 0 : ofEnds + (moves ? this.velocity * time : 0);
  }
}
