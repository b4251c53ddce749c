import { displacement, identity, invert, multiply, rotateTwist } from '@typev/arm/core';
import { flangeChain } from '../../geometry/franka-arm.js';
import { CYCLE, JOINTS } from '../../model.js';
import type { ImpedanceAction } from '../actions.js';
import type { JointBounds } from '../joint-bounds.js';
import type { Body } from './body.js';
import { apply, applyTransposed, invertPositive } from './matrix.js';
import { PoseReference } from './pose-reference.js';
import { TOOL_AXES, type ImpedanceSettings } from './settings.js';
import { Spring } from './spring.js';

/** In kg or kg·m². Along an outstretched arm the mass has no bound. */
const MAX_MASS = 30;
/** An axis is damped for at most this many times the mass that it has while the others are free, so none chatters. */
const MAX_MASS_RATIO = 4;
/** Added to the diagonal of J·M⁻¹·Jᵀ, which is singular where J is. */
const LEAST_MOBILITY = 1e-4;
/**
 * Added to the diagonal of J·Jᵀ before it is inverted. The first keeps the joints' accelerations small near a
 * singularity. The second is so small that the null space takes no noticeable force from the tool.
 */
const SINGULARITY_DAMPING = 1e-3;
const PROJECTION_DAMPING = 1e-7;
/** In Nm·s/rad, on any motion that the tool hardly shows. Its own dampers would let that swing on. */
const UNSEEN_DAMPING = 1;

function rowsOf(matrix: Float64Array): Float64Array[] {
  const columns = matrix.length / TOOL_AXES;
  return Array.from({ length: TOOL_AXES }, (_, row) => matrix.subarray(row * columns, (row + 1) * columns));
}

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
  /** J·M⁻¹·Jᵀ, the tool's acceleration per unit of force, and then its inverse, the tool's mass. */
  private readonly mass = new Float64Array(TOOL_AXES ** 2);
  private readonly rows = rowsOf(this.jacobian);
  private readonly dampedRows = rowsOf(this.dampedInverse);
  private readonly massRows = rowsOf(this.mass);
  private readonly twist = new Float64Array(TOOL_AXES);
  private readonly wrench = new Float64Array(TOOL_AXES);
  private readonly unseen = new Float64Array(JOINTS);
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
    multiply(chain.tool, this.body.chain.tool, action.tool);
    chain.forward(this.body.q);
    this.reference.start(action, chain.pose);
    this.spring.start();
  }

  /** Sets `torque` to Jᵀ·force, and `acceleration` to that of the joints which would follow the reference's. */
  pull(torque: Float64Array, acceleration: Float64Array, elapsed: number): void {
    const { reference, spring, chain, toAxes, jacobian } = this;
    reference.advance(elapsed);
    this.moveChain(elapsed);
    if (this.turnsWithTarget) invert(toAxes, reference.pose);
    this.turnJacobian();
    this.invertJacobian();
    this.weigh();
    displacement(spring.error, chain.pose, reference.pose);
    rotateTwist(spring.error, toAxes, spring.error);
    rotateTwist(spring.referenceVelocity, toAxes, reference.twist);
    rotateTwist(spring.referenceAcceleration, toAxes, spring.referenceAcceleration);
    rotateTwist(spring.velocity, toAxes, spring.velocity);
    for (let axis = 0; axis < TOOL_AXES; axis++) {
      spring.returnSpeed[axis] = reference.speed * reference.maxSpeeds[axis < 3 ? 0 : 1];
    }
    spring.pull(elapsed);
    applyTransposed(torque, jacobian, spring.force);
    this.unseen.set(this.body.dq);
    this.projectOnNullSpace(this.unseen, this.dampedInverse);
    for (let joint = 0; joint < JOINTS; joint++) torque[joint] -= UNSEEN_DAMPING * this.unseen[joint];
    apply(this.wrench, this.dampedInverse, spring.referenceAcceleration);
    applyTransposed(acceleration, jacobian, this.wrench);
  }

  /** Leaves of a velocity or a torque the part that does not move the tool:  x − Jᵀ·(J·Jᵀ)⁻¹·J·x. */
  projectOnNullSpace(x: Float64Array, inverse = this.exactInverse): void {
    apply(this.twist, this.jacobian, x);
    apply(this.wrench, inverse, this.twist);
    applyTransposed(this.joints, this.jacobian, this.wrench);
    for (let joint = 0; joint < JOINTS; joint++) x[joint] -= this.joints[joint];
  }

  /**
   * Also sets the spring's velocity and reference acceleration, in base axes. The joints' velocity alone accelerates
   * the tool by J̇·q̇, so they need only add the rest of the reference's.
   */
  private moveChain(elapsed: number): void {
    const { chain, body, twist, spring } = this;
    apply(twist, chain.jacobian, body.dq);
    chain.forward(body.q);
    apply(spring.velocity, chain.jacobian, body.dq);
    for (let axis = 0; axis < TOOL_AXES; axis++) {
      const given = (spring.velocity[axis] - twist[axis]) / (Math.max(elapsed, 1) * CYCLE);
      spring.referenceAcceleration[axis] = this.reference.acceleration[axis] - given;
    }
  }

  private turnJacobian(): void {
    const { jacobian, twist } = this;
    for (let joint = 0; joint < JOINTS; joint++) {
      for (let axis = 0; axis < TOOL_AXES; axis++) twist[axis] = this.chain.jacobian[axis * JOINTS + joint];
      rotateTwist(twist, this.toAxes, twist);
      for (let axis = 0; axis < TOOL_AXES; axis++) jacobian[axis * JOINTS + joint] = twist[axis];
    }
  }

  private invertJacobian(): void {
    const { dampedInverse, exactInverse } = this;
    for (let axis = 0; axis < TOOL_AXES; axis++) apply(this.dampedRows[axis], this.jacobian, this.rows[axis]);
    exactInverse.set(dampedInverse);
    for (let at = 0; at < exactInverse.length; at += TOOL_AXES + 1) {
      dampedInverse[at] += SINGULARITY_DAMPING;
      exactInverse[at] += PROJECTION_DAMPING;
    }
    invertPositive(dampedInverse, TOOL_AXES);
    invertPositive(exactInverse, TOOL_AXES);
  }

  /** Sets the mass of each axis to the one that it has while springs hold the others. */
  private weigh(): void {
    const { mass, spring, joints } = this;
    for (let axis = 0; axis < TOOL_AXES; axis++) {
      apply(joints, this.body.mobility, this.rows[axis]);
      apply(this.massRows[axis], this.jacobian, joints);
      mass[axis * (TOOL_AXES + 1)] += LEAST_MOBILITY;
      spring.mass[axis] = Math.min(MAX_MASS_RATIO / mass[axis * (TOOL_AXES + 1)], MAX_MASS);
    }
    invertPositive(mass, TOOL_AXES);
    for (let axis = 0; axis < TOOL_AXES; axis++)
      spring.mass[axis] = Math.min(spring.mass[axis], mass[axis * (TOOL_AXES + 1)]);
  }
}
