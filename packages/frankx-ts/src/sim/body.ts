import { flangeChain, frankaArm } from '../geometry/franka-arm.js';
import { massesOf, type Equipment } from '../geometry/masses.js';
import { CYCLE, JOINTS, type ModelName } from '../model.js';
import type { Contact } from './contact.js';
import { ForwardDynamics, type Drives } from './forward-dynamics.js';
import type { JointCommand } from './joint-command.js';
import { addScaledRow, addTransposed } from './rows.js';
import type { Surface } from './surface.js';

/** A load, in the terms of the robot's state. */
export type Payload = Pick<Equipment, 'm_load' | 'F_x_Cload' | 'I_load'>;

const STILL = new Float64Array(JOINTS);

/** The physical arm and what acts on it. Every load has the robot's sign: it is what the arm exerts. */
export class Body {
  readonly position: Float64Array;
  readonly velocity = new Float64Array(JOINTS);
  readonly acceleration = new Float64Array(JOINTS);
  /** To the end effector, at `position`. */
  readonly chain = flangeChain();
  surface: Surface | undefined;
  /** What the arm carries in place of the declared load. It takes effect with `equip`. */
  payload: Payload | undefined;
  /** The arm as it is, and as the robot believes it to be. */
  real = frankaArm();
  declared = this.real;
  /** Of the last `drive`: the command, with the gravity that the robot adds. */
  readonly motorTorque = new Float64Array(JOINTS);

  private readonly dynamics: ForwardDynamics;
  private readonly applied = new Float64Array(JOINTS);

  constructor(
    private readonly model: ModelName,
    q: ArrayLike<number>,
    drives: Drives,
    readonly contact: Contact,
  ) {
    this.position = Float64Array.from(q);
    this.dynamics = new ForwardDynamics(drives);
  }

  equip(declared: Equipment): void {
    const armWith = (equipment: Equipment) => frankaArm(undefined, undefined, massesOf(this.model, equipment));
    this.declared = armWith(declared);
    this.real = this.payload ? armWith({ ...declared, ...this.payload }) : this.declared;
  }

  /** The robot's own controllers are taken to be perfect. */
  follow({ position, velocity, acceleration }: JointCommand): void {
    this.position.set(position);
    this.velocity.set(velocity);
    this.acceleration.set(acceleration);
    this.chain.forward(position);
    this.surface?.touch(this.chain, velocity);
  }

  /** One cycle under a commanded torque. The acceleration is constant within it. */
  drive(torque: Float64Array): void {
    const { position, velocity, chain, dynamics, motorTorque, applied } = this;
    this.declared.torques(position, STILL, STILL, motorTorque);
    addScaledRow(motorTorque, torque, 0, 1);
    applied.set(this.contact.torques);
    addTransposed(applied, chain.jacobian, this.contact.wrench);
    for (let joint = 0; joint < JOINTS; joint++) applied[joint] = motorTorque[joint] - applied[joint];
    dynamics.accelerate(this.real, position, velocity, applied);
    dynamics.resist(chain, this.surface);
    for (let joint = 0; joint < JOINTS; joint++) {
      const next = dynamics.velocity[joint];
      this.acceleration[joint] = (next - velocity[joint]) / CYCLE;
      position[joint] += ((velocity[joint] + next) / 2) * CYCLE;
      velocity[joint] = next;
    }
    chain.forward(position);
  }
}
