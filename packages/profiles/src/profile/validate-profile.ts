import { Cubic, type Segment } from '../kinematics/cubic.js';
import { settledVelocity } from '../kinematics/settled-velocity.js';
import type { Axis } from '../problem/axis.js';

/** The error allowed, relative to the largest value of each quantity in the profile. */
const ALLOWED_ERROR = 1e-9;
const QUANTITIES = ['position', 'velocity', 'acceleration'] as const;

const endOf = (segment: Segment): Segment => ({ ...Cubic.from(segment).advance(), duration: 0, jerk: 0 });

/** Whether the velocity may jump in a direction. */
const canJump = ({ aMax, aMin, jMax }: Axis, direction: number): boolean =>
  jMax === Infinity && (direction > 0 ? aMax : -aMin) === Infinity;

/** The values that a profile may take. Its limits are wider only while it is beyond them, or bound to pass them. */
class Bounds {
  vMax = Infinity;
  vMin = -Infinity;
  aMax = Infinity;
  aMin = -Infinity;

  constructor(private readonly axis: Axis) {}

  /** To what a state excuses. A quantity that can jump back within its limit has no excuse. */
  narrow({ velocity: v, acceleration }: Segment): void {
    const { vMax, vMin, aMax, aMin, jMax, velocityControl } = this.axis;
    const a = jMax < Infinity ? acceleration : 0;
    this.aMax = Math.min(this.aMax, Math.max(aMax, a));
    this.aMin = Math.max(this.aMin, Math.min(aMin, a));
    if (velocityControl) return;
    const settled = settledVelocity(v, a, jMax);
    this.vMax = Math.min(this.vMax, canJump(this.axis, -1) ? vMax : Math.max(vMax, v, settled));
    this.vMin = Math.max(this.vMin, canJump(this.axis, 1) ? vMin : Math.min(vMin, v, settled));
  }
}

/** Integrates segments forward, and says what is wrong with them as a motion of `axis`, or undefined. */
export function findProfileFault(axis: Axis, segments: readonly Segment[]): string | undefined {
  for (const [index, segment] of segments.entries()) {
    if (!(segment.duration >= 0 && segment.duration < Infinity))
      return `segment ${index} has the duration ${segment.duration}`;
    // An infinite value would make every tolerance infinite.
    const key = ([...QUANTITIES, 'jerk'] as const).find((name) => !Number.isFinite(segment[name]));
    if (key) return `segment ${index} has the ${key} ${segment[key]}`;
  }
  const start = { duration: 0, position: axis.p0, velocity: axis.v0, acceleration: axis.a0, jerk: 0 };
  const target = { ...start, position: axis.pf, velocity: axis.vf, acceleration: axis.af };
  const states = [start, ...segments, ...segments.map(endOf)];
  const greatest = (size: (state: Segment) => number): number =>
    states.reduce((peak, state) => Math.max(peak, size(state)), 0);
  const acceleration = ALLOWED_ERROR * greatest((x) => Math.abs(x.acceleration));
  const velocity = ALLOWED_ERROR * greatest((x) => Math.abs(x.velocity) + Math.abs(x.acceleration) * x.duration);
  const position = ALLOWED_ERROR * greatest((x) => Math.abs(x.position) + Math.abs(x.velocity) * x.duration);
  const slack = { position, velocity, acceleration };
  const mayJump = (key: (typeof QUANTITIES)[number], change: number): boolean =>
    key === 'acceleration' ? axis.jMax === Infinity : key === 'velocity' && canJump(axis, change);
  const difference = (x: Segment, y: Segment, from: number): string | undefined =>
    QUANTITIES.slice(from).find((key) => !(Math.abs(y[key] - x[key]) <= slack[key] || mayJump(key, y[key] - x[key])));

  let state = start;
  const bounds = new Bounds(axis);
  for (const [index, segment] of segments.entries()) {
    const jump = difference(state, segment, 0);
    if (jump) return `the ${jump} jumps at segment ${index}`;
    if (!(Math.abs(segment.jerk) <= axis.jMax * (1 + ALLOWED_ERROR))) return `segment ${index} breaks the jerk limit`;
    bounds.narrow(state);
    state = endOf(segment);
    const { velocity: v, acceleration: a } = segment;
    const turning = a * state.acceleration < 0 ? v - (a * a) / (2 * segment.jerk) : v;
    if ([a, state.acceleration].some((x) => !(x <= bounds.aMax + acceleration && x >= bounds.aMin - acceleration))) {
      return `segment ${index} breaks an acceleration limit`;
    }
    if ([v, turning, state.velocity].some((x) => !(x <= bounds.vMax + velocity && x >= bounds.vMin - velocity))) {
      return `segment ${index} breaks a velocity limit`;
    }
  }
  const missed = difference(state, target, axis.velocityControl ? 1 : 0);
  return missed && `the target ${missed} is missed`;
}
