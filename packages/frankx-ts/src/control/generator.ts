import { Input, Otg, State, Trajectory, type ControlInterface } from '@typev/otg';
import { CYCLE, JOINTS } from '../model.js';
import type { JointBounds } from './joint-bounds.js';

/** Produces the joint positions of one kind of motion, cycle by cycle, without allocating. */
export interface Generator {
  readonly position: Float64Array;
  /** True once `position` is final. */
  readonly done: boolean;
  /** Why the motion cannot go on; `position` is then not to be used. */
  readonly problem: string | undefined;
  /** At least this many seconds, where that is known at the start. */
  readonly duration?: number;
  advance(cycles: number): void;
  /** Called in every cycle of the robot, however slowly the motion is played. */
  listen?(): void;
}

/** Calculates a trajectory of seven axes in the loop, and then plays it. The plan can be looked at before it runs. */
export abstract class PlannedGenerator implements Generator {
  readonly position: Float64Array = new Float64Array(JOINTS);
  done = false;
  problem: string | undefined;
  readonly input = new Input(JOINTS);
  readonly trajectory = new Trajectory(JOINTS);
  readonly state = new State(JOINTS);
  /** The cycles that the trajectory takes, without the hold. */
  rampCycles = 0;
  /** Seconds for which the end state is held; the state moves on at its velocity. */
  protected hold = NaN;
  private readonly otg = new Otg(JOINTS, CYCLE);
  private cycles = 0;

  constructor(protected readonly bounds: JointBounds) {
    // From rest this is a straight line.
    this.input.synchronization = 'phase';
    this.hold = 0;
  }

  get duration(): number {
    return this.trajectory.duration + this.hold;
  }

  abstract advance(cycles: number): void;

  /** Sets `out` to the coordinates that the plan has for some joint positions. */
  toAxes(out: Float64Array, joints: Float64Array): void {
    out.set(joints);
  }

  /** Starts the trajectory for `input`. */
  protected calculate(controlInterface: ControlInterface): this {
    this.input.controlInterface = controlInterface;
    let result = this.otg.calculate(this.input, this.trajectory);
    // Position limits are a wish here. `TakeoverCheck` sees if the plan leaves them.
    if (result === 'position-limit') result = this.otg.calculate(this.unconfined(), this.trajectory);
    this.problem = result === 'working' ? undefined : (this.otg.error?.message ?? result);
    this.rampCycles = Math.ceil(this.trajectory.duration / CYCLE) | 0;
    this.cycles = 0;
    this.done = false;
    return this;
  }

  /** Moves `state` on. True once the trajectory and the hold are over. */
  protected play(cycles: number): boolean {
    if (this.problem !== undefined) return false;
    this.cycles += cycles;
    this.state.time = this.cycles * CYCLE;
    this.trajectory.sample(this.state);
    return this.state.time >= this.trajectory.duration + this.hold;
  }

  /** The input, without position limits. */
  protected unconfined(): Input {
    this.input.minPosition.fill(-Infinity);
    this.input.maxPosition.fill(Infinity);
    return this.input;
  }
}
