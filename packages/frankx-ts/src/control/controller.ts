import { CYCLE, JOINTS, MAX_MISSED_CYCLES, type RobotModel } from '../model.js';
import type { StatePacket } from '../protocol/state-packet.js';
import { Commanded } from './commanded.js';
import type { JointState } from './joint-state.js';
import { LagWatch, MAX_LAG } from './lag-watch.js';
import { isCartesian, STOP, type Outcome, type Step } from './actions.js';
import { PLAYING, type Playing } from './playing.js';
import { Runner } from './runner.js';
import { SIGNAL, Signals } from './signals.js';

/** A path may graze the end of a joint's range by this many radians, and end outside it only by rounding. */
const MAX_CLIPPING = 0.002;
const MAX_FINAL_CLIPPING = 1e-6;

/** Runs the steps of a motion: from each state of the robot to the command that answers it. No I/O or allocation. */
export class Controller {
  readonly commanded: Commanded;
  readonly runner: Runner;
  readonly lagWatch: LagWatch;
  /** How the motion will have ended once the arm is at rest. */
  status: Outcome['status'] = 'finished';
  /** Why the motion had to be given up, if it had. */
  problem: string | undefined;
  step = 0;
  cycles = 0;

  private readonly signals = new Signals();
  private steps: Step[] = [];
  private starting = false;
  /** Whether the robot has been in the motion since the last `control`. */
  private running = false;
  private stopRequested = false;
  private braking = false;
  /** Above 0 while a Cartesian path is guarded. */
  private speedGuard = NaN;
  private stepCycles = 0;

  constructor(model: RobotModel) {
    this.commanded = new Commanded(model);
    this.runner = new Runner(model, this.commanded);
    this.lagWatch = new LagWatch(this.commanded, this.runner.follower);
  }

  get command(): Float64Array {
    return this.runner.follower.command;
  }

  /** The commanded state as the start of a plan. */
  get now(): JointState {
    return this.runner.now;
  }

  /** Whether the motion is over and the robot stands at its end. */
  get finished(): boolean {
    return this.runner.generator.done && this.runner.follower.settled && !this.runner.isWaiting;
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

  /** Whether `steps` should be loaded now. Until then the running motion goes on, with its reactions. */
  isDue(steps: Step[]): boolean {
    const { action } = steps[0];
    return action.kind !== 'table' || !this.runner.isAhead(action);
  }

  /** Replaces the running motion, from the next `control` on. */
  load(steps: Step[]): void {
    this.steps = steps;
    this.starting = true;
    this.stopRequested = this.braking = this.runner.pace.slowed = false;
    this.status = 'finished';
    this.problem = undefined;
    this.step = this.cycles = 0;
  }

  stop(): void {
    this.stopRequested = true;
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

  /** Sets `command` for the state that was just observed. */
  control(state: StatePacket): void {
    const { runner } = this;
    // The plan runs on the robot's clock, so it goes on through missed cycles.
    const elapsed = this.running ? Math.min(this.commanded.elapsed, MAX_MISSED_CYCLES) : 0;
    for (let missed = 1; missed < elapsed; missed++) runner.advance();
    if (elapsed > 1) runner.locate();
    this.running = true;
    if (this.starting) {
      this.starting = false;
      runner.generators.setEndEffector(state.fields.F_T_EE);
      this.enter(0);
    } else {
      this.cycles += elapsed;
      this.stepCycles += elapsed;
    }
    if (this.stopRequested && this.status !== 'stopped') this.brake('stopped');
    this.react(state);

    runner.watchStop();
    runner.advance();
    const problem =
      runner.generator.problem ?? (this.speedGuard > 0 && !runner.isWaiting ? this.pathProblem() : undefined);
    if (problem !== undefined) this.giveUp(problem);
    runner.follower.steer(this.commanded);
    this.commanded.send(this.command);
    this.lagWatch.count(elapsed, runner.generator.done);
  }

  private enter(step: number): void {
    const { runner } = this;
    const { action } = this.steps[step];
    this.step = step;
    this.stepCycles = 0;
    this.speedGuard = isCartesian(action) ? action.speedGuard : 0;
    if (action.kind === 'stop') runner.stop(action);
    else if (action.kind !== 'table' && action.kind !== 'replan') runner.start(action);
    else if (action.kind === 'replan' || !runner.startTable(action)) this.brake('replan');
  }

  private brake(status: Outcome['status']): void {
    this.status = status;
    this.braking = true;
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

  /** Follows reactions until none fires. The reactions of a new step are tested in the same cycle. */
  private react(state: StatePacket): void {
    const { signals } = this;
    signals.read(state);
    let next = 0;
    while (!this.braking && next < this.steps[this.step].reactions.length) {
      const reaction = this.steps[this.step].reactions[next++];
      signals.values[SIGNAL.time] = this.stepCycles * CYCLE;
      if (signals.meet(reaction.condition)) {
        this.enter(reaction.step);
        next = 0;
      }
    }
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
