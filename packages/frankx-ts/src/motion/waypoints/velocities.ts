// Waypoints with a velocity. The planners of paths take none, so each becomes a gate: three exact points in a row along
// the velocity, with its speed as their limit. Time in a gate weighs so much that it is passed at that limit if at all
// possible.
import { displace, displacement, identity } from '@typev/arm/core';
import type { Factors } from '../../control/actions.js';
import type { JointBounds } from '../../control/joint-bounds.js';
import { refusal } from '../../errors.js';
import { ELBOW, JOINTS } from '../../model.js';
import { bisect, leastFactor, raising } from '../dynamics-advice.js';
import type { Arrival, Stretch, ToolStretch } from './stretches.js';

/** The share of the tolerance that half a gate may be long, and of the way to the next waypoint. */
export const GATE_SHARE = 0.05;
const NEIGHBOUR_SHARE = 0.2;
/**
 * Half a gate lasts τ, at most these seconds. A jerk j puts its middle off the velocity v of its ends by j·τ²/6, so τ²
 * is also at most this many times v. That keeps the error below 0.3% at a jerk of 360 rad/s³.
 */
const GATE_TIME = 0.001;
const SQUARE_PER_SPEED = 5e-5;
/** The seconds that half a gate counts as: more than any detour costs that lets the arm pass it faster. */
const GATE_WORTH = 20;
const MOST_WEIGHT = 1e6;
/** By this share of its length a velocity may be missed. */
const ACCURACY = 0.01;
/** The share of the speed which a plan has reached that is advised instead. */
const ADVISED = 0.9;
/** The share of a limit that a velocity may take. The planners need some room. */
const ROOM = 0.98;
/** Metres that count as much as a radian, where a twist needs one length. */
const LEVER = 0.25;

/** The seven coordinates of joints, or of a tool and an elbow. */
interface Space<S> {
  /** The first and the last axis, exclusive, of each part that has a speed of its own. */
  groups: readonly (readonly [number, number])[];
  /** What makes the coordinates comparable. */
  units: readonly number[];
  offset(from: S, to: S): Float64Array;
  moved(from: S, step: Float64Array): S;
}

export const JOINT_SPACE: Space<Pick<Stretch, 'end'>> = {
  groups: [[0, JOINTS]],
  units: [1, 1, 1, 1, 1, 1, 1],
  offset: (from, to) => to.end.map((angle, joint) => angle - from.end[joint]),
  moved: (from, step) => ({ end: from.end.map((angle, joint) => angle + step[joint]) }),
};

export const TOOL_SPACE: Space<Pick<ToolStretch, 'end' | 'elbow'>> = {
  groups: [
    [0, 3],
    [3, ELBOW],
    [ELBOW, JOINTS],
  ],
  units: [LEVER, LEVER, LEVER, 1, 1, 1, 1],
  offset(from, to) {
    const step = new Float64Array(JOINTS).fill(to.elbow - from.elbow, ELBOW);
    displacement(step, from.end, to.end);
    return step;
  },
  moved(from, step) {
    const end = identity();
    displace(end, from.end, step);
    return { end, elbow: from.elbow + step[ELBOW] };
  },
};

export const hasVelocities = (stretches: readonly Stretch[]): boolean => stretches.some(({ passing }) => passing);

const lengthIn = (units: readonly number[], vector: Float64Array): number =>
  Math.hypot(...vector.map((value, axis) => value / units[axis]));

const speedsOf = ({ groups }: Pick<Space<unknown>, 'groups'>, velocity: Float64Array): number[] =>
  groups.map(([from, to]) => Math.hypot(...velocity.subarray(from, to)));

/**
 * Puts a gate in the place of each waypoint with a velocity.
 *
 * @param tolerances by group.
 * @param playedAt the share of its speed at which the plan will be played.
 */
export function gated<P, S extends Stretch & P>(
  space: Space<P>,
  start: P,
  stretches: readonly S[],
  tolerances: readonly number[],
  playedAt: number,
): S[] {
  return stretches.flatMap((stretch, i) => {
    if (!stretch.passing) return stretch;
    const [{ velocity }, next] = [stretch.passing, stretches[i + 1]];
    const [speeds, length] = [speedsOf(space, velocity), lengthIn(space.units, velocity)];
    const gaps = [stretches[i - 1] ?? start, next].map((other) => lengthIn(space.units, space.offset(stretch, other)));
    const seconds = Math.min(
      GATE_TIME,
      Math.sqrt(SQUARE_PER_SPEED * length),
      ...speeds.map((speed, group) => (GATE_SHARE * tolerances[group]) / speed),
      ...gaps.map((gap) => (NEIGHBOUR_SHARE * gap) / length || Infinity),
    );
    // The points fix the direction, so one limit fixes the rest. That on the largest part does so best.
    const sizes = speeds.map((speed, group) => speed / space.units[space.groups[group][0]]);
    const largest = sizes.indexOf(Math.max(...sizes));
    const maxSpeeds = speeds.map((speed, group) => (group === largest ? speed / playedAt : undefined));
    const [before, after] = [-seconds, seconds].map((time) =>
      space.moved(
        stretch,
        velocity.map((rate) => time * rate),
      ),
    );
    const inside = { ...stretch, via: undefined, maxSpeeds, timeWeight: Math.min(GATE_WORTH / seconds, MOST_WEIGHT) };
    return [
      { ...stretch, ...before, passing: undefined },
      inside,
      { ...inside, ...after, passing: undefined, factors: next.factors },
    ];
  });
}

/** Why a plan does not do for its gates. `velocityAt` gives what it has at the end of a stretch. */
export function missedVelocity<S extends Stretch>(
  { units }: Pick<Space<S>, 'units'>,
  stretches: readonly S[],
  velocityAt: (index: number) => Float64Array,
): string | undefined {
  for (const [index, { passing }] of stretches.entries()) {
    if (!passing) continue;
    const [{ velocity, field }, reached] = [passing, velocityAt(index)];
    const error = reached.map((rate, axis) => rate - velocity[axis]);
    const length = lengthIn(units, velocity);
    if (lengthIn(units, error) <= ACCURACY * length) continue;
    const percent = Math.floor((100 * ADVISED * Math.min(lengthIn(units, reached), length)) / length);
    const lower = percent > 0 ? `Lower it to ${percent}%, turn` : 'Turn';
    return (
      `${field} cannot be reached within the tolerance and the limits. ` +
      `${lower} it along the lines, or raise the tolerance or dynamics.acceleration`
    );
  }
  return undefined;
}

/** Adds to the `problem` of a free curve the first velocity with which it no longer `works`, if it does without any. */
export function blameVelocity(stretches: Stretch[], works: (stretches: Stretch[]) => boolean, problem: string): string {
  const upTo = (count: number) => stretches.map((own, i) => (i < count ? own : { ...own, passing: undefined }));
  if (!hasVelocities(stretches) || !works(upTo(0))) return problem;
  const { passing } = stretches[bisect(0, stretches.length, (count) => !works(upTo(count))) - 1];
  const advice = 'Lower it, or raise dynamics.acceleration';
  return `${passing?.field} cannot be reached, since then ${problem}. ${advice}`;
}

/** Whether a problem is one of those two. */
export const isAboutVelocity = (problem: string): boolean => /^waypoints\[\d+\]\.velocity/.test(problem);

/** Refuses a velocity that is above the limits on the way to its waypoint or from it. */
export function checkVelocities(
  stretches: readonly Arrival[],
  factors: Factors,
  shareOf: (velocity: Float64Array, index: number) => number,
): void {
  stretches.forEach(({ passing, factors: own }, index) => {
    if (!passing) return;
    const given = factors.velocity * Math.min(own.velocity, stretches[index + 1].factors.velocity);
    const needed = shareOf(passing.velocity, index) / ROOM;
    if (needed <= given) return;
    const enough = leastFactor(given, (factor) => factor >= needed);
    const advice =
      needed > 1
        ? `No dynamics allow more than ${Math.floor(100 / needed)}% of it`
        : `Raise ${raising('velocity', given, enough)} on the ways to that waypoint and from it`;
    throw refusal(`${passing.field} is above the limits. ${advice}`);
  });
}

/** The greatest share of its limit that a joint takes. */
export const jointShare = ({ planning }: JointBounds, velocity: Float64Array): number =>
  Math.max(...velocity.map((rate, joint) => Math.abs(rate) / planning.maxVelocity[joint]));

/** The same for the parts of a twist and the elbow. */
export const toolShare = ({ cartesian }: JointBounds, velocity: Float64Array): number =>
  Math.max(...speedsOf(TOOL_SPACE, velocity).map((speed, group) => speed / cartesian[3 * group].maxVelocity));
