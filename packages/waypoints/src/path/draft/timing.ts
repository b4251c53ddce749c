// A rough timing of a corridor, by trapezoids of speed. It only has to say where a first spline needs its knots.
import type { Axis } from '@typev/profiles';
import type { Capsule } from '../../shared/capsule.js';
import { leadAlong, type Constraint } from '../constraints/constraint.js';
import { turnBetween, type Corridor, type Piece } from '../corridor/corridor.js';

/** A corner is rounded over this many times its room divided by its turn. A parabola that fills the room takes 4. */
const ROUNDING_LENGTH = 3;
/** Pieces up to this many times that are a curve, and need no knots but its vertices. That fills the room at 6. */
const CURVE_LENGTH = 4.6;
/** Ramps of jerk leave this share of the acceleration that a change of speed could peak at. */
const MEAN_ACCELERATION = 0.7;
/** With no limit on the acceleration, full speed is still taken to need this share of a piece's time. */
const LEAST_RISE = 0.01;

/** The speed along one piece: up from `entry` to `peak`, steady, and down to `exit`. */
export class Trapezoid {
  readonly peak: number;
  /** When the peak is reached, when it is left, and when the piece ends. */
  readonly risen: number;
  readonly falling: number;
  readonly duration: number;

  constructor(
    readonly length: number,
    readonly entry: number,
    readonly exit: number,
    maxSpeed: number,
    readonly acceleration: number,
    readonly jerk: number,
  ) {
    const peak = (this.peak = Math.max(
      entry,
      exit,
      Math.min(maxSpeed, Math.sqrt(0.5 * (entry * entry + exit * exit) + acceleration * length)),
    ));
    const [rise, fall] = [(peak - entry) / acceleration, (peak - exit) / acceleration];
    const steadyLength = Math.max(0, length - 0.5 * (entry + peak) * rise - 0.5 * (exit + peak) * fall);
    this.risen = rise;
    this.falling = rise + steadyLength / peak;
    this.duration = this.falling + fall;
  }

  /** The way covered by a time. */
  wayAt(time: number): number {
    const { entry, exit, peak, acceleration, risen } = this;
    if (time < risen) return time * (entry + 0.5 * acceleration * time);
    if (time < this.falling) return 0.5 * (entry + peak) * risen + peak * (time - risen);
    const left = this.duration - time;
    return this.length - left * (exit + 0.5 * acceleration * left);
  }

  /** The time that a way takes next to an end of the piece, where the speed is `speed`. */
  timeFor(way: number, speed: number): number {
    return Math.max((2 * way) / (speed + Math.sqrt(speed * speed + 2 * this.acceleration * way)), way / this.peak);
  }
}

export interface Timing {
  /** By piece. */
  trapezoids: Trapezoid[];
  /** By vertex: the length on each side over which it is rounded. 0 at both ends. */
  rounded: Float64Array;
}

/** @param tightness by vertex, the share of its usual rounding that it gets. */
export function timingOf(frame: Corridor, constraints: readonly Constraint[], tightness: Float64Array): Timing {
  const { pieces } = frame;
  const along = ({ start }: Capsule, direction: Float64Array, length: number, gentleness: Piece): Axis =>
    leadAlong(constraints, { frame, start, direction, length, gentleness });
  const count = pieces.length;
  const total = pieces.reduce((sum, { capsule }) => sum + capsule.length, 0);
  // Each limit is lowered to what the others let the motion reach, so that speed and acceleration are finite.
  const reachable = pieces.map((piece) => {
    const { capsule } = piece;
    const { vMax, aMin, aMax, jMax: jerk } = along(capsule, capsule.direction, capsule.length, piece);
    const weaker = Math.min(aMax, -aMin);
    const speed = Math.min(vMax, Math.sqrt(weaker * total), Math.cbrt(jerk * total * total));
    return {
      speed,
      acceleration: Math.min(weaker, Math.sqrt(jerk * speed), (speed * speed) / (LEAST_RISE * capsule.length)),
      jerk,
    };
  });

  const rounded = new Float64Array(count + 1);
  const cornerSpeeds = new Float64Array(count + 1);
  for (let k = 1; k < count; k++) {
    const [before, after] = [pieces[k - 1].capsule, pieces[k].capsule];
    const turn = turnBetween(before, after);
    const room = pieces[k].reach || 0.5 * Math.min(before.radius, after.radius);
    const [scale, longer] = [room / Math.hypot(...turn), Math.max(before.length, after.length)];
    const length = CURVE_LENGTH * scale >= longer ? Math.max(longer, ROUNDING_LENGTH * scale) : ROUNDING_LENGTH * scale;
    rounded[k] = tightness[k] * Math.min(length, 2 * longer);
    // At a speed v the velocity changes by v·turn in a time of about way/v.
    const way = 0.5 * (Math.min(rounded[k], before.length) + Math.min(rounded[k], after.length));
    const speedIn = (piece: number): number => {
      const { aMin, aMax, jMax } = along(after, turn, 0, pieces[piece]);
      return Math.min(reachable[piece].speed, Math.sqrt(Math.min(aMax, -aMin) * way), Math.cbrt(jMax * way * way));
    };
    cornerSpeeds[k] = Math.min(speedIn(k - 1), speedIn(k));
  }

  const trapezoidsNow = (): Trapezoid[] => {
    const speeds = cornerSpeeds.slice();
    const beyond = (k: number, speed: number): number =>
      Math.sqrt(speed * speed + 2 * reachable[k].acceleration * pieces[k].capsule.length);
    for (let k = 0; k < count; k++) speeds[k + 1] = Math.min(speeds[k + 1], beyond(k, speeds[k]));
    for (let k = count - 1; k >= 0; k--) speeds[k] = Math.min(speeds[k], beyond(k, speeds[k + 1]));
    return reachable.map(
      ({ speed, acceleration, jerk }, k) =>
        new Trapezoid(pieces[k].capsule.length, speeds[k], speeds[k + 1], speed, acceleration, jerk),
    );
  };
  trapezoidsNow().forEach(
    ({ peak, acceleration, jerk }, k) =>
      (reachable[k].acceleration = Math.min(acceleration, MEAN_ACCELERATION * Math.sqrt(jerk * peak))),
  );
  return { trapezoids: trapezoidsNow(), rounded };
}
