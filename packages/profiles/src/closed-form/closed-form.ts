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

export function hasModerateLimits({ vMax, vMin, aMax, aMin, jMax, velocityControl }: Axis): boolean {
  if (!(aMax > LEAST && aMax < MOST && aMin < -LEAST && aMin > -MOST && jMax > LEAST && jMax < MOST)) return false;
  return velocityControl || (vMax > LEAST && vMax < MOST && vMin < -LEAST && vMin > -MOST);
}

/** Whether the target is rest, at a moderate distance that is clearly more than the rounding of the positions. */
export function endsAtRestElsewhere({ p0, pf, vf, af }: Axis): boolean {
  const distance = Math.abs(pf - p0);
  return vf === 0 && af === 0 && distance > LEAST + CLEARLY * Math.abs(p0) && distance < MOST;
}

/** Solves one common kind of move, which can take any duration above its shortest. No method allocates. */
export abstract class ClosedForm {
  /** In seconds. */
  duration = NaN;

  /** Whether the axis is valid and of this kind. Only then may it be given to the other methods. */
  abstract applies(axis: Axis): boolean;

  /** Sets `duration` to about the shortest, for less than solving costs. */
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

  /** Solves for `duration`. False unless that is clearly enough. */
  protected abstract fit(axis: Axis): boolean;

  /** Solves for the shortest duration, and sets `duration`. False where rounding could decide the answer. */
  protected abstract solveFastest(axis: Axis): boolean;
}
