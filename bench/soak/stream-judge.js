// Judges what a loop emits as a drive sees it: by the differences of the positions. It shares no code with the library.

/** The share by which a difference may exceed its limit. */
export const LIMIT_TOLERANCE = 1e-5;
/**
 * How far a position may be off, which is what the solver counts as on target: a share of the largest position so far,
 * plus a share of the way to stop from full speed, but no more than the last share of that position.
 */
export const OF_POSITION = 5e-11;
export const OF_STOP = 1e-14;
export const AT_MOST = 2e-7;

const NAMES = ['velocity', 'acceleration', 'jerk'];
const ORDERS = NAMES.length;
const MIRRORS_MAX = Number.MAX_VALUE;
/** Differences are scaled exactly to a larger unit, so that those near the greatest double do not overflow. */
const SCALE = 2 ** -64;

/** The velocity at which the acceleration can first be back at zero. */
const settled = (velocity, acceleration, maxJerk) =>
  acceleration === 0 ? velocity : velocity + 0.5 * acceleration * (Math.abs(acceleration) / maxJerk);

/** Holds the reported states to a braking limit. Near zero velocity, the differences cannot tell which holds. */
class BrakingJudge {
  /** As magnitudes: the limits on speeding up forward and backward, on braking and on jerk. NaN: not in force. */
  forward = NaN;
  backward = NaN;
  braking = NaN;
  jerk = NaN;

  /** In squared accelerations: how far a state is beyond a limit, or bound to be when its velocity passes zero. */
  excess(velocity, acceleration) {
    const speedingUp = acceleration > 0 ? this.forward : this.backward;
    const square = acceleration * acceleration;
    if (acceleration * velocity > 0) return square - speedingUp ** 2;
    return Math.max(square - this.braking ** 2, square - 2 * this.jerk * Math.abs(velocity) - speedingUp ** 2);
  }

  /** A step may not make that worse. `noise` is how far a velocity may be off after a `step`. */
  findFault([, v0, a0], v1, a1, noise, step) {
    const hasRamps = this.jerk < Infinity;
    if (!(this.braking >= 0 && this.jerk > 0) || (!hasRamps && Math.abs(v1) <= noise)) return undefined;
    const before = hasRamps ? Math.max(0, this.excess(v0, a0)) : 0;
    const rounding = LIMIT_TOLERANCE * Math.max(a1 * a1, hasRamps ? a0 * a0 : 0) + (noise / step) ** 2;
    const after = Math.min(this.excess(v1 - noise, a1), this.excess(v1 + noise, a1));
    return after > before + rounding ? `acceleration ${a1} at velocity ${v1} is too hard` : undefined;
  }
}

class AxisJudge {
  braking = new BrakingJudge();
  /** The limits in force, by order. */
  lows = new Float64Array(ORDERS);
  highs = new Float64Array(ORDERS);
  /** What the last three cycles were allowed, by order and then newest first. */
  floors = new Float64Array(ORDERS * ORDERS);
  ceilings = new Float64Array(ORDERS * ORDERS);
  /** The last output, and the newest difference of each order. */
  state = new Float64Array(ORDERS);
  differences = new Float64Array(ORDERS);
  range = Float64Array.of(-Infinity, Infinity);
  /** The range, widened to where the axis was when it was set. */
  room = Float64Array.of(-Infinity, Infinity);
  /** Where the caller has put the axis, for one cycle. */
  movedTo = NaN;
  /** The velocity that passing the target leads to. */
  pastTarget = 0;
  /** The way to stop from full speed, now and at the last plan, and the lowest jerk limit that may be in force. */
  stop = NaN;
  stopWhenPlanned = NaN;
  leastJerk = NaN;
  /** It fades, since a difference reaches back to earlier limits. */
  resolution = 0;
  /** For how many more cycles the differences span one in which no double could hold the motion. */
  overflowCycles = 0;

  constructor(unitLength) {
    this.peak = unitLength;
  }

  /** With `widens`, the limits so far may still be in force. */
  readLimits(input, dof, widens) {
    const { lows, highs, range, state } = this;
    const { controlInterface: control } = input;
    const limitsVelocity = (Array.isArray(control) ? control[dof] : control) === 'position';
    const set = (order, low, high) => {
      if (low === MIRRORS_MAX) low = -high;
      // Only the limits of a disabled axis can be invalid here. It keeps its acceleration.
      lows[order] = low <= 0 ? Math.min(low, widens ? lows[order] : 0) : -Infinity;
      highs[order] = high >= 0 ? Math.max(high, widens ? highs[order] : 0) : Infinity;
    };
    const isEnabled = input.enabled?.[dof];
    if (limitsVelocity && input.maxJerk[dof] > 0) set(0, input.minVelocity[dof], input.maxVelocity[dof]);
    else set(0, -Infinity, Infinity);
    const aMax = input.maxAcceleration[dof];
    const aMin = input.minAcceleration[dof] === MIRRORS_MAX ? -aMax : input.minAcceleration[dof];
    const dMax = aMax >= 0 && aMin <= 0 ? input.maxDeceleration[dof] : NaN;
    set(1, dMax >= 0 ? Math.min(aMin, -dMax) : aMin, dMax >= 0 ? Math.max(aMax, dMax) : aMax);
    set(2, MIRRORS_MAX, input.maxJerk[dof]);
    const braking = isEnabled && !widens ? dMax : NaN;
    Object.assign(this.braking, { forward: aMax, backward: -aMin, braking, jerk: input.maxJerk[dof] });
    const pastTarget =
      isEnabled && limitsVelocity && !input.softTargetVelocity
        ? settled(input.targetVelocity[dof], input.targetAcceleration[dof], input.maxJerk[dof])
        : 0;
    if (!(widens && Math.abs(this.pastTarget) > Math.abs(pastTarget))) this.pastTarget = pastTarget || 0;
    this.leastJerk = widens ? Math.min(this.leastJerk, input.maxJerk[dof]) : highs[2];
    const fullSpeed = limitsVelocity
      ? Math.max(highs[0], -lows[0])
      : Math.abs(input.targetVelocity[dof]) + Math.max(highs[1], -lows[1]) ** 2 / highs[2];
    const speed = Math.max(fullSpeed, Math.abs(state[1]), Math.abs(settled(state[1], state[2], highs[2])));
    const weakest = dMax >= 0 ? Math.min(aMax, -aMin, dMax) : Math.min(highs[1], -lows[1]);
    this.stop = speed * (speed / weakest + Math.sqrt(speed / highs[2]));
    range[0] = isEnabled ? input.minPosition[dof] : -Infinity;
    range[1] = isEnabled ? input.maxPosition[dof] : Infinity;
  }

  /** An axis that is outside its range when it is planned may go no farther out. */
  resetRoom() {
    const start = Number.isFinite(this.movedTo) ? this.movedTo : this.state[0];
    this.room[0] = Math.min(this.range[0], start);
    this.room[1] = Math.max(this.range[1], start);
    this.stopWhenPlanned = this.stop;
  }

  /** An axis that is beyond a limit, or bound to get there, may go no further than it must. */
  allow() {
    const { lows, highs, floors, ceilings, state, pastTarget } = this;
    for (let index = floors.length - 1; index > 0; index--) {
      floors[index] = floors[index - 1];
      ceilings[index] = ceilings[index - 1];
    }
    const velocity = state[1];
    const acceleration = state[2];
    const inevitable = settled(velocity, acceleration, this.leastJerk);
    floors[0] = Math.min(lows[0], velocity, inevitable, pastTarget);
    ceilings[0] = Math.max(highs[0], velocity, inevitable, pastTarget);
    floors[ORDERS] = Math.min(lows[1], acceleration);
    ceilings[ORDERS] = Math.max(highs[1], acceleration);
    floors[2 * ORDERS] = lows[2];
    ceilings[2 * ORDERS] = highs[2];
  }

  /**
   * k! times the k-th divided difference is a mean of the k-th derivative over the last k cycles. So it must lie
   * within what any of them was allowed.
   */
  findFault(position, steps, known) {
    const { floors, ceilings, differences } = this;
    this.peak = Math.max(this.peak, Math.abs(position));
    this.noteOverflow(steps[0]);
    let newer = position * SCALE;
    let older = this.state[0] * SCALE;
    this.resolution = Math.max(
      this.resolution * 0.5,
      Math.min(OF_POSITION * this.peak + OF_STOP * this.stop || Infinity, AT_MOST * this.peak),
    );
    let noise = this.resolution * SCALE;
    let span = 0;
    for (let order = 0; order < known; order++) {
      span += steps[order];
      const difference = ((newer - older) / span) * (order + 1);
      noise *= (2 * (order + 1)) / span;
      older = differences[order];
      newer = differences[order] = difference;
      let floor = 0;
      let ceiling = 0;
      for (let age = 0; age <= order; age++) {
        floor = Math.min(floor, floors[order * ORDERS + age]);
        ceiling = Math.max(ceiling, ceilings[order * ORDERS + age]);
      }
      const limit = difference > 0 ? ceiling : floor;
      const isBeyond = Math.abs(difference) > Math.abs(limit) * SCALE * (1 + LIMIT_TOLERANCE) + noise;
      if (isBeyond && this.overflowCycles === 0)
        return `the positions have ${NAMES[order]} ${difference / SCALE}, beyond ${limit}`;
    }
    return undefined;
  }

  /** An axis whose next position or velocity overflows can only stand still. The other axes get no such excuse. */
  noteOverflow(step) {
    const { state } = this;
    const velocity = state[1] + state[2] * step;
    const overflows = !Number.isFinite(state[0] + (0.5 * state[1] + 0.5 * velocity) * step);
    this.overflowCycles = overflows ? ORDERS : Math.max(0, this.overflowCycles - 1);
  }

  widenRoom(position) {
    this.room[0] = Math.min(this.room[0], position);
    this.room[1] = Math.max(this.room[1], position);
  }

  leavesRange(position) {
    const { range, room } = this;
    const beyond = Math.max(room[0] - position, position - room[1]);
    const outside = Math.max(range[0] - position, position - range[1]);
    return beyond > this.resolution && beyond > this.resolution + LIMIT_TOLERANCE * (this.stopWhenPlanned + outside);
  }
}

export class StreamJudge {
  /** The lengths of the last cycles, newest first, and how many of them follow one another without a break. */
  steps = new Float64Array(ORDERS);
  known = 0;
  hasLimits = false;

  constructor(input, output, unitLength) {
    this.input = input;
    this.output = output;
    this.axes = Array.from({ length: input.dofs }, () => new AxisJudge(unitLength));
  }

  /** The caller has put the axes elsewhere. The next output is the first of a new stream. */
  startOver() {
    this.known = -1;
    this.axes.forEach((axis, dof) => (axis.movedTo = this.input.currentPosition[dof]));
  }

  readLimits(widens) {
    for (let dof = 0; dof < this.axes.length; dof++)
      this.axes[dof].readLimits(this.input, dof, widens && this.hasLimits);
    this.hasLimits = true;
  }

  /** For a cycle that must leave the output as it was. */
  findChange() {
    for (const axis of this.axes) axis.movedTo = NaN;
    const dof = this.axes.findIndex(({ state }, dof) => state[0] !== this.output.position[dof]);
    return dof < 0 ? undefined : `axis ${dof}: an error changed the output`;
  }

  /** For a cycle of length `step`. Unless it `claimsRange`, it has reported an error and may be outside. */
  findFault(step, claimsRange) {
    const { steps, axes } = this;
    const { position, velocity, acceleration } = this.output;
    steps[2] = steps[1];
    steps[1] = steps[0];
    steps[0] = step;
    this.known = Math.min(ORDERS, this.known + 1);
    let first;
    for (let dof = 0; dof < axes.length; dof++) {
      const axis = axes[dof];
      axis.allow();
      if (this.output.newCalculation) axis.resetRoom();
      let fault = axis.findFault(position[dof], steps, this.known);
      if (this.known > 0 && axis.overflowCycles === 0)
        fault ??= axis.braking.findFault(axis.state, velocity[dof], acceleration[dof], axis.resolution / step, step);
      if (!(Number.isFinite(position[dof]) && Number.isFinite(velocity[dof]) && Number.isFinite(acceleration[dof])))
        fault = 'the output is not finite';
      if (!claimsRange || this.known === 0) axis.widenRoom(position[dof]);
      else if (axis.leavesRange(position[dof]))
        fault ??= `position ${position[dof]} is outside ${axis.range.join(' to ')}`;
      axis.movedTo = NaN;
      axis.state[0] = position[dof];
      axis.state[1] = velocity[dof];
      axis.state[2] = acceleration[dof];
      if (fault !== undefined) first ??= `axis ${dof}: ${fault}`;
    }
    return first;
  }
}
