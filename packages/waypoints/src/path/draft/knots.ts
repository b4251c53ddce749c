// A span has one jerk, so a fast motion needs a knot wherever its jerk changes. Every other knot only costs work.
import type { Trapezoid } from './timing.js';

/** A piece that is all corner and takes less than this share of a stop is a part of a curve. One span does for it. */
const BRIEF = 0.33;
/** A ramp of jerk gets at least this share of its piece, or of a stop if that is shorter. */
const LEAST_RAMP = 0.03;
/** Knots keep this share of a ramp apart. */
const GAP = 0.3;
/** While the speed changes, a span longer than this share of a stop is halved. */
const LONGEST_CHANGE = 0.5;

/** The times of a piece's knots from its start, both ends included, and the way covered by a time. */
export interface Knots {
  times: number[];
  wayAt: (time: number) => number;
}

/** What is at one end of a piece. */
export interface End {
  /** The length over which the corner there is rounded: 0 at a stop. */
  rounded: number;
  /** Whether the piece beyond it is slower; and whether it is so short that its timing is only a guess. */
  isSlower: boolean;
  isDetail: boolean;
}

export function knotsOf(trapezoid: Trapezoid, start: End, end: End): Knots {
  const [head, tail] = [start.rounded, end.rounded];
  const { length, entry, exit, peak, acceleration, jerk, risen, falling, duration } = trapezoid;
  const stop = peak / acceleration + acceleration / jerk;
  if (head >= length && tail >= length && duration < BRIEF * stop) {
    const steady = (2 * length) / (entry + exit);
    return { times: [0, steady], wayAt: (time) => time * (entry + (0.5 * (exit - entry) * time) / steady) };
  }

  const times = [0, duration];
  const insert = (time: number, gap: number): void => {
    if (time > 0 && time < duration && times.every((other) => Math.abs(other - time) >= gap)) times.push(time);
  };
  const wholeRamp = Math.max(acceleration / jerk, LEAST_RAMP * Math.min(duration, stop));
  const ramp = Math.min(wholeRamp, duration / 4);
  const gap = GAP * Math.min(wholeRamp, duration / 3);
  const cornerTime = (way: number, speed: number): number =>
    Math.min(duration / 3, way === 0 ? wholeRamp : trapezoid.timeFor(way, speed));
  const [leaving, arriving] = [cornerTime(head, entry), duration - cornerTime(tail, exit)];
  if (head < length) insert(leaving, 0);
  if (tail < length) insert(arriving, 0);

  // A ramp round each kink of the trapezoid. Without a steady part, the two share the middle.
  if (risen + duration - falling > gap) {
    const [middle, apart] = [(risen + falling) / 2, 0.51 * gap];
    if (risen > 0) for (const time of [risen - ramp / 2, Math.min(middle - apart, risen + ramp / 2)]) insert(time, gap);
    if (falling < duration)
      for (const time of [falling + ramp / 2, Math.max(middle + apart, falling - ramp / 2)]) insert(time, gap);
  }
  // And one between each corner and the straight.
  if (head > 0 && head < length) insert(leaving + ramp, gap);
  if (tail > 0 && tail < length) insert(arriving - ramp, gap);
  // And one where the speed sets off from that of a slower piece.
  if (start.isSlower && risen > gap) insert(ramp, gap);
  if (end.isSlower && duration - falling > gap) insert(duration - ramp, gap);
  // Were a detail slower than guessed, it would hold back all of a long span beside it.
  for (const time of duration > 2 * stop ? [ramp, 2 * ramp] : []) {
    if (start.isDetail) insert(time, ramp / 2);
    if (end.isDetail) insert(duration - time, ramp / 2);
  }

  times.sort((x, y) => x - y);
  const isLongChange = (time: number, end: number): boolean =>
    end - time > LONGEST_CHANGE * stop && (time < risen - ramp || end > falling + ramp);
  return {
    times: times.flatMap((time, k) =>
      k + 1 < times.length && isLongChange(time, times[k + 1]) ? [time, (time + times[k + 1]) / 2] : time,
    ),
    wayAt: (time) => trapezoid.wayAt(time),
  };
}
