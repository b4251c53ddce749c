import type { Arm } from '@typev/arm/core';
import { jointsAt, reachable } from './panda.js';
import { Reach } from './reach.js';
import { atHeight, placeOf, slidesOf, toolAt, type Place, type Robot } from './robot.js';

/** Shares of the arm's size: how near to the table a target can be, and how far away one still counts. */
const LOWEST = 0.06;
const FARTHEST = 1.2;

/** A place of the tool, and the joints that put it there. */
export interface Stance {
  place: Place;
  joints: readonly number[];
}

/** A robot's kinematics, as the demo uses them. */
export class Rig {
  /** Without a payload. */
  readonly arm: Arm;
  /** That of each joint's position. */
  readonly units: string[];
  readonly home: Stance;
  private readonly reach: Reach;

  constructor(readonly robot: Robot) {
    this.reach = new Reach(robot, robot.size);
    this.arm = this.reach.arm;
    this.units = slidesOf(robot, this.arm).map((slides) => (slides ? 'm' : 'rad'));
    this.home = { place: toolAt(this.arm, robot.home), joints: robot.home };
  }

  /** At the place itself if the tool can be there, or else at one nearby. It depends on nothing but the place. */
  stanceAt(wanted: Place): Stance {
    const { file, floor, size, home } = this.robot;
    if (file === undefined) return { place: reachable(wanted), joints: jointsAt(reachable(wanted)) };
    const offset = wanted.map((value, axis) => value - this.home.place[axis]);
    const share = Math.min(1, (FARTHEST * size) / Math.hypot(...offset));
    const near = placeOf(offset.map((value, axis) => this.home.place[axis] + share * value));
    const joints = this.reach.nearest(atHeight(near, Math.max(near[2], floor + LOWEST * size)), home);
    return { place: toolAt(this.arm, joints), joints };
  }
}
