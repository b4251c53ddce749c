import { COORDINATE_ROUNDING } from '../../shared/rounding.js';
import type { Side, Sides } from './side.js';

/** A node counts as on a limit within this share of the limit, or of the displacements beside it. */
const ON_LIMIT = 1e-6;
/** Where rest is on the edge of what is allowed, a first guess goes inside by this share of a typical value. */
const INWARD = 0.01;

/** One axis at a node between two sections. */
export interface Passage {
  before: Sides;
  after: Sides;
  position: number;
  /** The displacements in the two sections, and a guess of the longer one's duration. */
  arriving: number;
  leaving: number;
  time: number;
  givenVelocity: number | undefined;
  isAccelerationGiven: boolean;
}

/** What the optimiser may choose at a passage, and a first guess that has room on both sides, as it needs. */
export interface Freedom {
  isVelocityFree: boolean;
  isAccelerationFree: boolean;
  velocity: number;
  acceleration: number;
  /** Per side: whether the node lies on the position limit of the section before it, and of the one after it. */
  sides: readonly { touchesBefore: boolean; touchesAfter: boolean }[];
}

/** A passage as seen from one side: whatever is positive points toward that side's limits. */
function viewOf(passage: Passage, before: Side, after: Side) {
  const { sign } = before;
  const arriving = sign * passage.arriving;
  const leaving = sign * passage.leaving;
  const speed = Math.min(before.speed, after.speed);
  const roomBefore = before.positionLimit - sign * passage.position;
  const roomAfter = after.positionLimit - sign * passage.position;
  const rounding = COORDINATE_ROUNDING * Math.abs(passage.position);
  const noRoom = ON_LIMIT * Math.max(Math.abs(arriving), Math.abs(leaving)) + rounding;
  const touchesBefore = roomBefore <= noRoom;
  const touchesAfter = roomAfter <= noRoom;

  const canAccelerate = Math.min(before.push, after.push) > 0;
  const canMove = speed !== 0 || (arriving < 0 && leaving < 0);
  const staysOnLimit = (touchesBefore && !(arriving > rounding)) || (touchesAfter && !(leaving < -rounding));
  const forcesRest = !canAccelerate || !canMove || staysOnLimit;
  return { sign, arriving, leaving, speed, roomBefore, roomAfter, touchesBefore, touchesAfter, forcesRest };
}

/** Undefined if nothing is free. */
export function freedomAt(passage: Passage): Freedom | undefined {
  const { before, after, time, givenVelocity } = passage;
  const sides = [viewOf(passage, before[0], after[0]), viewOf(passage, before[1], after[1])];
  if (sides.some((side) => side.forcesRest)) return undefined;

  // Without a limit on what changes it, a quantity can jump at the node, and so is no variable.
  const turnsOnLimit = sides.some((side) => side.touchesBefore && side.touchesAfter);
  const isAtFullSpeed =
    givenVelocity !== undefined && sides.some((side) => side.sign * givenVelocity >= side.speed * (1 - ON_LIMIT));
  const isVelocityFree = givenVelocity === undefined && !turnsOnLimit && !(before[0].instant && after[0].instant);
  const isAccelerationFree = !passage.isAccelerationGiven && !isAtFullSpeed && before[0].ramp + after[0].ramp > 0;

  // The guess is rest, unless that is on the edge of what a side allows.
  const nearest = Math.min(Math.abs(passage.arriving), Math.abs(passage.leaving));
  let velocity = 0;
  let acceleration = 0;
  for (const { sign, arriving, leaving, speed, roomBefore, roomAfter, touchesBefore, touchesAfter } of sides) {
    if (speed === 0) velocity = (-sign * INWARD * nearest) / time;
    if (touchesBefore && touchesAfter)
      acceleration = isAccelerationFree ? (-sign * INWARD * nearest) / (time * time) : 0;
    else if (touchesBefore) velocity = (sign * INWARD * Math.min(arriving, roomAfter)) / time;
    else if (touchesAfter) velocity = (-sign * INWARD * Math.min(-leaving, roomBefore)) / time;
  }
  const isStuckOnEdge = velocity !== 0 && !isVelocityFree && !givenVelocity;
  return isStuckOnEdge ? undefined : { isVelocityFree, isAccelerationFree, velocity, acceleration, sides };
}
