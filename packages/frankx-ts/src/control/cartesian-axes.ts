import type { Input } from '@typev/otg';
import { ELBOW, JOINTS } from '../model.js';
import type { JointBounds } from './joint-bounds.js';
import type { Factors } from './actions.js';
import type { ToolPath } from './tool-path.js';

/** An axis with nothing to do still needs limits above zero. */
const LEAST_WEIGHT = 1e-4;

/**
 * The generator limits each axis; the robot limits the length of the translation and of the rotation. So each of the
 * two gets axes of its own, the first pointing at the goal, and shares its limits among them by weights whose squares
 * add up to 1. From rest the first axis gets all of it, and the path is straight.
 */
export class CartesianAxes {
  /** Where to go, in base axes: a displacement, or a change of velocity. */
  readonly goal = new Float64Array(JOINTS);
  /** How much of its group's limits each axis needs, on a scale of 0 to 1. */
  readonly needs = new Float64Array(JOINTS);
  /** Rows of three: the translation's axes, then the rotation's. */
  private readonly basis = new Float64Array(18);

  constructor(private readonly bounds: JointBounds) {}

  /** Chooses the axes. With `keepBaseAxes` the translation stays in the base's x, y and z. */
  align(keepBaseAxes: boolean): void {
    this.alignGroup(0, keepBaseAxes);
    this.alignGroup(3, false);
  }

  /** From the base's axes to these, or back: a mirror is its own inverse. */
  mirror(out: Float64Array, values: Float64Array): void {
    const { basis } = this;
    for (let axis = 0; axis < ELBOW; axis++) {
      const group = axis - (axis % 3),
        row = 3 * axis;
      out[axis] = basis[row] * values[group] + basis[row + 1] * values[group + 1] + basis[row + 2] * values[group + 2];
    }
    out[ELBOW] = values[ELBOW];
  }

  /** Raises the needs of each group to the direction of `step`. */
  needDirection(step: Float64Array): void {
    for (let axis = 0; axis < ELBOW; axis++) {
      const group = axis - (axis % 3);
      const length = Math.sqrt(step[group] ** 2 + step[group + 1] ** 2 + step[group + 2] ** 2);
      if (length > 0) this.needs[axis] = Math.max(this.needs[axis], Math.abs(step[axis]) / length);
    }
  }

  /** Sets the current state of `input` from the start of `path`, and forgets all needs. */
  loadState(input: Input, path: ToolPath): void {
    input.currentPosition.fill(0);
    this.mirror(input.currentVelocity, path.velocity);
    this.mirror(input.currentAcceleration, path.acceleration);
    this.needs.fill(LEAST_WEIGHT);
  }

  /** Shares out the limits. A moving axis needs a part too; the root gives a slow one enough to settle soon. */
  loadLimits(input: Input, factors: Factors): void {
    const { needs } = this;
    const limits = this.bounds.cartesian;
    for (let axis = 0; axis < ELBOW; axis++) {
      const speed = Math.abs(input.currentVelocity[axis]) / (factors.velocity * limits[axis].maxVelocity);
      const push = Math.abs(input.currentAcceleration[axis]) / (factors.acceleration * limits[axis].maxAcceleration);
      needs[axis] = Math.max(needs[axis], Math.sqrt(Math.min(Math.max(speed, push), 1)));
    }
    for (let axis = 0; axis < JOINTS; axis++) {
      const group = axis - (axis % 3);
      const weight =
        axis === ELBOW ? 1 : needs[axis] / Math.sqrt(needs[group] ** 2 + needs[group + 1] ** 2 + needs[group + 2] ** 2);
      input.maxVelocity[axis] = weight * factors.velocity * limits[axis].maxVelocity;
      input.minVelocity[axis] = -input.maxVelocity[axis];
      input.maxAcceleration[axis] = weight * factors.acceleration * limits[axis].maxAcceleration;
      input.minAcceleration[axis] = -input.maxAcceleration[axis];
      input.maxJerk[axis] = weight * factors.jerk * limits[axis].maxJerk;
    }
  }

  /** The mirror I − 2·u·uᵀ/|u|² with u = goal ± |goal|·x swaps the goal's line and x, so its rows are such axes. */
  private alignGroup(group: number, keep: boolean): void {
    const { goal, basis } = this;
    const length = Math.sqrt(goal[group] ** 2 + goal[group + 1] ** 2 + goal[group + 2] ** 2);
    const first = goal[group] + (goal[group] < 0 ? -length : length);
    const halfSquare = length * Math.abs(first);
    const scale = keep || halfSquare === 0 ? 0 : 1 / halfSquare;
    for (let row = 0; row < 3; row++) {
      for (let column = 0; column < 3; column++) {
        const outer = (row === 0 ? first : goal[group + row]) * (column === 0 ? first : goal[group + column]);
        basis[3 * (group + row) + column] = (row === column ? 1 : 0) - scale * outer;
      }
    }
  }
}
