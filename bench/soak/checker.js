// Judges a trajectory by integrating its segments. It shares no formula with the solver and allocates nothing.
// NaN anywhere in a segment fails a comparison.
import { Cubic } from '@typev/profiles';
import { FIELDS } from '../problems.js';

/** The paper's tolerances. They hold for the target and for the limits. */
export const POSITION_TOLERANCE = 1e-8;
export const VELOCITY_TOLERANCE = 1e-8;
export const ACCELERATION_TOLERANCE = 1e-12;
/** Relative to the limit. */
export const JERK_TOLERANCE = 1e-12;
/** Relative to the duration, or to 1 s if it is shorter. */
export const DURATION_TOLERANCE = 1e-12;

const one = () => new Float64Array(1);

export class Checker {
  /** The greatest errors in position, velocity and acceleration among the axes that passed. */
  worst = new Float64Array(3);
  /** Only holds what `read` gives. */
  #segment = new Cubic();
  #sample = { time: 0.5, position: one(), velocity: one(), acceleration: one(), jerk: one() };

  /**
   * What is wrong with one axis of `trajectory`, or undefined. `packed` holds the problem.
   * With a braking limit, the acceleration is held only to the higher of the two.
   */
  axisFault(packed, trajectory, dof, dMax = 0) {
    const profile = trajectory.profiles[dof];
    const sample = this.#sample;
    const given = dof * FIELDS.length;
    const vMax = packed[given + 6];
    const aMax = Math.max(packed[given + 7], dMax);
    const jMax = packed[given + 8];
    let p = packed[given];
    let v = packed[given + 1];
    let a = packed[given + 2];

    // All jumps between segments count toward the error, together with the miss at the target.
    let pError = 0;
    let vError = 0;
    let aError = 0;
    let elapsed = 0;
    const duration = trajectory.duration;
    const timeTolerance = DURATION_TOLERANCE * Math.max(duration, 1);
    // A start beyond the limits widens them to what it makes unavoidable. From there they only close in.
    let widened = Math.abs(a) > aMax || Math.abs(v) + (a * a) / (2 * jMax) > vMax;
    let vHigh = widened ? Infinity : vMax;
    let aHigh = widened ? Infinity : aMax;
    let vLow = -vHigh;
    let aLow = -aHigh;

    let sampledRight = true;
    for (let index = 0; index < profile.count; index++) {
      const { duration: t, position: p0, velocity: v0, acceleration: a0, jerk: j } = profile.read(index, this.#segment);
      if (!(t >= 0)) return 'a segment has a negative duration';
      if (!(Math.abs(j) <= jMax * (1 + JERK_TOLERANCE))) return 'the jerk limit is broken';
      pError += Math.abs(p0 - p);
      vError += Math.abs(v0 - v);
      aError += Math.abs(a0 - a);

      if (widened) {
        const settled = v0 + (a0 * Math.abs(a0)) / (2 * jMax);
        vHigh = Math.min(vHigh, Math.max(vMax, v0, settled));
        vLow = Math.max(vLow, Math.min(-vMax, v0, settled));
        aHigh = Math.min(aHigh, Math.max(aMax, a0));
        aLow = Math.max(aLow, Math.min(-aMax, a0));
        widened = vHigh > vMax || vLow < -vMax || aHigh > aMax || aLow < -aMax;
        const beyond = Math.abs(v0) > vMax + VELOCITY_TOLERANCE || Math.abs(a0) > aMax + ACCELERATION_TOLERANCE;
        const fullJerk = Math.abs(j) >= jMax * (1 - JERK_TOLERANCE);
        const fullAcceleration = Math.abs(Math.abs(a0) - (dMax || aMax)) <= ACCELERATION_TOLERANCE;
        if (beyond && t > DURATION_TOLERANCE && !fullJerk && !fullAcceleration) return 'it lingers beyond a limit';
      }

      const gain = j * t;
      a = a0 + gain;
      v = v0 + t * (a0 + 0.5 * gain);
      p = p0 + t * (v0 + t * (0.5 * a0 + gain * (1 / 6)));
      elapsed += t;
      sample.time = elapsed;
      profile.sample(sample, 0);
      if (!(Math.abs(sample.position[0] - p) <= POSITION_TOLERANCE + Math.abs(v) * timeTolerance)) sampledRight = false;
      if (!(a <= aHigh + ACCELERATION_TOLERANCE && a >= aLow - ACCELERATION_TOLERANCE)) {
        return 'the acceleration limit is broken';
      }
      // The velocity peaks inside a segment where the acceleration changes sign.
      const peak = v0 - (a0 * a0) / (2 * j);
      const high = vHigh + VELOCITY_TOLERANCE;
      const low = vLow - VELOCITY_TOLERANCE;
      // Bitwise operators, since a branch here could not be predicted.
      const peaksOutside = (a0 * a < 0) & ((peak > high) | (peak < low));
      if (peaksOutside || !(v <= high && v >= low)) return 'the velocity limit is broken';
    }

    // The state after the last segment is what sampling returns at the end, so it must be the target as well.
    const end = profile.read(profile.count, this.#segment);
    const pf = packed[given + 3];
    const vf = packed[given + 4];
    const af = packed[given + 5];
    pError += Math.abs(p - pf) + Math.abs(end.position - pf);
    vError += Math.abs(v - vf) + Math.abs(end.velocity - vf);
    aError += Math.abs(a - af) + Math.abs(end.acceleration - af);
    if (!(aError < ACCELERATION_TOLERANCE)) return 'the acceleration jumps or misses the target';
    if (!(vError < VELOCITY_TOLERANCE)) return 'the velocity jumps or misses the target';
    if (!(pError < POSITION_TOLERANCE)) return 'the position jumps or misses the target';
    if (!(Math.abs(elapsed - duration) <= timeTolerance && duration < Infinity)) return 'it does not end on time';
    if (!sampledRight) return 'its samples do not follow its segments';

    const worst = this.worst;
    if (pError > worst[0]) worst[0] = pError;
    if (vError > worst[1]) worst[1] = vError;
    if (aError > worst[2]) worst[2] = aError;
    return undefined;
  }
}
