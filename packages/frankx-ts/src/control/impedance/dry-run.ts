import { Pose } from '@typev/arm/core';
import { handFrame } from '../../geometry/franka-arm.js';
import { CYCLE, JOINTS, READY_POSITION, type RobotModel } from '../../model.js';
import { Measure } from '../../motion/conditions.js';
import { CartesianImpedanceMotion } from '../../motion/impedance/cartesian-impedance-motion.js';
import type { ImpedanceMotion } from '../../motion/impedance/impedance-motion.js';
import { JointImpedanceMotion } from '../../motion/impedance/joint-impedance-motion.js';
import { Reaction } from '../../motion/motion.js';
import { CommandPacket } from '../../protocol/command-packet.js';
import { StatePacket } from '../../protocol/state-packet.js';
import { FULL_DYNAMICS, STOP, type Step } from '../actions.js';
import { Body } from './body.js';
import { apply } from './matrix.js';
import { TorqueController } from './torque-controller.js';

/** Every so many cycles a state is lost. */
const LOSS_PERIOD = 37;
/** In Nm. For a part of each exercise, joint 6 is twisted harder than it can resist. */
const TWIST = 13;

/** A motion, and what its caller does between the parts of its run. */
export interface Exercise {
  motion: ImpedanceMotion;
  stream(part: number): void;
}

/** One motion of each kind, with all that can be changed in it. */
export function torqueExercises(): Exercise[] {
  const reactions = [new Reaction(Measure.force.above(1))];
  const joints = new JointImpedanceMotion({ stiffness: [0, 300, 300, 300, 100, 100, 50], timeout: 10, reactions });
  const tool = new CartesianImpedanceMotion({ frame: 'endEffector', maxSpeed: 0.05, reactions });
  const turned = (part: number) => READY_POSITION.map((angle) => angle + 0.02 * part);
  const streamJoints = (part: number) => {
    joints.setTarget(turned(part));
    joints.setGains({ stiffness: 100 * (part % 3), damping: part % 2 ? 'critical' : 5 });
    joints.setTorque([part % 4, 0, 0, 0, 0, 0, 0]);
  };
  const streamTool = (part: number) => {
    tool.setTarget(Pose.fromEuler([0.3 + 0.01 * part, 0, 0.5], 0.1 * part, 0, Math.PI));
    tool.setGains({ stiffness: 1000 * (part % 3), nullSpace: { target: turned(part) } });
    tool.setForce(part % 4 < 2 ? { z: 150 } : {});
  };
  return [
    { motion: joints, stream: streamJoints },
    { motion: tool, stream: streamTool },
  ];
}

/** A torque loop that drives its own model of the arm instead of a connection. */
export class TorqueDryRun {
  private readonly loop: TorqueController;
  private readonly body: Body;
  private readonly state: StatePacket;
  private readonly packet: CommandPacket;
  private readonly net = new Float64Array(JOINTS);
  private readonly ddq = new Float64Array(JOINTS);
  private steps: Step[] = [];

  constructor(private readonly model: RobotModel) {
    this.loop = new TorqueController(model);
    this.body = new Body(model.name);
    this.state = new StatePacket(model.protocolVersion);
    this.packet = new CommandPacket(model.protocolVersion);
    this.state.fields.F_T_EE.set(handFrame().matrix);
    this.body.equip(this.state.fields);
  }

  load(motion: ImpedanceMotion): void {
    const { loop, state } = this;
    const action = motion.actionFor(this.model.joints, FULL_DYNAMICS, undefined, {});
    const reactions = motion.reactions.map(({ condition }) => ({
      condition: Float64Array.from(condition.terms),
      step: 1,
    }));
    // A copy has the same hidden classes as the steps that the main thread will send.
    this.steps = structuredClone([
      { action, reactions },
      { action: STOP, reactions: [] },
    ]);
    state.fields.q.set(READY_POSITION);
    for (const rates of [state.fields.dq, state.fields.tau_J_d]) rates.fill(0);
    loop.prepare(this.steps);
    loop.equip(state.fields);
    this.restart();
  }

  /** Runs the first cycle of the loaded motion. */
  restart(): void {
    this.loop.reset();
    this.loop.load(this.steps);
    this.loop.control(this.state);
  }

  stop(): void {
    this.loop.stop();
  }

  run(cycles: number, isTwisted = false): void {
    const { loop, body, state, packet, net, ddq } = this;
    const { q, dq, tau_J_d } = state.fields;
    for (let cycle = 1; cycle <= cycles; cycle++) {
      if (cycle % LOSS_PERIOD !== 0) loop.control(state);
      loop.write(packet);
      tau_J_d.set(packet.tau_J_d);
      body.measure(state, 0);
      for (let joint = 0; joint < JOINTS; joint++) net[joint] = tau_J_d[joint] - body.coriolis[joint];
      net[5] += isTwisted ? TWIST : 0;
      apply(ddq, body.mobility, net);
      for (let joint = 0; joint < JOINTS; joint++) q[joint] += (dq[joint] += ddq[joint] * CYCLE) * CYCLE;
      state.messageId++;
    }
  }
}
