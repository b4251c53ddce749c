import { Output } from '@typev/otg';
import type { PathStream } from '@typev/waypoints';
import { wideRow } from '../output/csv.js';
import { QUANTITIES, stepsIn, timeOfStep } from '../output/samples.js';
import type { Reach } from '../planning/advice.js';

/** The rows of CSV of a stream, at the times at which a whole trajectory is sampled. */
export class Sampler {
  private readonly output: Output;
  /** By quantity and axis. */
  private readonly extremes: { min: number; max: number }[][];
  private step = 0;

  constructor(
    private readonly stream: PathStream,
    dofs: number,
    private readonly dt: number,
  ) {
    this.output = new Output(dofs);
    this.extremes = QUANTITIES.map(() => Array.from({ length: dofs }, () => ({ min: Infinity, max: -Infinity })));
  }

  /** That of the samples so far. */
  readonly reach: Reach = (dof, order) => this.extremes[order][dof];

  /** Those that no further point can change. */
  settled(): Iterable<string> {
    return this.before(this.output.time + this.stream.settled);
  }

  /** The rest of a stream that has ended, and last the very end. */
  *remaining(): Iterable<string> {
    const duration = this.output.time + this.stream.buffered;
    yield* this.before(duration);
    // A step that is too long ends the motion, whatever the rounding.
    yield this.row(duration, 2 * this.dt);
  }

  private *before(end: number): Iterable<string> {
    for (const steps = stepsIn(end, this.dt); this.step < steps; this.step++) {
      const time = timeOfStep(this.step, this.dt);
      yield this.row(time, time - this.output.time);
    }
  }

  private row(time: number, timeStep: number): string {
    const { output } = this;
    this.stream.update(output, timeStep);
    QUANTITIES.forEach((quantity, order) =>
      this.extremes[order].forEach((own, dof) => {
        own.min = Math.min(own.min, output[quantity][dof]);
        own.max = Math.max(own.max, output[quantity][dof]);
      }),
    );
    return wideRow(time, output);
  }
}
