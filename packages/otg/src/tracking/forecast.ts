import { Cubic, VelocityChange, type Axis, type PositionRange } from '@typev/profiles';

// What is remembered of each axis's signal.
const VELOCITY = 0;
const ACCELERATION = 1;
/** A time that grows while the signal changes faster than the axis can, and runs down while it does not. */
const OVERLOAD_TIME = 2;
/** The velocity, averaged over the overload time, and over the reaction time. */
const CALM_VELOCITY = 3;
const DRIFT = 4;
/** The band of recent positions. */
const LOW = 5;
const HIGH = 6;
const USUAL_JERK = 7;
const POSITION = 8;
const MEMORY = 9;

/** The overload time grows at most this much faster than time passes, so that a single jump is soon forgotten. */
const OVERLOAD_RATE = 4;
/** A signal with less than this share of the axis's usual jerk is steady, and its past is forgotten this much faster. */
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
  /** For `observe`: that of the axis. */
  period = NaN;
  /** About the time that the axis needs to get up to speed. */
  private reaction = NaN;
  /** Whether the signal broke a limit of acceleration or jerk in this cycle. */
  private overloaded = false;
  private readonly memory: Float64Array;
  private readonly stop = new VelocityChange();

  constructor(
    dofs: number,
    private readonly cycleTime: number,
  ) {
    this.memory = new Float64Array(dofs * MEMORY);
    this.reset();
  }

  reset(): void {
    this.memory.fill(NaN);
  }

  /** For a cycle in which an axis does not follow its signal. */
  forget(dof: number): void {
    this.memory[dof * MEMORY + CALM_VELOCITY] = NaN;
  }

  /** Reads the target state of `axis` as the signal's next state. Call it on every cycle. */
  observe(axis: Axis, dof: number): void {
    const { memory, cycleTime, signal } = this;
    const { pf, vf, af, aMax, aMin, jMax } = axis;
    const at = dof * MEMORY;
    if (!Number.isFinite(memory[at + CALM_VELOCITY] + memory[at + DRIFT] + memory[at + LOW] + memory[at + HIGH]))
      this.restart(axis, at);
    if (this.period < Infinity) {
      // The band goes along to whichever equivalent of the signal is followed.
      const shift = this.period * Math.round((pf - memory[at + POSITION]) / this.period);
      memory[at + LOW] += shift;
      memory[at + HIGH] += shift;
    }
    this.measureReaction(axis);
    const { reaction } = this;
    const jerk = (af - memory[at + ACCELERATION]) / cycleTime;
    const slope = (vf - memory[at + VELOCITY]) / cycleTime;
    const overload = Math.max(Math.abs(jerk) / jMax, Math.max(slope, af) / aMax || 0, Math.min(slope, af) / aMin || 0);
    this.overloaded = overload > 1;
    const forgetting =
      !this.overloaded && Math.abs(jerk) <= STEADY_JERK * Math.min(jMax, (aMax - aMin) / reaction)
        ? STEADY_FORGETTING
        : 1;
    const growth = this.overloaded ? Math.min(overload - 1, OVERLOAD_RATE) : -forgetting;
    const overloadTime = Math.min(reaction, Math.max(0, memory[at + OVERLOAD_TIME] + growth * cycleTime));

    const calm = memory[at + CALM_VELOCITY] + (overload < 1 ? cycleTime * af : 0);
    const fading = cycleTime / reaction;
    memory[at + POSITION] = pf;
    memory[at + VELOCITY] = vf;
    memory[at + ACCELERATION] = af;
    memory[at + OVERLOAD_TIME] = overloadTime;
    memory[at + CALM_VELOCITY] =
      overloadTime > 0 ? calm + ((vf - calm) * cycleTime) / (cycleTime + 0.5 * overloadTime) : vf;
    memory[at + DRIFT] += fading * (vf - memory[at + DRIFT]);
    memory[at + LOW] = Math.min(pf, memory[at + LOW] + (fading / BAND_MEMORY) * (pf - memory[at + LOW]));
    memory[at + HIGH] = Math.max(pf, memory[at + HIGH] + (fading / BAND_MEMORY) * (pf - memory[at + HIGH]));
    // Far beyond its limit, a jerk is a jump of the acceleration and will not go on.
    signal.jerk = Math.abs(jerk) < 2 * jMax && jMax < Infinity ? Math.max(-jMax, Math.min(jMax, jerk)) : 0;
    memory[at + USUAL_JERK] += Math.min(1, forgetting * fading) * (Math.abs(signal.jerk) - memory[at + USUAL_JERK]);
  }

  /** Sets `signal`, after `observe`. */
  predict(axis: Axis, range: PositionRange, dof: number): void {
    const { signal } = this;
    const { pf, af, vMax, vMin } = axis;
    const at = dof * MEMORY;
    const velocity = this.memory[at + CALM_VELOCITY];
    const trust = 1 - this.memory[at + OVERLOAD_TIME] / this.reaction;
    const outside = pf > range.max || pf < range.min;
    const usualJerk = this.memory[at + USUAL_JERK];
    const erratic = trust < 1 - BAND_OVERLOAD;
    const banded = erratic || usualJerk > BAND_JERK * axis.jMax;
    const stands = !axis.velocityControl && (outside || (banded && this.leavesBand(axis, at, erratic)));
    // Being carried out of even the wide band shows that a signal which is beyond the limits misleads.
    if (stands && !outside && this.overloaded)
      this.memory[at + OVERLOAD_TIME] = Math.max(1 - trust, 2 * BAND_OVERLOAD) * this.reaction;
    const steady = stands || velocity > vMax || velocity < vMin;
    signal.position = Math.min(range.max, Math.max(range.min, pf)) - axis.p0;
    signal.velocity = stands ? 0 : Math.min(vMax, Math.max(vMin, velocity));
    signal.acceleration = steady ? 0 : trust * Math.min(axis.aMax, Math.max(axis.aMin, af));
    signal.jerk = steady || af > axis.aMax || af < axis.aMin ? 0 : trust * signal.jerk;
    this.usualJerk = stands ? 0 : usualJerk;
  }

  private restart(axis: Axis, at: number): void {
    const { memory } = this;
    memory[at + VELOCITY] = memory[at + CALM_VELOCITY] = memory[at + DRIFT] = axis.vf;
    memory[at + ACCELERATION] = axis.af;
    memory[at + OVERLOAD_TIME] = memory[at + USUAL_JERK] = 0;
    memory[at + POSITION] = memory[at + LOW] = memory[at + HIGH] = axis.pf;
  }

  private measureReaction({ vMax, vMin, aMax, aMin, jMax }: Axis): void {
    const speed = 0.5 * (vMax - vMin);
    const acceleration = 0.5 * (aMax - aMin);
    const toSpeed = speed / acceleration + Math.min(acceleration / jMax || 0, Math.sqrt(speed / jMax));
    const longest = MAX_REACTION_CYCLES * this.cycleTime;
    this.reaction = this.cycleTime + (toSpeed < longest ? toSpeed : longest);
  }

  /** Whether the axis could not stop in the band, as seen from the band's own drift. */
  private leavesBand(axis: Axis, at: number, strictly: boolean): boolean {
    const { stop, memory } = this;
    stop.planStop(axis);
    const { end, state: drifting } = stop;
    const margin = strictly ? 0 : BAND_MARGIN * (memory[at + HIGH] - memory[at + LOW]);
    const high = memory[at + HIGH] + margin;
    const low = memory[at + LOW] - margin;
    if (end <= high && end >= low) return false;
    drifting.position = drifting.acceleration = 0;
    drifting.velocity = memory[at + DRIFT];
    stop.plan(drifting);
    return end > high + Math.max(0, stop.end) || end < low + Math.min(0, stop.end);
  }
}
