// A robot whose echo and whose missed cycles can differ from the simulator's, wired to a controller.
import { FULL_DYNAMICS } from '../src/control/actions.js';
import { Controller } from '../src/control/controller.js';
import { handFrame } from '../src/geometry/franka-arm.js';
import { robotModel } from '../src/index.js';
import { CYCLE, READY_POSITION } from '../src/model.js';
import { Planner } from '../src/motion/planner.js';
import { Running } from '../src/motion/splicing/running.js';
import { ROBOT_MODES, StatePacket } from '../src/protocol/state-packet.js';
import { JointCommand } from '../src/sim/joint-command.js';

/** What a robot may do in a cycle without a command. */
const BRIDGES = {
  /** The client's guess. */
  extrapolates: (joints) => joints.extrapolate(),
  /** The same acceleration, integrated exactly. */
  integrates(joints) {
    joints.extrapolate();
    joints.acceleration.forEach((a, joint) => (joints.position[joint] -= (a * CYCLE ** 2) / 2));
  },
  /** Constant velocity. */
  coasts(joints) {
    joints.acceleration.fill(0);
    joints.extrapolate();
  },
  /** Leaves everything as it is, and judges the next command as if no time had passed. */
  skips: () => {},
  /** Takes the last position again. No command after that could keep the limits, so none is judged. */
  holds: (joints) => joints.moveTo(joints.position.slice()),
};

/** Gaps of up to 19 cycles, the longest the robot bridges, with at least five good cycles between them. */
export function bursts(random, chance = 0.02) {
  let left = -5;
  let kind;
  return () => {
    if (left <= -5 && random() < chance) {
      left = random() < 0.5 ? 19 : Math.ceil(19 * random());
      kind = random() < 0.5 ? 'state' : 'command';
    }
    return left-- > 0 ? kind : undefined;
  };
}

export class EchoRobot {
  model;
  controller;
  planner;
  state;
  joints;
  bridge;
  rates;
  /** Says for each cycle whether the 'state' or the 'command' is lost, and by how many cycles commands are late. */
  loss = (): string | undefined => undefined;
  delay = () => 0;
  /** What the robot makes of a command. */
  take = (command) => command;
  /** Every command that was sent. */
  commands = [];
  underway = [];
  /** An arm that lags behind the commands, and the low-passed rates. */
  measured = new Float64Array(7);
  filtered = { velocity: new Float64Array(7), acceleration: new Float64Array(7) };

  /** With 'filtered' `rates`, dq_d is low-passed, and ddq_d is the low-passed change of the measured velocity. */
  constructor(version, bridge, rates) {
    this.model = robotModel(version === 5 ? 'panda' : 'fr3', version);
    this.controller = new Controller(this.model);
    this.planner = new Planner(this.model);
    this.state = new StatePacket(version);
    this.joints = new JointCommand(this.model, READY_POSITION);
    Object.assign(this, { bridge, rates });
    this.state.fields.F_T_EE.set(handFrame().matrix);
    this.report();
  }

  get q() {
    return [...this.joints.position];
  }

  /** Runs a motion to its end, or for `cycles`, or until the robot is found not to follow. Throws on a reflex. */
  move(motion, cycles = Infinity) {
    const { controller, state } = this;
    const running = new Running(
      (bytes) => bytes.set(controller.describe(0).bytes),
      () => undefined,
    );
    controller.load(this.planner.plan(motion, FULL_DYNAMICS, controller.now, state.fields, running).steps);
    for (let cycle = 0; cycle < cycles; cycle++) {
      if (cycle === 20_000) throw new Error('The motion does not end');
      controller.control(state);
      if (controller.problem) throw new Error(controller.problem);
      if (controller.lagWatch.problem) break;
      if (controller.finished) return controller.status === 'replan' ? this.finish().move(motion) : this.finish();
      const command = controller.command.slice();
      this.commands.push(command);
      let loss = this.loss();
      if (loss !== 'command') this.underway.push({ command, due: state.messageId + this.delay() });
      for (this.cycle(); loss === 'state'; loss = this.loss()) this.cycle();
      this.report();
    }
    return this;
  }

  /** The robot stays where it is, without the command that carries the flag. */
  finish() {
    this.joints.moveAt(new Float64Array(7));
    this.judge();
    this.joints.rest();
    this.underway = [];
    this.state.messageId++;
    this.report('idle');
    return this;
  }

  cycle() {
    const { joints, measured, filtered, underway, state } = this;
    let arrived;
    while (underway[0]?.due <= state.messageId) arrived = underway.shift();
    if (arrived) joints.moveTo(this.take(arrived.command));
    else BRIDGES[this.bridge](joints);
    this.judge();
    joints.velocity.forEach((velocity, joint) => {
      const change = 0.01 * (velocity - measured[joint]);
      measured[joint] += change;
      filtered.velocity[joint] += 0.05 * (velocity - filtered.velocity[joint]);
      filtered.acceleration[joint] += 0.05 * (change / CYCLE - filtered.acceleration[joint]);
    });
    state.messageId++;
  }

  judge() {
    const broken = new Set();
    if (this.bridge !== 'holds') this.joints.check(['position', 'velocity', 'acceleration', 'jerk'], broken);
    if (broken.size > 0) throw new Error(`Reflex in cycle ${this.state.messageId}: ${[...broken]}`);
  }

  report(mode = 'move') {
    const { state, joints } = this;
    const rates = this.rates === 'filtered' ? this.filtered : joints;
    state.fields.q_d.set(joints.position);
    state.fields.dq_d.set(rates.velocity);
    state.fields.ddq_d.set(rates.acceleration);
    state.robotMode = ROBOT_MODES.indexOf(mode);
    state.encode();
    state.decode();
    this.controller.observe(state);
  }
}
