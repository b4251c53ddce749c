import { Kinematics, Pose, robotModel } from '@typev/frankx-ts/kinematics';
import { clamp } from '@typev/plot';
import type { PathPoint, PathProblem, SectionLimits } from '@typev/waypoints';

/** In metres from the arm's base, which stands on the table. z is up. */
export type Place = readonly [x: number, y: number, z: number];

export const CUBE_SIZE = 0.04;
/** Where the centre of the cube is when it lies on each pad. */
export const PADS: readonly Place[] = [
  [0.45, -0.35, CUBE_SIZE / 2],
  [0.4, 0.4, CUBE_SIZE / 2],
];
export const JOINT_NAMES = Array.from({ length: 7 }, (_, joint) => `joint ${joint + 1}`);
/** Seconds for the fingers to close or open. */
export const GRIP_TIME = 0.3;

/**
 * Where the hand can be while it points down: between two spheres about a point below the shoulder, clear of the arm's
 * own column, and no farther round than the last joint can make up for.
 */
const WORKSPACE = { centreHeight: 0.12, radius: 0.68, nearest: 0.3, lowest: 0.06, widestAngle: 1.7 };
const CARRY_HEIGHT = 0.25;
/** Below this height the hand keeps to the vertical, within this many radians. */
const APPROACH = { height: 0.07, tolerance: 0.002 };
/** Metres between the points of a straight line. Between them the joints stray from it by under 0.2 mm. */
const LINE_STEP = 0.02;

const model = robotModel('panda');
export const kinematics = new Kinematics(model);

/** The place itself if the hand can be there, or else one nearby where it can. */
export function reachable([x, y, z]: Place): Place {
  const { centreHeight, radius, nearest, lowest, widestAngle } = WORKSPACE;
  const height = clamp(z, lowest, centreHeight + Math.sqrt(radius ** 2 - nearest ** 2));
  const farthest = Math.sqrt(radius ** 2 - (height - centreHeight) ** 2);
  const distance = clamp(Math.hypot(x, y), nearest, farthest);
  const angle = clamp(Math.atan2(y, x), -widestAngle, widestAngle);
  return [distance * Math.cos(angle), distance * Math.sin(angle), height];
}

/** The joint angles with which the hand points down at a place. They depend on the place alone, and smoothly. */
export function jointsAt(place: Place): number[] {
  const angle = Math.atan2(place[1], place[0]);
  // The elbow takes a share of the turn about the base, so that all seven joints have a part in it.
  const elbow = 0.25 * angle;
  const seed = [angle - elbow, 0, elbow, -2, 0, 2, Math.PI / 4 + angle];
  return kinematics.inverse(Pose.fromEuler(place, 0, 0, Math.PI), { seed, elbow });
}

/** The Panda's limits, with a share of its velocity, acceleration and jerk. */
export function limitsOf([velocity, acceleration, jerk]: readonly number[]): SectionLimits {
  const { minPosition, maxPosition, maxVelocity, maxAcceleration, maxJerk } = model.plannerLimits;
  const scaled = (limits: readonly number[], share: number): number[] =>
    limits.map((limit) => Number((share * limit).toPrecision(12)));
  return {
    minPosition: [...minPosition],
    maxPosition: [...maxPosition],
    maxVelocity: scaled(maxVelocity, velocity),
    maxAcceleration: scaled(maxAcceleration, acceleration),
    maxJerk: scaled(maxJerk, jerk),
  };
}

/** The joint angles along a straight line, without its start. */
function line(from: Place, to: Place, tolerance?: number): PathPoint[] {
  const steps = Math.ceil(Math.hypot(...to.map((value, axis) => value - from[axis])) / LINE_STEP);
  return Array.from({ length: steps }, (_, step) => {
    const [x, y, z] = from.map((value, axis) => value + ((to[axis] - value) * (step + 1)) / steps);
    return { position: jointsAt([x, y, z]), tolerance };
  });
}

const atHeight = ([x, y]: Place, height: number): Place => [x, y, height];

/** From above a pad straight down to it, a wait for the fingers, and straight up again. */
function visit(pad: Place): PathPoint[] {
  const [above, near] = [atHeight(pad, CARRY_HEIGHT), atHeight(pad, APPROACH.height)];
  const down = [...line(above, near), ...line(near, pad, APPROACH.tolerance)];
  down[down.length - 1].dwell = GRIP_TIME;
  return [...down, ...line(pad, near, APPROACH.tolerance), ...line(near, above)];
}

/** The path in joint space that starts and ends at `home`, and carries the cube between two pads. It dwells at each. */
export function pickAndPlace(
  home: Place,
  [from, to]: readonly Place[],
  tolerance: number,
  limits: SectionLimits,
): PathProblem {
  const [rest, aboveFrom, aboveTo] = [
    { position: jointsAt(home) },
    atHeight(from, CARRY_HEIGHT),
    atHeight(to, CARRY_HEIGHT),
  ];
  const points = [
    rest,
    { position: jointsAt(aboveFrom) },
    ...visit(from),
    ...line(aboveFrom, aboveTo),
    ...visit(to),
    rest,
  ];
  return { points, tolerance, ...limits };
}
