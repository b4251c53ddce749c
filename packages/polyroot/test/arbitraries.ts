import fc from 'fast-check';
import { product, withRoots } from './exact.js';

/** Seeded. POLYROOT_RUNS and POLYROOT_SEED ask for a longer or another run. */
export const runs = { seed: Number(process.env.POLYROOT_SEED ?? 1), numRuns: Number(process.env.POLYROOT_RUNS ?? 300) };

const integer = (min: number, max: number) => fc.integer({ min, max });
const list = <T>(item: fc.Arbitrary<T>, minLength: number, maxLength: number) =>
  fc.array(item, { minLength, maxLength });

/** Between 1/2 and 1 in size, with all digits in use. */
const mantissa = fc
  .tuple(fc.noBias(integer(2 ** 52, 2 ** 53 - 1)), fc.boolean())
  .map(([digits, negative]) => (negative ? -digits : digits) / 2 ** 53);
export const sized = (min: number, max: number) => fc.tuple(mantissa, integer(min, max)).map(([m, e]) => m * 2 ** e);
const sparse = (item: fc.Arbitrary<number>) => fc.oneof(item, item, fc.constant(0));

/** Kinds of polynomial of degree 1 to `degree`, give or take zero coefficients. */
export function polynomials(degree: number) {
  const repeated = list(fc.tuple(integer(-6, 6), integer(1, 4)), 1, degree).map(product);
  const kinds = {
    'random coefficients': list(sized(-3, 3), 2, degree + 1),
    'small integers': list(integer(-4, 4), 2, degree + 1),
    'only real roots': list(sized(-8, 8), 1, degree).map(withRoots),
    'multiple rational roots': repeated,
    'multiple irrational roots': list(integer(-3, 5), 1, degree >> 1).map((n) => product(n.map((k) => [-k, 0, 1]))),
    'clusters': fc
      .tuple(sized(-2, 2), list(sized(-40, -6), 2, Math.min(degree, 5)))
      .map(([centre, offsets]) => withRoots(offsets.map((offset) => centre + offset))),
    'a tiny leading coefficient': fc.tuple(list(sized(-2, 2), 1, 4), sized(-900, -40)).map(([p, c]) => [...p, c]),
    'unrelated sizes': list(sparse(sized(-480, 480)), 2, 5),
    'sizes near overflow': list(sparse(sized(1015, 1023)), 2, 5),
    'sizes near underflow': list(sparse(sized(-1073, -1020)), 2, 5),
    'multiple roots in other units': fc
      .tuple(repeated, integer(-100, 100), integer(-150, 150))
      .map(([p, unit, size]) => p.map((c, i) => c * 2 ** (size + unit * i))),
  };
  return Object.entries(kinds).map(([name, kind]) => [name, kind.filter((p) => p.slice(1).some(Boolean))] as const);
}
