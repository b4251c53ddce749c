import { apply } from '../control/impedance/matrix.js';
import { flangeChain } from '../geometry/franka-arm.js';
import { CYCLE, ELBOW, ELBOW_JOINT, JOINTS, type RobotModel } from '../model.js';
import type { CommandPacket } from '../protocol/command-packet.js';
import { FILTER_CUTOFF, type GeneratorMode } from '../protocol/commands.js';
import type { ErrorFlag } from '../protocol/flags.js';
import type { StatePacket } from '../protocol/state-packet.js';
import { CartesianCommand, elbowFlip, START_TOLERANCE } from './cartesian-command.js';
import { JointCommand, type LimitFlags } from './joint-command.js';

/** Above this joint acceleration in rad/s², the collision thresholds for acceleration apply. */
const ACCELERATING = 0.01;

function limitFlags(mode: GeneratorMode, version: number): LimitFlags {
  const generator = mode.startsWith('joint') ? 'joint_motion_generator' : 'cartesian_motion_generator_joint';
  return [
    version >= 9 ? 'joint_position_limits_violation' : `${generator}_position_limits_violation`,
    `${generator}_velocity_limits_violation`,
    `${generator}_velocity_discontinuity`,
    `${generator}_acceleration_discontinuity`,
  ];
}

/** Turns the motion part of each command into the desired joint positions, and checks it as the robot does. */
export class MotionGenerator {
  mode: GeneratorMode = 'idle';
  /** In Hz, of the low-pass on commanded joint positions. */
  filterCutoff: number = FILTER_CUTOFF.off;
  readonly chain = flangeChain();
  readonly joints: JointCommand;
  private readonly cartesian: CartesianCommand;
  private flags: LimitFlags;

  constructor(
    private readonly model: RobotModel,
    q: ArrayLike<number>,
  ) {
    this.joints = new JointCommand(model, q);
    this.cartesian = new CartesianCommand(model);
    this.flags = limitFlags(this.mode, model.protocolVersion);
  }

  get accelerating(): boolean {
    return this.joints.acceleration.some((value) => Math.abs(value) > ACCELERATING);
  }

  private get isCartesian(): boolean {
    return this.mode.startsWith('cartesian');
  }

  start(mode: GeneratorMode): void {
    this.mode = mode;
    this.flags = limitFlags(mode, this.model.protocolVersion);
    this.cartesian.hasElbow = false;
  }

  stopAt(q: Float64Array): void {
    this.mode = 'idle';
    this.joints.position.set(q);
    this.joints.rest();
    this.cartesian.rest();
  }

  /** One cycle, with a command or without. Adds the flags of the broken limits. */
  step(command: CommandPacket | undefined, isFirst: boolean, broken: Set<ErrorFlag>): void {
    if (this.mode === 'none') return;
    if (command) this.take(command, isFirst, broken);
    else (this.isCartesian ? this.cartesian : this.joints).extrapolate();
    if (this.isCartesian) this.solveJoints(broken);
    this.joints.check(this.flags, broken);
  }

  /** The arm stands still after the last command, and that step is judged like any other. */
  finish(broken: Set<ErrorFlag>): void {
    this.joints.moveAt(new Float64Array(JOINTS));
    this.joints.check(this.flags, broken);
  }

  /** Writes the desired and the commanded values. */
  report(fields: StatePacket['fields']): void {
    const { chain, joints, cartesian } = this;
    chain.forward(joints.position);
    if (!this.isCartesian) cartesian.placeAt(chain.pose, joints.position);
    else if (!cartesian.hasElbow) cartesian.placeAt(cartesian.pose, joints.position);

    fields.q_d.set(joints.position);
    fields.dq_d.set(joints.velocity);
    fields.ddq_d.set(joints.acceleration);
    fields.O_T_EE_d.set(chain.pose);
    apply(fields.O_dP_EE_d, chain.jacobian, joints.velocity);
    fields.elbow_d.set([joints.position[ELBOW_JOINT], elbowFlip(joints.position)]);
    fields.O_T_EE_c.set(cartesian.pose);
    for (let row = 0; row < 6; row++) {
      fields.O_dP_EE_c[row] = cartesian.velocity[row];
      fields.O_ddP_EE_c[row] = cartesian.acceleration[row];
    }
    fields.elbow_c.set([cartesian.elbow, cartesian.flip]);
    fields.delbow_c[0] = cartesian.velocity[ELBOW];
    fields.ddelbow_c[0] = cartesian.acceleration[ELBOW];
  }

  private take(command: CommandPacket, isFirst: boolean, broken: Set<ErrorFlag>): void {
    if (this.mode === 'cartesianPose') this.cartesian.takePose(command, isFirst, broken);
    else if (this.mode === 'cartesianVelocity') this.cartesian.takeTwist(command, isFirst, broken);
    else if (this.mode === 'jointVelocity') this.joints.moveAt(command.dq_c);
    else {
      const isFar = (angle: number, joint: number) => Math.abs(angle - this.joints.position[joint]) > START_TOLERANCE;
      if (isFirst && command.q_c.some(isFar)) broken.add('joint_position_motion_generator_start_pose_invalid');
      this.joints.moveTo(this.filtered(command.q_c));
    }
  }

  /** A first-order low-pass, whose time constant is 1/(2π·cutoff). */
  private filtered(wanted: Float64Array): Float64Array {
    if (this.filterCutoff === FILTER_CUTOFF.off) return wanted;
    const gain = CYCLE / (CYCLE + 1 / (2 * Math.PI * this.filterCutoff));
    return this.joints.position.map((angle, joint) => angle + gain * (wanted[joint] - angle));
  }

  private solveJoints(broken: Set<ErrorFlag>): void {
    const { cartesian, joints } = this;
    cartesian.check(broken);
    const q = joints.position.slice();
    if (cartesian.hasElbow) q[ELBOW_JOINT] = cartesian.elbow;
    this.chain.free[ELBOW_JOINT] = cartesian.hasElbow ? 0 : 1;
    if (this.chain.follow(q, cartesian.pose)) joints.moveTo(q);
    else broken.add(this.flags[0]);
  }
}
