import type { Arm, Chain } from '@typev/arm/core';
import { invertPositive } from '../control/impedance/matrix.js';
import { CYCLE, JOINTS } from '../model.js';
import { addScaledRow, addTransposed } from './rows.js';
import type { Surface } from './surface.js';

/** What the robot's own torque control leaves of each drive. */
export interface Drives {
  /** In kg·m², as felt at the joint. */
  readonly motorInertia: number;
  /** Dry friction in Nm. */
  readonly jointFriction: number;
}

export const DEFAULT_DRIVES: Drives = { motorInertia: 0.1, jointFriction: 0 };

/** Friction and contact are improved in turns until they change by less than this, in N and Nm. */
const FORCE_TOLERANCE = 1e-6;
const MAX_TURNS = 50;
const STILL = new Float64Array(JOINTS);

/** One cycle of M·q̈ = τ − N(q, q̇) − friction − Jᵀ·contact. M includes the motors; N is Coriolis and gravity. */
export class ForwardDynamics {
  /** At the end of the cycle. */
  readonly velocity = new Float64Array(JOINTS);
  /** dt·M⁻¹. */
  private readonly mobility = new Float64Array(JOINTS * JOINTS);
  private readonly net = new Float64Array(JOINTS);
  /** On each joint. The last cycle's is the first guess. */
  private readonly friction = new Float64Array(JOINTS);

  constructor(private readonly drives: Drives) {}

  /** Sets `velocity`, as if nothing rubbed or touched. */
  accelerate(arm: Arm, q: Float64Array, dq: Float64Array, torque: Float64Array): void {
    const { mobility, net, velocity } = this;
    arm.massMatrix(q, mobility);
    for (let joint = 0; joint < JOINTS; joint++) mobility[joint * (JOINTS + 1)] += this.drives.motorInertia;
    invertPositive(mobility, JOINTS);
    for (let k = 0; k < mobility.length; k++) mobility[k] *= CYCLE;
    arm.torques(q, dq, STILL, net);
    for (let joint = 0; joint < JOINTS; joint++) net[joint] = torque[joint] - net[joint];
    velocity.set(dq);
    addTransposed(velocity, mobility, net);
  }

  /** Corrects `velocity` for friction and contact, which depend on it, by projected Gauss-Seidel iteration. */
  resist(chain: Chain, surface: Surface | undefined): void {
    const { mobility, velocity } = this;
    addTransposed(velocity, mobility, this.friction);
    surface?.begin(chain, mobility, velocity);
    for (let turn = 0; turn < MAX_TURNS; turn++) {
      if (this.rub() + (surface?.resist(chain, velocity) ?? 0) < FORCE_TOLERANCE) return;
    }
  }

  /** Gives each joint the friction that stops it, or as much as there is. Returns the change. */
  private rub(): number {
    const { mobility, velocity, friction } = this;
    const most = this.drives.jointFriction;
    let change = 0;
    for (let joint = 0; joint < JOINTS; joint++) {
      const stopping = friction[joint] - velocity[joint] / mobility[joint * (JOINTS + 1)];
      // Math.min would keep a NaN for good.
      const added = (Math.abs(stopping) < most ? stopping : stopping > 0 ? most : -most) - friction[joint];
      friction[joint] += added;
      addScaledRow(velocity, mobility, joint, added);
      change += Math.abs(added);
    }
    return change;
  }
}
