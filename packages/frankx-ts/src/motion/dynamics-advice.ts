// What to tell a user whose motion is refused for its `dynamics`.
import { FULL_DYNAMICS, type Factors } from '../control/actions.js';

/** Factors are advised in hundredths. */
const STEPS = 100;

/** A whole number that passes a test while the one before does not, between one that `fails` and one that `passes`. */
export function bisect(fails: number, passes: number, test: (count: number) => boolean): number {
  while (passes - fails > 1) {
    const middle = (fails + passes) >> 1;
    if (test(middle)) passes = middle;
    else fails = middle;
  }
  return passes;
}

/** The least such factor above `tooLow` that `works`, given that 1 does. */
export const leastFactor = (tooLow: number, works: (factor: number) => boolean): number =>
  bisect(Math.floor(STEPS * tooLow), STEPS, (steps) => works(steps / STEPS)) / STEPS;

/** The words for one change. */
export const raising = (name: keyof Factors, from: number, to: number): string =>
  `dynamics.${name} from ${Number(from.toPrecision(4))} to ${to}`;

/**
 * Why a motion is refused, and which factors to raise to what. Those have been tried together. `problemAt` tells what
 * is wrong with the motion under other factors.
 */
export function withAdvice(
  problem: string,
  given: Factors,
  problemAt: (factors: Factors) => string | undefined,
): string {
  const atFull = problemAt(FULL_DYNAMICS);
  if (atFull !== undefined) return `${atFull}. No higher dynamics would help`;
  const [factors, changes] = [{ ...FULL_DYNAMICS }, Array<string>()];
  for (const name of ['jerk', 'acceleration', 'velocity'] as const) {
    const works = (factor: number) => problemAt({ ...factors, [name]: factor }) === undefined;
    factors[name] = works(given[name]) ? given[name] : leastFactor(given[name], works);
    if (factors[name] > given[name]) changes.unshift(raising(name, given[name], factors[name]));
  }
  return `${problem}. Raise ${changes.join(' and ')} (the product of the robot's, the call's and the motion's)`;
}
