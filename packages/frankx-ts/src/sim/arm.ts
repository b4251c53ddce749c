import { identity, multiply, orthonormalize, TRANSLATION } from '@typev/arm/core';
import { flangeChain, handFrame } from '../geometry/franka-arm.js';
import { CYCLE, ELBOW, ELBOW_JOINT, JOINTS, MAX_MISSED_CYCLES, type RobotModel } from '../model.js';
import type { CommandPacket } from '../protocol/command-packet.js';
import {
  CONTROLLERS,
  FILTER_CUTOFF,
  GENERATORS,
  type ControllerMode,
  type GeneratorMode,
  type Status,
} from '../protocol/commands.js';
import { ERROR_FLAGS, type ErrorFlag } from '../protocol/flags.js';
import { ROBOT_MODES, StatePacket, type RobotMode } from '../protocol/state-packet.js';
import { writeUrdf } from '../protocol/urdf.js';
import { CartesianCommand, elbowFlip, START_TOLERANCE } from './cartesian-command.js';
import { Contact } from './contact.js';
import { JointCommand, type LimitFlags } from './joint-command.js';

const SUCCESS_RATE_CYCLES = 100;
/** The cycles that a client has for its first command. The robot's own value is not published. */
const START_GRACE_CYCLES = 1000;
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

interface RunningMotion {
  generator: GeneratorMode;
  controller: ControllerMode;
  flags: LimitFlags;
  commanded: boolean;
  missedInARow: number;
  /** Which of the latest cycles had a command. */
  successes: boolean[];
  end(status: Status): void;
}

/** The robot without its network. It is where it is commanded to be, and it stops dead when a motion is aborted. */
export class Arm {
  readonly state: StatePacket;
  readonly contact: Contact;
  /** In Hz, of the low-pass on commanded joint positions. */
  filterCutoff: number = FILTER_CUTOFF.off;
  private readonly chain = flangeChain();
  private readonly joints: JointCommand;
  private readonly cartesian: CartesianCommand;
  private motion: RunningMotion | undefined;
  private userStop = false;

  constructor(
    readonly model: RobotModel,
    q: ArrayLike<number>,
    readonly urdf = writeUrdf(model),
  ) {
    this.state = new StatePacket(model.protocolVersion);
    this.contact = new Contact(this.state.fields);
    this.joints = new JointCommand(model, q);
    this.cartesian = new CartesianCommand(model);
    const { fields } = this.state;
    fields.F_T_NE.set(handFrame().matrix.map((entry) => Number(entry.toFixed(4))));
    fields.EE_T_K.set(identity());
    fields.m_ee[0] = 0.73;
    fields.F_x_Cee.set([-0.01, 0, 0.03]);
    fields.I_ee.set([0.001, 0, 0, 0, 0.0025, 0, 0, 0, 0.0017]);
    fields.O_ddP_O[2] = -9.81;
    this.setEndEffector(identity());
  }

  get mode(): RobotMode {
    if (this.userStop) return 'userStopped';
    if (this.motion) return 'move';
    return this.state.errors.includes(1) ? 'reflex' : 'idle';
  }

  setEndEffector(nominalToEndEffector: ArrayLike<number>): void {
    const { F_T_EE, F_T_NE, NE_T_EE } = this.state.fields;
    NE_T_EE.set(nominalToEndEffector);
    multiply(F_T_EE, F_T_NE, NE_T_EE);
    this.chain.tool.set(F_T_EE);
    orthonormalize(this.chain.tool);
    this.report();
  }

  /** `end` is called once, with the status of Move's second answer. */
  startMotion(generator: GeneratorMode, controller: ControllerMode, end: (status: Status) => void): void {
    const flags = limitFlags(generator, this.model.protocolVersion);
    this.motion = { generator, controller, flags, commanded: false, missedInARow: 0, successes: [], end };
    this.cartesian.hasElbow = false;
    this.state.reflexReason.fill(0);
  }

  endMotion(status: Status): void {
    const { motion } = this;
    this.motion = undefined;
    this.joints.rest();
    this.cartesian.rest();
    this.report();
    motion?.end(status);
  }

  reflex(flags: Iterable<ErrorFlag>): void {
    for (const flag of flags) this.state.errors[ERROR_FLAGS.indexOf(flag)] = 1;
    this.state.reflexReason.set(this.state.errors);
    this.endMotion('reflex-aborted');
  }

  recover(): void {
    this.state.errors.fill(0);
    this.contact.clearCollisions();
    this.report();
  }

  setUserStop(pressed: boolean): void {
    this.userStop = pressed;
    if (pressed) this.endMotion('emergency-aborted');
    else this.report();
  }

  /** One millisecond, with the command that answered the last state or without one. */
  cycle(command: CommandPacket | undefined): void {
    this.state.messageId++;
    if (this.motion) this.move(this.motion, command);
    this.report();
  }

  private move(motion: RunningMotion, command: CommandPacket | undefined): void {
    const { joints, cartesian } = this;
    const before = joints.position.slice();
    const broken = new Set<ErrorFlag>();
    const isCartesian = motion.generator.startsWith('cartesian');

    if (command) this.take(motion, command, broken);
    else (isCartesian ? cartesian : joints).extrapolate();
    this.count(motion, command !== undefined, broken);
    if (isCartesian) this.solveJoints(motion, broken);
    joints.check(motion.flags, broken);
    // This one is measured, so a command that is refused does not raise it.
    if (broken.size === 0 && this.toolSpeed() >= this.model.translation.maxVelocity)
      broken.add('cartesian_velocity_violation');
    this.contact.judge(this.accelerating, broken);

    if (command?.finished && broken.size === 0) {
      // The arm stands still after the last command, and that step is judged like any other.
      joints.moveAt(new Float64Array(JOINTS));
      joints.check(motion.flags, broken);
    }
    if (broken.size > 0) {
      joints.position.set(before);
      this.reflex(broken);
    } else if (command?.finished) {
      this.endMotion('success');
    }
  }

  private take({ generator, commanded }: RunningMotion, command: CommandPacket, broken: Set<ErrorFlag>): void {
    if (generator === 'cartesianPose') this.cartesian.takePose(command, !commanded, broken);
    else if (generator === 'cartesianVelocity') this.cartesian.takeTwist(command, !commanded, broken);
    else if (generator === 'jointVelocity') this.joints.moveAt(command.dq_c);
    else {
      const isFar = (angle: number, joint: number) => Math.abs(angle - this.joints.position[joint]) > START_TOLERANCE;
      if (!commanded && command.q_c.some(isFar)) broken.add('joint_position_motion_generator_start_pose_invalid');
      this.joints.moveTo(this.filtered(command.q_c));
    }
  }

  /** A first-order low-pass, whose time constant is 1/(2π·cutoff). */
  private filtered(wanted: Float64Array): Float64Array {
    if (this.filterCutoff === FILTER_CUTOFF.off) return wanted;
    const gain = CYCLE / (CYCLE + 1 / (2 * Math.PI * this.filterCutoff));
    return this.joints.position.map((angle, joint) => angle + gain * (wanted[joint] - angle));
  }

  /** Over this cycle. The state still holds the pose of the one before. */
  private toolSpeed(): number {
    const { chain, state } = this;
    chain.forward(this.joints.position);
    const step = [0, 1, 2].map((i) => chain.pose[TRANSLATION + i] - state.fields.O_T_EE[TRANSLATION + i]);
    return Math.hypot(...step) / CYCLE;
  }

  private count(motion: RunningMotion, success: boolean, broken: Set<ErrorFlag>): void {
    motion.commanded ||= success;
    motion.missedInARow = success ? 0 : motion.missedInARow + 1;
    if (motion.missedInARow >= (motion.commanded ? MAX_MISSED_CYCLES : START_GRACE_CYCLES)) {
      broken.add('communication_constraints_violation');
    }
    if (motion.commanded && motion.successes.push(success) > SUCCESS_RATE_CYCLES) motion.successes.shift();
  }

  private solveJoints(motion: RunningMotion, broken: Set<ErrorFlag>): void {
    const { cartesian, joints } = this;
    cartesian.check(broken);
    const q = joints.position.slice();
    if (cartesian.hasElbow) q[ELBOW_JOINT] = cartesian.elbow;
    this.chain.free[ELBOW_JOINT] = cartesian.hasElbow ? 0 : 1;
    if (this.chain.follow(q, cartesian.pose)) joints.moveTo(q);
    else broken.add(motion.flags[0]);
  }

  private get accelerating(): boolean {
    return this.joints.acceleration.some((value) => Math.abs(value) > ACCELERATING);
  }

  /** Brings the fields of `state` up to date. */
  private report(): void {
    const { state, chain, joints, cartesian, motion } = this;
    const { fields } = state;
    chain.forward(joints.position);
    if (!motion?.generator.startsWith('cartesian')) cartesian.placeAt(chain.pose, joints.position);
    else if (!cartesian.hasElbow) cartesian.placeAt(cartesian.pose, joints.position);

    for (const field of [fields.q, fields.q_d, fields.theta]) field.set(joints.position);
    for (const field of [fields.dq, fields.dq_d, fields.dtheta]) field.set(joints.velocity);
    fields.ddq_d.set(joints.acceleration);
    fields.O_T_EE.set(chain.pose);
    fields.O_T_EE_d.set(chain.pose);
    for (let row = 0; row < 6; row++) {
      fields.O_dP_EE_d[row] = joints.velocity.reduce((sum, v, i) => sum + chain.jacobian[row * JOINTS + i] * v, 0);
      fields.O_dP_EE_c[row] = cartesian.velocity[row];
      fields.O_ddP_EE_c[row] = cartesian.acceleration[row];
    }
    fields.elbow.set([joints.position[ELBOW_JOINT], elbowFlip(joints.position)]);
    fields.elbow_d.set(fields.elbow);
    fields.O_T_EE_c.set(cartesian.pose);
    fields.elbow_c.set([cartesian.elbow, cartesian.flip]);
    fields.delbow_c[0] = cartesian.velocity[ELBOW];
    fields.ddelbow_c[0] = cartesian.acceleration[ELBOW];
    this.contact.estimate(chain);
    this.contact.judge(this.accelerating);

    state.robotMode = ROBOT_MODES.indexOf(this.mode);
    state.generatorMode = GENERATORS.indexOf(motion?.generator ?? 'idle');
    state.controllerMode = CONTROLLERS.indexOf(motion?.controller ?? 'other');
    const successes = motion?.successes ?? [];
    state.successRate = successes.filter(Boolean).length / Math.max(successes.length, 1);
  }
}
