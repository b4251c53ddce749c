import { Cubic, type Segment } from '../kinematics/cubic.js';
import type { Axis } from '../problem/axis.js';

/** The error allowed, relative to the largest value of each quantity in the profile. */
const ALLOWED_ERROR = 1e-9;
const QUANTITIES = ['position', 'velocity', 'acceleration'] as const;

const endOf = (segment: Segment): Segment => ({ ...Cubic.from(segment).advance(), duration: 0, jerk: 0 });

/** Whether the axis can keep its limits from this state on. */
function isSafe(axis: Axis, { velocity: v, acceleration: a }: Segment): boolean {
  const settled = a === 0 ? v : v + (a * Math.abs(a)) / (2 * axis.jMax);
  const velocityKept = Math.max(v, settled) <= axis.vMax && Math.min(v, settled) >= axis.vMin;
  return a <= axis.aMax && a >= axis.aMin && (axis.velocityControl || velocityKept);
}

/** Integrates segments forward, and says what is wrong with them as a motion of `axis`, or undefined. */
export function findProfileFault(axis: Axis, segments: readonly Segment[]): string | undefined {
  const start = { duration: 0, position: axis.p0, velocity: axis.v0, acceleration: axis.a0, jerk: 0 };
  const target = { ...start, position: axis.pf, velocity: axis.vf, acceleration: axis.af };
  const states = [start, ...segments, ...segments.map(endOf)];
  const greatest = (size: (state: Segment) => number): number => states.reduce((peak, state) => Math.max(peak, size(state)), 0);
  const acceleration = ALLOWED_ERROR * greatest((x) => Math.abs(x.acceleration));
  const velocity = ALLOWED_ERROR * greatest((x) => Math.abs(x.velocity) + Math.abs(x.acceleration) * x.duration);
  const position = ALLOWED_ERROR * greatest((x) => Math.abs(x.position) + Math.abs(x.velocity) * x.duration);
  const slack = { position, velocity, acceleration };
  const order = axis.jMax < Infinity ? 3 : axis.aMax < Infinity && axis.aMin > -Infinity ? 2 : 1;
  const difference = (x: Segment, y: Segment, from: number): string | undefined =>
    QUANTITIES.slice(from, order).find((key) => !(Math.abs(x[key] - y[key]) <= slack[key]));

  let state = start;
  let braking = true;
  for (const [index, segment] of segments.entries()) {
    if (!(segment.duration >= 0)) return `segment ${index} has the duration ${segment.duration}`;
    const jump = difference(state, segment, 0);
    if (jump) return `the ${jump} jumps at segment ${index}`;
    if (!(Math.abs(segment.jerk) <= axis.jMax * (1 + ALLOWED_ERROR))) return `segment ${index} breaks the jerk limit`;
    state = endOf(segment);
    braking &&= !isSafe(axis, segment);
    if (braking) continue;
    const { velocity: v, acceleration: a } = segment;
    const turning = a * state.acceleration < 0 ? v - (a * a) / (2 * segment.jerk) : v;
    if ([a, state.acceleration].some((x) => x > axis.aMax + acceleration || x < axis.aMin - acceleration)) {
      return `segment ${index} breaks an acceleration limit`;
    }
    if (!axis.velocityControl && [turning, state.velocity].some((x) => x > axis.vMax + velocity || x < axis.vMin - velocity)) {
      return `segment ${index} breaks a velocity limit`;
    }
  }
  const missed = difference(state, target, axis.velocityControl ? 1 : 0);
  return missed && `the target ${missed} is missed`;
}
