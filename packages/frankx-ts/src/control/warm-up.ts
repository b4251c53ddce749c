import { setImmediate } from 'node:timers/promises';
import { Pose } from '@typev/arm/core';
import { warmUp } from '@typev/otg';
import { handFrame } from '../geometry/franka-arm.js';
import { JOINTS, READY_POSITION, type RobotModel } from '../model.js';
import { CartesianMotion, CartesianVelocityMotion } from '../motion/cartesian-motions.js';
import { Measure } from '../motion/conditions.js';
import { JointMotion, JointVelocityMotion, JointWaypointMotion } from '../motion/joint-motions.js';
import { Reaction, type Motion } from '../motion/motion.js';
import { Planner } from '../motion/planner.js';
import { Running } from '../motion/splicing/running.js';
import { TrackingMotion } from '../motion/tracking-motion.js';
import { CommandPacket } from '../protocol/command-packet.js';
import { ROBOT_MODES, StatePacket } from '../protocol/state-packet.js';
import { JointCommand } from '../sim/joint-command.js';
import { Controller } from './controller.js';
import { Generators } from './generators.js';
import { TorqueDryRun, torqueExercises } from './impedance/dry-run.js';
import { FULL_DYNAMICS, type Step, type TableAction } from './actions.js';

const ROUNDS = 8;
const STARTS_PER_MOTION = 80;
const CYCLES_PER_PART = 40;
/** In so many cycles a motion has taken over from any other. */
const SETTLING_CYCLES = 400;
/** Every so many cycles a command is lost, and in the cycle after that a state. */
const LOSS_PERIOD = 37;
/** What `robot.speed` is in each part of a motion, in half of the rounds. */
const SPEEDS = [1, 1, 0.5, 0, 0, 0, 0.7, 1, 1, 1];

/** A controller that drives a bare model of the robot instead of a connection. */
export class DryRun {
  private readonly controller: Controller;
  private readonly planner: Planner;
  private readonly state: StatePacket;
  private readonly packet: CommandPacket;
  private readonly joints: JointCommand;
  private steps: Step[] = [];
  /** Those that wait for their cycle. */
  private next: Step[] | undefined;
  private readonly running = new Running(
    (bytes) => bytes.set(this.controller.describe(0).bytes),
    (_, step) => this.steps[step].action,
  );

  constructor(private readonly model: RobotModel) {
    this.controller = new Controller(model);
    this.planner = new Planner(model);
    this.state = new StatePacket(model.protocolVersion);
    this.packet = new CommandPacket(model.protocolVersion);
    this.joints = new JointCommand(model, READY_POSITION);
    this.state.robotMode = ROBOT_MODES.indexOf('move');
    this.state.fields.F_T_EE.set(handFrame().matrix);
    this.observe();
  }

  load(motion: Motion): void {
    const { controller, planner, state } = this;
    if (motion instanceof JointWaypointMotion && motion.tolerance < Infinity) this.halt();
    // A copy has the same hidden classes as the steps that the main thread will send.
    this.steps = structuredClone(planner.plan(motion, FULL_DYNAMICS, controller.now, state.fields, this.running).steps);
    controller.prepare(this.steps);
    controller.load(this.steps);
  }

  /** Loads a motion, and a table that continues it. The table only repeats it, since the loop sees no difference. */
  loadSpliced(sign: number): void {
    this.load(new JointMotion([sign, ...READY_POSITION.slice(1)], { dynamics: 0.2 }));
    this.controller.runner.speed = 1;
    this.run(SETTLING_CYCLES);
    const attempt = this.running.beginAttempt('joint');
    const forecast = attempt && this.running.forecast(new Generators(this.model), attempt.from + SETTLING_CYCLES);
    if (!attempt || !forecast) return;
    const { run, from } = attempt;
    const table = { rows: forecast.slice(JOINTS * from), startClock: NaN, splice: { run, from } };
    const action: TableAction = { kind: 'table', ...table, course: 'curve', factors: FULL_DYNAMICS };
    this.next = structuredClone([{ action, reactions: [] }]);
  }

  /** Runs the loaded motion for some hundred cycles. With `varies`, pauses it on the way and ends with a stop. */
  exercise(varies: boolean, stream?: (part: number) => void): void {
    for (let part = 0; part < SPEEDS.length; part++) {
      stream?.(part);
      this.controller.runner.speed = varies ? SPEEDS[part] : 1;
      if (varies && part === SPEEDS.length - 2) this.controller.stop();
      this.run(CYCLES_PER_PART);
    }
  }

  /** Runs the first cycle of the loaded motion, without moving on. */
  restart(): void {
    this.controller.load(this.steps);
    this.controller.control(this.state);
  }

  private run(cycles: number): void {
    const { controller, joints, packet, state } = this;
    for (let cycle = 1; cycle <= cycles; cycle++) {
      if (this.next && controller.isDue(this.next)) {
        controller.load((this.steps = this.next));
        this.next = undefined;
      }
      controller.control(state);
      controller.describe(0);
      packet.messageId = state.messageId;
      packet.encode();
      if (cycle % LOSS_PERIOD === 0) joints.extrapolate();
      else joints.moveTo(controller.command);
      if (cycle % LOSS_PERIOD === 1) {
        joints.extrapolate();
        state.messageId++;
      }
      this.observe();
    }
  }

  /** As a robot does after an abort. */
  private halt(): void {
    this.joints.rest();
    this.observe();
  }

  private observe(): void {
    const { state, joints } = this;
    state.messageId++;
    state.fields.q_d.set(joints.position);
    state.fields.dq_d.set(joints.velocity);
    state.fields.ddq_d.set(joints.acceleration);
    state.encode();
    state.decode();
    this.controller.observe(state);
  }
}

/** One motion of each kind, to be run one after the other. */
export function exercises(sign: number): Motion[] {
  const never = Measure.force.above(1).and(Measure.z.below(0).not());
  const reactions = [new Reaction(never.or(Measure.time.above(0.25)))];
  const step = Pose.fromRotationVector([0.03, 0.02 * sign, 0.01], [0.1 * sign, 0, 0.1]);
  const turned = (angle: number) => [angle, ...READY_POSITION.slice(1)];
  return [
    new JointVelocityMotion(Array<number>(JOINTS).fill(0.2 * sign), { duration: 0.1 }),
    new CartesianMotion(step, { relative: 'base', elbow: 0.05, dynamics: 0.2, reactions }),
    new CartesianMotion(step.inverse(), { relative: 'endEffector', maxVelocity: [1, 1, 1], dynamics: 0.5 }),
    new CartesianVelocityMotion([0.05 * sign, 0, 0, 0, 0.1, 0], { duration: 0.1, frame: 'endEffector' }),
    new TrackingMotion(),
    new TrackingMotion({ overshoot: true }),
    new JointWaypointMotion([READY_POSITION], { tolerance: Infinity }),
    new JointWaypointMotion([turned(0.3 * sign), turned(0)], { tolerance: 0 }),
    // Each replaces the one before in flight: after slowing down, after a stop, and at once.
    new JointMotion(turned(2 * sign)),
    new JointMotion(turned(2 * sign), { dynamics: 0.3 }),
    new JointMotion(turned(-0.2 * sign), { dynamics: 0.5 }),
    new JointMotion(READY_POSITION),
  ];
}

/** Runs the loop's code until V8 has compiled it. Yields between motions, so that the sockets are read. */
export async function warmUpControl(model: RobotModel): Promise<void> {
  warmUp();
  for (let round = 0; round < ROUNDS; round++) {
    // A new controller each time, so that the code does not specialise on one that the real loop will not use.
    const dryRun = new DryRun(model);
    for (const motion of exercises(round % 2 === 0 ? 1 : -1)) {
      dryRun.load(motion);
      // Starting is the longest cycle of a motion, and would otherwise be too rare to get compiled.
      for (let start = 0; start < STARTS_PER_MOTION; start++) dryRun.restart();
      dryRun.load(motion);
      const stream = (part: number) =>
        (motion as TrackingMotion).setJoints(READY_POSITION.map((angle) => angle + 0.02 * part));
      dryRun.exercise(round % 4 < 2, motion instanceof TrackingMotion ? stream : undefined);
      await setImmediate();
    }
    dryRun.loadSpliced(round % 2 === 0 ? 1 : -1);
    dryRun.exercise(false);
    await warmUpTorques(model);
  }
}

async function warmUpTorques(model: RobotModel): Promise<void> {
  const dryRun = new TorqueDryRun(model);
  for (const { motion, stream } of torqueExercises()) {
    dryRun.load(motion);
    for (let start = 0; start < STARTS_PER_MOTION; start++) dryRun.restart();
    for (let part = 0; part < SPEEDS.length; part++) {
      stream(part);
      if (part === SPEEDS.length - 4) motion.end();
      if (part === SPEEDS.length - 2) dryRun.stop();
      dryRun.run(CYCLES_PER_PART, part === 1);
    }
    await setImmediate();
  }
}
