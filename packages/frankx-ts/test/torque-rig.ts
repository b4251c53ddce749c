import { FULL_DYNAMICS } from '../src/control/actions.js';
import { TorqueController } from '../src/control/impedance/torque-controller.js';
import { JointState } from '../src/control/joint-state.js';
import { robotModel } from '../src/index.js';
import { READY_POSITION } from '../src/model.js';
import { Planner } from '../src/motion/planner.js';
import { Running } from '../src/motion/splicing/running.js';
import { CommandPacket } from '../src/protocol/command-packet.js';
import { flagNames } from '../src/protocol/flags.js';
import { StatePacket } from '../src/protocol/state-packet.js';
import { Arm } from '../src/sim/arm.js';

const NOTHING_RUNS = new Running(
  () => {},
  () => undefined,
);
const planners = {};

/** The torque loop and the simulated arm, wired together without threads and sockets. No collision is a reflex. */
export class TorqueRig {
  model;
  arm;
  loop;
  state;
  packet;
  /** `q`, `dq`, `torque` and the tool's `position` after every cycle. */
  cycles = [];
  /** Says for each cycle whether the 'state' or the 'command' is lost. */
  loss = (): string | undefined => undefined;
  /** Added to each measured velocity. */
  noise = () => 0;

  constructor(motion, { model = 'panda', q = READY_POSITION, motorInertia = 0.1, jointFriction = 0, load = 0 } = {}) {
    this.model = robotModel(model);
    this.arm = new Arm(this.model, q, '', { motorInertia, jointFriction });
    this.arm.contact.thresholds.fill(Infinity);
    this.arm.state.fields.m_load[0] = load;
    this.arm.body.equip(this.arm.state.fields);
    this.state = new StatePacket(this.model.protocolVersion);
    this.packet = new CommandPacket(this.model.protocolVersion);
    this.arm.startMotion('jointVelocity', 'external', () => {});
    this.observe();
    const start = new JointState();
    start.position.set(q);
    const planner = (planners[model] ??= new Planner(this.model));
    const { steps } = planner.plan(motion, FULL_DYNAMICS, start, this.state.fields, NOTHING_RUNS);
    this.loop = new TorqueController(this.model);
    this.loop.prepare(steps);
    this.loop.equip(this.state.fields);
    this.loop.reset();
    this.loop.load(steps);
  }

  get last() {
    return this.cycles.at(-1);
  }

  /** Runs until the motion has finished, or for `cycles`. Throws on a reflex, and if the arm does not come to rest. */
  run(cycles = 60_000) {
    const { loop, packet } = this;
    for (const end = this.cycles.length + cycles; this.cycles.length < end;) {
      loop.control(this.state);
      if (loop.failure) throw new Error(loop.failure);
      if (loop.finished) return this;
      loop.write(packet);
      let loss = this.loss();
      this.cycle(loss === 'command' ? undefined : packet);
      for (; loss === 'state'; loss = this.loss()) this.cycle(undefined);
      this.observe();
    }
    if (cycles === 60_000) throw new Error('The motion does not end');
    return this;
  }

  stop() {
    this.loop.stop();
    return this.run();
  }

  cycle(command) {
    const { arm } = this;
    arm.cycle(command);
    const { q, dq, O_T_EE } = arm.state.fields;
    if (arm.mode !== 'move') throw new Error(`Reflex at ${q}: ${flagNames(arm.state.errors)}`);
    this.cycles.push({ q: [...q], dq: [...dq], torque: [...arm.torque], position: [...O_T_EE.subarray(12, 15)] });
  }

  observe() {
    this.arm.state.encode();
    this.state.bytes.set(this.arm.state.bytes);
    this.state.decode();
    this.state.fields.dq.forEach((velocity, joint, dq) => (dq[joint] = velocity + this.noise()));
  }
}
