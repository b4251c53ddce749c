import { displace, displacement, identity, multiply, TRANSLATION, type Transform } from '@typev/arm/core';
import { flangeChain } from '../geometry/franka-arm.js';
import { CYCLE, ELBOW, ELBOW_JOINT, JOINTS } from '../model.js';
import type { JointBounds } from './joint-bounds.js';
import type { JointState } from './joint-state.js';
import type { CartesianTarget } from './actions.js';

export const UNREACHABLE = 'the path leaves the workspace or meets a singularity';

/** Applies `target` to `pose` in place: replaces it, or moves it by an offset. */
export function applyTarget(pose: Transform, target: CartesianTarget): void {
  if (target.relative === undefined) return pose.set(target.pose);
  if (target.relative === 'endEffector') return multiply(pose, pose, target.pose);
  // In base axes, the turn is about the tool's own position.
  const x = pose[TRANSLATION],
    y = pose[TRANSLATION + 1],
    z = pose[TRANSLATION + 2];
  pose.fill(0, TRANSLATION, TRANSLATION + 3);
  multiply(pose, target.pose, pose);
  pose[TRANSLATION] += x;
  pose[TRANSLATION + 1] += y;
  pose[TRANSLATION + 2] += z;
}

/**
 * Converts between joints and Cartesian coordinates. These count from the pose at the start, so the rotation vector
 * begins at zero, where its derivatives are the angular velocity and acceleration, and no angle ever wraps.
 */
export class ToolPath {
  readonly joints = new Float64Array(JOINTS);
  /** The state at the start. */
  readonly origin = identity();
  originElbow = NaN;
  /** The elbow coordinate that keeps the elbow: 0, or the way back into its range if it starts outside. */
  keptElbow = NaN;
  readonly velocity = new Float64Array(JOINTS);
  readonly acceleration = new Float64Array(JOINTS);

  private readonly chain = flangeChain();
  private readonly pose = identity();
  private readonly before = new Float64Array(JOINTS);
  private readonly after = new Float64Array(JOINTS);

  constructor(
    private readonly bounds: JointBounds,
    private readonly endEffector: Transform,
  ) {}

  start(start: JointState, tool: Transform): this {
    const { chain, before, after } = this;
    multiply(chain.tool, this.endEffector, tool);
    chain.forward(start.position);
    this.origin.set(chain.pose);
    this.originElbow = start.position[ELBOW_JOINT];
    const { minTarget, maxTarget } = this.bounds.joints[ELBOW_JOINT];
    this.keptElbow = Math.min(Math.max(this.originElbow, minTarget), maxTarget) - this.originElbow;
    this.coordinatesOf(before, start.extrapolate(this.joints, -1));
    this.coordinatesOf(after, start.extrapolate(this.joints, 1));
    for (let i = 0; i < JOINTS; i++) {
      this.velocity[i] = (after[i] - before[i]) / (2 * CYCLE);
      this.acceleration[i] = (after[i] + before[i]) / CYCLE ** 2;
    }
    this.joints.set(start.position);
    return this;
  }

  /** Sets `joints` for coordinates near the last ones. False if the arm cannot follow. */
  moveTo(coordinates: Float64Array): boolean {
    displace(this.pose, this.origin, coordinates);
    this.joints[ELBOW_JOINT] = this.originElbow + coordinates[ELBOW];
    return this.chain.follow(this.joints, this.pose);
  }

  /** Makes the current pose the origin. Small steps from a moving origin integrate an angular velocity. */
  rebase(): void {
    this.origin.set(this.pose);
    this.originElbow = this.joints[ELBOW_JOINT];
  }

  coordinatesOf(out: Float64Array, joints: Float64Array): void {
    this.chain.forward(joints);
    displacement(out, this.origin, this.chain.pose);
    out[ELBOW] = joints[ELBOW_JOINT] - this.originElbow;
  }
}
