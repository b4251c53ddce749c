import { setSides, type ConstraintState, type Gauge } from '../problem/path-constraint.js';
import type { Frame } from '../problem/polyline.js';
import type { PathProgress } from '../problem/progress.js';

/** A step for a difference quotient, as a share of the quantity's size. It balances rounding against bending. */
const STEP = 1e-7;

/**
 * How many times as long a motion must take, at least, to keep a side under its ceiling. Slowed by f, the side is taken
 * to be rest + b/f + c/f², as any force is, with b and c from its values at full and at half speed.
 */
export function slowDownFor(ceiling: number, rest: number, half: number, full: number): number {
  if (ceiling === Infinity) return 0;
  const room = ceiling - rest;
  if (!(room > 0)) return Infinity;
  const b = 4 * (half - rest) - (full - rest);
  const c = full - rest - b;
  // The greater root of room·f² − b·f − c, beyond which it holds at any f.
  const discriminant = b * b + 4 * room * c;
  const factor = discriminant < 0 ? 0 : Math.max(0, (b + Math.sqrt(discriminant)) / (2 * room));
  // Where a model has no value, going slower is all there is to try.
  return Number.isFinite(factor) ? factor : 2;
}

/**
 * Asks a constraint about states in the coordinates of a frame. Such a state is one run of numbers: the positions of
 * the frame's axes, then their velocities, then their accelerations.
 */
export class Probe {
  /** The number of the frame's axes. */
  readonly dofs = this.frame.axes.length;
  /** The constraint's resolution, in the frame's units. */
  readonly resolution: number;

  /** By the user's axis: the frame's that moves it, and how far per unit. One that stays has a ratio of 0. */
  private readonly source = new Int32Array(this.gauge.dofs);
  private readonly ratio = new Float64Array(this.gauge.dofs);
  private readonly state: ConstraintState;
  private readonly values = new Float64Array(this.gauge.size);
  private readonly slopes = new Float64Array(this.gauge.size * 3 * this.gauge.dofs);
  private readonly nudged = new Float64Array(3 * this.dofs);
  /** The sides at rest, at half speed and at full speed. */
  private readonly slowed = [0, 0.5, 1].map(() => new Float64Array(this.gauge.sides));

  constructor(
    readonly gauge: Gauge,
    private readonly frame: Omit<Frame, 'limits' | 'feedWeights'>,
    private readonly progress?: PathProgress,
  ) {
    const { axes, line, units } = frame;
    if (line) line.forEach((share, dof) => (this.ratio[dof] = units[dof] * share));
    else axes.forEach((dof, own) => ([this.source[dof], this.ratio[dof]] = [own, units[dof]]));
    this.resolution = gauge.resolution / Math.max(...(line ? units : this.ratio));
    const [position, velocity, acceleration] = [0, 1, 2].map(() => new Float64Array(gauge.dofs));
    this.state = { position, velocity, acceleration };
  }

  /** The values in the state at `states[at]`, with its motion at a share of its speed. The array is reused. */
  evaluate(states: Float64Array, at = 0, speed = 1): Float64Array {
    this.gauge.given.evaluate(this.toUser(states, at, speed), this.values);
    return this.values;
  }

  keeps(state: Float64Array, ceilings: Float64Array): boolean {
    return setSides(this.slowed[0], this.evaluate(state)).every((side, k) => side < ceilings[k]);
  }

  /** How many times as long a motion through a state must take, at least, to keep the ceilings there. */
  slowDownAt(state: Float64Array, ceilings: Float64Array): number {
    const [rest, half, full] = this.slowed.map((sides, k) => setSides(sides, this.evaluate(state, 0, k / 2)));
    return ceilings.reduce((most, ceiling, k) => Math.max(most, slowDownFor(ceiling, rest[k], half[k], full[k])), 0);
  }

  /**
   * Writes a row for each value, from `out[to]` on: its derivatives by the numbers of the state at `states[at]`.
   * @param sizes how large positions, velocities and accelerations get.
   */
  differentiate(states: Float64Array, at: number, sizes: readonly number[], out: Float64Array, to: number): void {
    const { gauge, dofs, source, ratio, slopes } = this;
    if (!gauge.given.differentiate) return this.takeDifferences(states, at, sizes, out, to);
    gauge.given.differentiate(this.toUser(states, at, 1), slopes.fill(0));
    out.fill(0, to, to + gauge.size * 3 * dofs);
    for (let part = 0, from = 0; part < 3 * gauge.size; part++, to += dofs)
      for (let dof = 0; dof < gauge.dofs; dof++) out[to + source[dof]] += ratio[dof] * slopes[from++];
  }

  private takeDifferences(
    states: Float64Array,
    at: number,
    sizes: readonly number[],
    out: Float64Array,
    to: number,
  ): void {
    const { nudged, dofs } = this;
    const here = this.evaluate(states, at).slice();
    nudged.set(states.subarray(at, at + nudged.length));
    for (let index = 0; index < nudged.length; index++) {
      // The user's coordinates are up to 1 in size, however small the path is, and round a position accordingly.
      const step = STEP * (index < dofs ? Math.sqrt(sizes[0]) : sizes[Math.floor(index / dofs)]);
      nudged[index] += step;
      const there = this.evaluate(nudged);
      for (let k = 0; k < here.length; k++) out[to + k * nudged.length + index] = (there[k] - here[k]) / step || 0;
      nudged[index] = states[at + index];
    }
  }

  private toUser(states: Float64Array, at: number, speed: number): ConstraintState {
    const { source, ratio, dofs, state } = this;
    const { units, origin } = this.frame;
    // The user's model may take any time.
    this.progress?.tick();
    const { position, velocity, acceleration } = state;
    for (let dof = 0; dof < position.length; dof++) {
      const own = at + source[dof];
      position[dof] = units[dof] * origin[dof] + ratio[dof] * states[own];
      velocity[dof] = speed * ratio[dof] * states[own + dofs];
      acceleration[dof] = speed * speed * ratio[dof] * states[own + 2 * dofs];
    }
    return state;
  }
}
