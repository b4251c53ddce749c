import { orthonormalize, type Arm } from '@typev/arm/core';
import { flangeChain, frankaArm } from '../../geometry/franka-arm.js';
import { LEAST_ROOM, massesOf, MAX_TORQUE, type Equipment } from '../../geometry/masses.js';
import { CYCLE, JOINTS, type ModelName } from '../../model.js';
import type { StatePacket } from '../../protocol/state-packet.js';
import { apply, invertPositive } from './matrix.js';

/** In kg·m²: what a motor and its gear add to a joint. Franka publishes none, so no gain may depend on it closely. */
const MOTOR_INERTIA = 0.1;
/** Seconds in which the estimate of the load follows it. Less would amplify the noise of the velocities. */
const LOAD_LAG = 0.02;

/** The arm as it is measured, with its equation of motion:  M·q̈ = τ − coriolis − load.  The robot adds gravity. */
export class Body {
  readonly q = new Float64Array(JOINTS);
  readonly dq = new Float64Array(JOINTS);
  /** The torque that the robot applies now. It holds that through missed cycles. */
  readonly applied = new Float64Array(JOINTS);
  /** M, and its inverse. */
  readonly mass = new Float64Array(JOINTS * JOINTS);
  readonly mobility = new Float64Array(JOINTS * JOINTS);
  readonly coriolis = new Float64Array(JOINTS);
  /** What the surroundings and friction take of the torque, and whatever the model lacks. */
  readonly load = new Float64Array(JOINTS);
  /** The torques that keep the limits, with gravity and without. */
  readonly minTorque = new Float64Array(JOINTS);
  readonly maxTorque = new Float64Array(JOINTS);
  /** To the end effector. */
  readonly chain = flangeChain();

  private arm: Arm = frankaArm();
  private readonly still = new Float64Array(JOINTS);
  private readonly gravity = new Float64Array(JOINTS);
  private readonly ddq = new Float64Array(JOINTS);
  private readonly inertial = new Float64Array(JOINTS);

  constructor(private readonly model: ModelName) {}

  /** Allocates. The robot takes no change of its equipment during a motion. */
  equip(equipment: Equipment): void {
    this.arm = frankaArm(undefined, undefined, massesOf(this.model, equipment));
    this.chain.tool.set(equipment.F_T_EE);
    orthonormalize(this.chain.tool);
  }

  /** @param elapsed The cycles since the last state, or 0 for the first. */
  measure({ fields }: StatePacket, elapsed: number): void {
    const { arm, q, dq, ddq, still, gravity, coriolis, mass } = this;
    for (let joint = 0; joint < JOINTS; joint++) ddq[joint] = (fields.dq[joint] - dq[joint]) / (elapsed * CYCLE);
    q.set(fields.q);
    dq.set(fields.dq);
    this.applied.set(fields.tau_J_d);
    this.chain.forward(q);
    arm.torques(q, still, still, gravity);
    arm.torques(q, dq, still, coriolis);
    arm.massMatrix(q, mass);
    for (let joint = 0; joint < JOINTS; joint++) {
      coriolis[joint] -= gravity[joint];
      mass[joint * JOINTS + joint] += MOTOR_INERTIA;
      const limit = MAX_TORQUE[joint];
      this.minTorque[joint] = -Math.max(limit + Math.min(gravity[joint], 0), LEAST_ROOM * limit);
      this.maxTorque[joint] = Math.max(limit - Math.max(gravity[joint], 0), LEAST_ROOM * limit);
    }
    this.mobility.set(mass);
    invertPositive(this.mobility, JOINTS);
    if (elapsed > 0) this.estimateLoad(elapsed);
    else this.load.fill(0);
  }

  /** From the motion rather than the robot's own estimate, which leaves out friction and our errors in the masses. */
  private estimateLoad(elapsed: number): void {
    const { load, inertial } = this;
    apply(inertial, this.mass, this.ddq);
    const share = 1 - Math.exp((-elapsed * CYCLE) / LOAD_LAG);
    for (let joint = 0; joint < JOINTS; joint++) {
      load[joint] += share * (this.applied[joint] - this.coriolis[joint] - inertial[joint] - load[joint]);
    }
  }
}
