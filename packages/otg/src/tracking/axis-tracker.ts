import { Axis, Cubic, PositionRange } from '@typev/profiles';
import { Excursion } from '../position-limits/excursion.js';
import { DirectStep } from './direct-step.js';
import { Forecast } from './forecast.js';
import { GuardedMotion } from './guarded-motion.js';
import { Pursuit } from './pursuit.js';

/** Rounding piles up while an axis brakes toward a limit, to at most this share of the values that it has had. */
const BRAKING_ERROR = 1e-11;
/** A jump of the velocity cannot be cut short in time to stop, so one acceleration limit is at most this multiple of the other. */
const LOPSIDED = 1e9;

/** One cycle of one axis after another. Fill in `axis` and `range` with valid values, then call `step`. */
export class AxisTracker {
  readonly axis = new Axis();
  readonly range = new PositionRange();
  /** The state at the end of the cycle. */
  readonly state = new Cubic();
  /** Whether that is the signal's. */
  caught = false;
  /** Whether even the hardest braking leaves the range; `excursion` then says how far. */
  overruns = false;
  readonly excursion = new Excursion();

  private readonly motion = new GuardedMotion(this.axis);
  private readonly direct = new DirectStep(this.axis, this.range, this.motion);
  private readonly forecast = new Forecast(this.dofs, this.cycleTime);
  private readonly pursuit = new Pursuit(this.axis, this.forecast, this.motion);
  /** Per axis, the largest position so far, as a magnitude. */
  private readonly extents = new Float64Array(this.dofs);
  private drift = NaN;

  constructor(
    private readonly dofs: number,
    private readonly cycleTime: number,
  ) {}

  reset(): void {
    this.forecast.reset();
    this.extents.fill(0);
  }

  step(dof: number): void {
    const { axis, range, motion, extents, state } = this;
    if (axis.jMax === Infinity) {
      axis.aMax = Math.min(axis.aMax, LOPSIDED * -axis.aMin || Infinity);
      axis.aMin = Math.max(axis.aMin, LOPSIDED * -axis.aMax || -Infinity);
    }
    this.forecast.observe(axis, dof);
    motion.begin(range);
    motion.left = this.cycleTime;
    this.overruns = false;
    this.caught = !axis.velocityControl && this.direct.isAllowed();
    if (this.caught) {
      state.position = axis.pf;
      state.velocity = axis.vf;
      state.acceleration = axis.af;
      return;
    }

    this.forecast.predict(axis, range, dof);
    const limited = range.isLimited;
    if (limited) {
      extents[dof] = Math.max(extents[dof], Math.abs(axis.p0));
      this.drift = BRAKING_ERROR * extents[dof];
      motion.measureStop(motion.now);
    }
    if (limited && motion.excess > this.drift + motion.noise && this.headsOut()) this.turnRound();
    else this.pursuit.run();
    const { position: p0, velocity: v0, acceleration: a0 } = motion.now;
    const position = axis.p0 + p0;
    const inside = Math.min(range.max, Math.max(range.min, position));
    state.position = limited && Math.abs(position - inside) <= this.drift ? inside : position;
    const allowed = Math.min(axis.vMax, Math.max(axis.vMin, v0));
    state.velocity = Math.abs(v0 - allowed) <= BRAKING_ERROR * Math.abs(axis.v0) ? allowed : v0;
    state.acceleration = a0;
    this.caught = axis.velocityControl && v0 === axis.vf && a0 === axis.af;
  }

  /** An axis that is disabled, or whose jerk limit is zero, keeps its acceleration. */
  coast(): void {
    this.state.startAt(this.axis);
    this.state.duration = this.cycleTime;
    this.state.advance();
  }

  /** Whether the stop gets farther out than the axis already is. */
  private headsOut(): boolean {
    const { stop, side } = this.motion;
    return (side > 0 ? stop.highest : -stop.lowest) > this.drift;
  }

  /** The axis was handed over too fast to stop in the range. Braking on into reverse turns sooner than a stop does. */
  private turnRound(): void {
    const { motion, excursion, range } = this;
    const { change, side } = motion;
    motion.push(-side);
    change.findPassage(-side);
    change.sample();
    excursion.side = side;
    excursion.limit = side > 0 ? range.max : range.min;
    excursion.time = change.time;
    excursion.amount = change.time < Infinity ? side * (this.axis.p0 + change.state.position - excursion.limit) : Infinity;
    this.overruns = excursion.amount > this.drift;
    motion.time = motion.left;
    motion.move();
  }
}
