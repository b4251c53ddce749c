import { gainOnRamp } from '@typev/profiles';
import type { JointBounds } from '../control/joint-bounds.js';
import type { Factors } from '../control/actions.js';
import type { ToolPath } from '../control/tool-path.js';

interface CartesianSource {
  readonly path: ToolPath;
  /** The current derivatives of the Cartesian coordinates, in any orthonormal axes. */
  readonly state: { readonly velocity: Float64Array; readonly acceleration: Float64Array };
}

/** A start above the limits may stay this much above its own level. */
const SLACK = 1.03;

function norm(values: Float64Array, at: number): number {
  return Math.hypot(values[at], values[at + 1], values[at + 2]);
}

/**
 * Returns a test of whether a Cartesian motion now breaks a limit on the norms. From rest it cannot; from a moving
 * state, one axis may still be braking into its share of the limit while another has used up its own.
 */
export function watchNorms(
  source: CartesianSource,
  { model, cartesian }: JointBounds,
  factors: Factors,
): () => boolean {
  const groups = [model.translation, model.rotation].map((limits, group) => {
    const at = 3 * group;
    const acceleration = norm(source.path.acceleration, at);
    const unavoidable = norm(source.path.velocity, at) + gainOnRamp(acceleration, factors.jerk * cartesian[at].maxJerk);
    const allowed = Math.max(factors.velocity * limits.maxVelocity, SLACK * unavoidable);
    const maxVelocity = Math.min(allowed, limits.maxVelocity);
    const maxAcceleration = Math.max(factors.acceleration * limits.maxAcceleration, SLACK * acceleration);
    return () => norm(source.state.velocity, at) > maxVelocity || norm(source.state.acceleration, at) > maxAcceleration;
  });
  return () => groups.some((isBroken) => isBroken());
}
