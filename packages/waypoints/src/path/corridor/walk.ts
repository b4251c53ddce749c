import type { Capsule } from '../../shared/capsule.js';

/**
 * A walk along a capsule's segment that never goes back, and is within the radius of some points in turn: how far it
 * has come at each. Undefined if there is none. By convexity, one for a curve's Bézier points is one for the curve.
 */
export function walkBeside(capsule: Capsule, points: readonly Float64Array[]): number[] | undefined {
  const { length, radius } = capsule;
  const offset = new Float64Array(capsule.start.length);
  const earliest: number[] = [];
  const latest: number[] = [];
  for (const point of points) {
    const squared = capsule.measure(point, 0, offset, 0);
    const { along, foot } = capsule;
    const beyond = along - foot;
    const leeway = Math.sqrt(radius * radius - squared + beyond * beyond);
    earliest.push(Math.max(earliest.at(-1) ?? 0, along - leeway));
    latest.push(Math.min(length, along + leeway));
  }
  for (let k = points.length - 2; k >= 0; k--) latest[k] = Math.min(latest[k], latest[k + 1]);
  return earliest.every((way, k) => way <= latest[k]) ? earliest.map((way, k) => (way + latest[k]) / 2) : undefined;
}
