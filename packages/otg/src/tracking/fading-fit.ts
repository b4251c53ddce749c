import { Cubic } from '@typev/profiles';
import { State } from '../trajectory/state.js';

/** Keeps the normal equations regular after a long interval. */
const LEAST_KEPT = 1e-3;

/**
 * The least-squares parabola through each axis's samples, in which a sample's weight fades as exp(−age/memory).
 * The axes share their sample times, and so the moments of the weights.
 * Its own state is the parabola's at the last sample.
 */
export class FadingFit extends State {
  /** For `add`: the time since the last sample, and the time in which a weight falls to 1/e. */
  interval = NaN;
  memory = NaN;
  /** The weighted means of the powers 0 to 4 of the samples' ages. */
  private readonly moments = new Float64Array(5);
  private atRest = true;
  private readonly state = new Cubic();

  /** As if the signal had always stood there. */
  restAt(position: Float64Array): void {
    this.position.set(position);
    this.velocity.fill(0);
    this.acceleration.fill(0);
    this.atRest = true;
  }

  /** The state of an axis `interval` after the last sample. It is overwritten by the next call. */
  private extrapolate(dof: number): Cubic {
    const { state } = this;
    state.duration = this.interval;
    state.position = this.position[dof];
    state.velocity = this.velocity[dof];
    state.acceleration = this.acceleration[dof];
    state.jerk = 0;
    return state.advance();
  }

  add(sample: Float64Array): void {
    const { moments: m, interval, position, velocity, acceleration } = this;
    if (this.atRest) {
      // An endless past has the moments k!·memory^k.
      m[0] = 1;
      for (let power = 1; power < m.length; power++) m[power] = power * this.memory * m[power - 1];
      this.atRest = false;
    }
    // Every age grows by the interval (Pascal's triangle), and the new sample takes the weight that they lose.
    const kept = Math.max(LEAST_KEPT, Math.exp(-interval / this.memory));
    for (let row = 1; row < m.length; row++) {
      for (let power = m.length - 1; power >= row; power--) m[power] += interval * m[power - 1];
    }
    for (let power = 1; power < m.length; power++) m[power] *= kept;

    // The fit moves by the sample's weight and residual, times the first column of the moment matrix's inverse.
    const constant = m[2] * m[4] - m[3] * m[3];
    const linear = m[2] * m[3] - m[1] * m[4];
    const quadratic = m[1] * m[3] - m[2] * m[2];
    const gain = (1 - kept) / (constant + m[1] * linear + m[2] * quadratic);
    for (let dof = 0; dof < sample.length; dof++) {
      const expected = this.extrapolate(dof);
      const correction = gain * (sample[dof] - expected.position);
      position[dof] = expected.position + correction * constant;
      velocity[dof] = expected.velocity - correction * linear;
      acceleration[dof] += 2 * correction * quadratic;
    }
  }
}
