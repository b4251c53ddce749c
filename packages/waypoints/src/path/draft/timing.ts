// A rough timing of a corridor, by trapezoids of speed. It only has to say where a first spline needs its knots.
import { dot, lengthOf } from '../../shared/capsule.js';
import { axisWith, NO_LIMITS } from '../../shared/limits.js';
import { leadAlong, type LineInFrame, type Planning } from '../constraints/constraint.js';
import { turnBetween, type Corridor } from '../corridor/corridor.js';

/** A corner is rounded over this many times its room divided by its turn. A parabola that fills the room takes 4. */
const ROUNDING_LENGTH = 3;
/** Pieces up to this many times that are a curve, and need no knots but its vertices. That fills the room at 6. */
const CURVE_LENGTH = 4.6;
/** Ramps of jerk leave this share of the acceleration that a change of speed could peak at. */
const MEAN_ACCELERATION = 0.7;
/** With no limit on the acceleration, full speed is still taken to need this share of a piece's time. */
const LEAST_RISE = 0.01;
/** This share of a speed is the same one. A change that is only rounding would get knots in some units and not all. */
const SAME_SPEED = 1 - 1e-9;

/** The speed along one piece: up from `entry` to `peak`, steady, and down to `exit`. */
export class Trapezoid {
  length = NaN;
  entry = NaN;
  exit = NaN;
  maxSpeed = NaN;
  acceleration = NaN;
  jerk = NaN;
  /** Set by `fit`: the peak, when it is reached, when it is left, and when the piece ends. */
  peak = NaN;
  risen = NaN;
  falling = NaN;
  duration = NaN;
  /** How long a stop from the peak takes. */
  stop = NaN;

  fit(): this {
    const { length, entry, exit, maxSpeed, acceleration } = this;
    const highest = Math.sqrt(0.5 * (entry * entry + exit * exit) + acceleration * length);
    const peak = (this.peak = Math.max(entry, exit, Math.min(maxSpeed, highest)));
    const rise = entry < SAME_SPEED * peak ? (peak - entry) / acceleration : 0;
    const fall = exit < SAME_SPEED * peak ? (peak - exit) / acceleration : 0;
    const steadyLength = Math.max(0, length - 0.5 * (entry + peak) * rise - 0.5 * (exit + peak) * fall);
    this.risen = rise;
    this.falling = rise + steadyLength / peak;
    this.duration = this.falling + fall;
    this.stop = peak / acceleration + acceleration / this.jerk;
    return this;
  }

  /** Changes the speed evenly from entry to exit instead. */
  straighten(): void {
    const { length, entry, exit } = this;
    this.risen = this.falling = this.duration = (2 * length) / (entry + exit);
    this.acceleration = (exit - entry) / this.duration;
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

/** A trapezoid for each piece of a corridor. */
export class Timing {
  /** By vertex: the length on each side over which it is rounded. 0 at both ends. */
  readonly rounded = this.list();
  /** By vertex: its usual rounding, the limits on turning there, and its speed. */
  private readonly usual = this.list();
  private readonly turnAcceleration = this.list();
  private readonly turnJerk = this.list();
  private readonly speeds = this.list();
  /** By piece: its limits, and the acceleration that its ramps of jerk leave. */
  private readonly maxSpeed = this.list();
  private readonly maxAcceleration = this.list();
  private readonly maxJerk = this.list();
  private readonly acceleration = this.list();
  private readonly trapezoid = new Trapezoid();
  private readonly total = this.corridor.pieces.reduce((sum, { capsule }) => sum + capsule.length, 0);

  constructor(
    private readonly corridor: Corridor,
    private readonly planning: Planning,
  ) {
    this.askLimits();
  }

  /** @param tightness by vertex, the share of its usual rounding that it gets. */
  round(tightness: Float64Array): void {
    const { rounded, speeds, maxSpeed, acceleration } = this;
    const { pieces, start } = this.corridor;
    const onward = start && dot(start.velocity, pieces[0].capsule.direction) > 0 ? lengthOf(start.velocity) : 0;
    speeds[0] = Math.min(maxSpeed[0], onward);
    for (let k = 1; k < pieces.length; k++) {
      rounded[k] = tightness[k] * this.usual[k];
      // At a speed v the velocity changes by v·turn in a time of about way/v.
      const way =
        0.5 * (Math.min(rounded[k], pieces[k - 1].capsule.length) + Math.min(rounded[k], pieces[k].capsule.length));
      const turning = Math.min(Math.sqrt(this.turnAcceleration[k] * way), Math.cbrt(this.turnJerk[k] * way * way));
      speeds[k] = Math.min(maxSpeed[k - 1], maxSpeed[k], turning);
    }
    acceleration.set(this.maxAcceleration);
    this.keepReachable();
    for (let k = 0; k < pieces.length; k++) {
      const { jerk, peak } = this.of(k);
      acceleration[k] = Math.min(acceleration[k], MEAN_ACCELERATION * Math.sqrt(jerk * peak));
    }
    this.keepReachable();
    this.keepAbove(Math.min(maxSpeed[0], onward));
  }

  /** The object is used again. */
  of(piece: number): Trapezoid {
    const { trapezoid } = this;
    trapezoid.length = this.corridor.pieces[piece].capsule.length;
    trapezoid.entry = this.speeds[piece];
    trapezoid.exit = this.speeds[piece + 1];
    trapezoid.maxSpeed = this.maxSpeed[piece];
    trapezoid.acceleration = this.acceleration[piece];
    trapezoid.jerk = this.maxJerk[piece];
    return trapezoid.fit();
  }

  private list(): Float64Array {
    return this.planning.workspace.doubles(this.corridor.pieces.length + 1);
  }

  /** Lowers the speed of each vertex to what those before and after it let the motion have. */
  private keepReachable(): void {
    const { speeds, acceleration } = this;
    const { pieces } = this.corridor;
    for (let k = 0; k < pieces.length; k++)
      speeds[k + 1] = Math.min(
        speeds[k + 1],
        Math.sqrt(speeds[k] ** 2 + 2 * acceleration[k] * pieces[k].capsule.length),
      );
    for (let k = pieces.length - 1; k >= 0; k--)
      speeds[k] = Math.min(speeds[k], Math.sqrt(speeds[k + 1] ** 2 + 2 * acceleration[k] * pieces[k].capsule.length));
    this.planning.progress.tick();
  }

  /** A moving start takes the first corners as fast as it must. A slower draft would be of quite another motion. */
  private keepAbove(startSpeed: number): void {
    const { speeds, acceleration } = this;
    const { pieces } = this.corridor;
    for (let k = 0, least = startSpeed, left = this.total; k < pieces.length && least > speeds[k]; k++) {
      const { length } = pieces[k].capsule;
      speeds[k] = least;
      acceleration[k] = Math.max(acceleration[k], (least * least) / (2 * Math.max(left, length)));
      least = Math.sqrt(Math.max(0, least * least - 2 * acceleration[k] * length));
      left -= length;
    }
  }

  private askLimits(): void {
    const { corridor: frame, turnAcceleration, turnJerk, total } = this;
    const { constraints, progress } = this.planning;
    const { pieces } = frame;
    const turn = frame.end.slice();
    const line: LineInFrame = { frame, start: turn, direction: turn, length: NaN, gentleness: pieces[0] };
    const lead = axisWith(NO_LIMITS);
    for (let k = 0; k < pieces.length; k++) {
      const { capsule, reach } = (line.gentleness = pieces[k]);
      line.start = capsule.start;
      line.direction = capsule.direction;
      line.length = capsule.length;
      const { vMax, aMin, aMax, jMax } = leadAlong(constraints, line, lead);
      // Each limit is lowered to what the others let the motion reach, so that speed and acceleration are finite.
      const weaker = Math.min(aMax, -aMin);
      const speed = (this.maxSpeed[k] = Math.min(vMax, Math.sqrt(weaker * total), Math.cbrt(jMax * total * total)));
      this.maxAcceleration[k] = Math.min(weaker, Math.sqrt(jMax * speed), speed ** 2 / (LEAST_RISE * capsule.length));
      this.maxJerk[k] = jMax;
      progress.tick();
      if (k === 0) continue;

      const before = pieces[k - 1].capsule;
      line.direction = turnBetween(before, capsule, turn);
      line.length = 0;
      turnAcceleration[k] = turnJerk[k] = Infinity;
      for (let side = k - 1; side <= k; side++) {
        line.gentleness = pieces[side];
        leadAlong(constraints, line, lead);
        turnAcceleration[k] = Math.min(turnAcceleration[k], lead.aMax, -lead.aMin);
        turnJerk[k] = Math.min(turnJerk[k], lead.jMax);
      }
      const scale = (reach || 0.5 * Math.min(before.radius, capsule.radius)) / lengthOf(turn);
      const longer = Math.max(before.length, capsule.length);
      const length = Math.max(CURVE_LENGTH * scale >= longer ? longer : 0, ROUNDING_LENGTH * scale);
      this.usual[k] = Math.min(length, 2 * longer);
    }
  }
}
