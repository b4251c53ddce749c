import { displacement, identity, multiply, TRANSLATION, type Transform } from '../geometry/transform.js';
import type { Model } from '../model/model.js';
import { Frames } from './frames.js';
import { LeastNorm } from './least-norm.js';
import { unitOf } from './scale.js';

/** How much of a target's orientation counts: all of it, the direction of its z axis, or nothing. */
export type Orientation = 'full' | 'axis' | 'free';

/** In radians and in units of length. Differentiated thrice at 1 kHz, this is a jerk of 0.001. */
const TOLERANCE = 1e-12;
/** The share of a position that rounding may lose. It counts far from the root, and after many turns. */
const ROUNDING = 2e-15;
const MAX_ROUNDING = 1e-9;
const MAX_STEPS = 12;
/** Radians. A longer step could jump to another branch of the inverse kinematics. */
const MAX_TURN = 0.3;
/** Keeps a step finite at a singularity, and changes no other. */
const LEAST_DAMPING = 1e-22;

/**
 * An arm's kinematics in buffers of its own, from `arm.chain()`. It is for control loops: no method allocates, checks
 * its arguments or minds the ranges of the joints.
 */
export class Chain {
  /** From the arm's tool to the frame that is computed. It may be changed at any time. */
  readonly tool: Transform = identity();
  /** Of that frame, in the root's. */
  readonly pose: Transform;
  /** Six rows, one after another, with a column per joint: the linear, then the angular velocity in the root's axes. */
  readonly jacobian: Float64Array;
  /** 1 for each joint that `follow` may move, and 0 for the others. One in between is moved less readily. */
  readonly free: Float64Array;
  /** What `follow` matches besides the position. */
  orientation: Orientation = 'full';

  /** @internal The length that weighs as much as a radian, and by joint that or 1. */
  readonly unit: number = NaN;
  /** @internal */
  readonly units: Float64Array;
  /** @internal After `reaches`: the way to the target, in those units, and the square of its length. */
  readonly error = new Float64Array(6);
  /** @internal */
  squares = NaN;
  /** @internal Keeps the steps of `aim` short near singularities. */
  damping = NaN;
  /** @internal After `aim`: the change of each joint, in its unit. */
  readonly change: Float64Array;

  private readonly frames: Frames;
  private readonly ownTool: Transform;
  private readonly system: LeastNorm;
  private readonly slides: boolean[];

  /** @internal */
  constructor(model: Model) {
    this.frames = new Frames(model);
    this.pose = this.frames.pose;
    this.jacobian = this.frames.jacobian;
    this.ownTool = this.frames.toolOffset.slice();
    this.free = new Float64Array(model.joints.length).fill(1);
    this.slides = model.joints.map(({ type }) => type === 'prismatic');
    this.unit = unitOf(model);
    this.units = Float64Array.from(this.slides, (slides) => (slides ? this.unit : 1));
    this.system = new LeastNorm(model.joints.length);
    this.change = this.system.solution;
    this.damping = 0;
  }

  /** Sets `pose` and `jacobian` for the joint positions `q`. */
  forward(q: Float64Array): void {
    multiply(this.frames.toolOffset, this.ownTool, this.tool);
    this.frames.forward(q);
  }

  /**
   * Moves `q` to the nearby positions that reach `target`, by Newton's method with the least change in each step.
   * Returns false if it finds none, and `q` is then of no use.
   */
  follow(q: Float64Array, target: Transform): boolean {
    for (let step = 0; step < MAX_STEPS; step++) {
      if (this.reaches(q, target)) return true;
      this.aim();
      this.advance(q);
    }
    return false;
  }

  /** @internal */
  reaches(q: Float64Array, target: Transform): boolean {
    const { error, pose, units } = this;
    this.forward(q);
    if (this.orientation === 'full') displacement(error, pose, target);
    else this.partialError(target);
    let squares = 0,
      size = 0;
    for (let k = 0; k < 3; k++) {
      error[k] /= this.unit;
      squares += error[k] * error[k] + error[3 + k] * error[3 + k];
      size = Math.max(size, Math.abs(pose[TRANSLATION + k]) / this.unit);
    }
    for (let dof = 0; dof < units.length; dof++) size = Math.max(size, Math.abs(q[dof]) / units[dof]);
    this.squares = squares;
    return Math.sqrt(squares) < Math.max(TOLERANCE, Math.min(ROUNDING * size, MAX_ROUNDING));
  }

  /** @internal Sets `change` to the least one of the free joints that removes `error`. */
  aim(): void {
    const { jacobian, pose, free, units, system, orientation } = this;
    const { matrix, stride } = system;
    const dofs = free.length;
    for (let dof = 0; dof < dofs; dof++) {
      const weight = free[dof] * units[dof],
        perLength = weight / this.unit;
      const x = weight * jacobian[3 * dofs + dof],
        y = weight * jacobian[4 * dofs + dof],
        z = weight * jacobian[5 * dofs + dof];
      for (let row = 0; row < 3; row++) matrix[row * stride + dof] = perLength * jacobian[row * dofs + dof];
      matrix[3 * stride + dof] = orientation === 'axis' ? x * pose[0] + y * pose[1] + z * pose[2] : x;
      matrix[4 * stride + dof] = orientation === 'axis' ? x * pose[4] + y * pose[5] + z * pose[6] : y;
      matrix[5 * stride + dof] = z;
    }
    for (let row = 0; row < 6; row++) system.right[row] = this.error[row];
    system.damping = this.damping + LEAST_DAMPING;
    system.solve(orientation === 'full' ? 6 : orientation === 'axis' ? 5 : 3);
    for (let dof = 0; dof < dofs; dof++) this.change[dof] *= free[dof];
  }

  /** @internal Adds `change` to `q`, or as much of it as is safe. */
  advance(q: Float64Array): void {
    const { change, units, slides } = this;
    let longest = 0;
    for (let dof = 0; dof < units.length; dof++) if (!slides[dof]) longest = Math.max(longest, Math.abs(change[dof]));
    const share = Math.min(MAX_TURN / longest, 1);
    for (let dof = 0; dof < units.length; dof++) q[dof] += share * change[dof] * units[dof];
  }

  /** The translation and, for 'axis', the turn about the tool's own x and y that takes its z onto the target's. */
  private partialError(target: Transform): void {
    const { error, pose } = this;
    for (let k = 0; k < 3; k++) {
      error[k] = target[TRANSLATION + k] - pose[TRANSLATION + k];
      error[3 + k] = 0;
    }
    if (this.orientation === 'free') return;
    const x = pose[0] * target[8] + pose[1] * target[9] + pose[2] * target[10],
      y = pose[4] * target[8] + pose[5] * target[9] + pose[6] * target[10],
      z = pose[8] * target[8] + pose[9] * target[9] + pose[10] * target[10];
    const sin = Math.sqrt(x * x + y * y),
      angle = Math.atan2(sin, z);
    // Where the two are opposite, any way round will do.
    error[3] = sin > 0 ? (-y * angle) / sin : angle;
    error[4] = sin > 0 ? (x * angle) / sin : 0;
  }
}
