import type { Generator } from '../control/generator.js';
import type { JointBounds } from '../control/joint-bounds.js';
import type { Factors } from '../control/actions.js';
import type { ToolPath } from '../control/tool-path.js';

export interface CartesianSource extends Generator {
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
 * Passes a Cartesian motion on, and reports a problem if it breaks a limit on the norms. From rest it cannot; from a
 * moving state, one axis may still be braking into its share of the limit while another has used up its own.
 */
export function watchNorms(source: CartesianSource, { model, cartesian }: JointBounds, factors: Factors): Generator {
  const groups = [model.translation, model.rotation].map((limits, group) => {
    const at = 3 * group;
    const acceleration = norm(source.path.acceleration, at);
    const unavoidable = norm(source.path.velocity, at) + acceleration ** 2 / (2 * factors.jerk * cartesian[at].maxJerk);
    const maxVelocity = Math.min(
      Math.max(factors.velocity * limits.maxVelocity, SLACK * unavoidable),
      limits.maxVelocity,
    );
    return {
      at,
      maxVelocity,
      maxAcceleration: Math.max(factors.acceleration * limits.maxAcceleration, SLACK * acceleration),
    };
  });
  const { position, problem, done, duration } = source;
  const watched = {
    position,
    problem,
    done,
    duration,
    advance(cycles: number): void {
      source.advance(cycles);
      const { velocity, acceleration } = source.state;
      const broken = groups.some(({ at, maxVelocity, maxAcceleration }) => {
        return norm(velocity, at) > maxVelocity || norm(acceleration, at) > maxAcceleration;
      });
      watched.done = source.done;
      watched.problem = source.problem ?? (broken ? 'the tool would pass its own limits' : undefined);
    },
  };
  return watched;
}
