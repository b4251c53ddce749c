import type { Headroom } from './headroom.js';
import type { SpeedRamp } from './speed-ramp.js';

const MAX_TRIES = 8;
/** The next try takes a little longer than the last one found necessary, since a longer stretch has less room. */
const MARGIN = 1.01;
const LEAST_GROWTH = 1.25;
const MOST_GROWTH = 3;

/** The ends of the plan, in its own time. */
export interface PlanEnds {
  /** From this time on, no axis comes nearer to a limit. */
  horizon: number;
  /** If not, a ramp that goes back must end at the speed 0, before it has passed the start. */
  startsFreely: boolean;
  /** A time up to this is the start, but for rounding. */
  startRounding: number;
}

/**
 * Going back or above 1, a steady speed may suit the plan here but not further on. So a ramp that ends at such a speed
 * gets three more steps, down to the speed that is safe for all that follows. They are played only if no later cycle
 * finds a ramp that puts them off.
 */
export class Retreat {
  /** Set before `findSafeSpeed`: a time of the `Outlook`. */
  time = NaN;
  /** Set by `findSafeSpeed`: as its `ceiling` and `maxSpeed`, for all the way from that time on. */
  safeSpeed = NaN;
  maxSpeed = NaN;
  /** No step that changes the slope is shorter than this. */
  cycle = NaN;
  /** The speed to lose, and the seconds for that. */
  private loss = NaN;
  private duration = NaN;
  /** Set by `fit`: the seconds in which the slope builds up or dies down, and the least that all steps can take. */
  private bending = NaN;
  private needed = NaN;

  constructor(
    private readonly headroom: Headroom,
    readonly ends: PlanEnds,
  ) {}

  /** Whether the way ends where the plan starts in motion. */
  get mustStop(): boolean {
    return this.headroom.outlook.direction < 0 && !this.ends.startsFreely;
  }

  findSafeSpeed(): void {
    const { outlook } = this.headroom;
    this.safeSpeed = this.maxSpeed = 0;
    if (this.mustStop) return;
    outlook.from = this.time;
    outlook.to = Math.max(this.time, Math.max(outlook.direction, 0) * this.ends.horizon);
    outlook.look();
    this.safeSpeed = outlook.ceiling;
    this.maxSpeed = outlook.maxSpeed;
  }

  /** Makes a ramp that has levelled off end at a safe speed. False if it finds no way. */
  complete(ramp: SpeedRamp): boolean {
    this.time = ramp.end.position;
    this.findSafeSpeed();
    if (ramp.end.velocity > this.maxSpeed) {
      if (!this.findDuration(ramp)) return false;
      this.append(ramp);
    }
    return !this.mustStop || ramp.end.position <= 0;
  }

  /** The room depends on the stretch that the steps cover, and so on their duration. It is lengthened until it fits. */
  private findDuration({ end }: SpeedRamp): boolean {
    const { headroom, safeSpeed } = this;
    const { outlook } = headroom;
    const speed = end.velocity;
    const loss = (this.loss = speed - safeSpeed);
    // The first try is a guess from the room at the first instant.
    for (let tries = 0, duration = 0; tries < MAX_TRIES; tries++) {
      outlook.from = end.position;
      outlook.to = end.position + 0.5 * (speed + safeSpeed) * duration;
      headroom.slowest = safeSpeed;
      headroom.fastest = speed;
      // The mean slope is loss/duration. The steepest is at most twice that.
      headroom.leastSlope = tries === 0 ? 0 : (-2 * loss) / duration;
      headroom.mostSlope = 0;
      headroom.measureStretch();
      if (speed > outlook.maxSpeed) return false;
      this.fit();
      this.duration = duration;
      if (this.needed <= duration) return true;
      const next = Math.max(MARGIN * this.needed, LEAST_GROWTH * duration);
      duration = tries === 0 ? next : Math.min(next, MOST_GROWTH * duration);
      if (duration === Infinity) return false;
    }
    return false;
  }

  /**
   * With the time r at each end to bend in, and T in all, the slope is loss/(T − r) and the bend that over r. Both must
   * be within the headroom. T is least if r is just long enough to reach the steepest slope, or half of the loss.
   */
  private fit(): void {
    const { headroom, loss, cycle } = this;
    const steepest = -headroom.minSlope;
    const hardest = Math.min(-headroom.minBend, headroom.maxBend);
    this.needed = Infinity;
    if (!(steepest > 0 && hardest > 0)) return;
    const toHalf = Math.sqrt(loss / hardest);
    const toSteepest = steepest / hardest;
    const bending = (this.bending = Math.max(cycle, toSteepest < toHalf ? toSteepest : toHalf));
    this.needed = bending + Math.max(bending, loss / steepest, loss / (hardest * bending));
  }

  private append(ramp: SpeedRamp): void {
    const { loss, duration, bending } = this;
    const bend = loss / (duration - bending) / bending;
    for (let sign = -1; sign <= 1; sign++) {
      ramp.end.duration = sign === 0 ? duration - 2 * bending : bending;
      ramp.end.jerk = sign * bend;
      ramp.append();
    }
    ramp.end.velocity = this.safeSpeed;
    ramp.level();
    ramp.retreats = true;
  }
}
