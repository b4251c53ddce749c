import { Cubic, SUM_ROUNDING, type Axis, type Samples } from '@typev/profiles';
import { invalidInput } from '../errors.js';
import { JOINT_ROUNDING } from '../trajectory/peaks.js';
import { Envelope } from './envelope.js';
import { JumpCheck, PlanSize, shown } from './jump-check.js';
import { readLimits, widen } from './player-settings.js';
import { PLAN_ROW, PlanRows, type StreamPlan } from './stream-plan.js';
import { Instant } from './timeline.js';

const REST = { duration: Infinity, velocity: 0, acceleration: 0, jerk: 0 };

/** The motion of a stream that is still to be played, and the limits on it. It always ends at rest. */
export class HeldMotion {
  readonly envelopes: Envelope[];
  /** The time of the final rest, on the stream's clock. */
  end = NaN;
  private readonly rest: Float64Array;
  /**
   * Of all axes and plans so far. An axis that hardly moves, or a short plan, can carry the rounding of the others.
   * Its travel is that of the longest plan.
   */
  private size = new PlanSize();

  /** @param limits which it widens in place. */
  constructor(
    start: ArrayLike<number>,
    readonly limits: readonly Axis[],
  ) {
    this.rest = Float64Array.from(start);
    this.envelopes = Array.from(start, (position) => new Envelope([{ ...REST, start: 0, position }]));
    this.end = 0;
  }

  /**
   * Replaces the motion from the plan's start on, which is not before `now`. Throws, with no change, if it cannot.
   * @param isEntered whether the axes come in the plan's own first state, whatever that is.
   */
  take(plan: StreamPlan, now: Instant, isEntered: boolean): void {
    const { start, duration, segments } = plan;
    if (start > this.end * (1 + SUM_ROUNDING))
      throw invalidInput('plan.start', start, `must be at most ${this.end}, the end of what the player holds`);
    const limits = readLimits(plan.limits, this.limits.length);
    const braked = limits.find((axis) => axis.hasBrakingLimit);
    if (braked) throw invalidInput('maxDeceleration', braked.dMax, 'a stream has no separate limit on braking');
    limits.forEach((axis, dof) => widen(axis, this.limits[dof]));
    const size = this.sizeWith(plan);
    const checks = limits.map((axis, dof) => new JumpCheck(size, start + duration, axis, dof));
    checks.forEach((check, dof) => this.checkAxis(plan, check, dof, isEntered));

    this.size = size;
    this.end = start + duration;
    this.envelopes.forEach((envelope, dof) => {
      widen(this.limits[dof], limits[dof]);
      envelope.cut(start, segments[dof].length / PLAN_ROW, now);
      const row = firstRow(segments[dof]);
      for (; !row.isLast; row.next()) envelope.push(row, start);
      envelope.push(Object.assign(row, REST), start);
      this.rest[dof] = row.position;
    });
  }

  /** Writes the planned state at an instant before the end. */
  sample(now: Instant, samples: Samples): void {
    const { envelopes } = this;
    for (let dof = 0; dof < envelopes.length; dof++) {
      const { position, velocity, acceleration, jerk } = envelopes[dof].sample(now);
      samples.position[dof] = position;
      samples.velocity[dof] = velocity;
      samples.acceleration[dof] = acceleration;
      samples.jerk[dof] = jerk;
    }
  }

  /** Writes the state at the end. */
  sampleRest({ position, velocity, acceleration, jerk }: Samples): void {
    const { rest } = this;
    for (let dof = 0; dof < rest.length; dof++) {
      position[dof] = rest[dof];
      velocity[dof] = acceleration[dof] = jerk[dof] = 0;
    }
  }

  private sizeWith({ segments }: StreamPlan): PlanSize {
    const size = Object.assign(new PlanSize(), this.size, { travel: 0 });
    for (const rows of segments) for (const row = new PlanRows(rows); row.next();) size.include(row);
    size.travel = Math.max(size.travel, this.size.travel);
    return size;
  }

  private checkAxis(plan: StreamPlan, check: JumpCheck, dof: number, isEntered: boolean): void {
    const { start, duration, segments } = plan;
    const row = firstRow(segments[dof]);
    const end = new Cubic();
    end.copyFrom(this.envelopes[dof].sample(new Instant(start)));
    if (isEntered) Object.assign(end, { velocity: row.velocity, acceleration: row.acceleration });
    else if (plan.startsInPause) end.velocity = end.acceleration = 0;
    do {
      check.checkJoint(end, row);
      end.copyFrom(row);
      end.advance();
    } while (row.next());
    if (!check.isRest(row)) {
      const state = `a velocity of ${shown(row.velocity)} and an acceleration of ${shown(row.acceleration)}`;
      throw invalidInput('plan.segments', segments[dof], `must end at rest, and not with ${state}`, dof);
    }
    if (row.start > duration * (1 + JOINT_ROUNDING) + SUM_ROUNDING * start)
      throw invalidInput('plan.duration', duration, `the axis comes to rest only after ${shown(row.start)} s`, dof);
  }
}

function firstRow(rows: Float64Array): PlanRows {
  const row = new PlanRows(rows);
  row.next();
  return row;
}
