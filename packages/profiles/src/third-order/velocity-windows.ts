import { bit } from '../bit.js';
import { Hump } from '../kinematics/hump.js';
import type { Move } from './move.js';

/**
 * The durations in which the target velocity and acceleration can be met, whatever the position:
 * from `first` on, except between `gapStart` and `gapEnd`.
 */
export class VelocityWindows {
  first = NaN;
  gapStart = NaN;
  gapEnd = NaN;
  /** How far before the target the one profile of duration `first` ends. */
  shortfall = NaN;
  /** The velocity to gain beyond what one ramp from a0 to af gains, as a magnitude. */
  surplus = NaN;
  private readonly hump = new Hump();

  find(move: Move): void {
    const hump = this.hump;
    const rampTime = Math.abs(move.af - move.a0);
    const surplus = move.vf - move.v0 - 0.5 * (move.a0 + move.af) * rampTime;
    this.surplus = Math.abs(surplus);
    // In this frame the fastest change is one upward hump, less the parts of its ramps below a0 and af.
    const sign = 2 * bit(surplus >= 0) - 1;
    const symmetric = move.aMax === -move.aMin;
    const a0 = sign * move.a0;
    const af = sign * move.af;
    const change = sign * (move.vf - move.v0);
    const rampGain = 0.5 * (a0 * a0 + af * af);
    hump.gain = rampGain + change;
    hump.limit = symmetric || sign > 0 ? move.aMax : -move.aMin;
    if (hump.limit === 0) this.dropNoise(move);
    hump.solve();
    const first = hump.duration - a0 - af;
    this.first = first > rampTime ? first : rampTime;

    // The whole hump is symmetric, and runs from u0 to uf.
    const u0 = sign * move.v0 - 0.5 * a0 * a0;
    const uf = sign * move.vf + 0.5 * af * af;
    const cutOff = a0 * (u0 + a0 * a0 * (1 / 6)) + af * (uf - af * af * (1 / 6));
    this.shortfall = move.distance - sign * (0.5 * (u0 + uf) * hump.duration - cutOff);

    // With a0, af > 0, taking longer gains more velocity, until there is time to dip below zero and undo that.
    // The dip that gains just `change` has its trough at ±sqrt(gain).
    hump.gain = rampGain - change;
    hump.limit = symmetric || sign > 0 ? -move.aMin : move.aMax;
    if (hump.limit === 0) this.dropNoise(move);
    if (bit(a0 > 0) & bit(af > 0) & bit(hump.gain > 0)) {
      hump.solve();
      this.gapStart = Math.max(this.first, a0 + af - 2 * Math.sqrt(hump.gain));
      this.gapEnd = a0 + af + hump.duration;
    } else {
      this.gapStart = this.gapEnd = Infinity;
    }
  }

  /** With a limit of zero, a gain of mere rounding would take for ever. */
  private dropNoise(move: Move): void {
    move.measureNoise();
    if (this.hump.gain <= 0.5 * move.velocityNoise) this.hump.gain = 0;
  }
}
