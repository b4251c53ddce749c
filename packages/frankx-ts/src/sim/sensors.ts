import { identity, invert, multiply, rotateTwist } from '@typev/arm/core';
import { apply, invertPositive } from '../control/impedance/matrix.js';
import { CYCLE, ELBOW_JOINT, JOINTS } from '../model.js';
import type { StatePacket } from '../protocol/state-packet.js';
import type { Body } from './body.js';
import { elbowFlip } from './cartesian-command.js';
import { addScaledRow, addTransposed, rowTimes } from './rows.js';

/** Added to J·Jᵀ, it keeps the estimate of a wrench finite at a singularity. */
const DAMPING = 1e-6;

/** Writes what the robot measures and estimates into its state. There is no noise and no filter. */
export class Sensors {
  private readonly baseToStiffnessFrame = identity();
  private readonly lastTorque = new Float64Array(JOINTS);
  private readonly expected = new Float64Array(JOINTS);
  private readonly exact = new Float64Array(6);
  private readonly gram = new Float64Array(6 * 6);
  private readonly projected = new Float64Array(6);

  constructor(
    private readonly body: Body,
    private readonly fields: StatePacket['fields'],
  ) {}

  /** Call it as a cycle begins. */
  tick(): void {
    this.lastTorque.set(this.fields.tau_J);
  }

  read(): void {
    const { fields, baseToStiffnessFrame } = this;
    const { position, velocity, chain } = this.body;
    for (const field of [fields.q, fields.theta]) field.set(position);
    for (const field of [fields.dq, fields.dtheta]) field.set(velocity);
    fields.O_T_EE.set(chain.pose);
    fields.elbow.set([position[ELBOW_JOINT], elbowFlip(position)]);
    this.readLoads();
    multiply(baseToStiffnessFrame, chain.pose, fields.EE_T_K);
    invert(baseToStiffnessFrame, baseToStiffnessFrame);
    rotateTwist(fields.K_F_ext_hat_K, baseToStiffnessFrame, fields.O_F_ext_hat_K);
  }

  /** The external torque is the measured one less that which the declared masses explain. */
  private readLoads(): void {
    const { position, velocity, acceleration, chain, real, declared, surface, contact } = this.body;
    const { tau_J, dtau_J, tau_ext_hat_filtered: external, O_F_ext_hat_K: estimate } = this.fields;
    const { expected, exact, lastTorque } = this;
    declared.torques(position, velocity, acceleration, expected);
    if (real === declared) external.fill(0);
    else addScaledRow(real.torques(position, velocity, acceleration, external), expected, 0, -1);
    addScaledRow(external, contact.torques, 0, 1);

    // What acts at the end effector is known exactly, and only the rest is fitted.
    exact.set(contact.wrench);
    surface?.force.forEach((force, axis) => (exact[axis] += force));
    estimate.set(exact);
    if (external.some((torque) => torque !== 0)) this.addFit(estimate, external);
    addTransposed(external, chain.jacobian, exact);

    for (let joint = 0; joint < JOINTS; joint++) {
      tau_J[joint] = expected[joint] + external[joint];
      dtau_J[joint] = (tau_J[joint] - lastTorque[joint]) / CYCLE;
    }
  }

  /** Adds the wrench that explains `torques` best: (J·Jᵀ)⁻¹·J·τ. */
  private addFit(wrench: Float64Array, torques: Float64Array): void {
    const { gram } = this;
    const { jacobian } = this.body.chain;
    for (let row = 0; row < 6; row++) {
      const entries = jacobian.subarray(row * JOINTS, (row + 1) * JOINTS);
      for (let k = 0; k < 6; k++) gram[6 * row + k] = rowTimes(jacobian, k, entries) + (k === row ? DAMPING : 0);
    }
    invertPositive(gram, 6);
    apply(this.projected, jacobian, torques);
    addTransposed(wrench, gram, this.projected);
  }
}
