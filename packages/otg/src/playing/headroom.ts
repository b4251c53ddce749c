import type { Axis, Cubic } from '@typev/profiles';
import type { Outlook } from './outlook.js';
import type { Ranges } from './ranges.js';

/**
 * A plan that is at two limits at once can hold its speed from both sides: any change breaks one of them. The room then
 * only grows in proportion to the speed already lost. So an axis that the plan has at a limit counts as having this
 * share of it left. It is what an `Otg` allows a cycle for rounding.
 */
const LEAST_ROOM = 1e-7;

/**
 * What the limits leave for a change of speed. A plan x(s), played at the speed σ = ds/dt, with the slope α = dσ/dt and
 * the bend β = dα/dt, has by the chain rule
 *
 *     v = x′σ        a = x″σ² + x′α        j = x‴σ³ + 3x″σα + x′β
 *
 * The velocity keeps its limit for any σ up to the outlook's `maxSpeed`, and the caller must see that σ stays below
 * that. For the other two, every factor but the last is replaced by its range over a step. That leaves an interval of α
 * and one of β, which hold at every instant of the step.
 */
export class Headroom {
  /** Set before `measure`: the slope may go from the step's own to this, in any way. */
  farSlope = NaN;
  /** Set before `measureStretch`: the ranges of σ and of α. */
  slowest = NaN;
  fastest = NaN;
  leastSlope = NaN;
  mostSlope = NaN;
  minSlope = NaN;
  maxSlope = NaN;
  minBend = NaN;
  maxBend = NaN;
  /** The range of σα. */
  private minProduct = NaN;
  private maxProduct = NaN;

  constructor(readonly outlook: Outlook) {}

  /** Over `step`, from its position s, velocity σ and acceleration α. False if σ, α or every β is ruled out. */
  measure(step: Cubic): boolean {
    const { outlook, farSlope } = this;
    const { duration, position: time, velocity: speed, acceleration: slope } = step;
    const least = (this.leastSlope = Math.min(slope, farSlope));
    const most = (this.mostSlope = Math.max(slope, farSlope));
    this.slowest = Math.max(0, speed + Math.min(least, 0) * duration);
    this.fastest = Math.min(outlook.topSpeed, speed + Math.max(most, 0) * duration);
    outlook.from = time;
    outlook.to = time + this.fastest * duration;
    this.measureStretch();
    return (
      speed <= outlook.maxSpeed && slope >= this.minSlope && slope <= this.maxSlope && this.minBend <= this.maxBend
    );
  }

  /** Over the stretch that the outlook is set to. */
  measureStretch(): void {
    const { outlook, slowest, leastSlope, mostSlope } = this;
    const { ranges, limits } = outlook;
    outlook.look();
    const fastest = (this.fastest = Math.min(this.fastest, outlook.maxSpeed));
    this.minProduct = Math.min(slowest * leastSlope, fastest * leastSlope);
    this.maxProduct = Math.max(slowest * mostSlope, fastest * mostSlope);
    this.minSlope = this.minBend = -Infinity;
    this.maxSlope = this.maxBend = Infinity;
    for (let dof = 0; dof < limits.length; dof++) {
      this.limitSlope(ranges[dof], limits[dof]);
      if (limits[dof].jMax < Infinity) this.limitBend(ranges[dof], limits[dof]);
    }
  }

  /** x′α must fit between what x″σ² leaves of the two limits that hold for the way that the axis goes. */
  private limitSlope(ranges: Ranges, { aMin, aMax, dMax, hasBrakingLimit }: Axis): void {
    const { minVelocity, maxVelocity, minAcceleration, maxAcceleration } = ranges;
    const lowSquare = this.slowest * this.slowest;
    const highSquare = this.fastest * this.fastest;
    const highest = Math.max(maxAcceleration * lowSquare, maxAcceleration * highSquare);
    const lowest = Math.min(minAcceleration * lowSquare, minAcceleration * highSquare);
    if (maxVelocity > 0) {
      const braking = hasBrakingLimit ? -dMax : aMin;
      this.maxSlope = Math.min(this.maxSlope, Math.max(LEAST_ROOM * aMax, aMax - highest) / maxVelocity);
      this.minSlope = Math.max(this.minSlope, Math.min(LEAST_ROOM * braking, braking - lowest) / maxVelocity);
    }
    if (minVelocity < 0) {
      const braking = hasBrakingLimit ? dMax : aMax;
      this.maxSlope = Math.min(this.maxSlope, Math.min(LEAST_ROOM * aMin, aMin - lowest) / minVelocity);
      this.minSlope = Math.max(this.minSlope, Math.max(LEAST_ROOM * braking, braking - highest) / minVelocity);
    }
  }

  /** x′β must fit between what x‴σ³ + 3x″σα leaves of the limit. If that is below nothing, it rules out β = 0. */
  private limitBend(ranges: Ranges, { jMax }: Axis): void {
    const { minVelocity, maxVelocity, minAcceleration, maxAcceleration, minJerk, maxJerk } = ranges;
    const { slowest, fastest, minProduct, maxProduct } = this;
    const lowCube = slowest * slowest * slowest;
    const highCube = fastest * fastest * fastest;
    const lowLow = minAcceleration * minProduct;
    const lowHigh = minAcceleration * maxProduct;
    const highLow = maxAcceleration * minProduct;
    const highHigh = maxAcceleration * maxProduct;
    const steadyAbove = Math.max(LEAST_ROOM * jMax, jMax - Math.max(maxJerk * lowCube, maxJerk * highCube));
    const steadyBelow = Math.min(-LEAST_ROOM * jMax, -jMax - Math.min(minJerk * lowCube, minJerk * highCube));
    const above = steadyAbove - 3 * Math.max(lowLow, lowHigh, highLow, highHigh);
    const below = steadyBelow - 3 * Math.min(lowLow, lowHigh, highLow, highHigh);
    // x′β is linear in x′, so the two ends of its range decide.
    for (let end = 0; end < 2; end++) {
      const velocity = end === 0 ? minVelocity : maxVelocity;
      if (velocity !== 0) {
        this.maxBend = Math.min(this.maxBend, (velocity > 0 ? above : below) / velocity);
        this.minBend = Math.max(this.minBend, (velocity > 0 ? below : above) / velocity);
      } else if (!(above >= 0 && below <= 0)) {
        this.minBend = NaN;
      }
    }
  }
}
