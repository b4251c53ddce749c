import { Cubic, Hump } from '@typev/profiles';
import { A1, A1_A1, PAIRS, V1, VARIABLES, type Rows } from './rows.js';
import type { Side } from './side.js';

/** The conditions under which a state at a waypoint can be both reached and left within the limits. */
export class NodeRows {
  position = NaN;
  velocity = NaN;
  acceleration = NaN;
  /** Whether the node lies on this side's position limit in the section before it, and in the one after it. */
  touchesBefore = false;
  touchesAfter = false;

  private velocitySign = NaN;
  private bound = NaN;
  private bend = NaN;
  private readonly hump = new Hump();
  private readonly release = new Cubic();

  /** Appends the rows for one side of the node that ends `cell`. */
  write(before: Side, after: Side, rows: Rows, cell: number): void {
    const { sign } = before;
    const a = sign * this.acceleration;
    // The velocity peaks after the node while accelerating, and has peaked before it while decelerating.
    if (before === after) {
      this.keepSpeed(before, true, rows, cell);
    } else {
      this.keepSpeed(before, a < 0, rows, cell);
      this.keepSpeed(after, a > 0, rows, cell);
    }

    const turns = this.touchesBefore && this.touchesAfter;
    const highest = turns && before.ramp + after.ramp > 0 ? 0 : Math.min(before.push, after.push);
    if (highest < Infinity) {
      rows.gradient[rows.next * VARIABLES + A1] = -sign;
      rows.value[rows.next++] = highest - a;
    }
    if (turns) return;
    if (this.touchesBefore) this.headInside(before, -1, rows, cell);
    else this.keepClear(before, -1, rows);
    if (this.touchesAfter) this.headInside(after, 1, rows, cell);
    else this.keepClear(after, 1, rows);
  }

  /** From a position limit the axis must move inward, forward in time (1) or backward (-1), until it can settle. */
  private headInside({ sign, ramp, instant }: Side, direction: number, rows: Rows, cell: number): void {
    if (instant) return;
    this.velocitySign = direction * sign;
    this.bound = 0;
    this.bend = sign * this.acceleration > 0 ? ramp : 0;
    this.boundVelocity(rows, cell);
  }

  private keepSpeed({ sign, speed, ramp }: Side, peaks: boolean, rows: Rows, cell: number): void {
    if (speed === Infinity) return;
    this.velocitySign = sign;
    this.bound = speed;
    this.bend = peaks ? ramp : 0;
    this.boundVelocity(rows, cell);
  }

  /** Appends the row ±v + bend·a²/2 < bound. */
  private boundVelocity(rows: Rows, cell: number): void {
    const { velocitySign, bend, acceleration: a } = this;
    const row = rows.next++;
    rows.value[row] = this.bound - velocitySign * this.velocity - 0.5 * bend * a * a;
    rows.gradient[row * VARIABLES + V1] = -velocitySign;
    rows.gradient[row * VARIABLES + A1] = -bend * a;
    rows.curvature[cell * PAIRS + A1_A1] += rows.multiplier[row] * bend;
  }

  /** The fastest stop, forward in time (1) or backward (-1), must stay clear of the position limit. */
  private keepClear({ sign, positionLimit, pull, ramp, instant }: Side, direction: number, rows: Rows): void {
    if (positionLimit === Infinity || instant) return;
    const { hump, release } = this;
    const v = direction * sign * this.velocity;
    const a = sign * this.acceleration;
    let distance = 0;
    let byVelocity = 0;
    let byAcceleration = 0;
    if (v + 0.5 * ramp * a * Math.abs(a) > 0) {
      // A ramp to zero acceleration, which lies in the past if a < 0, then a symmetric change from `top` to rest.
      const top = (hump.gain = v + 0.5 * ramp * a * a);
      hump.limit = pull;
      hump.ramp = ramp;
      hump.solve();
      const { peak } = hump;
      const time = top / peak + ramp * peak;
      distance = 0.5 * top * time + ramp * a * (top - (ramp * a * a) / 6);
      byVelocity = time + ramp * (a - 0.5 * peak);
      byAcceleration = ramp * (a * byVelocity + v);
    } else if (v > 0) {
      // It decelerates so hard that it turns while the deceleration is being released.
      const time = (release.duration = (2 * v) / (Math.sqrt(Math.max(0, a * a - (2 * v) / ramp)) - a));
      release.position = 0;
      release.velocity = v;
      release.acceleration = a;
      release.jerk = 1 / ramp;
      distance = release.advance().position;
      byVelocity = time;
      byAcceleration = 0.5 * time * time;
    }
    const row = rows.next++;
    const counts = distance > 0 ? 1 : 0;
    rows.value[row] = positionLimit - sign * this.position - counts * distance;
    rows.gradient[row * VARIABLES + V1] = -counts * direction * sign * byVelocity;
    rows.gradient[row * VARIABLES + A1] = -counts * sign * byAcceleration;
  }
}
