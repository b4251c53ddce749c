import { Parabolas } from './parabolas.js';

/** Keeps the normal equations regular after a long interval. */
const LEAST_KEPT = 1e-3;

/**
 * The least-squares parabola through each axis's samples, in which a sample's weight fades as exp(−age/memory).
 * The axes share their sample times, and so the moments of the weights.
 */
export class FadingFit extends Parabolas {
  /** The weighted means of the powers 0 to 4 of the samples' ages. */
  private readonly moments = new Float64Array(5);

  add(sample: Float64Array): void {
    const { moments: m, interval } = this;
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
      const state = this.states[dof];
      state.duration = interval;
      const correction = gain * (sample[dof] - state.advance().position);
      state.position += correction * constant;
      state.velocity -= correction * linear;
      state.acceleration += 2 * correction * quadratic;
    }
  }
}
