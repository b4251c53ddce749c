import { Cubic } from '@typev/profiles';
import { Excursion } from '../position-limits/excursion.js';
import { Coast } from '../loop/coast.js';
import type { AxisCycle } from './axis-cycle.js';
import { DirectStep } from './direct-step.js';
import { Forecast } from './forecast.js';
import { GuardedMotion } from './guarded-motion.js';
import { Pursuit } from './pursuit.js';
import { SignalWrap } from './signal-wrap.js';
import { StepCheck } from './step-check.js';

/** Rounding piles up while an axis brakes toward a limit, to at most this share of the values that it has had. */
const BRAKING_ERROR = 1e-11;

/** One cycle of one axis after another. Fill in `cycle` with valid values, then call a step. */
export class AxisTracker {
  /** The state at the end of the cycle. */
  readonly state = new Cubic();
  /** Whether that is the signal's. */
  caught = false;
  /** Whether even the hardest braking leaves the range; `excursion` then says how far. */
  overruns = false;
  readonly excursion = new Excursion();

  private readonly axis = this.cycle.axis;
  private readonly range = this.cycle.range;
  private readonly check = new StepCheck(this.cycle);
  private readonly motion = new GuardedMotion(this.axis);
  private readonly direct = new DirectStep(this.cycle, this.motion);
  private readonly wrap = new SignalWrap(this.cycle);
  readonly forecast = new Forecast(this.dofs, this.cycle);
  private readonly pursuit = new Pursuit(this.cycle, this.forecast, this.motion);
  private readonly coasting = new Coast();
  /** Per axis, the largest position of the present motion, as a magnitude. */
  private readonly extents = new Float64Array(this.dofs);
  private drift = NaN;

  constructor(
    private readonly dofs: number,
    private readonly cycle: AxisCycle,
  ) {}

  reset(): void {
    for (let dof = 0; dof < this.dofs; dof++) this.forecast.forget(dof);
    this.extents.fill(0);
  }

  /** For an axis whose state is not the last step's, and so has none of its rounding. */
  takeOver(dof: number): void {
    this.extents[dof] = 0;
  }

  /** Gives an axis that wraps the equivalent of its signal that it is to follow. */
  unwrap(): void {
    if (this.cycle.period < Infinity && !this.axis.velocityControl) this.wrap.choose();
  }

  /** Whether the cycle could end on the signal. It takes no step. */
  reachesSignal(dof: number): boolean {
    this.begin(dof);
    return this.cycle.step > 0 && this.direct.isAllowed();
  }

  /** Follows the signal, after `unwrap`. False if double precision cannot hold the step. */
  follow(dof: number): boolean {
    const { axis, cycle, forecast, state } = this;
    cycle.limitSignal();
    forecast.observe(dof);
    this.begin(dof);
    state.position = axis.pf;
    state.velocity = axis.vf;
    state.acceleration = axis.af;
    // The check is cheaper than the solver, which also forgives the rounding of a whole stop: a jump under a low limit.
    this.caught = !axis.velocityControl && cycle.step > 0 && this.check.allows(state) && this.direct.isAllowed();
    if (this.caught) return true;

    if (cycle.overflows) return false;
    forecast.predict(dof);
    const mustTurn = this.mustTurn();
    if (mustTurn) {
      this.planTurn();
      this.motion.finish();
    } else {
      this.pursuit.run();
    }
    const { velocity, acceleration } = this.motion.now;
    const isInPlace = axis.velocityControl || (cycle.step === 0 && axis.p0 === axis.pf);
    this.caught = isInPlace && velocity === axis.vf && acceleration === axis.af;
    const isSound = this.end();
    if (mustTurn || !this.overruns) return isSound;
    // In a long step a move can end out of range and on its way back, which its guard misses. A stop stays inside.
    this.caught = false;
    axis.vf = 0;
    return this.brake(dof);
  }

  /** Heads for the target velocity as fast as possible, unless only a turn keeps the range. False as for `follow`. */
  brake(dof: number): boolean {
    const { axis, motion } = this;
    this.forecast.forget(dof);
    this.begin(dof);
    const mustTurn = this.mustTurn();
    if (mustTurn) this.planTurn();
    if (!mustTurn || this.overruns) {
      motion.change.limitTo(axis);
      motion.change.goal = axis.vf;
      motion.change.plan(motion.now);
    }
    motion.finish();
    return this.end();
  }

  /** Whether the cycle of a jog may end in `state`, which was planned for several axes. */
  admitsState(dof: number): boolean {
    const { axis, motion, state } = this;
    this.forecast.forget(dof);
    this.begin(dof);
    this.caught = state.velocity === axis.vf && state.acceleration === axis.af;
    if (!this.range.isLimited) return this.check.allows(state);
    if (this.mustTurn()) return false;
    motion.now.copyFrom(state);
    motion.now.position -= axis.p0;
    this.checkRange();
    return !this.overruns && !this.mustTurn() && this.check.allows(state);
  }

  /** For an axis that is disabled, or whose jerk limit is zero. False as for `follow`. */
  coast(dof: number): boolean {
    const { axis, coasting, state } = this;
    this.forecast.forget(dof);
    this.overruns = false;
    this.caught = axis.pf === axis.p0 && axis.vf === 0;
    coasting.time = this.cycle.step;
    coasting.run(axis);
    state.copyFrom(coasting.state);
    return Number.isFinite(state.position) && Number.isFinite(state.velocity);
  }

  private begin(dof: number): void {
    const { axis, cycle, motion, extents } = this;
    if (axis.v0 === 0 && axis.a0 === 0) extents[dof] = 0;
    cycle.extent = extents[dof] = Math.max(extents[dof], Math.abs(axis.p0));
    this.drift = BRAKING_ERROR * cycle.extent;
    this.check.begin();
    cycle.fit();
    motion.begin(this.range);
    motion.left = this.cycle.step;
    this.overruns = false;
  }

  /** Sets `state` from the motion, and says whether it keeps the limits. */
  private end(): boolean {
    const { axis, state } = this;
    const { position, velocity, acceleration } = this.motion.now;
    if (this.cycle.step === 0) {
      state.startAt(axis);
      return true;
    }
    state.position = axis.p0 + position;
    if (this.range.isLimited) this.checkRange();
    const allowed = Math.min(axis.vMax, Math.max(axis.vMin, velocity));
    const rounding = Math.min(BRAKING_ERROR * Math.abs(axis.v0), (0.25 * this.cycle.slack) / this.cycle.step);
    state.velocity = Math.abs(velocity - allowed) <= rounding ? allowed : velocity;
    state.acceleration = acceleration;
    return this.check.allows(state);
  }

  /** Takes back what rounding has put beyond the range, as far as that is no jump, and reports any more. */
  private checkRange(): void {
    const { axis, range, state, excursion } = this;
    const inside = Math.min(range.max, Math.max(range.min, state.position));
    const amount = Math.abs(state.position - inside);
    const side = state.position > inside ? 1 : -1;
    if (amount <= Math.max(this.drift, BRAKING_ERROR * Math.abs(inside))) {
      state.position = inside + side * Math.max(0, amount - this.cycle.slack);
    } else if (!this.overruns && side * (axis.p0 - inside) <= this.drift) {
      // Turning round in time for one end of the range has carried the axis over the other.
      this.overruns = true;
      excursion.side = side;
      excursion.limit = inside;
      excursion.time = this.cycle.step;
      excursion.amount = amount;
    }
  }

  /** Whether a stop leaves the range, and gets farther out than the axis already is. */
  private mustTurn(): boolean {
    const { motion, drift } = this;
    if (!this.range.isLimited) return false;
    motion.measureStop(motion.now);
    const outward = motion.side > 0 ? motion.stop.highest : -motion.stop.lowest;
    return motion.excess > drift + motion.noise && outward > drift;
  }

  /** The axis was handed over too fast to stop in the range. Braking on into reverse turns sooner than a stop does. */
  private planTurn(): void {
    const { motion, excursion, range } = this;
    const { change, side } = motion;
    motion.push(-side);
    change.findTurn(-side);
    change.sample();
    excursion.side = side;
    excursion.limit = side > 0 ? range.max : range.min;
    excursion.time = change.time;
    excursion.amount = change.time < Infinity ? side * (this.axis.p0 + change.state.position - excursion.limit) : 1 / 0;
    this.overruns = excursion.amount > this.drift;
  }
}
