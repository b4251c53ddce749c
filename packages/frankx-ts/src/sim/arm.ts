import { identity, multiply, orthonormalize } from '@typev/arm/core';
import { handFrame } from '../geometry/franka-arm.js';
import { JOINTS, MAX_MISSED_CYCLES, type RobotModel } from '../model.js';
import type { CommandPacket } from '../protocol/command-packet.js';
import { CONTROLLERS, GENERATORS, type ControllerMode, type GeneratorMode, type Status } from '../protocol/commands.js';
import { ERROR_FLAGS, type ErrorFlag } from '../protocol/flags.js';
import { ROBOT_MODES, StatePacket, type RobotMode } from '../protocol/state-packet.js';
import { writeUrdf } from '../protocol/urdf.js';
import { Body } from './body.js';
import { Contact } from './contact.js';
import { DEFAULT_DRIVES } from './forward-dynamics.js';
import { MotionGenerator } from './motion-generator.js';
import { checkJoints, checkRest, checkToolSpeed, checkTorqueRange, checkTorqueRate } from './reflexes.js';
import { Sensors } from './sensors.js';

const SUCCESS_RATE_CYCLES = 100;
/** The cycles that a client has for its first command. The robot's own value is not published. */
const START_GRACE_CYCLES = 1000;

interface RunningMotion {
  controller: ControllerMode;
  commanded: boolean;
  missedInARow: number;
  /** Which of the latest cycles had a command. */
  successes: boolean[];
  end(status: Status): void;
}

/** The robot without its network: its modes, and the course of a motion. It stops dead when a motion ends. */
export class Arm {
  readonly state: StatePacket;
  readonly generator: MotionGenerator;
  readonly body: Body;
  readonly contact: Contact;
  /** The last commanded torque that was accepted in the latest motion. */
  readonly torque = new Float64Array(JOINTS);
  private readonly sensors: Sensors;
  /** The joints before this cycle. A reflex leaves them there, within their ranges. */
  private readonly before = new Float64Array(JOINTS);
  private motion: RunningMotion | undefined;
  private userStop = false;

  constructor(
    readonly model: RobotModel,
    q: ArrayLike<number>,
    readonly urdf = writeUrdf(model),
    drives = DEFAULT_DRIVES,
  ) {
    this.state = new StatePacket(model.protocolVersion);
    const { fields } = this.state;
    this.generator = new MotionGenerator(model, q);
    this.contact = new Contact(fields);
    this.body = new Body(model.name, q, drives, this.contact);
    this.sensors = new Sensors(this.body, fields);
    fields.F_T_NE.set(handFrame().matrix.map((entry) => Number(entry.toFixed(4))));
    fields.EE_T_K.set(identity());
    fields.m_ee[0] = 0.73;
    fields.F_x_Cee.set([-0.01, 0, 0.03]);
    fields.I_ee.set([0.001, 0, 0, 0, 0.0025, 0, 0, 0, 0.0017]);
    fields.O_ddP_O[2] = -9.81;
    this.body.equip(fields);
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
    for (const { tool } of [this.generator.chain, this.body.chain]) {
      tool.set(F_T_EE);
      orthonormalize(tool);
    }
    this.stand();
  }

  /** `end` is called once, with the status of Move's second answer. */
  startMotion(generator: GeneratorMode, controller: ControllerMode, end: (status: Status) => void): void {
    this.motion = { controller, commanded: false, missedInARow: 0, successes: [], end };
    this.generator.start(generator);
    this.torque.fill(0);
    this.state.reflexReason.fill(0);
  }

  endMotion(status: Status): void {
    const { motion } = this;
    this.motion = undefined;
    this.generator.stopAt(this.body.position);
    this.stand();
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
    this.sensors.tick();
    if (this.motion) this.move(this.motion, command);
    else this.stand();
  }

  private move(motion: RunningMotion, command: CommandPacket | undefined): void {
    const { generator, body } = this;
    const broken = new Set<ErrorFlag>();
    const external = motion.controller === 'external';
    this.before.set(body.position);

    generator.step(command, !motion.commanded, broken);
    if (external && command) checkTorqueRate(this.torque, command.tau_J_d, broken);
    this.count(motion, command !== undefined, broken);
    if (external && command && broken.size === 0) this.torque.set(command.tau_J_d);
    // A command that is refused moves nothing. The robot holds the arm until the first torque comes.
    if (broken.size === 0) this.advance(external && motion.commanded, broken);
    this.contact.judge(generator.accelerating, broken);

    const finished = generator.mode === 'none' ? command?.torquesFinished : command?.finished;
    if (finished && broken.size === 0) {
      generator.finish(broken);
      if (external) checkRest(body, broken);
    }
    if (broken.size > 0) {
      body.position.set(this.before);
      this.reflex(broken);
    } else if (finished) this.endMotion('success');
    else this.report();
  }

  /** Moves the body, and judges what is measured. */
  private advance(byTorque: boolean, broken: Set<ErrorFlag>): void {
    const { model, body } = this;
    const { fields } = this.state;
    if (byTorque) {
      body.drive(this.torque);
      checkTorqueRange(body.motorTorque, broken);
      checkJoints(model, body, broken);
    } else body.follow(this.generator.joints);
    checkToolSpeed(model, fields.O_T_EE, body.chain.pose, broken);
    if (broken.size > 0) return;
    this.sensors.read();
    if (byTorque) checkTorqueRange(fields.tau_J, broken);
  }

  private count(motion: RunningMotion, success: boolean, broken: Set<ErrorFlag>): void {
    motion.commanded ||= success;
    motion.missedInARow = success ? 0 : motion.missedInARow + 1;
    if (motion.missedInARow >= (motion.commanded ? MAX_MISSED_CYCLES : START_GRACE_CYCLES)) {
      broken.add('communication_constraints_violation');
    }
    if (motion.commanded && motion.successes.push(success) > SUCCESS_RATE_CYCLES) motion.successes.shift();
  }

  /** Outside a motion. */
  private stand(): void {
    this.body.follow(this.generator.joints);
    this.sensors.read();
    this.contact.judge(false);
    this.report();
  }

  /** Brings those fields of `state` up to date that are not measured. */
  private report(): void {
    const { state, generator, motion } = this;
    generator.report(state.fields);
    if (motion) state.fields.tau_J_d.set(this.torque);
    else state.fields.tau_J_d.fill(0);
    state.robotMode = ROBOT_MODES.indexOf(this.mode);
    state.generatorMode = GENERATORS.indexOf(generator.mode);
    state.controllerMode = CONTROLLERS.indexOf(motion?.controller ?? 'other');
    const successes = motion?.successes ?? [];
    state.successRate = successes.filter(Boolean).length / Math.max(successes.length, 1);
  }
}
