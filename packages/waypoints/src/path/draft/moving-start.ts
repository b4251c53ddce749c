// The state of a moving start fixes the first two spans of a spline but for one jerk each. So these are brief, and the
// next ones grow from them: all that the start needs, such as turning onto the path, happens within one stop.
import { stopFrom } from '../../shared/limits.js';
import type { Corridor } from '../corridor/corridor.js';
import { PADDING, stateControl, type Traversal } from '../spline/spline.js';

/** A first span is at most this share of the draft's own, and later ones this share of a stop until one has passed. */
const FIRST = 0.25;
const LONGEST = 0.25;
/** The share of the time until the velocity would be at a limit that a first span may use. */
const UNTIL_LIMIT = 0.9;
/** A first span of less than this share of a stop would leave its jerk to rounding. */
const BRIEFEST = 1e-5;
/** The first spans only get briefer once the start has been tightened to this. */
const TIGHT = 1 / 8;
/** The fading may use this share of a radius. It is shortened by that factor until it does. */
const FADING_WIDTH = 0.7;
const SHORTER = 0.7;

type Start = NonNullable<Corridor['start']>;

/**
 * The longest first span h that keeps the control point v + a·h/2 of its velocity within the limits. No row does that,
 * since the optimizer cannot move it.
 */
function longestFirstSpan({ pieces, feedWeights }: Corridor, { velocity, acceleration }: Start): number {
  const [{ limits, maxSpeed, senses }] = pieces;
  let half = Infinity;
  let [vv, va, aa] = [0, 0, 0];
  limits.forEach(({ vMin, vMax }, dof) => {
    const [v, a] = [velocity[dof], acceleration[dof]];
    if (a !== 0) half = Math.min(half, ((a * senses[dof] < 0 ? 0 : a > 0 ? vMax : vMin) - v) / a);
    const weight = (feedWeights[dof] / maxSpeed) ** 2;
    [vv, va, aa] = [vv + weight * v * v, va + weight * v * a, aa + weight * a * a];
  });
  // The positive root of |v + a·x|² = 1, in units of the feed rate.
  if (aa > 0) half = Math.min(half, (Math.sqrt(va * va + aa * Math.max(0, 1 - vv)) - va) / aa);
  return 2 * Math.max(0, half);
}

const stopIn = ({ pieces }: Corridor, { velocity, acceleration }: Start): number =>
  stopFrom(pieces[0].limits, velocity, acceleration);

/** Whether a spline can begin in the corridor's start. One that is about to pass a limit needs a lead-in. */
export const canBegin = (corridor: Corridor): boolean =>
  !corridor.start || longestFirstSpan(corridor, corridor.start) > BRIEFEST * stopIn(corridor, corridor.start);

/** The part of a draft that a moving start decides. */
export class MovingStart {
  /** How long a stop from the start takes, or else one on the first piece. */
  private readonly stop: number;
  private first = NaN;

  /**
   * @param parts into how many spans each usual one is cut.
   * @param tightness the share of its usual time in which the start fades into the draft.
   */
  constructor(
    private readonly corridor: Corridor,
    private readonly start: Start,
    usualStop: number,
    private readonly parts: number,
    private readonly tightness: number,
  ) {
    this.stop = Math.max(usualStop, stopIn(corridor, start));
  }

  /** The duration of a span that begins after some time, within what is `left` of a usual one. */
  durationOf(span: number, elapsed: number, left: number): number {
    const { stop, parts } = this;
    if (span === 0) {
      const longest = UNTIL_LIMIT * longestFirstSpan(this.corridor, this.start);
      this.first =
        Math.min(1, this.tightness / TIGHT) * Math.min(longest, FIRST * left, (FIRST * LONGEST * stop) / parts);
    }
    if (span < 2) return this.first;
    if (elapsed >= stop) return left;
    const most = Math.max(this.first, Math.min(elapsed, LONGEST * stop) / parts);
    return left < 1.5 * most ? left : Math.min(most, left / 2);
  }

  /** Gives a draft on the centre line its start, which goes on for as long as there is room while it fades. */
  begin(traversal: Traversal): void {
    const { pieces, end } = this.corridor;
    const { spline } = traversal;
    const offset = new Float64Array(end.length);
    const least = pieces[0].capsule.measure(offset, 0, offset, 0);
    const fits = (point: Float64Array, _: number, piece: number): boolean => {
      const { capsule } = pieces[piece];
      return capsule.measure(point, 0, offset, 0) <= Math.max(least, (FADING_WIDTH * capsule.radius) ** 2);
    };
    let duration = this.stop;
    while (duration > 2 * this.first && !this.fade(traversal, duration, 2, fits)) duration *= SHORTER;
    let lastPiece = 0;
    this.fade(traversal, this.tightness * duration, -PADDING, (point, knot, piece) => {
      spline.values.set(point, spline.controlIndex(knot));
      lastPiece = piece;
      return true;
    });
    traversal.launch = { span: this.first, stop: this.stop, lastPiece };
  }

  /** Goes through the control points of a fading from one knot on, for as long as `visit` returns true. */
  private fade(
    { spline, firstKnot }: Traversal,
    duration: number,
    from: number,
    visit: (point: Float64Array, knot: number, piece: number) => boolean,
  ): boolean {
    const { velocity: v, acceleration: a } = this.start;
    const point = new Float64Array(spline.dofs);
    for (
      let knot = from, piece = 0, t = from * this.first;
      knot < 2 || (t < duration && knot < spline.spans - 1);
      knot++
    ) {
      if (knot === firstKnot[piece + 1]) piece++;
      const [g, h, at] = [spline.durationOf(knot - 1), spline.durationOf(knot), spline.controlIndex(knot)];
      // From 1 with no slope, to 0 with no slope and no bend. A control point's time is the mean of three knots'.
      const x = knot < 2 ? 0 : Math.min(1, (t + (h - g) / 3) / duration);
      const share = (1 - x) ** 3 * (1 + 3 * x);
      for (let dof = 0; dof < point.length; dof++) {
        const onward = stateControl(t * (v[dof] + (a[dof] * t) / 2), v[dof] + a[dof] * t, a[dof], g, h);
        point[dof] = share * onward + (1 - share) * spline.values[at + dof];
      }
      if (!visit(point, knot, piece)) return false;
      t += h;
    }
    return true;
  }
}
