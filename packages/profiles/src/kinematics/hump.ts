/**
 * The fastest way to gain velocity from zero acceleration to zero acceleration: ramp up, hold the limit if it
 * is reached, ramp down. The gain is the area, ramp·peak² + peak·hold. Set the first three fields, then `solve`.
 *
 * @example
 * const hump = Object.assign(new Hump(), { gain: 3, limit: 1, ramp: 1 / 2 });
 * hump.solve(); // peak 1, hold 2.5, duration 3.5
 */
export class Hump {
  /** The velocity to gain. Less than 0 counts as 0. */
  gain = NaN;
  /** The greatest acceleration allowed. */
  limit = NaN;
  /** The seconds that a ramp takes per unit of acceleration: 1 / jerk, and 0 without a jerk limit. At first 1. */
  ramp = NaN;
  /** The greatest acceleration reached, the seconds for which it is held, and the seconds in all. */
  peak = NaN;
  hold = NaN;
  duration = NaN;

  constructor() {
    this.ramp = 1;
  }

  solve(): void {
    const { gain, limit, ramp } = this;
    const onRamps = ramp * limit * limit;
    let peak = limit;
    let hold = 0;
    if (gain > onRamps) hold = (gain - onRamps) / limit;
    // The solver's ramps are all 1, and a division is slow.
    else peak = gain > 0 ? Math.sqrt(ramp === 1 ? gain : gain / ramp) : 0;
    this.peak = peak;
    this.hold = hold;
    this.duration = 2 * ramp * peak + hold;
  }
}
