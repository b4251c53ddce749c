import { onTestFinished } from 'vitest';
import { distanceToLine } from '../../../bench/franka-motions.js';
import { Controller } from '../src/control/controller.js';
import { FULL_DYNAMICS } from '../src/control/actions.js';
import { JointState } from '../src/control/joint-state.js';
import { flangeChain, handFrame } from '../src/geometry/franka-arm.js';
import { Kinematics, Pose, Robot, robotModel } from '../src/index.js';
import { READY_POSITION } from '../src/model.js';
import { Planner } from '../src/motion/planner.js';
import { Running } from '../src/motion/splicing/running.js';
import { CommandPacket } from '../src/protocol/command-packet.js';
import { flagNames } from '../src/protocol/flags.js';
import { StatePacket } from '../src/protocol/state-packet.js';
import { Arm } from '../src/sim/arm.js';
import { startSimulator } from '../src/simulator.js';

export const READY = [...READY_POSITION];
export const MODELS = ['panda', 'fr3'] as const;
export const kinematics = new Kinematics(robotModel('panda'));

const chain = flangeChain();
chain.tool.set(handFrame().matrix);

/** As `kinematics.forward(q).position`, without the checks that make that slow in every cycle. */
export function toolAt(q) {
  chain.forward(Float64Array.from(q));
  return [chain.pose[12], chain.pose[13], chain.pose[14]];
}

export function distance(a, b) {
  let squares = 0;
  for (let i = 0; i < a.length; i++) squares += (a[i] - b[i]) ** 2;
  return Math.sqrt(squares);
}

export const only = (joint, value) => READY.map((_, i) => (i === joint ? value : 0));
export const differences = (rows) => rows.slice(1).map((row, k) => row.map((value, i) => 1000 * (value - rows[k][i])));
export const handDown = (...position) => Pose.fromEuler(position, 0, 0, Math.PI);
export const toolPath = (joints) => joints.map(toolAt);
export const peak = (values) => values.reduce((most, value) => Math.max(most, value));
export const peakNorm = (rows) => rows.reduce((most, row) => Math.max(most, Math.hypot(...row)), 0);

/** The greatest distance of any of `points` from the lines between `corners`. */
export function farthestFrom(corners, points) {
  const off = (point) =>
    corners.reduce((least, to, i) => Math.min(least, distanceToLine(point, corners[i - 1] ?? to, to)), Infinity);
  return points.reduce((most, point) => Math.max(most, off(point)), 0);
}

/** A lockstep simulator that is closed after the test. */
export async function simulate(options = {}) {
  const simulator = await startSimulator({ port: 0, clock: 'lockstep', ...options });
  onTestFinished(() => simulator.close());
  return simulator;
}

/** A robot on its own simulator. The long time-outs are for busy machines. */
export async function connect(options = {}, robotOptions = {}) {
  const simulator = await simulate(options);
  const patient = { warmUp: false, timeout: 60, stateTimeout: 60 };
  const robot = await Robot.connect('127.0.0.1', { port: simulator.port, ...patient, ...robotOptions });
  onTestFinished(() => robot.close());
  const cycles = [];
  simulator.onCycle((cycle) => cycles.push(cycle));
  /** Resolves after `count` more cycles of motion, calling `then` in that very cycle. */
  const after = (count, then = () => {}) =>
    new Promise<void>((resolve) => {
      const remove = simulator.onCycle(() => {
        if (--count > 0) return;
        remove();
        then();
        resolve();
      });
    });
  return { simulator, robot, cycles, after };
}

/** Remembers the result for each list of arguments. For runs that many tests only compare with. */
export function once(make) {
  const results = new Map();
  return (...args) => results.get(`${args}`) ?? results.set(`${args}`, make(...args)).get(`${args}`);
}

const plannerOf = once((name, version) => new Planner(robotModel(name, version)));

/** The planner, the controller and the simulated arm, wired together without threads and sockets. */
export class Rig {
  model;
  arm;
  planner;
  controller;
  state;
  packet;
  plan;
  /** The steps that the controller has, and those that wait for their cycle. */
  steps = [];
  next;
  /** Called whenever the planner looks at the loop, which may run on meanwhile. */
  whilePlanning = () => {};
  running = new Running(
    (bytes) => (this.whilePlanning(), bytes.set(this.controller.describe(0).bytes)),
    (_, step) => this.steps[step]?.action,
  );
  /** The joints after every cycle. */
  path = [];
  /** Says for each cycle whether the 'state' or the 'command' is lost. */
  loss = (): string | undefined => undefined;

  constructor(name = 'panda', q = READY, version = undefined) {
    this.model = robotModel(name, version);
    this.arm = new Arm(this.model, q);
    this.planner = plannerOf(name, version);
    this.controller = new Controller(this.model);
    this.state = new StatePacket(this.model.protocolVersion);
    this.packet = new CommandPacket(this.model.protocolVersion);
    this.arm.startMotion('jointPosition', 'jointImpedance', () => {});
    this.path.push([...q]);
    this.observe();
  }

  get q() {
    return this.path.at(-1);
  }

  prepare(motion) {
    const start = new JointState();
    start.bytes.set(this.controller.now.bytes);
    return this.planner.plan(motion, FULL_DYNAMICS, start, this.state.fields, this.running);
  }

  start(motion, plan = this.prepare(motion)) {
    this.plan = plan;
    this.controller.prepare(plan.steps);
    this.next = plan.steps;
    return this.loadIfDue();
  }

  loadIfDue() {
    if (!this.next || !this.controller.isDue(this.next)) return this;
    this.controller.load((this.steps = this.next));
    this.next = undefined;
    return this;
  }

  /** Runs until the motion has finished, or for `cycles`. Throws on a reflex. */
  run(cycles = 200_000) {
    const { controller, packet } = this;
    for (let cycle = 0; cycle < cycles; cycle++) {
      this.loadIfDue();
      controller.control(this.state);
      packet.q_c.set(controller.command);
      let loss = this.loss();
      this.cycle(loss === 'command' ? undefined : packet);
      for (; loss === 'state'; loss = this.loss()) this.cycle(undefined);
      this.observe();
      if (controller.finished) return this;
    }
    if (cycles === 200_000) throw new Error('The motion does not end');
    return this;
  }

  /** As `Robot.move` does it. */
  move(motion) {
    this.start(motion).run();
    return this.controller.status === 'replan' ? this.move(this.plan.sources[this.controller.step].motion) : this;
  }

  cycle(command) {
    this.arm.cycle(command);
    if (this.arm.mode !== 'move') throw new Error(`Reflex at ${this.q}: ${flagNames(this.arm.state.errors)}`);
    this.path.push(Array.from(this.arm.state.fields.q_d));
  }

  observe() {
    this.arm.state.encode();
    this.state.bytes.set(this.arm.state.bytes);
    this.state.decode();
    this.controller.observe(this.state);
  }
}
