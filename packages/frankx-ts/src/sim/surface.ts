import { TRANSLATION, type Chain } from '@typev/arm/core';
import { apply, applyTransposed } from '../control/impedance/matrix.js';
import { CYCLE, JOINTS } from '../model.js';
import { checkNumber, checkOptions, checkVector, invalid, NON_NEGATIVE, POSITIVE } from '../validate.js';
import { addScaledRow, rowTimes } from './rows.js';

/** A plane that resists the origin of the end effector's frame. It is given in the base frame, in metres. */
export interface SurfaceOptions {
  /** Any point of the plane. */
  point: ArrayLike<number>;
  /** Points to the free side: [0, 0, 1] for a table. Its length does not matter. */
  normal: ArrayLike<number>;
  /** In N/m. Default 20,000. */
  stiffness?: number;
  /** In N·s/m. Default 100. */
  damping?: number;
  /** Coulomb's coefficient. Default 0. */
  friction?: number;
}

/** In m/s. Under position control friction fades below this speed, so that rounding does not set its direction. */
const CREEP = 1e-3;

/** A spring and a damper that only push, with dry friction. */
export class Surface {
  /** What the end effector exerts on the plane, in base axes. */
  readonly force = new Float64Array(3);
  private readonly point: number[];
  private readonly normal: Float64Array;
  private readonly stiffness: number;
  private readonly damping: number;
  private readonly friction: number;

  private depth = 0;
  /** The parts of `force`: against the normal, and along the plane. */
  private pressure = 0;
  private readonly drag = new Float64Array(3);
  private readonly slip = new Float64Array(3);
  /** Row by row, the joints' change of velocity in a cycle for a newton along each axis. */
  private readonly response = new Float64Array(3 * JOINTS);
  /** The same for the end effector's velocity: along the normal, and summed over two axes of the plane. */
  private normalMobility = 0;
  private slipMobility = 0;

  constructor(options: SurfaceOptions) {
    checkOptions('the surface', options, ['point', 'normal', 'stiffness', 'damping', 'friction']);
    this.point = checkVector('point', options.point, 3);
    const normal = checkVector('normal', options.normal, 3);
    const length = Math.hypot(...normal);
    if (!POSITIVE.accepts(length)) throw invalid('normal', 'a direction', normal);
    this.normal = Float64Array.from(normal, (entry) => entry / length);
    this.stiffness = checkNumber('stiffness', options.stiffness ?? 20_000, POSITIVE);
    this.damping = checkNumber('damping', options.damping ?? 100, NON_NEGATIVE);
    this.friction = checkNumber('friction', options.friction ?? 0, NON_NEGATIVE);
  }

  /** Sets `force` for an arm that does not yield. */
  touch(chain: Chain, velocity: Float64Array): void {
    const { drag, slip, normal } = this;
    this.locate(chain);
    const rise = this.split(chain, velocity);
    this.pressure = this.depth > 0 ? Math.max(this.stiffness * this.depth - this.damping * rise, 0) : 0;
    const perSpeed = (this.friction * this.pressure) / Math.max(Math.hypot(...slip), CREEP);
    for (let axis = 0; axis < 3; axis++) {
      drag[axis] = perSpeed * slip[axis];
      this.force[axis] = drag[axis] - this.pressure * normal[axis];
    }
  }

  /**
   * Begins a cycle of an arm that yields, with the last cycle's force as a first guess.
   *
   * @param mobility the joints' change of velocity in a cycle for each torque.
   * @param velocity of the joints at the end of the cycle; it is corrected.
   */
  begin(chain: Chain, mobility: Float64Array, velocity: Float64Array): void {
    const { response, normal } = this;
    this.locate(chain);
    let trace = 0;
    this.normalMobility = 0;
    for (let axis = 0; axis < 3; axis++) {
      const row = response.subarray(axis * JOINTS, (axis + 1) * JOINTS);
      applyTransposed(row, mobility, chain.jacobian.subarray(axis * JOINTS, (axis + 1) * JOINTS));
      this.normalMobility += normal[axis] * this.split(chain, row);
      trace += rowTimes(chain.jacobian, axis, row);
      addScaledRow(velocity, response, axis, -this.force[axis]);
    }
    this.slipMobility = trace - this.normalMobility;
  }

  /**
   * Improves the force, corrects `velocity`, and returns the change in N. The force is that at the end of the cycle,
   * which keeps any stiffness stable: with the speed u along the normal, it is k·(depth − u·dt) − c·u.
   */
  resist(chain: Chain, velocity: Float64Array): number {
    const { stiffness, depth, normalMobility, drag, slip } = this;
    const perRise = stiffness * CYCLE + (depth > 0 ? this.damping : 0);
    const freeRise = this.split(chain, velocity) - normalMobility * this.pressure;
    this.pressure = Math.max((stiffness * depth - perRise * freeRise) / (1 + perRise * normalMobility), 0);
    const change = this.exert(velocity);

    // The drag grows until the slip ends, or until it meets Coulomb's bound.
    this.split(chain, velocity);
    for (let axis = 0; axis < 3; axis++) drag[axis] += slip[axis] / this.slipMobility;
    const size = Math.hypot(drag[0], drag[1], drag[2]),
      bound = this.friction * this.pressure;
    if (size > bound) for (let axis = 0; axis < 3; axis++) drag[axis] *= bound / size;
    return change + this.exert(velocity);
  }

  /** Brings `force` and `velocity` up to date with the pressure and the drag, and returns the change. */
  private exert(velocity: Float64Array): number {
    let change = 0;
    for (let axis = 0; axis < 3; axis++) {
      const added = this.drag[axis] - this.pressure * this.normal[axis] - this.force[axis];
      this.force[axis] += added;
      addScaledRow(velocity, this.response, axis, -added);
      change += Math.abs(added);
    }
    return change;
  }

  private locate({ pose }: Chain): void {
    this.depth = this.normal.reduce((sum, n, axis) => sum + n * (this.point[axis] - pose[TRANSLATION + axis]), 0);
  }

  /** Returns the end effector's speed along the normal, and leaves the rest of its velocity in `slip`. */
  private split({ jacobian }: Chain, velocity: Float64Array): number {
    apply(this.slip, jacobian, velocity);
    const rise = rowTimes(this.normal, 0, this.slip);
    addScaledRow(this.slip, this.normal, 0, -rise);
    return rise;
  }
}
