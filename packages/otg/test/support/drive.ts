import { Input, Otg, Output, type LoopOptions, type Problem } from '@typev/otg';
import { expect } from 'vitest';

export const DT = 0.002;
export const LIMITS = { maxVelocity: 1, maxAcceleration: 2, maxJerk: 20 };

const differences = (values: number[]) => values.slice(1).map((value, n) => (value - values[n]) / DT);

/** A control loop as a drive sees it: by its positions. The state comes back through `round`. */
export function drive(fields: Partial<Problem>, options: LoopOptions = {}, round = (value: number) => value) {
  const input = Input.from({ currentPosition: [0], ...LIMITS, ...fields });
  const otg = new Otg(input.dofs, DT, options);
  const output = new Output(input.dofs);
  const streams: number[][] = Array.from({ length: input.dofs }, () => []);
  const cycle = (timeStep?: number) => {
    const result = otg.update(input, output, timeStep);
    streams.forEach((stream, dof) => stream.push(output.position[dof]));
    output.passToInput(input);
    for (const values of [input.currentPosition, input.currentVelocity, input.currentAcceleration])
      values.set(values.map(round));
    return result;
  };
  /** Returns the results that came, each once. */
  const run = (cycles: number) => [...new Set(Array.from({ length: cycles }, () => cycle()))];
  /** Returns the number of cycles up to the one that finishes. */
  const finish = (step = (): number | undefined => undefined): number => {
    for (let cycles = 1; cycles <= 20_000; cycles++) {
      const result = cycle(step());
      if (result === 'finished') return cycles;
      if (result !== 'working') throw otg.error;
    }
    throw new Error('not finished');
  };
  const expectSmooth = (limits = LIMITS) => {
    for (let values of streams) {
      for (const [name, limit] of Object.entries(limits)) {
        values = differences(values);
        expect(
          values.reduce((peak, value) => Math.max(peak, Math.abs(value)), 0),
          name,
        ).toBeLessThanOrEqual(limit * (1 + 1e-6));
      }
    }
  };
  return { otg, input, output, streams, cycle, run, finish, expectSmooth };
}
