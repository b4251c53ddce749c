import type { Axis } from '../problem/axis.js';
import type { Profile } from '../profile/profile.js';
import type { ClosedForm } from './closed-form.js';
import { Jog } from './jog.js';
import { RestToRest } from './rest-to-rest.js';
import { ToRest } from './to-rest.js';

/**
 * The quick ways that an `AxisSolver` tries first: for a move to rest, and for a change to a steady velocity. A planner
 * of many such axes saves more by calling them itself, and gets the same result.
 *
 * @example
 * profile.duration = 0;
 * if (forms.plan(axis, profile)) profile.duration; // that of the fastest move
 */
export class ClosedForms {
  /** Its `write` also takes any other axis at rest, and scales the move to its distance, along a straight line. */
  readonly restToRest: ClosedForm = new RestToRest();
  private readonly toRest = new ToRest();
  private readonly jog = new Jog();

  /** The one form that may apply to an axis. */
  of(axis: Axis): ClosedForm {
    return axis.velocityControl ? this.jog : axis.v0 === 0 && axis.a0 === 0 ? this.restToRest : this.toRest;
  }

  /** The `plan` of that form, which V8 calls faster by name. On false `profile` stays as it was. */
  plan(axis: Axis, profile: Profile): boolean {
    if (axis.velocityControl === true) return this.jog.plan(axis, profile);
    return axis.v0 === 0 && axis.a0 === 0 ? this.restToRest.plan(axis, profile) : this.toRest.plan(axis, profile);
  }
}
