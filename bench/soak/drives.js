// The paper's problems once more, with a braking limit, a target velocity that gives way, or both.
import { Cubic } from '@typev/profiles';
import { FIELDS } from '../problems.js';
import { Random } from '../random.js';
import { ACCELERATION_TOLERANCE, POSITION_TOLERANCE, VELOCITY_TOLERANCE } from './checker.js';

const [, , A0, PF, VF, AF, , A_MAX, J_MAX] = FIELDS.keys();
/** The braking limit is from the inverse of this to this many times the limit on speeding up. */
const SPREAD = 8;

export class Drives {
  #segment = new Cubic();

  constructor(seed, stream, maxAxes) {
    // Not the stream of the problems themselves.
    this.random = new Random(~seed, stream);
    this.braking = new Float64Array(maxAxes);
    this.isBraked = this.isSoft = false;
  }

  /** Draws the new fields, and makes the targets in `packed` valid for them. */
  draw(packed, dofs) {
    const { random, braking } = this;
    const kind = random.unit();
    this.isBraked = kind < 0.85;
    this.isSoft = kind > 0.7;
    const toRest = kind < 0.2;
    for (let dof = 0, at = 0; dof < dofs; dof++, at += FIELDS.length) {
      const aMax = packed[at + A_MAX];
      braking[dof] = this.isBraked ? aMax * SPREAD ** random.between(-1, 1) : aMax;
      if (toRest) packed[at + VF] = 0;
      const [vf, af] = [packed[at + VF], packed[at + AF]];
      const atZero = af * af - 2 * packed[at + J_MAX] * Math.abs(vf);
      const isValid = atZero < Math.min(aMax, braking[dof]) ** 2 && (af * vf > 0 || Math.abs(af) < braking[dof]);
      if (toRest || this.isSoft || !isValid) packed[at + AF] = 0;
    }
  }

  fields(dofs) {
    return {
      maxDeceleration: this.isBraked ? [...this.braking.subarray(0, dofs)] : undefined,
      softTargetVelocity: this.isSoft,
    };
  }

  /** What is wrong with one axis, or undefined. Leaves the velocity that it arrives at in `packed`. */
  axisFault(packed, trajectory, dof, checker) {
    const at = dof * FIELDS.length;
    const profile = trajectory.profiles[dof];
    const wanted = packed[at + VF];
    const reached = profile.read(profile.count, this.#segment).velocity;
    if (this.isSoft && !(reached * (reached - wanted) <= 0)) return 'it arrives too fast';
    if (this.isSoft) packed[at + VF] = reached;
    const fault =
      checker.axisFault(packed, trajectory, dof, this.braking[dof]) ?? this.#brakingFault(packed, profile, dof);
    const backsUp = fault === undefined && this.isSoft && reached !== 0 && this.#backsUp(packed, profile, dof);
    packed[at + VF] = wanted;
    return backsUp ? 'it backs up' : fault;
  }

  /** The acceleration is linear on a segment, so it is at its worst at an end, or where the velocity is zero. */
  #brakingFault(packed, profile, dof) {
    const at = dof * FIELDS.length;
    const [a0, aMax, jMax, dMax] = [packed[at + A0], packed[at + A_MAX], packed[at + J_MAX], this.braking[dof]];
    for (let index = 0, start = 0; index < profile.count; index++) {
      const { duration, velocity: v, acceleration: a, jerk } = profile.read(index, this.#segment);
      const root = Math.sqrt(a * a - 2 * jerk * v);
      const sum = a < 0 ? root - a : -root - a;
      for (let point = 0; point < 3; point++) {
        const t = point === 0 ? duration : point === 1 ? (2 * v) / sum : sum / jerk;
        if (!(t >= 0 && t <= duration)) continue;
        const size = Math.abs(a + jerk * t);
        const speedsUp = (a + jerk * t) * (v + t * (a + 0.5 * jerk * t)) > 0;
        const limit = point > 0 ? Math.min(aMax, dMax) : speedsUp ? aMax : dMax;
        // The start's acceleration is excused while it is let go at full jerk.
        const allowed = Math.max(limit, Math.abs(a0) - jMax * (start + t));
        if (size > allowed + 1e3 * ACCELERATION_TOLERANCE) return 'it brakes or speeds up too hard';
      }
      start += duration;
    }
    return undefined;
  }

  /** Once it can keep going toward the target, it must. And it must not pass the target. */
  #backsUp(packed, profile, dof) {
    const at = dof * FIELDS.length;
    const side = Math.sign(packed[at + VF]);
    let isOnItsWay = false;
    for (let index = 0; index < profile.count; index++) {
      const { position, velocity: v, acceleration: a } = profile.read(index, this.#segment);
      const lowest = side * v - (side * a < 0 ? (a * a) / (2 * packed[at + J_MAX]) : 0);
      if (isOnItsWay && (lowest < -VELOCITY_TOLERANCE || side * (position - packed[at + PF]) > POSITION_TOLERANCE))
        return true;
      isOnItsWay ||= lowest >= 0;
    }
    return false;
  }
}
