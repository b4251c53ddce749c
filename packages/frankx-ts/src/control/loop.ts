import type { FrankaErrorCode } from '../errors.js';
import { CYCLE } from '../model.js';
import type { CommandPacket } from '../protocol/command-packet.js';
import type { StatePacket } from '../protocol/state-packet.js';
import type { Action, Outcome, Step } from './actions.js';
import type { JointState } from './joint-state.js';
import { SIGNAL, Signals } from './signals.js';

/**
 * Runs the steps of a motion: from each state of the robot to the command that answers it. No I/O or allocation.
 * One Move of the robot takes either positions or torques, so each has a loop of its own.
 */
export abstract class Loop {
  /** How the motion will have ended once the arm is at rest. */
  status: Outcome['status'] = 'finished';
  /** Why the motion had to be given up, if it had. */
  problem: string | undefined;
  step = 0;
  cycles = 0;
  /** The cycles since the step began. */
  protected stepCycles = 0;

  /** The code of the error for a `problem`. */
  abstract readonly problemCode: FrankaErrorCode;
  /** Where a new plan starts. */
  abstract readonly now: JointState;
  /** Whether the motion is over and the robot stands at its end. */
  abstract readonly finished: boolean;
  /** In how far the robot has failed to follow, once it has. */
  abstract readonly failure: string | undefined;
  abstract readonly slowed: boolean;

  protected steps: Step[] = [];
  protected starting = false;
  /** Whether the arm is being brought to rest outside any step. Reactions are then over. */
  protected braking = false;
  private stopRequested = false;
  private readonly signals = new Signals();

  /** Replaces the running motion, from the next `control` on. */
  load(steps: Step[]): void {
    this.steps = steps;
    this.starting = true;
    this.stopRequested = this.braking = false;
    this.status = 'finished';
    this.problem = undefined;
    this.step = this.cycles = 0;
  }

  stop(): void {
    this.stopRequested = true;
  }

  /** Whether `steps` should be loaded now. Until then the running motion goes on, with its reactions. */
  abstract isDue(steps: Step[]): boolean;
  /** Finds the command for the state that was just observed. */
  abstract control(state: StatePacket): void;
  abstract write(packet: CommandPacket): void;

  /** Begins an action. False if it has to be planned again from rest. */
  protected abstract start(action: Action): boolean;
  /** Begins the fastest stop. */
  protected abstract halt(): void;

  /** Starts, stops and switches the steps. The reactions of a new step are tested in the same cycle. */
  protected runSteps(state: StatePacket, elapsed: number): void {
    if (this.starting) {
      this.starting = false;
      this.enter(0);
    } else {
      this.cycles += elapsed;
      this.stepCycles += elapsed;
    }
    if (this.stopRequested && this.status !== 'stopped') this.brake('stopped');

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

  protected brake(status: Outcome['status']): void {
    this.status = status;
    this.braking = true;
    this.halt();
  }

  private enter(step: number): void {
    this.step = step;
    this.stepCycles = 0;
    if (!this.start(this.steps[step].action)) this.brake('replan');
  }
}
