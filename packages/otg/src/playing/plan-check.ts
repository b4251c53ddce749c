import { Cubic, SUM_ROUNDING, type Axis, type AxisState } from '@typev/profiles';
import { invalidInput, type OtgError } from '../errors.js';
import { JOINT_ROUNDING, LIMIT_ROUNDING, peaksOf } from '../trajectory/peaks.js';
import { timedLimits } from '../trajectory/timed-limits.js';
import type { TimedSegment } from '../trajectory/timed-segments.js';

const shown = (value: number): number => Number(value.toPrecision(10));

/** Holds one axis of a plan against a player's limits. */
export class PlanCheck {
  /** Bounds on the magnitudes in the plan, and on the way that it covers. They measure its rounding. */
  private readonly size = { position: 0, velocity: 0, acceleration: 0, travel: 0 };
  /** A change that the limits allow within the rounding of a time may be a jump. So a huge limit counts as none. */
  private readonly allowedJump: { up: number; down: number; acceleration: number };

  /** Throws if the plan breaks a limit. */
  constructor(
    segments: readonly TimedSegment[],
    private readonly limits: Axis,
    private readonly dof: number,
  ) {
    const { size } = this;
    for (const { duration, position, velocity, acceleration, jerk } of segments) {
      const steepest = Math.abs(acceleration) + Math.abs(jerk) * duration;
      const fastest = Math.abs(velocity) + steepest * duration;
      size.position = Math.max(size.position, Math.abs(position));
      size.velocity = Math.max(size.velocity, fastest);
      size.acceleration = Math.max(size.acceleration, steepest);
      size.travel += fastest * duration;
    }
    const instant = SUM_ROUNDING * segments[segments.length - 1].start || Number.MIN_VALUE;
    const acceleration = limits.jMax * instant;
    this.allowedJump = {
      up: Math.min(limits.aMax, acceleration) * instant,
      down: Math.min(-limits.aMin, acceleration) * instant,
      acceleration,
    };

    this.checkPeaks(segments);
    const end = new Cubic();
    for (let index = 1; index < segments.length; index++)
      this.checkJoint(Object.assign(end, segments[index - 1]).advance(), segments[index]);
    if (size.velocity > 0) this.checkCanChangeSpeed();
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
    const { up, down } = this.allowedJump;
    return this.isRest(Math.abs(state.velocity) <= Math.min(up, down) ? { ...state, velocity: 0 } : state);
  }

  private checkPeaks(segments: readonly TimedSegment[]): void {
    const axes = [{ ...this.limits, pMin: -Infinity, pMax: Infinity }];
    const peaks = peaksOf(segments, timedLimits([{ from: 0, axes }], 0));
    for (const rate of ['jerk', 'acceleration', 'velocity'] as const) {
      if (!peaks[rate].nearest) continue;
      const { value, limit, field, time } = peaks[rate].nearest;
      const rounding = LIMIT_ROUNDING * (rate === 'jerk' ? limit : this.size[rate]);
      if (Math.abs(value) > Math.abs(limit) + rounding)
        throw this.refusal(field, limit, `${rate === 'jerk' ? 'has a jerk of' : 'reaches'} ${shown(value)}`, time);
    }
  }

  private checkJoint(end: Cubic, next: TimedSegment): void {
    const { limits, size, allowedJump } = this;
    const check = (name: keyof AxisState, allowed: number, field: string, limit: number): void => {
      const change = next[name] - end[name];
      if (Math.abs(change) > allowed)
        throw this.refusal(field, limit, `jumps in ${name} by ${shown(change)}`, next.start);
    };
    check('position', JOINT_ROUNDING * size.travel + SUM_ROUNDING * size.position, 'maxVelocity', limits.vMax);
    const allowed = JOINT_ROUNDING * size.velocity + (next.velocity > end.velocity ? allowedJump.up : allowedJump.down);
    if (limits.aMax < Infinity) check('velocity', allowed, 'maxAcceleration', limits.aMax);
    else check('velocity', allowed, 'maxJerk', limits.jMax);
    check('acceleration', JOINT_ROUNDING * size.acceleration + allowedJump.acceleration, 'maxJerk', limits.jMax);
  }

  private checkCanChangeSpeed(): void {
    const { aMax, aMin, jMax } = this.limits;
    const field = jMax === 0 ? 'maxJerk' : aMax === 0 ? 'maxAcceleration' : aMin === 0 && 'minAcceleration';
    if (field) throw invalidInput(field, 0, 'the axis moves, and could then not both pause and resume', this.dof);
  }

  private refusal(field: string, limit: number, what: string, time: number): OtgError {
    return invalidInput(field, limit, `the trajectory ${what} at time ${Number(time.toPrecision(6))} s`, this.dof);
  }
}
