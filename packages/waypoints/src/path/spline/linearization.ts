// All quantities at once, to first order. For a span of duration h between spans of g and k, with the control points
// c₀ and c₁, and a prime for what belongs to the span or knot before:
//
//     velocity      V = 3·(c₁ − c₀)/(g + h + k)      acceleration   A = 2·(V − V′)/(g + h)
//     early         E = c₀ + V·g/3                   knotVelocity   W = V − A·h/2
//     late          L = c₁ − V·k/3                   knot           P = E − W·h/3
//                                                    jerk           J′ = (A − A′)/g
import { Quantities } from './quantities.js';
import type { Spans } from './spans.js';
import { PADDING } from './spline.js';

const THIRD = 1 / 3;

/** Carries changes from a spline's values to its quantities, and forces back, at the point that it holds. */
export class Linearization {
  readonly point: Float64Array;
  readonly held: Quantities;
  /** The result of `project`, and the argument of `pull`. */
  readonly scratch: Quantities;

  constructor(private readonly spans: Spans) {
    const { count, spline, arrays, values } = spans;
    this.point = arrays.doubles(values.length);
    [this.held, this.scratch] = [0, 1].map(() => new Quantities(count, spline.dofs, arrays));
  }

  /** Takes the point at which the spans were last evaluated. */
  hold(): void {
    this.point.set(this.spans.point);
    this.held.all.set(this.spans.quantities.all);
  }

  /** Sets `scratch` to how the quantities change along a step of the values: the product rule on each line above. */
  project(step: Float64Array): void {
    const { point, held, scratch } = this;
    const { spline, count } = this.spans;
    const { dofs, stride } = spline;
    const { velocity: V, knotVelocity: W, acceleration: A, jerk: J } = held;
    const { velocity, early, late, jerk, knot, knotVelocity, acceleration } = scratch;
    for (let span = -PADDING, at = held.startOf(span); span <= count; span++) {
      const first = spline.durationIndex(span - 1);
      const g = point[first];
      const h = point[first + stride];
      const k = point[first + 2 * stride];
      const dg = step[first];
      const dh = step[first + stride];
      const dk = step[first + 2 * stride];
      const perThree = 1 / (g + h + k);
      const perTwo = 1 / (g + h);
      const perOne = 1 / g;
      for (let control = first + 1; control < first + stride; control++, at++) {
        const before = at - dofs;
        const dV = (velocity[at] = perThree * (3 * (step[control + stride] - step[control]) - V[at] * (dg + dh + dk)));
        const dE = (early[at] = step[control] + THIRD * (dV * g + V[at] * dg));
        late[at] = step[control + stride] - THIRD * (dV * k + V[at] * dk);
        const dA = (acceleration[at] = perTwo * (2 * (dV - velocity[before]) - A[at] * (dg + dh)));
        const dW = (knotVelocity[at] = dV - 0.5 * (dA * h + A[at] * dh));
        knot[at] = dE - THIRD * (dW * h + W[at] * dh);
        jerk[before] = perOne * (dA - acceleration[before] - J[before] * dg);
      }
    }
  }

  /**
   * Adds the gradient of Σ force·quantity to a vector, and uses up the forces in `scratch`. It is `project` backward:
   * the force on each quantity passes to those that it is made of.
   */
  pull(vector: Float64Array): void {
    const { point, held, scratch } = this;
    const { spline, count } = this.spans;
    const { dofs, stride } = spline;
    const { velocity: V, knotVelocity: W, acceleration: A, jerk: J } = held;
    const { velocity, early, late, jerk, knot, knotVelocity, acceleration } = scratch;
    for (let span = count; span >= -PADDING; span--) {
      const first = spline.durationIndex(span - 1);
      const g = point[first];
      const h = point[first + stride];
      const k = point[first + 2 * stride];
      const perThree = 1 / (g + h + k);
      const perTwo = 1 / (g + h);
      const perOne = 1 / g;
      let onG = 0;
      let onH = 0;
      let onK = 0;
      for (let control = first + 1, at = held.startOf(span); control < first + stride; control++, at++) {
        const before = at - dofs;
        // Those on J, A and V are divided by their denominators.
        const fJ = perOne * jerk[before];
        const fP = knot[at];
        const fW = knotVelocity[at] - THIRD * h * fP;
        const fA = perTwo * (acceleration[at] + fJ - 0.5 * h * fW);
        const fL = late[at];
        const fE = early[at] + fP;
        const fV = perThree * (velocity[at] + fW + 2 * fA + THIRD * (g * fE - k * fL));
        acceleration[before] -= fJ;
        velocity[before] -= 2 * fA;
        vector[control] += fE - 3 * fV;
        vector[control + stride] += fL + 3 * fV;
        onG += V[at] * (THIRD * fE - fV) - A[at] * fA - J[before] * fJ;
        onH -= V[at] * fV + A[at] * (fA + 0.5 * fW) + THIRD * W[at] * fP;
        onK -= V[at] * (THIRD * fL + fV);
      }
      vector[first] += onG;
      vector[first + stride] += onH;
      vector[first + 2 * stride] += onK;
    }
  }
}
