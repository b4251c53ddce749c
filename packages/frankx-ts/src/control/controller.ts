import { CYCLE, JOINTS, MAX_MISSED_CYCLES, type RobotModel } from '../model.js';
import type { CommandPacket } from '../protocol/command-packet.js';
import type { StatePacket } from '../protocol/state-packet.js';
import { Commanded } from './commanded.js';
import type { JointState } from './joint-state.js';
import { LagWatch, MAX_LAG } from './lag-watch.js';
import { isCartesian, STOP, type Action, type Step } from './actions.js';
import { Loop } from './loop.js';
import { PLAYING, type Playing } from './playing.js';
import { Runner } from './runner.js';

/** A path may graze the end of a joint's range by this many radians, and end outside it only by rounding. */
const MAX_CLIPPING = 0.002;
const MAX_FINAL_CLIPPING = 1e-6;

/** The loop that commands joint positions. It also follows the robot outside its own motions. */
export class Controller extends Loop {
  readonly problemCode = 'joint-limit';
  readonly commanded: Commanded;
  readonly runner: Runner;
  readonly lagWatch: LagWatch;

  /** Whether the robot has been in the motion since the last `control`. */
  private running = false;
  /** Above 0 while a Cartesian path is guarded. */
  private speedGuard = NaN;

  constructor(model: RobotModel) {
    super();
    this.commanded = new Commanded(model);
    this.runner = new Runner(model, this.commanded);
    this.lagWatch = new LagWatch(this.commanded, this.runner.follower);
  }

  get command(): Float64Array {
    return this.runner.follower.command;
  }

  get now(): JointState {
    return this.runner.now;
  }

  get finished(): boolean {
    return this.runner.generator.done && this.runner.follower.settled && !this.runner.isWaiting;
  }

  get failure(): string | undefined {
    return this.lagWatch.problem;
  }

  get slowed(): boolean {
    return this.runner.pace.slowed;
  }

  /** Does the allocating part of starting `steps`, ahead of the cycle that needs it. */
  prepare(steps: Step[]): void {
    for (const { action } of steps) if (action.kind === 'tracking') this.runner.generators.tracking.prepare(action);
  }

  /** What is played, as a step of a task. */
  describe(task: number): Playing {
    const playing = this.runner.describe();
    playing.values[PLAYING.task] = task;
    playing.values[PLAYING.step] = this.step;
    return playing;
  }

  isDue(steps: Step[]): boolean {
    const { action } = steps[0];
    return action.kind !== 'table' || !this.runner.isAhead(action);
  }

  override load(steps: Step[]): void {
    super.load(steps);
    this.runner.pace.slowed = false;
  }

  /** To be called with every state, also outside a motion. */
  observe(state: StatePacket): void {
    this.commanded.observe(state);
    if (state.mode !== 'move') {
      this.running = false;
      this.runner.drop();
      this.lagWatch.reset();
    }
    this.runner.locate();
    this.now.clock[0] = state.messageId;
  }

  control(state: StatePacket): void {
    const { runner } = this;
    // The plan runs on the robot's clock, so it goes on through missed cycles.
    const elapsed = this.running ? Math.min(this.commanded.elapsed, MAX_MISSED_CYCLES) : 0;
    for (let missed = 1; missed < elapsed; missed++) runner.advance();
    if (elapsed > 1) runner.locate();
    this.running = true;
    if (this.starting) runner.generators.setEndEffector(state.fields.F_T_EE);
    this.runSteps(state, elapsed);

    runner.watchStop();
    runner.advance();
    const problem =
      runner.generator.problem ?? (this.speedGuard > 0 && !runner.isWaiting ? this.pathProblem() : undefined);
    if (problem !== undefined) this.giveUp(problem);
    runner.follower.steer(this.commanded);
    this.commanded.send(this.command);
    this.lagWatch.count(elapsed, runner.generator.done);
  }

  write(packet: CommandPacket): void {
    packet.q_c.set(this.command);
  }

  protected start(action: Action): boolean {
    const { runner } = this;
    this.speedGuard = isCartesian(action) ? action.speedGuard : 0;
    if (action.kind === 'replan' || action.kind === 'impedance') return false;
    if (action.kind === 'table') return runner.startTable(action);
    if (action.kind === 'stop') runner.stop(action);
    else runner.start(action);
    return true;
  }

  protected halt(): void {
    this.speedGuard = 0;
    this.runner.stop(STOP);
  }

  /** The path cannot be followed any further, not even to stop on it. */
  private giveUp(problem: string): void {
    const { runner } = this;
    if (!runner.brakesOnPath) {
      const { action } = this.steps[this.step];
      const retry = !this.braking && action.kind === 'cartesian' && action.retryFromRest;
      this.problem = retry ? undefined : problem;
      this.brake(retry ? 'replan' : 'stopped');
    }
    if (runner.brakesOnPath) runner.stopAnyhow();
    runner.advance();
  }

  /** Catches what no rehearsal has seen: a motion without end, or one that a reaction started somewhere else. */
  private pathProblem(): string | undefined {
    const { follower, generator, generators } = this.runner;
    const { reference, clipped } = follower;
    if (clipped > (generator.done ? MAX_FINAL_CLIPPING : MAX_CLIPPING))
      return 'a joint has reached the end of its range';
    for (let joint = 0; joint < JOINTS; joint++) {
      const velocity = reference.velocity[joint];
      const lag = reference.position[joint] - velocity * CYCLE - this.commanded.position[joint];
      const tooFast = Math.abs(velocity) > this.speedGuard * generators.bounds.joints[joint].plan.maxVelocity;
      if (tooFast || Math.abs(lag) > MAX_LAG) return `joint ${joint + 1} cannot keep up with the path`;
    }
    return undefined;
  }
}
