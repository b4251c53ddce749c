import type { Axis } from '../problem/axis.js';
import type { Profile } from '../profile/profile.js';

/**
 * A closed form keeps this share away from every tie, where the general solvers weigh the rounding that a state may
 * have inherited. It is ten times MAX_INHERITED_ERROR.
 */
export const CLEARLY = 1e-6;

/** No formula of a closed form overflows or underflows for values between these. */
export const LEAST = 1e-20;
export const MOST = 1e20;

/** Of acceleration and jerk. */
export function hasModerateLimits({ aMax, aMin, jMax }: Axis): boolean {
  return aMax > LEAST && -aMin > LEAST && jMax > LEAST && aMax - aMin + jMax < MOST;
}

/** Whether the target is a position at rest, under moderate velocity limits. */
export function endsAtRest({ vf, af, vMax, vMin, velocityControl }: Axis): boolean {
  return !velocityControl && vf === 0 && af === 0 && vMax > LEAST && -vMin > LEAST && vMax - vMin < MOST;
}

/** Whether the target is at a moderate distance that is clearly more than the rounding of the positions. */
export function endsElsewhere({ p0, pf }: Axis): boolean {
  const distance = Math.abs(pf - p0);
  return distance > LEAST + CLEARLY * Math.abs(p0) && distance < MOST;
}

/** Solves one common kind of move, which can take any duration above its shortest. No method allocates. */
export abstract class ClosedForm {
  /** In seconds. */
  duration = NaN;

  /** Whether the axis is valid and of this kind. Only then may it be given to `solve` and `write`. */
  abstract applies(axis: Axis): boolean;

  /** Sets `duration` to about the shortest, for less than solving costs. It means nothing unless the form applies. */
  abstract estimate(axis: Axis): void;

  /** Solves for `duration`, or else raises that to the shortest. False where rounding could decide the answer. */
  solve(axis: Axis): boolean {
    const wanted = this.duration;
    if (!(wanted === 0 || (wanted > LEAST && wanted < MOST))) return false;
    if (wanted > 0 && this.fit(axis)) return true;
    // A tie to the last digit is common, as between the axes of a diagonal.
    return this.solveFastest(axis) && (this.duration === wanted || this.duration > wanted * (1 + CLEARLY));
  }

  /** Writes the move that has just been solved. */
  abstract write(axis: Axis, profile: Profile): void;

  /**
   * `applies`, `solve` and `write` in one faster call, which takes the duration from `profile` and leaves it there.
   * Each form spells this out, since V8 looks up every call anew in a method that the forms share.
   */
  abstract plan(axis: Axis, profile: Profile): boolean;

  /** Solves for `duration`. False unless that is clearly enough. */
  protected abstract fit(axis: Axis): boolean;

  /** Solves for the shortest duration, and sets `duration`. False where rounding could decide the answer. */
  protected abstract solveFastest(axis: Axis): boolean;
}
