import { clamp } from '@typev/plot';
import type { PathPoint } from '@typev/waypoints';
import { jointsAt } from './panda.js';
import { atHeight, between, distance, type Place } from './robot.js';

export const CUBE_SIZE = 0.04;
/** Where the centre of the cube is when it lies on each pad. */
export const PADS: readonly Place[] = [
  [0.45, -0.35, CUBE_SIZE / 2],
  [0.4, 0.4, CUBE_SIZE / 2],
];
/** Seconds for the fingers to close or open. */
export const GRIP_TIME = 0.3;

const CARRY_HEIGHT = 0.25;
/** Below this height the hand keeps to the vertical, within this many radians. */
const APPROACH = { height: 0.07, tolerance: 0.002 };
/** Metres between the points of a straight line. Between them the joints stray from it by under 0.2 mm. */
const LINE_STEP = 0.02;

/** Where the cube is. */
export interface Cube {
  /** The pad that it lies on, or was taken from. */
  pad: number;
  isHeld: boolean;
}

/** The joint angles along a straight line, without its start. */
function line(from: Place, to: Place, tolerance?: number): PathPoint[] {
  const steps = Math.ceil(distance(from, to) / LINE_STEP);
  return Array.from({ length: steps }, (_, step) => ({
    position: jointsAt(between(from, to, (step + 1) / steps)),
    tolerance,
  }));
}

/** From above a pad straight down to it, a wait for the fingers, and straight up again. */
function visit(pad: Place): PathPoint[] {
  const [above, near] = [atHeight(pad, CARRY_HEIGHT), atHeight(pad, APPROACH.height)];
  const down = [...line(above, near), ...line(near, pad, APPROACH.tolerance)];
  down[down.length - 1].dwell = GRIP_TIME;
  return [...down, ...line(pad, near, APPROACH.tolerance), ...line(near, above)];
}

/** The Panda's path from `start` and back that brings the cube to the other pad. It dwells where the fingers move. */
export function errandPoints(start: readonly number[], { pad, isHeld }: Cube): PathPoint[] {
  const [from, to] = [PADS[pad], PADS[1 - pad]];
  const [aboveFrom, aboveTo] = [from, to].map((place) => atHeight(place, CARRY_HEIGHT));
  const toPlace = isHeld
    ? [{ position: jointsAt(aboveTo) }]
    : [{ position: jointsAt(aboveFrom) }, ...visit(from), ...line(aboveFrom, aboveTo)];
  return [{ position: start }, ...toPlace, ...visit(to), { position: start }];
}

/** The cube and the fingers, whose `closure` goes from 0 for open to 1. */
export interface Grip extends Cube {
  closure: number;
}

/** At a time of an errand. `dwellTimes` are those of the pick, unless the cube was held already, and of the place. */
export function gripAt(time: number, { pad }: Cube, dwellTimes: readonly number[]): Grip {
  const [pick, place] = [-Infinity, ...dwellTimes].slice(-2);
  const done = (since: number): number => clamp((time - since) / GRIP_TIME, 0, 1);
  const isPlaced = time >= place;
  return { pad: isPlaced ? 1 - pad : pad, isHeld: time >= pick && !isPlaced, closure: done(pick) - done(place) };
}
