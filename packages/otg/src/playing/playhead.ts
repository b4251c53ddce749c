import { Clock } from '@typev/profiles';
import type { Output } from '../loop/output.js';
import { TimeStep } from '../loop/time-step.js';
import { Fault } from '../problem/fault.js';
import type { Headroom } from './headroom.js';
import { SPEED_RANGE } from './player-settings.js';
import { RampSearch } from './ramp-search.js';

/** A long time step is played as the cycles that it spans, or as this many longer ones. */
const MAX_CYCLES_PER_UPDATE = 64;

/** What the players share: a time on a plan, which goes on at a speed that follows a knob within the limits. */
export class Playhead {
  /** The time on the plan. */
  readonly clock = new Clock();
  readonly fault = new Fault();
  readonly search: RampSearch;
  /** Set by `read`: how often to `steer` and `advance` in this update. */
  cycles = 0;
  private readonly dofs: number;
  private readonly step: TimeStep;
  /** The seconds of each of those cycles. */
  private stride = NaN;

  constructor(headroom: Headroom, cycleTime: number) {
    this.dofs = headroom.dofs;
    this.search = new RampSearch(headroom);
    this.step = new TimeStep(cycleTime);
  }

  get speed(): number {
    return this.search.ramp.now.velocity;
  }

  /** Whether it stands still, and is meant to. */
  get isPaused(): boolean {
    const { target, ramp } = this.search;
    return target === 0 && ramp.isSteady && ramp.now.velocity === 0;
  }

  /** Is at a steady speed at once. Not for the hot path. */
  startAt(speed: number): void {
    this.search.target = speed;
    this.search.jump();
  }

  /** Takes the inputs of an `update`. A bad speed or time step asks for a pause. False for a bad output. */
  read(knob: { readonly speed: number }, output: Output, timeStep: number | undefined): boolean {
    const { fault, search, step } = this;
    fault.code = undefined;
    if (output.dofs !== this.dofs) return fault.badValue('output.dofs', output.dofs, "must equal the trajectory's");
    step.read(timeStep, fault);
    const { speed } = knob;
    if (typeof speed !== 'number') {
      fault.badValue('speed', speed, SPEED_RANGE);
    } else if (!(speed >= 0 && speed <= 1)) {
      fault.number = speed;
      fault.badNumber('speed', SPEED_RANGE);
    }
    search.target = 0;
    if (fault.code === undefined) search.target = speed + 0;

    const { seconds, cycleTime } = step;
    const cycles = Math.min(Math.max(Math.round(seconds / cycleTime), 1), MAX_CYCLES_PER_UPDATE) | 0;
    this.cycles = seconds > 0 ? cycles : 0;
    this.stride = seconds / cycles;
    search.cycle = Math.max(this.stride, cycleTime);
    return true;
  }

  /** Heads for the wanted speed. Where the plan is at rest, any speed gives the same state, so it can jump there. */
  steer(isAtRest: boolean): void {
    const { search } = this;
    if (search.ramp.end.velocity === search.target) return;
    search.time = this.clock.time;
    if (isAtRest) search.jump();
    else search.improve();
  }

  /** Goes on by one cycle. */
  advance(): void {
    const { clock } = this;
    const { ramp } = this.search;
    const before = clock.time;
    ramp.stride = this.stride;
    ramp.advance(clock);
    // The clock's compensation for rounding must not take it back.
    if (clock.time < before) clock.time = before;
  }

  /** Takes the planned state in `output` through the chain rule that `Headroom` states. */
  applySpeed(output: Output): void {
    const { velocity: speed, acceleration: slope, jerk: bend } = this.search.ramp.now;
    const { velocity, acceleration, jerk } = output;
    for (let dof = 0; dof < this.dofs; dof++) {
      // Adding 0 turns −0 into 0.
      jerk[dof] = jerk[dof] * speed * speed * speed + 3 * acceleration[dof] * speed * slope + velocity[dof] * bend + 0;
      acceleration[dof] = acceleration[dof] * speed * speed + velocity[dof] * slope + 0;
      velocity[dof] = velocity[dof] * speed + 0;
    }
    output.newCalculation = false;
    // An `Otg` that shares this output must not take the time in it for its own.
    output.trajectory.solution.follower = undefined;
  }
}
