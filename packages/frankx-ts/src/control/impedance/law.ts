import { JOINTS } from '../../model.js';
import type { ImpedanceAction } from '../actions.js';
import type { JointBounds } from '../joint-bounds.js';
import type { Body } from './body.js';
import { JointSpring } from './joint-spring.js';
import { apply } from './matrix.js';
import { ImpedanceSettings } from './settings.js';
import { ToolSpring } from './tool-spring.js';

/**
 * The torque that an impedance motion asks for:
 *
 *     joint:       τ = joint springs + M·q̈_ref + coriolis
 *     Cartesian:   τ = Jᵀ·tool springs + null space of (joint springs) + M·q̈_ref + coriolis
 *
 * With the reference's acceleration in it, a soft spring neither trails a moving target nor swings past it.
 */
export class ImpedanceLaw {
  readonly settings = new ImpedanceSettings();
  private readonly joints = new JointSpring(this.bounds, this.body, this.settings);
  private readonly tool = new ToolSpring(this.bounds, this.body, this.settings);
  private isCartesian = false;
  private readonly acceleration = new Float64Array(JOINTS);
  private readonly inertial = new Float64Array(JOINTS);

  constructor(
    private readonly bounds: JointBounds,
    private readonly body: Body,
  ) {
    this.speed = 1;
  }

  /** The share of their speed at which the references move. */
  set speed(speed: number) {
    this.joints.speed = this.tool.reference.speed = speed;
  }

  /** Whether every spring is anchored on its target. */
  get hasArrived(): boolean {
    const { joints, tool } = this;
    if (!joints.reference.hasArrived || joints.spring.isReturning) return false;
    return !this.isCartesian || (tool.reference.coordinates.hasArrived && !tool.spring.isReturning);
  }

  start(action: ImpedanceAction): void {
    this.isCartesian = action.space === 'cartesian';
    this.joints.start(action.factors);
    if (this.isCartesian) this.tool.start(action);
  }

  /** Sets `torque`, some cycles after the last time. */
  pull(torque: Float64Array, elapsed: number): void {
    const { spring } = this.joints;
    this.joints.measure(elapsed);
    if (this.isCartesian) {
      this.pullTool(torque, elapsed);
    } else {
      spring.pull(elapsed);
      torque.set(spring.force);
      this.acceleration.set(spring.referenceAcceleration);
    }
    apply(this.inertial, this.body.mass, this.acceleration);
    for (let joint = 0; joint < JOINTS; joint++) torque[joint] += this.inertial[joint] + this.body.coriolis[joint];
  }

  private pullTool(torque: Float64Array, elapsed: number): void {
    const { tool, body } = this;
    const { spring } = this.joints;
    tool.pull(torque, this.acceleration, elapsed);
    tool.projectOnNullSpace(spring.velocity);
    spring.pull(elapsed);
    tool.projectOnNullSpace(spring.force);
    // Cutting off one joint would turn the force. So the whole of it is lowered until each joint can give its part.
    let excess = 1;
    for (let joint = 0; joint < JOINTS; joint++) {
      torque[joint] += spring.force[joint];
      excess = Math.max(excess, torque[joint] / body.minTorque[joint], torque[joint] / body.maxTorque[joint]);
    }
    for (let joint = 0; joint < JOINTS; joint++) torque[joint] /= excess;
  }
}
