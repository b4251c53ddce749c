// What to tell a user whose motion is refused for its `dynamics`.
import { FULL_DYNAMICS, type Factors } from '../control/actions.js';

/** Factors are advised in hundredths. */
const STEPS = 100;

/** The least factor of that kind above `tooLow` that `works`, given that 1 does. */
export function leastFactor(tooLow: number, works: (factor: number) => boolean): number {
  let [fails, passes] = [Math.floor(STEPS * tooLow), STEPS];
  while (passes - fails > 1) {
    const middle = (fails + passes) >> 1;
    if (works(middle / STEPS)) passes = middle;
    else fails = middle;
  }
  return passes / STEPS;
}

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
    const now = Number(given[name].toPrecision(4));
    if (factors[name] > given[name]) changes.unshift(`dynamics.${name} from ${now} to ${factors[name]}`);
  }
  return `${problem}. Raise ${changes.join(' and ')} (the product of the robot's, the call's and the motion's)`;
}
