// Runs a motion ahead of time, to learn what it asks of the joints and to slow it until they can do it.
import { gainOnRamp } from '@typev/profiles';
import type { Generator } from '../control/generator.js';
import type { JointBounds } from '../control/joint-bounds.js';
import { outsideRange } from '../control/joint-generators.js';
import { JointState, SampledJoints } from '../control/joint-state.js';
import { FULL_DYNAMICS, multiplyFactors, type Action, type Factors } from '../control/actions.js';
import type { ToolSpeed } from '../control/tool-speed.js';
import { CYCLE, JOINTS } from '../model.js';
import { Effort, type LoadedArm } from './loaded-arm.js';

/** Cycles between samples: a tenth of the shortest ramp of a plan. */
const STRIDE = 5;
/** The longest motion that is rehearsed, in seconds. */
export const MAX_DURATION = 1800;
export const TOO_LONG = `it would take more than ${MAX_DURATION} s`;
/** Radians of rounding that may lie outside the range. */
const RANGE_TOLERANCE = 1e-9;
/** How many states are kept as starts for the rehearsal of reactions. */
const KEPT_STATES = 8;
const MAX_ATTEMPTS = 10;
/** Each attempt aims this much below the limits, and a moving start may stay this much above its own level. */
const SLACK = 1.03;
/** A motion is not slowed to less than this share of its speed. */
const LEAST_SPEED = 0.05;
/** One attempt slows it at most this many times for its torques, so that too heavy a load ends near that speed. */
const STEP = 3;

/** A motion that is ready for the loop, and states that it passes through. */
export type Prepared = { action: Action; slowed: boolean; states(): JointState[] };

export interface Rehearsal {
  problem: string | undefined;
  duration: number;
  /** The highest use of the joint limits; above 1 is too much. */
  load: Factors;
  /** The same for the speeds that no `dynamics` lower: the tool's, and a joint's near the end of its range. */
  fixedLoad: number;
  effort: Effort;
  /** Roughly the seconds that it would save if the joints were at a limit all the time. */
  idle: number;
  /** The joint with the highest use of its velocity. */
  fastestJoint: number;
  /** States along the motion, with the first and the last. */
  states: JointState[];
}

/** A motion that has been started, with what else is to be watched while it is played. */
export interface Attempt {
  generator: Generator;
  /** For a motion whose tool speed the loop does not see to. That is then a load too. */
  tool?: ToolSpeed;
  /** For a motion that may be slowed for its torques. */
  arm?: LoadedArm;
  breaksNorms?: () => boolean;
}

/** Plays a motion to its end. `shares` are the parts of the planning limits that count as a load of 1. */
export function rehearse(attempt: Attempt, start: JointState, bounds: JointBounds, shares = FULL_DYNAMICS): Rehearsal {
  const { generator, tool, arm, breaksNorms } = attempt;
  const [load, effort, { problem }] = [{ velocity: 0, acceleration: 0, jerk: 0 }, new Effort(), generator];
  const result: Rehearsal = {
    problem,
    duration: 0,
    load,
    fixedLoad: 0,
    effort,
    idle: 0,
    fastestJoint: 0,
    states: [start],
  };
  const samples = new SampledJoints();
  const before = new SampledJoints();
  for (const strides of [-2, -1, 0]) samples.push(start.extrapolate(before.position, strides * STRIDE), STRIDE);
  let keepEvery = 1;
  for (let count = 1; !generator.done && result.problem === undefined; count++) {
    generator.advance(STRIDE);
    result.duration = count * STRIDE * CYCLE;
    const tooLong = Math.max(result.duration, generator.duration ?? 0) > MAX_DURATION;
    result.problem = tooLong ? TOO_LONG : generator.problem;
    if (breaksNorms?.()) result.problem ??= 'the tool would pass its own limits';
    if (result.problem !== undefined) break;
    before.copy(samples);
    samples.push(generator.position, STRIDE);
    let use = 0;
    for (let joint = 0; joint < JOINTS; joint++) {
      const bound = bounds.joints[joint];
      const { plan, minTarget, maxTarget } = bound;
      const position = samples.position[joint],
        velocity = samples.velocity[joint];
      // A joint that starts outside its range may come in, but not go further out.
      const outward = position > maxTarget + RANGE_TOLERANCE ? 1 : position < minTarget - RANGE_TOLERANCE ? -1 : 0;
      if (outward * (position - before.position[joint]) > RANGE_TOLERANCE) result.problem = outsideRange(joint, bounds);

      const nearEnd = Math.abs(velocity) / bound.planSpeed(position, velocity);
      const speed = Math.max(Math.abs(velocity) / (shares.velocity * plan.maxVelocity), nearEnd);
      result.fixedLoad = Math.max(result.fixedLoad, nearEnd);
      if (speed > load.velocity) result.fastestJoint = joint;
      const acceleration = Math.abs(samples.acceleration[joint]) / (shares.acceleration * plan.maxAcceleration);
      const change = Math.abs(samples.acceleration[joint] - before.acceleration[joint]) / (STRIDE * CYCLE);
      load.velocity = Math.max(load.velocity, speed);
      load.acceleration = Math.max(load.acceleration, acceleration);
      load.jerk = Math.max(load.jerk, change / (shares.jerk * plan.maxJerk));
      use = Math.max(use, speed, Math.sqrt(acceleration));
    }
    result.idle += (1 - use) * STRIDE * CYCLE;
    tool?.measure(samples);
    if (tool) result.fixedLoad = Math.max(result.fixedLoad, tool.speed / bounds.toolSpeed.plan);
    load.velocity = Math.max(load.velocity, result.fixedLoad);
    arm?.raise(effort, before, samples, count > 1 ? STRIDE * CYCLE : Infinity);
    if (count % keepEvery === 0 && result.states.push(new JointState().continueFrom(samples, STRIDE)) > KEPT_STATES) {
      result.states = result.states.filter((_, i) => i % 2 === 0);
      keepEvery *= 2;
    }
  }
  const end = new JointState();
  end.position.set(samples.position);
  result.states.push(end);
  return result;
}

/** At most KEPT_STATES of `states`, evenly spread. */
export function thinOut(states: JointState[]): JointState[] {
  if (states.length <= KEPT_STATES) return states;
  const indexOf = (i: number) => Math.round((i * (states.length - 1)) / (KEPT_STATES - 1));
  return Array.from({ length: KEPT_STATES }, (_, i) => states[indexOf(i)]);
}

/** The joints keep the motion's factors too, but a motion that starts faster than those cannot drop to them at once. */
function sharesFor(start: JointState, bounds: JointBounds, factors: Factors): Factors {
  const shares = { ...factors };
  bounds.joints.forEach(({ plan }, joint) => {
    const acceleration = Math.abs(start.acceleration[joint]);
    const speed = Math.abs(start.velocity[joint]) + gainOnRamp(acceleration, plan.maxJerk);
    shares.velocity = Math.max(shares.velocity, SLACK * Math.min(speed / plan.maxVelocity, 1));
    shares.acceleration = Math.max(shares.acceleration, SLACK * Math.min(acceleration / plan.maxAcceleration, 1));
  });
  if (!start.atRest) shares.jerk = Math.max(shares.jerk, shares.acceleration);
  return shares;
}

export interface Fit extends Rehearsal {
  /** By how much the motion's own limits had to be lowered. */
  scale: Factors;
  /** The share of their velocity that the joints were allowed. */
  speedShare: number;
}

/** The factors within which the speed of these parts of a motion may be changed, so that its torques still hold. */
export function forSpeedChanges(factors: Factors, efforts: readonly Effort[]): Factors {
  const acceleration = efforts.reduce((least, { change }) => Math.min(least, 1 / change), factors.acceleration);
  return { ...factors, acceleration };
}

/** For a motion that cannot be slowed, since that would change its start. Any limit that it passes is a problem. */
export function rehearseAsIs(attempt: Attempt, start: JointState, bounds: JointBounds, factors: Factors): Fit {
  const shares = sharesFor(start, bounds, factors);
  const result = { ...rehearse(attempt, start, bounds, shares), scale: FULL_DYNAMICS, speedShare: shares.velocity };
  const { load, effort } = result;
  if (Math.max(load.velocity, load.acceleration, load.jerk, effort.torque, effort.rate) > 1 + 1e-6)
    result.problem ??= 'it would have to be slowed';
  return result;
}

export const isSlowed = ({ velocity, acceleration, jerk }: Factors) => Math.min(velocity, acceleration, jerk) < 1;

/**
 * Lowers a motion's limits until the joints can follow. `generate` starts it with its limits times a scale. With a
 * `fixedVelocity`, only acceleration and jerk may give way. With `onlyTorques`, the other limits are known to hold.
 */
export function fit(
  generate: (scale: Factors) => Attempt,
  start: JointState,
  bounds: JointBounds,
  factors: Factors,
  { fixedVelocity = false, onlyTorques = false, firstScale = FULL_DYNAMICS } = {},
): Fit {
  const shares = sharesFor(start, bounds, factors);
  let scale = firstScale;
  /** The gentlest so far that breaks no limit but on a torque. A model's torques are no reason to refuse a motion. */
  let possible: Fit | undefined;
  for (let count = 1; ; count++) {
    const result = { ...rehearse(generate(scale), start, bounds, shares), scale, speedShare: shares.velocity };
    if (result.problem !== undefined) return possible ?? result;
    const { load, effort } = result;
    const isPossible = onlyTorques || Math.max(load.velocity, load.acceleration, load.jerk) <= 1 + 1e-6;
    if (isPossible) possible = result;
    const torque = { acceleration: Math.min(effort.torque, STEP ** 2), jerk: Math.min(effort.rate, STEP ** 3) };
    const { velocity, acceleration, jerk } = isPossible ? { velocity: 0, ...torque } : load;
    if (Math.max(velocity, acceleration, jerk) <= 1 + 1e-6) return result;

    // For its torques a curve is only played more slowly, since gentler ramps would change its shape.
    const mayBend = count === 1 && (onlyTorques || !isPossible);
    if (fixedVelocity || (mayBend && velocity < 1 / LEAST_SPEED && Math.max(acceleration, jerk) > 1)) {
      // Often only the ramps are too steep, and the cruise may stay as fast as it is.
      const gentler = (load: number) => (load > 1 ? 1 / (SLACK * load) : 1);
      const ramps = { acceleration: gentler(acceleration), jerk: gentler(Math.max(acceleration, jerk)) };
      scale = multiplyFactors(scale, { velocity: 1, ...ramps });
    } else {
      // Playing it at the speed s keeps the path, and scales the derivatives by s, s² and s³.
      const s = 1 / (SLACK * Math.max(velocity, Math.sqrt(acceleration), Math.cbrt(jerk)));
      scale = multiplyFactors(scale, { velocity: s, acceleration: s * s, jerk: s ** 3 });
    }
    const hopeless =
      scale.velocity < LEAST_SPEED || scale.acceleration < LEAST_SPEED ** 3 || (fixedVelocity && velocity > 1);
    if (hopeless || count === MAX_ATTEMPTS) {
      const cause = fixedVelocity ? 'at this velocity' : 'even when slowed, as near a singularity';
      return possible ?? { ...result, problem: `joint ${result.fastestJoint + 1} cannot keep up ${cause}` };
    }
  }
}
