import { Cubic } from '@typev/profiles';
import type { Headroom } from './headroom.js';
import { Recovery } from './recovery.js';
import type { Retreat } from './retreat.js';
import { SpeedRamp } from './speed-ramp.js';

const MAX_TRIALS = 12;
/** No trial begins after this much work. Without a `Retreat`, a cycle looks at most this + `MAX_STEPS` = 120 times. */
const WORK_FOR_TRIALS = 72;

/**
 * Steers the speed to a target. It always holds a ramp that is known to keep the limits up to a steady speed. In each
 * cycle it looks for a better one: a push toward the target for one cycle, as hard as a `Recovery` can still follow.
 */
export class RampSearch {
  ramp = new SpeedRamp();
  /** Set before `improve`: the speed wanted, the length of the push, and the present time of the `Outlook`. */
  target = NaN;
  cycle = NaN;
  time = NaN;
  private trial = new SpeedRamp();
  private readonly recovery: Recovery;
  private readonly start = new Cubic();
  /** The slope that the push is to end with. */
  private slope = NaN;

  /** @param retreat is needed unless every speed is from 0 to 1. */
  constructor(
    private readonly headroom: Headroom,
    private readonly retreat?: Retreat,
  ) {
    this.recovery = new Recovery(headroom);
  }

  /** Whether the ramp leads straight to the target. */
  get isSettled(): boolean {
    const { ramp } = this;
    return ramp.end.velocity === this.target && (!ramp.retreats || ramp.isSteady);
  }

  /** Is at the target at once. */
  jump(): void {
    this.start.velocity = this.target;
    this.ramp.begin(this.start);
    this.ramp.level();
  }

  /** Replaces the ramp, if it finds one that takes the speed further toward the target. */
  improve(): void {
    const { headroom, recovery, start, cycle, target } = this;
    start.copyFrom(this.ramp.now);
    start.position = this.time;
    start.duration = recovery.cycle = cycle;
    const { velocity: speed, acceleration: slope } = start;
    recovery.target = target;
    recovery.direction = (target === speed ? slope < 0 : target > speed) ? 1 : -1;

    // The room at the present slope tells which slopes are worth a trial.
    headroom.outlook.work = 0;
    headroom.farSlope = slope;
    headroom.measure(start);
    const least = Math.max(headroom.minSlope, slope + headroom.minBend * cycle);
    const most = Math.min(headroom.maxSlope, slope + headroom.maxBend * cycle);
    if (!(least <= most)) return;
    // Going to the slope α in this cycle and to zero in the next changes the speed by (slope/2 + α) × cycle.
    const direct = (target - speed) / cycle - 0.5 * slope;
    const boldest = Math.min(Math.max(direct, least), most);
    const safest = Math.min(Math.max(0, least), most);

    // The share of the way from safest to boldest that works may be of any magnitude, so its logarithm is searched.
    let works = 0;
    let fails = 1;
    for (let trials = 0, share = 1; trials < MAX_TRIALS && headroom.outlook.work <= WORK_FOR_TRIALS; trials++) {
      this.slope = safest + share * (boldest - safest);
      if (this.adopt()) {
        if (share === 1 || this.isSettled) return;
        works = share;
      } else {
        fails = share;
      }
      if (boldest === safest) return;
      if (trials === 0 && this.ramp.retreats && target > this.ramp.end.velocity) {
        // Above all, put off a retreat that is not wanted. Where that fails, speeding up would too.
        this.slope = safest;
        if (!this.adopt() && target > speed) return;
      }
      share = works > 0 ? Math.sqrt(works * fails) : 0.5 * fails * fails;
    }
  }

  /** Makes a ramp that pushes toward `slope` the one held, if it can be completed. */
  private adopt(): boolean {
    const { trial, retreat } = this;
    if (!(this.push() && this.recovery.complete(trial))) return false;
    if (retreat !== undefined) {
      retreat.cycle = this.cycle;
      if (!retreat.complete(trial)) return false;
    }
    this.trial = this.ramp;
    this.ramp = trial;
    return true;
  }

  /** Begins the trial with a cycle that gets as near to `slope` as there is room. False if there is none. */
  private push(): boolean {
    const { headroom, trial, start, cycle, slope } = this;
    const from = start.acceleration;
    headroom.farSlope = slope;
    if (!headroom.measure(start)) return false;
    const least = Math.max(Math.min(from, slope), headroom.minSlope, from + headroom.minBend * cycle);
    const most = Math.min(Math.max(from, slope), headroom.maxSlope, from + headroom.maxBend * cycle);
    if (!(least <= most)) return false;
    const to = Math.min(Math.max(slope, least), most);
    trial.begin(start);
    const bend = (trial.end.jerk = (to - from) / cycle);
    trial.append();
    // Where the slope changes its sign, the speed turns within the cycle.
    const turning = start.velocity - (0.5 * from * from) / bend;
    const { maxSpeed } = headroom.outlook;
    return trial.end.velocity <= maxSpeed && (from * to >= 0 || (turning >= 0 && turning <= maxSpeed));
  }
}
