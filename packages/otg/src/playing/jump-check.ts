import { SUM_ROUNDING, type Axis, type AxisState, type Segment } from '@typev/profiles';
import { invalidInput, type OtgError } from '../errors.js';
import { JOINT_ROUNDING, LIMIT_ROUNDING } from '../trajectory/peaks.js';
import type { TimedSegment } from '../trajectory/timed-segments.js';

export const shown = (value: number): number => Number(value.toPrecision(10));

/** Bounds on the magnitudes in a plan, and on the way that it covers. They measure its rounding. */
export class PlanSize {
  position = 0;
  velocity = 0;
  acceleration = 0;
  travel = 0;

  include({ duration, position, velocity, acceleration, jerk }: Segment): void {
    const steepest = Math.abs(acceleration) + Math.abs(jerk) * duration;
    const fastest = Math.abs(velocity) + steepest * duration;
    this.position = Math.max(this.position, Math.abs(position));
    this.velocity = Math.max(this.velocity, fastest);
    this.acceleration = Math.max(this.acceleration, steepest);
    this.travel += fastest * duration;
  }
}

/** Tells a jump in the state of one axis from rounding, and from a change that its limits allow at once. */
export class JumpCheck {
  /** A change that the limits allow within the rounding of a time may be a jump. So a huge limit counts as none. */
  private readonly allowedJump: Record<'position' | 'up' | 'down' | 'both' | 'acceleration', number>;

  /** @param endTime the latest time in the plan. */
  constructor(
    protected readonly size: PlanSize,
    endTime: number,
    protected readonly limits: Axis,
    protected readonly dof: number,
  ) {
    const instant = SUM_ROUNDING * endTime || Number.MIN_VALUE;
    const acceleration = limits.jMax * instant;
    this.allowedJump = {
      position: size.velocity * instant,
      up: Math.min(Math.max(limits.aMax, limits.dMax), acceleration) * instant,
      down: Math.min(Math.max(-limits.aMin, limits.dMax), acceleration) * instant,
      both:
        Math.min(limits.aMax, -limits.aMin, limits.hasBrakingLimit ? limits.dMax : Infinity, acceleration) * instant,
      acceleration,
    };
  }

  /** Whether an axis can stay in this state, to rounding. Without a jerk limit it can drop any acceleration. */
  isRest({ velocity, acceleration }: AxisState): boolean {
    const { size, allowedJump } = this;
    return (
      Math.abs(velocity) <= LIMIT_ROUNDING * size.velocity &&
      Math.abs(acceleration) <= LIMIT_ROUNDING * size.acceleration + allowedJump.acceleration
    );
  }

  /** Whether the limits let an axis jump between this state and rest. */
  canStopAtOnce(state: AxisState): boolean {
    return this.isRest(Math.abs(state.velocity) <= this.allowedJump.both ? { ...state, velocity: 0 } : state);
  }

  /** Throws unless `next` can follow on the state `end`. */
  checkJoint(end: AxisState, next: TimedSegment): void {
    const { limits, size, allowedJump } = this;
    const inPosition = JOINT_ROUNDING * size.travel + SUM_ROUNDING * size.position + allowedJump.position;
    if (Math.abs(next.position - end.position) > inPosition)
      throw this.jump('position', end, next, 'maxVelocity', limits.vMax);
    const gain = next.velocity - end.velocity;
    if (Math.abs(gain) > JOINT_ROUNDING * size.velocity + (gain > 0 ? allowedJump.up : allowedJump.down)) {
      if (limits.aMax < Infinity) throw this.jump('velocity', end, next, 'maxAcceleration', limits.aMax);
      throw this.jump('velocity', end, next, 'maxJerk', limits.jMax);
    }
    if (Math.abs(next.acceleration - end.acceleration) > JOINT_ROUNDING * size.acceleration + allowedJump.acceleration)
      throw this.jump('acceleration', end, next, 'maxJerk', limits.jMax);
  }

  protected refusal(field: string, limit: number, what: string, time: number): OtgError {
    return invalidInput(field, limit, `the trajectory ${what} at time ${Number(time.toPrecision(6))} s`, this.dof);
  }

  private jump(name: keyof AxisState, end: AxisState, next: TimedSegment, field: string, limit: number): OtgError {
    return this.refusal(field, limit, `jumps in ${name} by ${shown(next[name] - end[name])}`, next.start);
  }
}
