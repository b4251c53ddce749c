import { AxisSolver, SUM_ROUNDING, VelocityChange } from '@typev/profiles';
import type { AxisCycle } from './axis-cycle.js';

/** An equivalent that takes less than this share of the other one's time at full speed is kept without comparing. */
const CLEARLY_NEARER = 1 / 16;

/**
 * Gives an axis that wraps the equivalent of its signal that it catches first.
 *
 * Seen from the signal, catching it is a move to rest. So, as for a target, the first equivalent is one of the two
 * beside the end of the fastest stop, only in that frame.
 */
export class SignalWrap {
  private readonly solver = new AxisSolver();
  /** The axis as seen from the signal, with its start as the origin. */
  private readonly relative = this.solver.axis;
  private readonly merge = new VelocityChange();
  /** Where the signal as it was given is in that frame. */
  private lead = NaN;

  constructor(private readonly cycle: AxisCycle) {}

  /** Moves the target position of the axis by whole turns. */
  choose(): void {
    const { merge } = this;
    const { axis, range, period } = this.cycle;
    this.enterFrame();
    merge.planStop(this.relative);
    // An axis that can never match the signal's velocity goes by its own position.
    if (!Number.isFinite(merge.end)) merge.end = 0;
    const below = Math.floor((merge.end - this.lead) / period);
    const fewest = Math.ceil((range.min - axis.pf - SUM_ROUNDING * Math.abs(range.min)) / period);
    const most = Math.floor((range.max - axis.pf + SUM_ROUNDING * Math.abs(range.max)) / period);
    this.lead += below * period;
    let turns = this.prefersAbove() ? below + 1 : below;
    if (fewest <= most) turns = Math.max(fewest, Math.min(most, turns));
    const position = axis.pf + turns * period;
    if (Number.isFinite(position)) axis.pf = position;
  }

  private enterFrame(): void {
    const { relative } = this;
    const { axis, step: t } = this.cycle;
    const { vMax, vMin } = axis;
    const acceleration = Math.min(axis.aMax, Math.max(axis.aMin, axis.af));
    const velocity = Math.min(vMax, Math.max(vMin, axis.vf - t * acceleration));
    this.lead = axis.pf - t * (velocity + 0.5 * t * acceleration) - axis.p0;
    relative.copyFrom(axis);
    relative.p0 = relative.vf = relative.af = 0;
    relative.v0 = axis.v0 - velocity;
    relative.a0 = axis.a0 - acceleration;
    // A signal that flees counts as standing. Otherwise a moment at full speed would send the axis the other way round.
    relative.vMax = Math.max(vMax, vMax - velocity);
    relative.vMin = Math.min(vMin, vMin - velocity);
  }

  /** Whether the equivalent one turn above `lead` comes first. */
  private prefersAbove(): boolean {
    const { relative, solver, lead } = this;
    const { axis, period } = this.cycle;
    const down = this.merge.end - lead;
    const up = period - down;
    const isNearerAbove = up < down;
    // An axis that cannot reverse must not go round once more for a rounding error.
    const isThere = Math.min(down, up) <= SUM_ROUNDING * (Math.abs(axis.p0) + Math.abs(axis.pf) + period);
    const timeShare = (up * -relative.vMin) / (down * relative.vMax);
    if (isThere || (isNearerAbove ? timeShare < CLEARLY_NEARER : 1 < CLEARLY_NEARER * timeShare)) return isNearerAbove;
    if (!Number.isFinite(lead + period + relative.v0 + relative.a0)) return isNearerAbove;

    relative.pf = lead;
    solver.duration = 0;
    solver.solveFrom();
    const timeBelow = solver.duration;
    relative.pf = lead + period;
    solver.duration = 0;
    solver.solveFrom();
    return solver.duration === timeBelow ? isNearerAbove : solver.duration < timeBelow;
  }
}
