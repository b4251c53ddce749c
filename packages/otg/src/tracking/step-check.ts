import { gainOnRamp, type Cubic } from '@typev/profiles';
import type { AxisCycle } from './axis-cycle.js';

/** The share by which rounding may take a step beyond a limit. */
const LIMIT_ROUNDING = 1e-6;
/** A step may be off by this multiple of the slack: once for a correction, and the rest for its own rounding. */
const SLACKS = 1.5;

/**
 * Proves, from the two ends of a cycle alone, that the differences of the emitted positions keep the limits.
 *
 * A second difference is the sum of two parts, one from each of its cycles, and a third difference of three. Each part
 * is a weighted integral of the acceleration or the jerk over its cycle, so it has a fixed share of the limit. If every
 * cycle keeps to these shares then every difference keeps its limit, whatever the other cycles do, and however long
 * they are.
 */
export class StepCheck {
  /** The limits as the distances that they amount to in one cycle. */
  private farthest = NaN;
  private nearest = NaN;
  private bendUp = NaN;
  private bendDown = NaN;
  private twist = NaN;

  constructor(private readonly cycle: AxisCycle) {}

  /** Reads the limits of the axis. One that it is beyond, or bound to pass, counts as that much higher. */
  begin(): void {
    const { v0, a0, vMax, vMin, aMax, aMin, dMax, jMax } = this.cycle.axis;
    const t = this.cycle.step;
    const inherited = jMax < Infinity ? a0 : 0;
    const settled = v0 + gainOnRamp(inherited, jMax);
    const span = (1 + LIMIT_ROUNDING) * t;
    this.farthest = span * Math.max(vMax, v0, settled);
    this.nearest = span * Math.min(vMin, v0, settled);
    // A cycle may both brake and speed up, so it is held to the higher of those limits.
    this.bendUp = span * t * Math.max(aMax, dMax, inherited);
    this.bendDown = span * t * Math.min(aMin, -dMax, inherited);
    this.twist = span * t * t * jMax;
  }

  /** Whether the cycle may end in this state. */
  allows({ position, velocity, acceleration }: Cubic): boolean {
    const { axis, step: t, slack } = this.cycle;
    const { p0, v0, a0 } = axis;
    if (!Number.isFinite(position + velocity + acceleration)) return false;
    const noise = SLACKS * slack + 2 * Number.EPSILON * (Math.abs(position) + t * (Math.abs(v0) + Math.abs(velocity)));
    const moved = position - p0;
    if (moved > this.farthest + noise || moved < this.nearest - noise) return false;

    // What the tangent at each end misses of the other end. The weights are t − s and s at the time s, with half each.
    const bendAhead = moved - t * v0;
    const bendBehind = t * velocity - moved;
    if (Math.max(bendAhead, bendBehind) > 0.5 * this.bendUp + noise) return false;
    if (Math.min(bendAhead, bendBehind) < 0.5 * this.bendDown - noise) return false;

    // The same for the parabolas. The weights are (t − s)²/2 and s²/2, with a sixth each, and what they leave of t².
    const twistAhead = bendAhead - 0.5 * t * t * a0;
    const twistBehind = 0.5 * t * t * acceleration - bendBehind;
    const twistBetween = t * t * (acceleration - a0) - twistAhead - twistBehind;
    if (Math.max(Math.abs(twistAhead), Math.abs(twistBehind)) > this.twist / 6 + noise) return false;
    return Math.abs(twistBetween) <= (2 / 3) * this.twist + 2 * noise;
  }
}
