import { turned, type Vector } from '../geometry/quaternion.js';
import { setRotation, TRANSLATION, type Transform } from '../geometry/transform.js';
import type { Orientation } from '../kinematics/chain.js';
import { leverOf } from '../kinematics/scale.js';
import type { Model } from '../model/model.js';
import type { ToolTolerance } from './problem.js';

/** A wider tolerance on the rotation counts as this. Far from length 1, a quaternion tells little. */
const WIDEST_ROTATION = 1;

/**
 * The coordinates of what a tool path prescribes: the position; a quaternion, the z axis or nothing; and the joints
 * that it leads. They have no singularity, and need not have the length 1 to mean an orientation.
 */
export class ToolSpace {
  /** The index of the first led joint. */
  readonly jointsAt = { full: 7, axis: 6, free: 3 }[this.orientation];
  /** The most that a radian of a joint moves the tool. */
  readonly lever = leverOf(this.model);

  /** @param led the joints that the poses name. */
  constructor(
    readonly model: Model,
    readonly orientation: Orientation,
    readonly led: readonly number[],
  ) {}

  /** What counts as a radian of a joint. */
  unitOf(dof: number): number {
    return this.model.joints[dof].type === 'prismatic' ? this.lever : 1;
  }

  coordinatesOf(position: ArrayLike<number>, quaternion: Vector, joints: Vector): number[] {
    const attitude = { full: quaternion, axis: turned(quaternion, [0, 0, 1]), free: [] }[this.orientation];
    return [...Array.from(position), ...attitude, ...joints];
  }

  /** Sets as much of a target as a chain looks at, and the led joints in `q`. */
  apply(coordinates: ArrayLike<number>, target: Transform, q: Float64Array): void {
    const attitude = Float64Array.from({ length: this.jointsAt - 3 }, (_, k) => coordinates[3 + k]);
    const length = Math.hypot(...attitude);
    const unit = attitude.map((value) => value / length);
    if (this.orientation === 'full') setRotation(target, unit);
    else target.set(unit, 8);
    for (let k = 0; k < 3; k++) target[TRANSLATION + k] = coordinates[k];
    this.led.forEach((dof, k) => (q[dof] = coordinates[this.jointsAt + k]));
  }

  /** A value for each coordinate, from one for lengths, one for the orientation's and one for angles of joints. */
  byCoordinate(length: number, attitude: number, angle: number): number[] {
    const joints = this.led.map((dof) => (this.model.joints[dof].type === 'prismatic' ? length : angle));
    return [length, length, length, ...Array<number>(this.jointsAt - 3).fill(attitude), ...joints];
  }

  /**
   * How far each coordinate alone may stray. Whatever is within d of a unit vector is within the angle asin(d) of it,
   * and a quaternion turns by half the angle of its rotation.
   */
  roomIn({ translation, rotation }: ToolTolerance): number[] {
    const angle = Math.min(WIDEST_ROTATION, rotation ?? translation / this.lever);
    return this.byCoordinate(translation, Math.sin(this.orientation === 'full' ? angle / 2 : angle), angle);
  }
}
