// Polynomials in a time that runs from 0 to 1, as their coefficients from the constant term up.
import { realRoots } from '@typev/polyroot';

export type Polynomial = readonly number[];

export const valueAt = (polynomial: Polynomial, x: number): number =>
  polynomial.reduceRight((sum, coefficient) => sum * x + coefficient, 0);

export const derivativeOf = (polynomial: Polynomial): Polynomial =>
  polynomial.slice(1).map((coefficient, k) => (k + 1) * coefficient);

export const rootsOf = (polynomial: Polynomial): number[] => realRoots(polynomial, { lower: 0, upper: 1 });

/** The least and the greatest value. */
export function extremesOf(polynomial: Polynomial): number[] {
  const values = [0, 1, ...rootsOf(derivativeOf(polynomial))].map((x) => valueAt(polynomial, x));
  return [Math.min(...values), Math.max(...values)];
}

/** Bounds on those that are quick to find: each term lies between 0 and its coefficient. */
export function boundsOf([constant, ...others]: Polynomial): number[] {
  return [Math.min, Math.max].map((pick) => others.reduce((sum, coefficient) => sum + pick(coefficient, 0), constant));
}
