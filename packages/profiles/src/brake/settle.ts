import type { Axis } from '../problem/axis.js';
import type { Brake } from './brake.js';
import { POSITION, RECORD } from '../profile/segment-table.js';
import { ROUNDING } from '../tolerance.js';
import { Crossing } from '../steering/crossing.js';
import { SpeedChange } from '../kinematics/velocity-change.js';

/**
 * The brake of soft limits. The axis heads for the velocity limit on the target's side, so as to meet it with zero
 * acceleration. It leaves that course at the last instant from which the fastest change to the target's velocity,
 * the arrival, still ends on the target. The brake is over when the velocity is back at the limit that it broke.
 */
export class Settle {
  private readonly course = new SpeedChange();
  private readonly arrival = new SpeedChange();
  private readonly crossing = new Crossing();
  /** Where the arrival must end, as a displacement. */
  private aim = NaN;
  private miss = NaN;

  /** Continues `brake`, for a velocity beyond the upper limit (`side` 1) or the lower. Needs limits above zero. */
  plan(axis: Axis, brake: Brake, side: number): void {
    const { course, arrival, crossing } = this;
    const { af } = axis;
    const lastRamp = Math.abs(af) / axis.jMax;
    arrival.limitTo(axis);
    arrival.goal = Math.min(axis.vMax, Math.max(axis.vMin, axis.vf - 0.5 * af * lastRamp));
    this.aim = axis.pf - axis.p0 - lastRamp * (arrival.goal + (af * lastRamp) / 6);
    course.limitTo(axis);
    course.position = course.p0 = brake.displacement;
    course.velocity = course.v0 = brake.velocity;
    course.acceleration = course.a0 = brake.acceleration;
    course.level = arrival.level = side > 0 ? axis.vMax : axis.vMin;
    this.planArrival();
    const travel = (Math.abs(course.v0) + Math.abs(arrival.goal) + Math.abs(course.a0) * arrival.firstRamp) * arrival.duration;
    const noise = ROUNDING * (0.25 * (Math.abs(axis.p0) + Math.abs(axis.pf)) + travel);

    const first = brake.count;
    let arrives = true;
    if (Math.abs(this.miss) > 2 * noise) {
      const direction = this.miss < 0 ? 1 : -1;
      crossing.lowValue = direction * this.miss;
      course.goal = direction > 0 ? axis.vMax : axis.vMin;
      course.plan();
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
      course.appendTo(brake);
      brake.duration += course.time;
    }
    if (arrives) {
      // What is left of the miss is rounding, which the rest of the move could only make up for by a detour.
      if (Math.abs(this.miss) <= 2 * noise) arrival.p0 -= this.miss;
      arrival.plan();
      arrival.findPassage(-side);
      arrival.sample();
      arrival.appendTo(brake);
      brake.duration += arrival.time;
    }
    const last = arrives ? arrival : course;
    brake.displacement = last.position;
    brake.velocity = last.level;
    brake.acceleration = last.acceleration;
    for (let index = first; index < brake.count; index++) brake.records[index * RECORD + POSITION] += axis.p0;
    if (first === 0) brake.records[POSITION] = axis.p0;
  }

  private leaveAtCrossing(): void {
    this.course.time = this.crossing.x;
    this.course.sample();
    this.planArrival();
  }

  private planArrival(): void {
    const { arrival } = this;
    arrival.startAfter(this.course);
    arrival.plan();
    this.miss = arrival.end - this.aim;
  }
}
