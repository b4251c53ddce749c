import { checkNumber, checkVector } from '../checks.js';
import { poseError } from './pose-error.js';
import {
  displace,
  displacement,
  getRotation,
  identity,
  invert,
  isRigid,
  multiply,
  orthonormalize,
  setRotation,
  TRANSLATION,
  type Transform,
} from './transform.js';

/** Wide enough for matrices typed with three or four digits. */
const MATRIX_TOLERANCE = 2e-3;
/** An x axis that is this near to upright has no heading but that of its rounding. */
const GIMBAL_LOCK = 1e-14;

/** A position in metres and an orientation. Immutable. Its methods throw a `PoseError` for bad input. */
export class Pose {
  /** 4×4, column-major, with the position at 12 to 14. */
  readonly matrix: readonly number[];

  private constructor(transform: Transform) {
    this.matrix = Object.freeze(Array.from(transform));
  }

  static identity(): Pose {
    return new Pose(identity());
  }

  static fromTranslation(position: ArrayLike<number>): Pose {
    return Pose.identity().withPosition(position);
  }

  /** The rotation's direction is its axis and its length the angle. */
  static fromRotationVector(position: ArrayLike<number>, rotation: ArrayLike<number>): Pose {
    const transform = identity();
    const step = [
      ...checkVector('position', position, 3, poseError),
      ...checkVector('rotation', rotation, 3, poseError),
    ];
    displace(transform, transform, Float64Array.from(step));
    return new Pose(transform);
  }

  /** The quaternion is x, y, z, w, of any length but 0. */
  static fromQuaternion(position: ArrayLike<number>, quaternion: ArrayLike<number>): Pose {
    const values = checkVector('quaternion', quaternion, 4, poseError);
    const length = Math.hypot(...values);
    if (length === 0) throw poseError('quaternion', quaternion, 'must be longer than 0');
    const transform = identity();
    setRotation(
      transform,
      Float64Array.from(values, (value) => value / length),
    );
    return new Pose(transform).withPosition(position);
  }

  /** R = Rz(yaw)·Ry(pitch)·Rx(roll), as in URDF and as frankx's a, b, c. */
  static fromEuler(position: ArrayLike<number>, yaw: number, pitch: number, roll: number): Pose {
    return Pose.fromRotationVector(position, [0, 0, checkNumber('yaw', yaw, poseError)])
      .multiply(Pose.fromRotationVector([0, 0, 0], [0, checkNumber('pitch', pitch, poseError), 0]))
      .multiply(Pose.fromRotationVector([0, 0, 0], [checkNumber('roll', roll, poseError), 0, 0]));
  }

  /** From 16 numbers, column-major. A rounded rotation is made exact. */
  static fromMatrix(matrix: ArrayLike<number>): Pose {
    const transform = Float64Array.from(checkVector('matrix', matrix, 16, poseError));
    if (!isRigid(transform, MATRIX_TOLERANCE)) {
      throw poseError('matrix', matrix, 'must be a rotation and a translation in column-major order');
    }
    orthonormalize(transform);
    return new Pose(transform);
  }

  get position(): number[] {
    return this.matrix.slice(TRANSLATION, TRANSLATION + 3);
  }

  /** x, y, z, w with w ≥ 0. */
  get quaternion(): number[] {
    const quaternion = new Float64Array(4);
    getRotation(quaternion, transformOf(this));
    return Array.from(quaternion);
  }

  /** Axis times angle, at most π long. */
  get rotationVector(): number[] {
    return stepBetween(Pose.identity(), this).slice(3);
  }

  /**
   * Yaw, pitch and roll as `fromEuler` takes them, with the pitch within ±π/2 and the others within ±π. At a pitch of
   * ±π/2 the other two turn about one axis, and the yaw is 0.
   */
  get euler(): [yaw: number, pitch: number, roll: number] {
    const [xx, xy, xz, , yx, yy, , , zx, zy] = this.matrix;
    // The roll leaves the x axis alone, so that axis gives the other two.
    const level = Math.hypot(xx, xy);
    const yaw = level < GIMBAL_LOCK ? 0 : Math.atan2(xy, xx);
    // Without the yaw, the second row is (0, cos roll, −sin roll). So the roll makes up for any error of the yaw.
    const [sine, cosine] = [Math.sin(yaw), Math.cos(yaw)];
    const roll = Math.atan2(sine * zx - cosine * zy, cosine * yy - sine * yx);
    // Adding 0 turns −0 into 0.
    return [yaw + 0, Math.atan2(-xz, level) + 0, roll + 0];
  }

  /** The same orientation at another position. */
  withPosition(position: ArrayLike<number>): Pose {
    const transform = transformOf(this);
    transform.set(checkVector('position', position, 3, poseError), TRANSLATION);
    return new Pose(transform);
  }

  /** this·other: `other` is expressed in this pose's frame. */
  multiply(other: Pose): Pose {
    const transform = transformOf(this);
    multiply(transform, transform, transformOf(checkPose('other', other)));
    return new Pose(transform);
  }

  inverse(): Pose {
    const transform = transformOf(this);
    invert(transform, transform);
    return new Pose(transform);
  }

  /** In metres. */
  distanceTo(other: Pose): number {
    return Math.hypot(...stepBetween(this, checkPose('other', other)).slice(0, 3));
  }

  /** The angle of the shortest rotation onto `other`, in radians. */
  angleTo(other: Pose): number {
    return Math.hypot(...stepBetween(this, checkPose('other', other)).slice(3));
  }
}

export function checkPose(field: string, value: unknown): Pose {
  if (value instanceof Pose) return value;
  throw poseError(field, value, 'must be a Pose');
}

/** A copy of its matrix. */
export function transformOf(pose: Pose): Transform {
  return Float64Array.from(pose.matrix);
}

function stepBetween(from: Pose, to: Pose): number[] {
  const step = new Float64Array(6);
  displacement(step, transformOf(from), transformOf(to));
  return Array.from(step);
}
