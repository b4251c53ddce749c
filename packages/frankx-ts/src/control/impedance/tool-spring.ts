import { displacement, identity, invert, rotateTwist } from '@typev/arm/core';
import { flangeChain } from '../../geometry/franka-arm.js';
import { JOINTS } from '../../model.js';
import type { ImpedanceAction } from '../actions.js';
import type { JointBounds } from '../joint-bounds.js';
import type { Body } from './body.js';
import { apply, applyTransposed, invertPositive } from './matrix.js';
import { PoseReference } from './pose-reference.js';
import { TOOL_AXES, type ImpedanceSettings } from './settings.js';
import { Spring } from './spring.js';

/** In kg or kg·m². Along an outstretched arm the mass has no bound. */
const MAX_MASS = 30;
/**
 * Added to the diagonal of J·Jᵀ before it is inverted. The first keeps the joints' accelerations small near a
 * singularity. The second is so small that the null space takes no noticeable force from the tool.
 */
const SINGULARITY_DAMPING = 1e-3;
const PROJECTION_DAMPING = 1e-7;

/** A spring on each of the tool's six axes, toward a reference that follows the caller's targets. */
export class ToolSpring {
  readonly spring = new Spring(TOOL_AXES, this.settings.tool);
  readonly reference = new PoseReference(this.bounds, this.settings);
  private readonly chain = flangeChain();
  /** From the base's axes to those of the springs, and the Jacobian J in those. */
  private readonly toAxes = identity();
  private turnsWithTarget = false;
  private readonly jacobian = new Float64Array(TOOL_AXES * JOINTS);
  /** J·Jᵀ, inverted with each of the two dampings. */
  private readonly dampedInverse = new Float64Array(TOOL_AXES ** 2);
  private readonly exactInverse = new Float64Array(TOOL_AXES ** 2);
  private readonly twist = new Float64Array(TOOL_AXES);
  private readonly wrench = new Float64Array(TOOL_AXES);
  private readonly joints = new Float64Array(JOINTS);

  constructor(
    private readonly bounds: JointBounds,
    private readonly body: Body,
    private readonly settings: ImpedanceSettings,
  ) {}

  start(action: ImpedanceAction): void {
    const { chain, toAxes } = this;
    this.turnsWithTarget = action.frame === 'endEffector';
    for (let k = 0; k < 16; k++) toAxes[k] = k % 5 === 0 ? 1 : 0;
    this.body.frameOf(chain.tool, action.tool);
    chain.forward(this.body.q);
    this.reference.start(action, chain.pose);
    this.spring.start();
  }

  /** Sets `torque` to Jᵀ·force, and `acceleration` to that of the joints which would follow the reference's. */
  pull(torque: Float64Array, acceleration: Float64Array, elapsed: number): void {
    const { reference, spring, chain, toAxes, jacobian } = this;
    reference.advance(elapsed);
    chain.forward(this.body.q);
    if (this.turnsWithTarget) invert(toAxes, reference.pose);
    this.readJacobian();
    displacement(spring.error, chain.pose, reference.pose);
    rotateTwist(spring.error, toAxes, spring.error);
    rotateTwist(spring.referenceVelocity, toAxes, reference.twist);
    rotateTwist(spring.referenceAcceleration, toAxes, reference.acceleration);
    apply(spring.velocity, jacobian, this.body.dq);
    for (let axis = 0; axis < TOOL_AXES; axis++) {
      spring.returnSpeed[axis] = reference.speed * reference.maxSpeeds[axis < 3 ? 0 : 1];
    }
    spring.pull(elapsed);
    applyTransposed(torque, jacobian, spring.force);
    apply(this.wrench, this.dampedInverse, spring.referenceAcceleration);
    applyTransposed(acceleration, jacobian, this.wrench);
  }

  /** Leaves of a velocity or a torque the part that does not move the tool:  x − Jᵀ·(J·Jᵀ)⁻¹·J·x. */
  projectOnNullSpace(x: Float64Array): void {
    apply(this.twist, this.jacobian, x);
    apply(this.wrench, this.exactInverse, this.twist);
    applyTransposed(this.joints, this.jacobian, this.wrench);
    for (let joint = 0; joint < JOINTS; joint++) x[joint] -= this.joints[joint];
  }

  private readJacobian(): void {
    const { jacobian: J, twist, dampedInverse, exactInverse } = this;
    const { mobility } = this.body;
    for (let joint = 0; joint < JOINTS; joint++) {
      for (let axis = 0; axis < TOOL_AXES; axis++) twist[axis] = this.chain.jacobian[axis * JOINTS + joint];
      rotateTwist(twist, this.toAxes, twist);
      for (let axis = 0; axis < TOOL_AXES; axis++) J[axis * JOINTS + joint] = twist[axis];
    }
    for (let axis = 0; axis < TOOL_AXES; axis++) {
      const row = axis * JOINTS;
      // A unit force along an axis accelerates the tool along it by that entry of J·M⁻¹·Jᵀ.
      let gain = 0;
      for (let i = 0; i < JOINTS; i++)
        for (let k = 0; k < JOINTS; k++) gain += J[row + i] * mobility[i * JOINTS + k] * J[row + k];
      this.spring.mass[axis] = 1 / Math.max(gain, 1 / MAX_MASS);
      for (let other = 0; other < TOOL_AXES; other++) {
        let product = 0;
        for (let joint = 0; joint < JOINTS; joint++) product += J[row + joint] * J[other * JOINTS + joint];
        dampedInverse[axis * TOOL_AXES + other] = exactInverse[axis * TOOL_AXES + other] = product;
      }
      dampedInverse[axis * TOOL_AXES + axis] += SINGULARITY_DAMPING;
      exactInverse[axis * TOOL_AXES + axis] += PROJECTION_DAMPING;
    }
    invertPositive(dampedInverse, TOOL_AXES);
    invertPositive(exactInverse, TOOL_AXES);
  }
}
