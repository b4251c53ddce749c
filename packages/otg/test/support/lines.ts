import { Input, Output, type Otg, type Problem, type Tracker } from '@typev/otg';
import { expect } from 'vitest';
import { randomSource, stepFault } from '../tracker-support.js';
import { axisOf } from './check-trajectory.js';

export const CYCLE_TIME = 0.004;

/** Two or three axes in phase, each with limits of its own, and a direction of length 1. */
export function randomMachine(seed: number, { brakingLimit = false, range = false } = {}) {
  const random = randomSource(seed);
  const each = (low: number, high: number) => Array.from({ length: 2 + (seed % 2) }, () => random.between(low, high));
  const [vector, start] = [each(-1, 1), each(-1, 1)];
  const problem: Problem = {
    synchronization: 'phase',
    currentPosition: start,
    maxVelocity: each(1, 2),
    maxAcceleration: each(1, 4),
    maxJerk: each(5, 60),
    ...(brakingLimit && { maxDeceleration: each(0.5, 6) }),
    ...(range && {
      minPosition: each(0.1, 0.5).map((room, dof) => start[dof] - room),
      maxPosition: each(0.1, 0.5).map((room, dof) => start[dof] + room),
    }),
  };
  return { random, problem, start, direction: vector.map((entry) => entry / Math.hypot(...vector)) };
}

/** The distance of a point from the line through `origin` along a `direction` of length 1. */
export function offLine(point: ArrayLike<number>, direction: number[], origin = direction.map(() => 0)): number {
  const along = direction.reduce((sum, entry, dof) => sum + entry * (point[dof] - origin[dof]), 0);
  return Math.hypot(...direction.map((entry, dof) => point[dof] - origin[dof] - along * entry));
}

/** How far a joystick is out at a time: pushed out, pulled back, thrown through zero, and released at 4 s. */
export function stickAt(time: number): number {
  const times = [0, 0.5, 1.2, 1.7, 2.4, 2.45, 4, 4.02, Infinity];
  const levels = [0, 1, 1, 0.4, 0.8, -1, -0.9, 0, 0];
  const next = times.findIndex((later) => later > time);
  const share = (time - times[next - 1]) / (times[next] - times[next - 1]);
  return levels[next - 1] + share * (levels[next] - levels[next - 1]);
}

/** Runs a loop, in which `aim` sets the input, and returns its outputs once they have proved to keep every limit. */
export function checkedRun(loop: Otg | Tracker, problem: Problem, cycles: number, aim: (i: Input, t: number) => void) {
  const input = Input.from({ targetPosition: 0, ...problem });
  const output = new Output(input.dofs);
  const rows = Array.from({ length: cycles }, (_, cycle) => {
    aim(input, (cycle + 1) * CYCLE_TIME);
    const result = loop.update(input, output);
    output.passToInput(input);
    const [p, v, a] = [output.position, output.velocity, output.acceleration].map((values) => [...values]);
    return { p, v, a, result, isNew: output.newCalculation, isInPhase: output.trajectory.phaseSynchronized };
  });
  for (let dof = 0; dof < input.dofs; dof++) {
    if (!input.enabled[dof]) continue;
    const { maxVelocity, maxAcceleration, maxJerk } = axisOf(problem, dof);
    const braking = problem.maxDeceleration === undefined ? maxAcceleration : input.maxDeceleration[dof];
    const limits = {
      ...(problem.controlInterface !== 'velocity' && { maxVelocity }),
      maxAcceleration: Math.max(maxAcceleration, braking),
      maxJerk,
      minPosition: input.minPosition[dof],
      maxPosition: input.maxPosition[dof],
    };
    const own = rows.map(({ p, v, a }) => ({ p: p[dof], v: v[dof], a: a[dof] }));
    expect(stepFault(limits, own, CYCLE_TIME)).toBeUndefined();
    const isTooHard = ({ v, a }) => Math.abs(a) > (1 + 1e-9) * (a * v < 0 ? braking : maxAcceleration);
    expect(own.find((row) => Math.abs(row.v) > 1e-12 && isTooHard(row))).toBeUndefined();
  }
  return rows;
}
