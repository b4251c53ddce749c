/**
 * The fastest way to gain velocity from zero acceleration to zero acceleration: ramp up, hold the limit if it
 * is reached, ramp down. The gain is the area, peak² + peak·hold.
 */
export class Hump {
  gain = NaN;
  limit = NaN;
  peak = NaN;
  hold = NaN;
  duration = NaN;

  solve(): void {
    const { gain, limit } = this;
    const held = gain > limit * limit;
    const peak = held ? limit : gain > 0 ? Math.sqrt(gain) : 0;
    const hold = held ? (gain - limit * limit) / limit : 0;
    this.peak = peak;
    this.hold = hold;
    this.duration = 2 * peak + hold;
  }
}
