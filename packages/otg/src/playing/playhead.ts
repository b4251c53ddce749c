import { Clock } from '@typev/profiles';
import type { Output } from '../loop/output.js';
import { TimeStep } from '../loop/time-step.js';
import { Fault } from '../problem/fault.js';
import { Headroom } from './headroom.js';
import type { Outlook } from './outlook.js';
import { RampSearch } from './ramp-search.js';
import { Retreat, type PlanEnds } from './retreat.js';

/** A long time step is played as the cycles that it spans, or as this many longer ones. */
const MAX_CYCLES_PER_UPDATE = 64;
/** The wanted speed is held to what the plan allows for this many cycles: a push, and the shortest recovery. */
const CYCLES_AHEAD = 2;

/** The speeds that a knob may ask for where they go beyond 0 to 1, and what that takes knowing of the plan. */
export interface WideRange extends PlanEnds {
  minSpeed: number;
  maxSpeed: number;
}

/** What the players share: a time on a plan, which goes on at a speed that follows a knob within the limits. */
export class Playhead {
  /** The time on the plan. */
  readonly clock = new Clock();
  readonly fault = new Fault();
  readonly search: RampSearch;
  /** That of the last output, with its sign. V8 would box the result of a getter that works it out. */
  speed = NaN;
  /** Set by `read`: the speed asked for, with its sign. */
  wanted = NaN;
  /** Set by `read`: how often to `steer` and `advance` in this update. */
  cycles = 0;
  private readonly dofs: number;
  private readonly step: TimeStep;
  /** The seconds of each of those cycles. */
  private stride = NaN;
  private readonly minSpeed: number = NaN;
  private readonly maxSpeed: number = NaN;
  private readonly speedRule: string;
  private readonly retreat: Retreat | undefined;

  constructor(
    readonly outlook: Outlook,
    cycleTime: number,
    range?: WideRange,
  ) {
    const headroom = new Headroom(outlook);
    this.dofs = outlook.limits.length;
    this.retreat = range && new Retreat(headroom, range);
    this.search = new RampSearch(headroom, this.retreat);
    this.step = new TimeStep(cycleTime);
    this.minSpeed = range?.minSpeed ?? 0;
    this.maxSpeed = outlook.topSpeed = range?.maxSpeed ?? 1;
    this.speedRule = `must be a number from ${this.minSpeed} to ${this.maxSpeed}`;
  }

  /** Whether it stands still, and is meant to or can go no further. */
  get isPaused(): boolean {
    const { target, ramp } = this.search;
    return target === 0 && ramp.isSteady && ramp.now.velocity === 0 && this.wanted * this.outlook.direction >= 0;
  }

  /** Is at a steady speed at once. Not for the hot path. */
  startAt(speed: number): void {
    this.speed = this.search.target = speed + 0;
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
      fault.badValue('speed', speed, this.speedRule);
    } else if (!(speed >= this.minSpeed && speed <= this.maxSpeed)) {
      fault.number = speed;
      fault.badNumber('speed', this.speedRule);
    }
    this.wanted = 0;
    if (fault.code === undefined) this.wanted = speed + 0;
    search.target = this.wanted;

    const { seconds, cycleTime } = step;
    const cycles = Math.min(Math.max(Math.round(seconds / cycleTime), 1), MAX_CYCLES_PER_UPDATE) | 0;
    this.cycles = seconds > 0 ? cycles : 0;
    this.stride = seconds / cycles;
    search.cycle = Math.max(this.stride, cycleTime);
    return true;
  }

  /** Stands still at once, where the plan is at rest or the speed is 0. */
  halt(): void {
    this.search.target = 0;
    this.search.jump();
  }

  /** Heads for the wanted speed. Where the plan is at rest, any speed gives the same state, so it can jump there. */
  steer(isAtRest: boolean): void {
    const { search, retreat } = this;
    if (retreat !== undefined) return this.steerWidely(retreat, isAtRest);
    if (search.ramp.end.velocity === search.target) return;
    search.time = this.clock.time;
    if (isAtRest) search.jump();
    else search.improve();
  }

  /** Goes on by one cycle. The clock's `step` is then the time covered, with its sign. */
  advance(): void {
    const { clock } = this;
    const { direction, topSpeed } = this.outlook;
    const { ramp } = this.search;
    ramp.stride = this.stride;
    ramp.advance();
    ramp.now.velocity = Math.min(Math.max(ramp.now.velocity, 0), topSpeed);
    const before = clock.time;
    clock.step = direction * ramp.covered;
    if (ramp.covered > 0) clock.tick();
    // The clock's compensation for rounding must not turn it round.
    if (direction * (clock.time - before) < 0) clock.time = before;
  }

  /** Takes the planned state in `output` through the chain rule that `Headroom` states. */
  applySpeed(output: Output): void {
    const { now } = this.search.ramp;
    const { direction } = this.outlook;
    const speed = (this.speed = direction * now.velocity + 0);
    const slope = direction * now.acceleration;
    const bend = direction * now.jerk;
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

  /** Turns round only at a standstill, and asks for no more than the plan allows just ahead. */
  private steerWidely(retreat: Retreat, isAtRest: boolean): void {
    const { search, outlook, wanted } = this;
    const { ramp } = search;
    if (wanted * outlook.direction < 0 && (isAtRest || (ramp.isSteady && ramp.now.velocity === 0))) {
      outlook.direction = 0 - outlook.direction;
      outlook.topSpeed = outlook.direction > 0 ? this.maxSpeed : -this.minSpeed;
      this.halt();
    }
    const { direction } = outlook;
    const time = (search.time = direction * this.clock.time);
    const isBackAtStart = direction < 0 && this.clock.time <= retreat.ends.startRounding;
    let target = isBackAtStart ? 0 : Math.max(0, direction * wanted);
    if (direction < 0 || target > 1) {
      outlook.from = time;
      outlook.to = time + CYCLES_AHEAD * search.cycle * target;
      outlook.look();
      if (target > outlook.maxSpeed) target = outlook.ceiling;
    }
    search.target = target;
    if (isAtRest && !search.isSettled) {
      retreat.time = time;
      retreat.findSafeSpeed();
      if (target > retreat.maxSpeed) search.target = retreat.safeSpeed;
      search.jump();
      search.target = target;
    }
    if (!search.isSettled) search.improve();
  }
}
