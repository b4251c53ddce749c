import type { RobotModel } from '../model.js';
import type { Commanded } from './commanded.js';
import { Follower } from './follower.js';
import type { Generator } from './generator.js';
import { Generators } from './generators.js';
import { Takeover } from './takeover.js';
import { JointState } from './joint-state.js';
import { MAX_LAG } from './lag-watch.js';
import {
  isCartesian,
  SPLICE_WINDOW,
  STOP,
  type JointVelocityAction,
  type MovingAction,
  type StopAction,
  type TableAction,
} from './actions.js';
import { PLAYING, Playing } from './playing.js';
import { Pace } from './speed/pace.js';
import { Playhead } from './speed/playhead.js';
import { TableGenerator } from './table-generator.js';
import type { Interruption } from './takeover-check.js';

/** Below this speed the arm is as good as at rest, and a new motion does not inherit where the old one was heading. */
const LEAST_INHERITED_SPEED = 0.05;
/** With fewer cycles of braking left, a waiting action lets the arm come to rest, from where its path is straight. */
const LAST_BRAKING_CYCLES = 15;
/** The cycles until the commands show an arm at rest. */
const RESTING_CYCLES = 3;

/** The cycles that a stop may take to stay on a curve, from those of the fastest one. */
export const curveStopCycles = (fastest: number): number => Math.floor(1.1 * fastest) + 10;

/** Runs one action at a time, at the speed that is asked for, and hands its positions to the follower. */
export class Runner {
  /** The share of the planned speed that the user asks for. */
  speed = NaN;
  /** Where a new plan starts. While a motion is slowed, with the derivatives that it would have at full speed. */
  readonly now = new JointState();
  readonly generators: Generators;
  readonly follower: Follower;
  readonly pace: Pace;
  private readonly playing = new Playing();

  private readonly playhead: Playhead;
  /** The commanded state as it is, and the start of a table or a hold. */
  private readonly actual = new JointState();
  private readonly entry = new JointState();
  /** The second is for trying a new table while the first still runs. */
  private readonly tables = [new TableGenerator(), new TableGenerator()];
  /** What the running generator has to keep to; 'stop' is not played at any speed but its own. */
  private course: 'line' | 'curve' | 'free' | 'stop' = 'stop';
  /** The stop that is under way along the path, and on a curve the cycles in which it must be over. */
  private braking: StopAction | undefined;
  private cyclesLeft = 0;
  private inheritsSpeed = false;
  private readonly takeover: Takeover;
  /** The action that the arm is braking for, the cycles in which it may take over in flight, and those at rest. */
  private waiting: MovingAction | undefined;
  private openCycles = 0;
  private restedCycles = 0;

  constructor(
    model: RobotModel,
    private readonly commanded: Commanded,
  ) {
    const generators = (this.generators = new Generators(model));
    this.follower = new Follower(generators.bounds, generators.endEffector);
    this.playhead = new Playhead(generators.stop.start(STOP, this.now));
    this.pace = new Pace(this.playhead.state, generators.bounds, generators.endEffector);
    this.takeover = new Takeover(model, generators.endEffector);
    this.speed = 1;
  }

  get generator(): Generator {
    return this.playhead.generator;
  }

  /** Whether a stop is still playing the motion before it. */
  get brakesOnPath(): boolean {
    return this.braking !== undefined;
  }

  /** Whether an action has been started, but has not taken over yet. */
  get isWaiting(): boolean {
    return this.waiting !== undefined;
  }

  /** Forgets the running motion, because the robot has left it. */
  drop(): void {
    this.waiting = undefined;
    this.rest();
  }

  /** Brings `now` up to date with the commanded state. */
  locate(): void {
    const { now, pace } = this;
    this.actual.continueFrom(this.commanded);
    now.continueFrom(this.commanded);
    this.inheritsSpeed = !pace.isFull && pace.speed >= LEAST_INHERITED_SPEED && !this.braking && this.isOnPlan;
    if (!this.inheritsSpeed) return;
    now.velocity.set(this.playhead.state.velocity);
    now.acceleration.set(this.playhead.state.acceleration);
  }

  /** An action that would carry the arm farther than a stop waits while the arm brakes as for one. */
  start(action: MovingAction): void {
    const { takeover, now, actual } = this;
    if (now.atRest) return this.takeOver(action, now);
    takeover.interrupt(actual);
    if (this.inheritsSpeed && takeover.admits(action, now)) return this.takeOver(action, now, takeover.interruption);
    this.inheritsSpeed = false;
    if (takeover.admits(action, actual)) return this.takeOver(action, actual, takeover.interruption);

    if (takeover.canSlowDown(action)) {
      this.stopAnyhow(takeover.slowing);
      this.openCycles = takeover.stopCycles + LAST_BRAKING_CYCLES;
    } else {
      this.stop(STOP);
      // Whether the joints can follow the tool was not rehearsed from the middle of a stop.
      this.openCycles = isCartesian(action) ? 0 : takeover.stopCycles - LAST_BRAKING_CYCLES;
    }
    this.waiting = action;
    this.restedCycles = 0;
  }

  /** Brings up to date what is played and how far, but for its task and step. */
  describe(): Playing {
    const { playing, playhead } = this;
    playing.values[PLAYING.run] = this.isForeseeable ? playhead.run : -1;
    playing.values[PLAYING.played] = playhead.played;
    playing.values[PLAYING.speed] = Math.max(this.pace.speed, this.speed);
    return playing;
  }

  /** Whether a table continues the running motion from a cycle that is still to come. */
  isAhead({ splice }: TableAction): boolean {
    return splice !== undefined && this.isInRun(splice.run) && this.playhead.played < splice.from;
  }

  /** False if the arm is not where the table expects it, or not on its time. The running motion then goes on. */
  startTable(action: TableAction): boolean {
    const { playhead } = this;
    const { rows, splice } = action;
    const table = this.tables[this.generator === this.tables[0] ? 1 : 0];
    if (splice) {
      // The plan goes on as if nothing had changed, so its speed and any lag after missed cycles carry over.
      const late = playhead.played - splice.from;
      if (!this.isInRun(splice.run) || late < 0 || late > SPLICE_WINDOW) return false;
      if (!table.join(rows, late, this.generator.position)) return false;
      playhead.continueWith(table, late);
    } else {
      if (this.inheritsSpeed || !table.start(action, this.now)) return false;
      this.play(table, this.entry.continueFrom(table.entry));
      playhead.played = table.played;
      this.follower.reference.copy(table.entry);
    }
    this.pace.limitTo(action.factors, !splice && Number.isNaN(action.startClock));
    this.course = action.course;
    this.waiting = undefined;
    return true;
  }

  /** Brakes along the path of the running motion, if there is one. */
  stop(action: StopAction): void {
    this.waiting = undefined;
    const hasPath = this.course === 'line' || this.course === 'curve';
    if (!hasPath || this.generator.done || !this.isOnPlan) return this.stopAnyhow(action);
    if (this.course === 'curve') this.setDeadline(action);
    this.braking = action;
    this.pace.limitTo(action.factors, false);
  }

  /** The fastest stop, wherever it leads. */
  stopAnyhow(action: StopAction | JointVelocityAction = this.braking as StopAction): void {
    this.inheritsSpeed = false;
    this.play(this.generators.stop.start(action, this.actual), this.actual);
    this.course = 'stop';
  }

  /** Lets a waiting action take over once it can. Leaves the path if a stop cannot end on it, or not in time. */
  watchStop(): void {
    const { waiting, takeover, actual } = this;
    if (waiting) {
      const isDue = this.generator.done
        ? this.restedCycles++ >= RESTING_CYCLES
        : this.openCycles-- > 0 && takeover.admits(waiting, actual);
      if (isDue) this.takeOver(waiting, actual, takeover.interruption);
    }
    const { braking } = this;
    if (!braking) return;
    const isLate =
      this.course === 'curve' && this.generators.stop.start(braking, this.actual).rampCycles >= this.cyclesLeft;
    if (isLate || !this.isOnPlan) this.stopAnyhow();
  }

  /** Moves the plan on by one cycle of the robot. */
  advance(): void {
    const { playhead, pace, braking } = this;
    if (this.course !== 'stop') {
      pace.wanted = braking ? 0 : this.speed;
      pace.update();
    }
    this.generator.listen?.();
    playhead.step = pace.speed;
    playhead.advance();
    // Should even a stop fail to be calculated, the follower brakes onto the last good position.
    this.follower.advance(playhead.state.position);
    if (!braking) return;
    this.cyclesLeft--;
    if (pace.speed === 0 || this.generator.done) this.hold(braking);
  }

  private get isOnPlan(): boolean {
    const { lag, clipped } = this.follower;
    return Math.max(lag, clipped) <= MAX_LAG && this.generator.problem === undefined;
  }

  /** Whether the arm goes on along the positions of its generator. */
  private get isForeseeable(): boolean {
    const hasPath = (this.course === 'line' || this.course === 'curve') && !this.braking && !this.waiting;
    const isPaused = this.pace.speed < LEAST_INHERITED_SPEED || this.speed < LEAST_INHERITED_SPEED;
    return hasPath && !isPaused && !this.generator.done && this.isOnPlan;
  }

  private isInRun(run: number): boolean {
    return run === this.playhead.run && this.isForeseeable;
  }

  private takeOver(action: MovingAction, from: JointState, interruption?: Interruption): void {
    const goesStraight = action.kind === 'joint' || action.kind === 'cartesian' ? from.atRest : true;
    const { generators } = this;
    if (action.kind === 'tracking') this.play(generators.tracking.start(action, from), from);
    else this.play(generators.start(action, from, interruption), from);
    this.playing.begin(from, interruption);
    this.pace.limitTo('jointFactors' in action ? action.jointFactors : action.factors, false);
    this.course = action.kind === 'tracking' ? 'free' : goesStraight ? 'line' : 'curve';
    this.waiting = undefined;
  }

  private setDeadline(action: StopAction): void {
    const allowed = curveStopCycles(this.generators.stop.start(action, this.actual).rampCycles);
    // Asking again must not put the end off.
    const isSame = this.braking?.factors.acceleration === action.factors.acceleration;
    this.cyclesLeft = isSame ? Math.min(this.cyclesLeft, allowed) : allowed;
  }

  private play(generator: Generator, from: JointState): void {
    this.follower.restart(this.commanded);
    this.playhead.start(generator, from);
    if (!this.inheritsSpeed) this.pace.reset();
    this.braking = undefined;
  }

  /** Stays where the plan has come to rest. The follower is left alone, so that it still steers the robot there. */
  private hold(action: StopAction): void {
    const { entry, playhead } = this;
    entry.position.set(playhead.state.position);
    entry.velocity.fill(0);
    entry.acceleration.fill(0);
    playhead.start(this.generators.start(action, entry), entry);
    this.rest();
  }

  private rest(): void {
    this.course = 'stop';
    this.braking = undefined;
    this.pace.reset();
  }
}
