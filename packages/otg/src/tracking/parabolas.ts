import { cubics } from '../loop/samples.js';

/** An estimate of a sampled signal: for each axis a parabola, given by its state at the last sample. */
export class Parabolas {
  readonly states = cubics(this.dofs);
  /** For the next sample: the time since the last, and the time in which the weight of a sample falls to 1/e. */
  interval = NaN;
  memory = NaN;
  protected atRest = true;

  constructor(protected readonly dofs: number) {}

  /** As if the signal had always stood there. */
  restAt(position: Float64Array): void {
    for (let dof = 0; dof < this.dofs; dof++) {
      const state = this.states[dof];
      state.position = position[dof];
      state.velocity = state.acceleration = state.jerk = 0;
    }
    this.atRest = true;
  }
}
