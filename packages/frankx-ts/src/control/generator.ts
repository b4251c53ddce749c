import { Input, Otg, State, Trajectory } from '@typev/otg';
import { CYCLE, JOINTS } from '../model.js';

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

/** A generator whose plan can be looked at before it runs. */
export interface PlannedGenerator extends Generator {
  readonly playback: Playback;
  /** Sets `out` to the coordinates that the plan has for some joint positions. */
  toAxes(out: Float64Array, joints: Float64Array): void;
}

/** A trajectory of seven axes that is calculated in the loop and then played. */
export class Playback {
  readonly input = new Input(JOINTS);
  readonly trajectory = new Trajectory(JOINTS);
  readonly state = new State(JOINTS);
  /** Seconds for which the end state is held; the state moves on at its velocity. */
  hold = NaN;
  /** The cycles that the trajectory takes, without the hold. */
  rampCycles = 0;
  done = false;
  problem: string | undefined;
  private readonly otg = new Otg(JOINTS, CYCLE);
  private cycles = 0;

  constructor(controlInterface: 'position' | 'velocity') {
    this.input.controlInterface = controlInterface;
    // From rest this is a straight line.
    this.input.synchronization = 'phase';
    this.hold = 0;
  }

  get duration(): number {
    return this.trajectory.duration + this.hold;
  }

  start(): void {
    let result = this.otg.calculate(this.input, this.trajectory);
    // Position limits are a wish here. `TakeoverCheck` sees if the plan leaves them.
    if (result === 'position-limit') result = this.otg.calculate(this.unconfined(), this.trajectory);
    this.problem = result === 'working' ? undefined : (this.otg.error?.message ?? result);
    this.rampCycles = Math.ceil(this.trajectory.duration / CYCLE) | 0;
    this.cycles = 0;
    this.done = false;
  }

  advance(cycles: number): void {
    if (this.problem !== undefined) return;
    this.cycles += cycles;
    this.state.time = this.cycles * CYCLE;
    this.done = this.state.time >= this.trajectory.duration + this.hold;
    this.trajectory.sample(this.state);
  }

  /** The input, without position limits. */
  unconfined(): Input {
    this.input.minPosition.fill(-Infinity);
    this.input.maxPosition.fill(Infinity);
    return this.input;
  }
}
