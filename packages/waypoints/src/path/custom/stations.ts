// A constraint's values along a spline. Over a span they follow a parabola through those at its knots and its middle,
// up to a remainder of third order. That parabola lies within three control points: the values g₀ and g₁ at the
// knots, and 2·g_middle − (g₀ + g₁)/2. Station 2k is knot k, and station 2k + 1 the inner control point of span k.
import { lowerCeilings } from '../problem/path-constraint.js';
import type { Gradient, Gradients } from '../spline/gradients.js';
import type { Spans } from '../spline/spans.js';
import type { Probe } from './probe.js';

/** `swings` looks at one station of this many. */
const SWING_STEP = 8;
const STATE = ['knot', 'knotVelocity', 'acceleration'] as const;

export class Stations {
  readonly count = 2 * this.spans.count + 1;
  readonly size = this.probe.gauge.size;
  /** By station and value. */
  readonly values = this.spans.arrays.doubles(this.count * this.size);
  /** How many of the spline's values a span depends on. A knot depends on a block less. */
  readonly run = 4 * this.spans.spline.stride + 1;
  /** By station and value: its derivatives by that run, which begins at `startOf` the station. */
  gradients: Float64Array = new Float64Array(0);
  /** By station and value: whether to find those. */
  readonly isWanted = this.spans.arrays.integers(this.values.length);

  /** Position, velocity and acceleration at the knots, and their gradients. */
  private readonly quantities = STATE.map((quantity) => this.spans.quantities[quantity]);
  private ofState: readonly Gradient[] = [];
  private readonly dofs = this.probe.dofs;
  /** By station: the state there, which for a span is that in its middle. */
  private readonly states = this.spans.arrays.doubles(this.count * 3 * this.dofs);
  /** At two knots in turn, by value: its derivatives by the state. */
  private readonly slopes = new Float64Array(2 * this.size * 3 * this.dofs);
  private readonly forces = [0, 1].map(() => new Float64Array(3 * this.dofs));

  /** @param index that of the constraint among the problem's. */
  constructor(
    readonly spans: Spans,
    private readonly probe: Probe,
    private readonly index: number,
  ) {}

  /** Makes ready for `differentiate`. */
  withGradients(gradients: Gradients): this {
    this.ofState = STATE.map((quantity) => gradients.of(quantity));
    this.gradients = this.spans.arrays.doubles(this.count * this.size * this.run);
    return this;
  }

  /** A knot keeps the ceilings of the spans on both sides. */
  ceilingsAt(station: number): Float64Array {
    const { pieces } = this.spans;
    return lowerCeilings(pieces[(station - 1) >> 1].ceilings[this.index], pieces[station >> 1].ceilings[this.index]);
  }

  startOf(station: number): number {
    return this.ofState[0].startOf(station >> 1);
  }

  /** Sets `values`, for the point at which the spans were last evaluated and a share of its speed. */
  evaluate(speed = 1): this {
    const { states, values, dofs, size } = this.readStates();
    const width = 3 * dofs;
    for (let station = 0; station < this.count; station++) {
      const own = this.probe.evaluate(states, station * width, speed);
      for (let k = 0; k < size; k++) values[station * size + k] = own[k];
    }
    for (let station = 1; station < this.count; station += 2)
      for (let at = station * size; at < (station + 1) * size; at++)
        values[at] = 2 * values[at] - (values[at - size] + values[at + size]) / 2;
    return this;
  }

  /** By value: how much the limits on the axes' velocities and accelerations let it change, to first order. */
  swings(): Float64Array {
    const { states, slopes, size, dofs } = this;
    const { limits } = this.spans.frame;
    const most = [
      ...limits.map(({ vMin, vMax }) => Math.max(vMax, -vMin)),
      ...limits.map(({ aMin, aMax }) => Math.max(aMax, -aMin)),
    ];
    const [swings, sizes] = [new Float64Array(size), this.readStates().sizes()];
    for (let station = 1; station < this.count; station += SWING_STEP) {
      this.probe.differentiate(states, station * 3 * dofs, sizes, slopes, 0);
      for (let k = 0; k < size; k++) {
        const swing = most.reduce(
          (sum, limit, index) => sum + (Math.abs(slopes[(3 * k + 1) * dofs + index]) * limit || 0),
          0,
        );
        swings[k] = Math.max(swings[k], swing);
      }
    }
    return swings;
  }

  /** Sets `gradients`. Evaluate and differentiate the spans first. */
  differentiate(): void {
    const { states, slopes, isWanted, size, run } = this;
    const width = 3 * this.dofs;
    this.gradients.fill(0);
    const sizes = this.sizes();
    for (let knot = 0; knot <= this.spans.count; knot++) {
      const [here, before] = [(knot % 2) * size * width, ((knot + 1) % 2) * size * width];
      const at = 2 * knot * size;
      let isNeeded = false;
      for (let near = Math.max(0, at - size); near < at + 2 * size && !isNeeded; near++)
        isNeeded = isWanted[near] === 1;
      if (!isNeeded) continue;
      this.probe.differentiate(states, 2 * knot * width, sizes, slopes, here);
      for (let k = 0; k < size; k++) {
        if (isWanted[at + k]) this.pull(knot, slopes, here + k * width, (at + k) * run);
        if (knot > 0 && isWanted[at - size + k])
          this.differentiateSpan(knot - 1, k, before + k * width, here + k * width);
      }
    }
  }

  /**
   * With s₀ and s₁ the states at the knots, the one in the middle is (s₀ + s₁)/2 + (h/8)·D(s₀ − s₁), where D puts each
   * derivative in the place of its quantity. The slopes there are taken as the mean M of those at the knots, J₀ and J₁,
   * which saves asking for them. The control point then changes by
   *
   *     (J₁/2 + (h/4)·M·D)·ds₀ + (J₀/2 − (h/4)·M·D)·ds₁ + M·D(s₀ − s₁)·dh/4.
   */
  private differentiateSpan(span: number, k: number, J0: number, J1: number): void {
    const { states, slopes, dofs } = this;
    const [onFirst, onSecond] = this.forces;
    const [width, h] = [3 * dofs, this.spans.durationOf(span)];
    let onDuration = 0;
    for (let index = 0, s0 = 2 * span * width; index < width; index++, s0++) {
      const MD = index < dofs ? 0 : (slopes[J0 + index - dofs] + slopes[J1 + index - dofs]) / 2;
      onFirst[index] = slopes[J1 + index] / 2 + (h / 4) * MD;
      onSecond[index] = slopes[J0 + index] / 2 - (h / 4) * MD;
      onDuration += (MD * (states[s0] - states[s0 + 2 * width])) / 4;
    }
    const to = ((2 * span + 1) * this.size + k) * this.run;
    this.pull(span, onFirst, 0, to);
    this.pull(span + 1, onSecond, 0, to + dofs + 1);
    // The span's own duration is the middle one of the five in its run.
    this.gradients[to + 2 * (dofs + 1)] += onDuration;
  }

  private readStates(): this {
    const { spans, states, dofs } = this;
    const width = 3 * dofs;
    this.quantities.forEach((value, order) => {
      for (let knot = 0, from = spans.quantities.startOf(0); knot <= spans.count; knot++)
        for (let dof = 0; dof < dofs; dof++) states[2 * knot * width + order * dofs + dof] = value[from++];
    });
    for (let span = 0; span < spans.count; span++) {
      // In the middle of a cubic, each quantity is the mean of its ends plus h/8 times the fall of its derivative.
      const [middle, eighth] = [(2 * span + 1) * width, spans.durationOf(span) / 8];
      for (let at = middle; at < middle + width; at++) states[at] = (states[at - width] + states[at + width]) / 2;
      for (let at = middle; at < middle + 2 * dofs; at++)
        states[at] += eighth * (states[at - width + dofs] - states[at + width + dofs]);
    }
    return this;
  }

  /** The greatest position, velocity and acceleration, which only difference quotients need. */
  private sizes(): number[] {
    if (this.probe.gauge.given.differentiate) return [];
    return this.quantities.map((value) => {
      let most = 0;
      for (let at = this.spans.quantities.startOf(0); at < value.length; at++)
        most = Math.max(most, Math.abs(value[at]));
      return most;
    });
  }

  /** Adds the gradient of force · (the state at a knot). */
  private pull(knot: number, force: Float64Array, from: number, to: number): void {
    for (let order = 0; order < 3; order++)
      this.ofState[order].pull(knot, force, from + order * this.dofs, this.gradients, to);
  }
}
