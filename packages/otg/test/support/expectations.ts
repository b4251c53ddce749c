import { Input, Otg, OtgError, Output, plan, type Problem, type Trajectory } from '@typev/otg';
import { expect } from 'vitest';
import { trajectoryFault } from './check-trajectory.js';

export { about, AT_A_TIE, expectRelative } from '../../../profiles/test/support/expectations.js';

/** The planned trajectory, once it has passed the checker. */
export function checkedPlan(problem: Problem): Trajectory {
  const trajectory = plan(problem);
  expect(trajectoryFault(problem, trajectory)).toBeUndefined();
  return trajectory;
}

export function errorOf(action: () => unknown): OtgError {
  try {
    action();
  } catch (error) {
    if (error instanceof OtgError) return error;
    throw error;
  }
  throw new Error('no OtgError was thrown');
}

/** The methods of a trajectory that take just an axis. */
export const AXIS_QUERIES = [
  'segments',
  'axisDuration',
  'profileType',
  'brakes',
  'reverses',
  'positionExtrema',
  'minimumDuration',
  'blockedIntervals',
] as const;

export const perAxis = <T>(trajectory: Trajectory, query: (dof: number) => T): T[] =>
  Array.from({ length: trajectory.dofs }, (_, dof) => query(dof));

export const axisDurations = (trajectory: Trajectory): number[] =>
  perAxis(trajectory, (dof) => trajectory.axisDuration(dof));

/** A control loop whose plant follows its commands exactly. */
export function controlLoop(problem: Problem, cycleTime: number) {
  const input = Input.from(problem);
  const otg = new Otg(input.dofs, cycleTime);
  const output = new Output(input.dofs);
  const cycle = (timeStep?: number) => {
    const result = otg.update(input, output, timeStep);
    if (result === 'working' || result === 'finished') output.passToInput(input);
    return result;
  };
  /** Returns the number of cycles up to the one that finishes. */
  const finish = (beforeCycle = (): void => {}, maxCycles = 100_000): number => {
    for (let cycles = 1; cycles <= maxCycles; cycles++) {
      beforeCycle();
      const result = cycle();
      if (result === 'finished') return cycles;
      if (result !== 'working') throw otg.error;
    }
    throw new Error(`not finished after ${maxCycles} cycles`);
  };
  return { otg, input, output, cycle, finish };
}
