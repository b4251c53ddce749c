// An oracle in exact integer arithmetic. Every double is an integer times a power of two, so nothing here rounds.

const view = new DataView(new ArrayBuffer(8));

/** x as [integer, exponent] with x = integer · 2^exponent. */
function decompose(x: number): [bigint, number] {
  if (x === 0) return [0n, 0];
  view.setFloat64(0, Math.abs(x));
  const bits = view.getBigUint64(0);
  const biased = Number(bits >> 52n);
  let integer = (bits & (2n ** 52n - 1n)) | (biased > 0 ? 2n ** 52n : 0n);
  let exponent = Math.max(biased, 1) - 1075;
  for (; (integer & 1n) === 0n; exponent++) integer >>= 1n;
  return [x < 0 ? -integer : integer, exponent];
}

/** The double that lies `count` places above x, which must not cross zero. */
export function stepped(x: number, count: number): number {
  if (x === 0) return count * Number.MIN_VALUE;
  view.setFloat64(0, x);
  view.setBigInt64(0, view.getBigInt64(0) + BigInt(x > 0 ? count : -count));
  return view.getFloat64(0);
}

const abs = (n: bigint) => (n < 0n ? -n : n);

function trimmed(p: bigint[]) {
  while (p.at(-1) === 0n) p.pop();
  return p;
}

/** An integer polynomial with the same roots. */
export function toIntegers(coefficients: number[]): bigint[] {
  const parts = coefficients.map(decompose);
  const lowest = Math.min(...parts.map(([, exponent]) => exponent));
  return trimmed(parts.map(([integer, exponent]) => integer << BigInt(exponent - lowest)));
}

/** p(x), times a positive factor that depends only on x and the degree. */
function scaledValue(p: bigint[], x: number): bigint {
  const [integer, exponent] = decompose(x);
  const numerator = integer << BigInt(Math.max(exponent, 0));
  const shift = Math.max(-exponent, 0);
  return p.reduceRight((sum, c, i) => sum * numerator + (c << BigInt(shift * (p.length - 1 - i))), 0n);
}

export function signAt(p: bigint[], x: number): number {
  const value = scaledValue(p, x);
  return value > 0n ? 1 : value < 0n ? -1 : 0;
}

/** Whether |p(x)| ≤ 2^-bits · Σ|cᵢxⁱ|. */
export function residualWithin(p: bigint[], x: number, bits: number): boolean {
  return abs(scaledValue(p, x)) << BigInt(bits) <= scaledValue(p.map(abs), Math.abs(x));
}

/** Positive multiples of the quotient and the remainder of p / q. */
function divide(p: bigint[], q: bigint[]) {
  const lead = q.at(-1)!;
  let remainder = p;
  let quotient = p.map(() => 0n);
  while (remainder.length >= q.length) {
    const shift = remainder.length - q.length;
    const factor = lead > 0n ? remainder.at(-1)! : -remainder.at(-1)!;
    quotient = quotient.map((c, i) => c * abs(lead) + (i === shift ? factor : 0n));
    remainder = trimmed(remainder.map((c, i) => c * abs(lead) - factor * (q[i - shift] ?? 0n)));
  }
  return { quotient: reduced(trimmed(quotient)), remainder: reduced(remainder) };
}

/** Divides out the common power of two, which keeps the numbers short. */
function reduced(p: bigint[]) {
  const bits = p.reduce((all, c) => all | c, 0n);
  return p.map((c) => c / (bits & -bits));
}

function sturmChain(p: bigint[]): bigint[][] {
  const chain = [p, p.slice(1).map((c, i) => c * BigInt(i + 1))];
  while (chain.at(-1)!.length > 0) chain.push(divide(chain.at(-2)!, chain.at(-1)!).remainder.map((c) => -c));
  chain.pop();
  // The last entry is the common divisor of p and p′. Dividing it out makes every root simple.
  return chain.at(-1)!.length > 1 ? sturmChain(divide(p, chain.at(-1)!).quotient) : chain;
}

/** Returns a function that counts the distinct roots in a closed interval, by Sturm's theorem. */
export function rootCounter(coefficients: number[]) {
  const chain = sturmChain(toIntegers(coefficients));
  const changes = (x: number) => {
    const signs = chain.map((p) => signAt(p, x)).filter((sign) => sign !== 0);
    return signs.filter((sign, i) => i > 0 && sign !== signs[i - 1]).length;
  };
  return (lower: number, upper: number) => changes(lower) - changes(upper) + (signAt(chain[0], lower) === 0 ? 1 : 0);
}

/** The product of polynomials, in doubles. */
export function product(factors: number[][]): number[] {
  return factors.reduce(
    (p, q) => {
      const result = new Array<number>(p.length + q.length - 1).fill(0);
      p.forEach((a, i) => q.forEach((b, k) => (result[i + k] += a * b)));
      return result;
    },
    [1],
  );
}

export const withRoots = (roots: number[]) => product(roots.map((root) => [-root, 1]));
