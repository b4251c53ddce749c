import { CrossingFinder } from '@typev/polyroot';
import { displacement, type Cubic } from '../kinematics/cubic.js';
import { gainOnRamp } from '../kinematics/settled-velocity.js';
import { VelocityChange } from '../kinematics/velocity-change.js';
import type { Axis } from '../problem/axis.js';
import type { ProfileBuilder } from '../profile/builder.js';
import { SUM_ROUNDING } from '../tolerance.js';

/** A brake as far as it is planned. Its positions count from the start of the axis. */
interface BrakeSoFar {
  readonly segments: ProfileBuilder;
  readonly end: Cubic;
  duration: number;
}

/**
 * The brake of soft limits. The axis heads for the velocity limit on the target's side, so as to meet it with zero
 * acceleration. It leaves that course at the last instant from which the fastest change to the target's velocity,
 * the arrival, still ends on the target. The brake is over when the velocity is back at the limit that it broke.
 */
export class Settle {
  private readonly course = new VelocityChange();
  private readonly arrival = new VelocityChange();
  private readonly crossing = new CrossingFinder();
  /** Where the arrival must end, as a displacement. */
  private aim = NaN;
  private miss = NaN;

  /** Continues `brake`, for a velocity beyond the upper limit (`side` 1) or the lower. Needs limits above zero. */
  plan(axis: Axis, brake: BrakeSoFar, side: number): void {
    const { course, arrival, crossing } = this;
    const { af } = axis;
    const lastRamp = Math.abs(af) / axis.jMax;
    arrival.limitTo(axis);
    arrival.goal = Math.min(axis.vMax, Math.max(axis.vMin, axis.vf - gainOnRamp(af, axis.jMax)));
    this.aim = axis.pf - axis.p0 - displacement(lastRamp, arrival.goal, 0, af);
    course.limitTo(axis);
    course.state.copyFrom(brake.end);
    course.level = arrival.level = side > 0 ? axis.vMax : axis.vMin;
    this.planArrival();
    const speed =
      Math.abs(brake.end.velocity) +
      Math.abs(arrival.goal) +
      Math.abs(brake.end.acceleration) * arrival.firstRamp.duration;
    const noise = SUM_ROUNDING * (0.25 * (Math.abs(axis.p0) + Math.abs(axis.pf)) + speed * arrival.duration);

    let arrives = true;
    if (Math.abs(this.miss) > 2 * noise) {
      const direction = this.miss < 0 ? 1 : -1;
      crossing.lowValue = direction * this.miss;
      course.goal = direction > 0 ? axis.vMax : axis.vMin;
      course.plan(brake.end);
      course.findPassage(-side);
      crossing.x = crossing.high = course.time;
      this.leaveAtCrossing();
      arrives = direction * this.miss > 0;
      if (arrives) {
        crossing.low = 0;
        crossing.highValue = direction * this.miss;
        crossing.tolerance = noise / 8;
        for (crossing.begin(); crossing.next(); crossing.value = direction * this.miss) this.leaveAtCrossing();
        this.leaveAtCrossing();
      }
      extend(brake, course);
    }
    if (arrives) {
      // What is left of the miss is rounding, which the rest of the move could only make up for by a detour.
      if (Math.abs(this.miss) <= 2 * noise) arrival.firstRamp.position -= this.miss;
      arrival.plan(arrival.firstRamp);
      arrival.findPassage(-side);
      extend(brake, arrival);
    }
    brake.end.velocity = course.level;
  }

  private leaveAtCrossing(): void {
    this.course.time = this.crossing.x;
    this.course.sample();
    this.planArrival();
  }

  private planArrival(): void {
    const { arrival } = this;
    arrival.plan(this.course.state);
    this.miss = arrival.end - this.aim;
  }
}

function extend(brake: BrakeSoFar, change: VelocityChange): void {
  change.appendTo(brake.segments);
  brake.end.copyFrom(change.state);
  brake.duration += change.time;
}
