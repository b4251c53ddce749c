import { ELBOW_JOINT, JOINTS } from '../model.js';
import { displacement, identity, multiply, TRANSLATION, type Transform } from './transform.js';

/** Modified Denavit-Hartenberg rows, Rx(α)·Tx(a)·Rz(q)·Tz(d), with α as sine and cosine. Both models share them. */
export const DH_ROWS = [
  { a: 0, d: 0.333, sin: 0, cos: 1 },
  { a: 0, d: 0, sin: -1, cos: 0 },
  { a: 0, d: 0.316, sin: 1, cos: 0 },
  { a: 0.0825, d: 0, sin: 1, cos: 0 },
  { a: -0.0825, d: 0.384, sin: -1, cos: 0 },
  { a: 0, d: 0, sin: 1, cos: 0 },
  { a: 0.088, d: 0, sin: 1, cos: 0 },
] as const;
export const FLANGE_OFFSET = 0.107;

/** Metres and radians. The robot differentiates thrice per millisecond, which makes this a jerk of 0.001. */
const POSE_TOLERANCE = 1e-12;
const MAX_NEWTON_STEPS = 12;
/** Radians. A longer step could jump to another branch of the inverse kinematics. */
const MAX_STEP = 0.3;

const IDENTITY = identity();

/** The arm's kinematics in buffers of its own, for use in the control loop. */
export class Chain {
  /** From the flange to the frame that is computed. */
  readonly tool = identity();
  readonly pose = identity();
  /** 6×7, row-major: linear, then angular velocity of the tool frame in base axes. */
  readonly jacobian = new Float64Array(6 * JOINTS);
  /** 1 for the joints that `step` may move, 0 for the others. */
  readonly free = new Float64Array(JOINTS).fill(1);
  /** Added to the diagonal in `step`; above 0 it keeps steps short near singularities. */
  damping = NaN;

  private readonly origins = new Float64Array(3 * JOINTS);
  private readonly error = new Float64Array(6);
  private readonly gram = new Float64Array(36);
  private readonly change = new Float64Array(JOINTS);

  constructor() {
    this.damping = 0;
  }

  /** Sets `pose` and `jacobian` for the joint angles `q`. */
  forward(q: Float64Array): void {
    const { pose, jacobian, origins } = this;
    pose.set(IDENTITY);
    for (let joint = 0; joint < JOINTS; joint++) {
      const { a, d, sin, cos } = DH_ROWS[joint];
      const sinQ = Math.sin(q[joint]),
        cosQ = Math.cos(q[joint]);
      for (let row = 0; row < 3; row++) {
        const x = pose[row];
        const y = cos * pose[4 + row] + sin * pose[8 + row];
        const z = cos * pose[8 + row] - sin * pose[4 + row];
        pose[row] = cosQ * x + sinQ * y;
        pose[4 + row] = cosQ * y - sinQ * x;
        pose[8 + row] = z;
        pose[TRANSLATION + row] += a * x + d * z;
        origins[3 * joint + row] = pose[TRANSLATION + row];
        jacobian[(3 + row) * JOINTS + joint] = z;
      }
    }
    for (let row = 0; row < 3; row++) pose[TRANSLATION + row] += FLANGE_OFFSET * pose[8 + row];
    multiply(pose, pose, this.tool);

    // A joint moves the tool at axis × lever.
    for (let joint = 0; joint < JOINTS; joint++) {
      for (let row = 0; row < 3; row++) {
        const j = (row + 1) % 3,
          k = (row + 2) % 3;
        jacobian[row * JOINTS + joint] =
          jacobian[(3 + j) * JOINTS + joint] * (pose[TRANSLATION + k] - origins[3 * joint + k]) -
          jacobian[(3 + k) * JOINTS + joint] * (pose[TRANSLATION + j] - origins[3 * joint + j]);
      }
    }
  }

  /** Moves `q` to the nearby angles that reach `target`, by Newton's method. False if there are none. */
  follow(q: Float64Array, target: Transform, keepElbow: boolean): boolean {
    this.free[ELBOW_JOINT] = keepElbow ? 0 : 1;
    for (let i = 0; i < MAX_NEWTON_STEPS; i++) {
      if (this.reaches(q, target)) return true;
      this.step(q);
    }
    return false;
  }

  reaches(q: Float64Array, target: Transform): boolean {
    this.forward(q);
    displacement(this.error, this.pose, target);
    let squares = 0;
    for (let i = 0; i < 6; i++) squares += this.error[i] * this.error[i];
    return squares < POSE_TOLERANCE * POSE_TOLERANCE;
  }

  /** The least change of the free joints that removes the error left by `reaches`: Δq = Jᵀ(J·Jᵀ + damping)⁻¹·error. */
  step(q: Float64Array): void {
    const { jacobian, free, gram, error, change } = this;
    for (let row = 0; row < 6; row++) {
      for (let column = row; column < 6; column++) {
        let sum = 0;
        for (let joint = 0; joint < JOINTS; joint++) {
          sum += free[joint] * jacobian[row * JOINTS + joint] * jacobian[column * JOINTS + joint];
        }
        gram[6 * row + column] = sum;
      }
      gram[7 * row] += this.damping;
    }
    solveSymmetric(gram, error);
    let longest = 0;
    for (let joint = 0; joint < JOINTS; joint++) {
      let sum = 0;
      for (let row = 0; row < 6; row++) sum += jacobian[row * JOINTS + joint] * error[row];
      change[joint] = free[joint] * sum;
      longest = Math.max(longest, Math.abs(change[joint]));
    }
    for (let joint = 0; joint < JOINTS; joint++) q[joint] += change[joint] * Math.min(MAX_STEP / longest, 1);
  }
}

/** Gaussian elimination on the upper triangle of a positive definite 6×6 matrix. The solution replaces `b`. */
function solveSymmetric(m: Float64Array, b: Float64Array): void {
  for (let pivot = 0; pivot < 6; pivot++) {
    for (let row = pivot + 1; row < 6; row++) {
      const factor = m[6 * pivot + row] / m[7 * pivot];
      for (let column = row; column < 6; column++) m[6 * row + column] -= factor * m[6 * pivot + column];
      b[row] -= factor * b[pivot];
    }
  }
  for (let row = 5; row >= 0; row--) {
    for (let column = row + 1; column < 6; column++) b[row] -= m[6 * row + column] * b[column];
    b[row] /= m[7 * row];
  }
}
