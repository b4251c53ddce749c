import type { Axis } from '../problem/axis.js';

/** The state of one axis at an instant, in the problem's units of length and time. */
export interface AxisState {
  position: number;
  velocity: number;
  acceleration: number;
  jerk: number;
}

/** A period of constant jerk that lasts `duration` seconds, with the state at its start. */
export interface Segment extends AxisState {
  duration: number;
}

// The step of constant jerk. In the time t, which may be negative, the acceleration changes by `gained` = jerk·t.
// With that as an argument both functions are so short that V8 inlines them wherever they are called unconditionally.
// In a rare branch it would box their doubles, so use a Cubic there.

/** v·t + a·t²/2 + jerk·t³/6 */
export function displacement(t: number, v: number, a: number, gained: number): number {
  return t * (v + t * (a * 0.5 + gained * (1 / 6)));
}

/** a·t + jerk·t²/2 */
export function velocityGain(t: number, a: number, gained: number): number {
  return t * (a + gained * 0.5);
}

/**
 * A segment that is edited in place, for code that must not allocate.
 *
 * @example
 * const cubic = Cubic.from({ duration: 2, position: 0, velocity: 1, acceleration: 0, jerk: 3 });
 * cubic.advance().position; // 6
 */
export class Cubic implements Segment {
  duration = NaN;
  position = NaN;
  velocity = NaN;
  acceleration = NaN;
  jerk = NaN;

  /** A new copy of any segment, with another duration if one is given. */
  static from({ duration: own, position, velocity, acceleration, jerk }: Segment, duration = own): Cubic {
    return Object.assign(new Cubic(), { duration, position, velocity, acceleration, jerk });
  }

  copyFrom(other: Cubic): void {
    this.duration = other.duration;
    this.position = other.position;
    this.velocity = other.velocity;
    this.acceleration = other.acceleration;
    this.jerk = other.jerk;
  }

  /** Takes the start state of an axis, with no duration and no jerk. */
  startAt(axis: Axis): void {
    this.duration = this.jerk = 0;
    this.position = axis.p0;
    this.velocity = axis.v0;
    this.acceleration = axis.a0;
  }

  /** Moves the state on by `duration`, or back if that is negative. With `from`, from that one's state and jerk. */
  advance(from: Cubic = this): this {
    const { duration } = this;
    const { position, velocity, acceleration, jerk } = from;
    const gained = duration * jerk;
    this.position = position + displacement(duration, velocity, acceleration, gained);
    this.velocity = velocity + velocityGain(duration, acceleration, gained);
    this.acceleration = acceleration + gained;
    this.jerk = jerk;
    return this;
  }
}
