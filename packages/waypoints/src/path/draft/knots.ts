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

/** No piece gets more knots. */
const MOST_KNOTS = 32;

/** What is at one end of a piece. */
export class End {
  /** The length over which the corner there is rounded: 0 at a stop. */
  rounded = NaN;
  /** Whether the piece beyond it is slower; and whether it is so short that its timing is only a guess. */
  isSlower = false;
  isDetail = false;
}

/** The knots of one piece after another. */
export class Knots {
  /** Set these before `place`. */
  readonly start = new End();
  readonly end = new End();
  /** From the start of the piece, with both its ends. */
  readonly times = new Float64Array(MOST_KNOTS);
  count = 0;

  /** Chooses the times. It may change the trapezoid, whose ways then belong to them. */
  place(trapezoid: Trapezoid): void {
    const { start, end, times } = this;
    const { length, acceleration, jerk, risen, falling, duration, stop } = trapezoid;
    const isBrief = start.rounded >= length && end.rounded >= length && duration < BRIEF * stop;
    if (isBrief) trapezoid.straighten();
    times[1] = trapezoid.duration;
    this.count = 2;
    if (isBrief) return;

    const wholeRamp = Math.max(acceleration / jerk, LEAST_RAMP * Math.min(duration, stop));
    const ramp = Math.min(wholeRamp, duration / 4);
    const gap = GAP * Math.min(wholeRamp, duration / 3);
    const head = start.rounded;
    const tail = end.rounded;
    const leaving = Math.min(duration / 3, head === 0 ? wholeRamp : trapezoid.timeFor(head, trapezoid.entry));
    const arriving =
      duration - Math.min(duration / 3, tail === 0 ? wholeRamp : trapezoid.timeFor(tail, trapezoid.exit));
    if (head < length) this.insert(leaving, 0);
    if (tail < length) this.insert(arriving, 0);

    // A ramp round each kink of the trapezoid. Without a steady part, the two share the middle.
    const middle = (risen + falling) / 2;
    const hasKinks = risen + duration - falling > gap;
    if (hasKinks && risen > 0) {
      this.insert(risen - ramp / 2, gap);
      this.insert(Math.min(middle - 0.51 * gap, risen + ramp / 2), gap);
    }
    if (hasKinks && falling < duration) {
      this.insert(falling + ramp / 2, gap);
      this.insert(Math.max(middle + 0.51 * gap, falling - ramp / 2), gap);
    }
    // And one between each corner and the straight.
    if (head > 0 && head < length) this.insert(leaving + ramp, gap);
    if (tail > 0 && tail < length) this.insert(arriving - ramp, gap);
    // And one where the speed sets off from that of a slower piece.
    if (start.isSlower && risen > gap) this.insert(ramp, gap);
    if (end.isSlower && duration - falling > gap) this.insert(duration - ramp, gap);
    // Were a detail slower than guessed, it would hold back all of a long span beside it.
    for (let ramps = 1; ramps <= 2 && duration > 2 * stop; ramps++) {
      if (start.isDetail) this.insert(ramps * ramp, ramp / 2);
      if (end.isDetail) this.insert(duration - ramps * ramp, ramp / 2);
    }

    for (let k = this.count - 1; k > 0; k--) {
      const isChange = times[k - 1] < risen - ramp || times[k] > falling + ramp;
      if (isChange && times[k] - times[k - 1] > LONGEST_CHANGE * stop) this.insert((times[k - 1] + times[k]) / 2, 0);
    }
  }

  /** Adds a time in its place, if it is inside the piece and a gap away from the others. */
  private insert(time: number, gap: number): void {
    const { times } = this;
    if (!(time > 0 && time < times[this.count - 1])) return;
    let next = 1;
    while (times[next] < time) next++;
    if (time - times[next - 1] < gap || times[next] - time < gap) return;
    for (let k = this.count++; k > next; k--) times[k] = times[k - 1];
    times[next] = time;
  }
}
