import { Cubic, VelocityChange, type Axis, type Coupling } from '@typev/profiles';
import type { AxisCycle } from './axis-cycle.js';

/** The overload time grows at most this much faster than time passes, so that a single jump is soon forgotten. */
const OVERLOAD_RATE = 4;
/** A signal with less than this share of the axis's usual jerk is steady, and its past fades this much faster. */
const STEADY_JERK = 1e-4;
const STEADY_FORGETTING = 16;
/** In reaction times: the overload time from which the band holds the axis, and how long the band remembers. */
const BAND_OVERLOAD = 0.25;
const BAND_MEMORY = 4;
/** A signal that usually takes this share of the jerk limit gets a band too, wider by this share on each side. */
const BAND_JERK = 0.4;
const BAND_MARGIN = 0.5;
/** Bounds the reaction time where a limit is missing. */
const MAX_REACTION_CYCLES = 2000;

/** What is remembered of one axis's signal. */
class History {
  position = NaN;
  velocity = NaN;
  acceleration = NaN;
  /** A time that grows while the signal changes faster than the axis can, and runs down while it does not. */
  overloadTime = NaN;
  /** The velocity, averaged over the overload time, and over the reaction time. NaN: nothing is remembered. */
  calmVelocity = NaN;
  drift = NaN;
  /** The band of recent positions. */
  low = NaN;
  high = NaN;
  usualJerk = NaN;

  restart({ pf, vf, af }: Axis): void {
    this.position = this.low = this.high = pf;
    this.velocity = this.calmVelocity = this.drift = vf;
    this.acceleration = af;
    this.overloadTime = this.usualJerk = 0;
  }
}

/**
 * Where a signal is heading, as far as an axis can follow: a cubic through the end of the cycle.
 *
 * For a signal within the limits that is its own state and its last jerk. The derivatives of one that keeps breaking
 * them say little about where it will be when the axis gets there, and chasing them would swing the axis far out.
 * So they fade, and the axis is held in the band of the signal's recent positions.
 */
export class Forecast {
  /** Its position counts from the axis's at the start of the cycle. */
  readonly signal = new Cubic();
  /** The mean size of its jerk of late. */
  usualJerk = NaN;
  /** About the time that the axis needs to get up to speed. */
  private reaction = NaN;
  /** Whether the signal broke a limit of acceleration or jerk in this cycle. */
  private overloaded = false;
  private readonly histories = Array.from({ length: this.dofs }, () => new History());
  private readonly stop = new VelocityChange();

  constructor(
    private readonly dofs: number,
    private readonly cycle: AxisCycle,
  ) {}

  /** For an axis that does not follow its signal in this cycle, or is to follow another. */
  forget(dof: number): void {
    this.histories[dof].calmVelocity = NaN;
  }

  /** Makes an axis remember what `lead` does, in proportion, so that both forecast alike. Needs only the `ratio`. */
  couple(dof: number, lead: number, { ratio }: Coupling): void {
    if (dof === lead) return;
    const past = this.histories[dof];
    const led = this.histories[lead];
    past.overloadTime = led.overloadTime;
    past.usualJerk = Math.abs(ratio) * led.usualJerk;
    past.calmVelocity = past.velocity + ratio * (led.calmVelocity - led.velocity);
    past.drift = past.velocity + ratio * (led.drift - led.velocity);
    past.low = past.position + ratio * ((ratio > 0 ? led.low : led.high) - led.position);
    past.high = past.position + ratio * ((ratio > 0 ? led.high : led.low) - led.position);
  }

  /** Reads the target state of the axis as the signal's next state. Call it on every cycle. */
  observe(dof: number): void {
    const { signal } = this;
    const { axis, period, step } = this.cycle;
    const { pf, vf, af, jMax } = axis;
    const { signalMax: aMax, signalMin: aMin } = this.cycle;
    const past = this.histories[dof];
    if (!Number.isFinite(past.calmVelocity + past.drift + past.low + past.high)) past.restart(axis);
    if (period < Infinity) {
      // The band goes along to whichever equivalent of the signal is followed.
      const shift = period * Math.round((pf - past.position) / period);
      past.low += shift;
      past.high += shift;
    }
    this.measureReaction(axis);
    const { reaction } = this;
    const jerk = (af - past.acceleration) / step;
    const slope = (vf - past.velocity) / step;
    const overload = Math.max(Math.abs(jerk) / jMax, Math.max(slope, af) / aMax || 0, Math.min(slope, af) / aMin || 0);
    this.overloaded = overload > 1;
    const isSteady = !this.overloaded && Math.abs(jerk) <= STEADY_JERK * Math.min(jMax, (aMax - aMin) / reaction);
    const forgetting = isSteady ? STEADY_FORGETTING : 1;
    const growth = this.overloaded ? Math.min(overload - 1, OVERLOAD_RATE) : -forgetting;
    const overloadTime = Math.min(reaction, Math.max(0, past.overloadTime + growth * step));

    const calm = past.calmVelocity + (overload < 1 ? step * af : 0);
    const fading = step / reaction;
    past.position = pf;
    past.velocity = vf;
    past.acceleration = af;
    past.overloadTime = overloadTime;
    past.calmVelocity = overloadTime > 0 ? calm + ((vf - calm) * step) / (step + 0.5 * overloadTime) : vf;
    past.drift += fading * (vf - past.drift);
    past.low = Math.min(pf, past.low + (fading / BAND_MEMORY) * (pf - past.low));
    past.high = Math.max(pf, past.high + (fading / BAND_MEMORY) * (pf - past.high));
    // Far beyond its limit, a jerk is a jump of the acceleration and will not go on.
    signal.jerk = Math.abs(jerk) < 2 * jMax && jMax < Infinity ? Math.max(-jMax, Math.min(jMax, jerk)) : 0;
    past.usualJerk += Math.min(1, forgetting * fading) * (Math.abs(signal.jerk) - past.usualJerk);
  }

  /** Sets `signal`, after `observe`. */
  predict(dof: number): void {
    const { signal } = this;
    const { axis, range, signalMax, signalMin } = this.cycle;
    const { pf, af, vMax, vMin } = axis;
    const past = this.histories[dof];
    const { calmVelocity: velocity, usualJerk } = past;
    const trust = 1 - past.overloadTime / this.reaction;
    const outside = pf > range.max || pf < range.min;
    const erratic = trust < 1 - BAND_OVERLOAD;
    const banded = erratic || usualJerk > BAND_JERK * axis.jMax;
    const stands = !axis.velocityControl && (outside || (banded && this.leavesBand(axis, past, erratic)));
    // Being carried out of even the wide band shows that a signal which is beyond the limits misleads.
    if (stands && !outside && this.overloaded)
      past.overloadTime = Math.max(1 - trust, 2 * BAND_OVERLOAD) * this.reaction;
    const steady = stands || velocity > vMax || velocity < vMin;
    signal.position = Math.min(range.max, Math.max(range.min, pf)) - axis.p0;
    signal.velocity = stands ? 0 : Math.min(vMax, Math.max(vMin, velocity));
    signal.acceleration = steady ? 0 : trust * Math.min(signalMax, Math.max(signalMin, af));
    signal.jerk = steady || af > signalMax || af < signalMin ? 0 : trust * signal.jerk;
    this.usualJerk = stands ? 0 : usualJerk;
  }

  private measureReaction({ vMax, vMin, aMax, aMin, jMax }: Axis): void {
    const speed = 0.5 * (vMax - vMin);
    const acceleration = 0.5 * (aMax - aMin);
    const toSpeed = speed / acceleration + Math.min(acceleration / jMax || 0, Math.sqrt(speed / jMax));
    const { horizon } = this.cycle;
    const longest = MAX_REACTION_CYCLES * horizon;
    this.reaction = horizon + (toSpeed < longest ? toSpeed : longest);
  }

  /** Whether the axis could not stop in the band, as seen from the band's own drift. */
  private leavesBand(axis: Axis, past: History, strictly: boolean): boolean {
    const { stop } = this;
    stop.planStop(axis);
    const { end, state: drifting } = stop;
    const margin = strictly ? 0 : BAND_MARGIN * (past.high - past.low);
    const high = past.high + margin;
    const low = past.low - margin;
    if (end <= high && end >= low) return false;
    drifting.position = drifting.acceleration = 0;
    drifting.velocity = past.drift;
    stop.plan(drifting);
    return end > high + Math.max(0, stop.end) || end < low + Math.min(0, stop.end);
  }
}
