import type { Limit } from '@typev/otg';

/** The least and the greatest. Unlike `Math.min(...values)`, it takes a list of any length. */
export function rangeOf(values: Iterable<number>): [least: number, greatest: number] {
  let [least, greatest] = [Infinity, -Infinity];
  for (const value of values) {
    least = Math.min(least, value);
    greatest = Math.max(greatest, value);
  }
  return [least, greatest];
}

export function clamp(value: number, least: number, greatest: number): number {
  return Math.max(least, Math.min(greatest, value));
}

export function finiteBounds(limits: readonly Limit[]): number[] {
  return [...new Set(limits.flatMap(({ min, max }) => [min, max]))].filter(Number.isFinite);
}
