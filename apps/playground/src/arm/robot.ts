import type { JointDescription, LinkDescription } from '@typev/arm';
import { Arm, Pose } from '@typev/arm/core';

/** In metres, in the frame of the robot's root link. z is up. */
export type Place = readonly [x: number, y: number, z: number];

/** A joint whose origin is the matrix of a pose. */
export type Joint = Omit<JointDescription, 'origin'> & { origin: readonly number[] };

export const moves = ({ type }: Joint): boolean => ['revolute', 'continuous', 'prismatic'].includes(type);

/** Links and joints as plain data, which can go to a worker and back. */
export interface Build {
  links: readonly LinkDescription[];
  joints: readonly Joint[];
  /** The link whose origin is the tool. */
  tip: string;
}

/** Where an arm works. */
export interface Staging {
  /** In metres: about how far the tool reaches. */
  size: number;
  /** The height of the table. */
  floor: number;
  /** The joints at first, and where the line of the tool then leads. */
  home: readonly number[];
  end: Place;
  /** False if the tool can only move on a curved surface. */
  hasLines: boolean;
}

/** An arm, and all that the demo needs to know of it. Each of its joints has limits up to the jerk. */
export interface Robot extends Build, Staging {
  /** The name of its URDF. The built-in Panda has none. */
  file?: string;
  /** The links that can be chosen as `tip`. */
  tips: readonly string[];
  /** In kg: the end of the payload's slider. */
  mostPayload: number;
  /** What was assumed. */
  notes: readonly string[];
}

/** The arm with a point mass at its tool. */
export function armOf({ links, joints, tip }: Build, mass = 0): Arm {
  const placed = joints.map((joint) => ({ ...joint, origin: Pose.fromMatrix(joint.origin) }));
  return new Arm({ links, joints: placed }, { tip, payload: { mass } });
}

/** For each of the arm's joints, whether it slides. */
export const slidesOf = ({ joints }: Build, arm: Arm): boolean[] =>
  arm.joints.map((own) => joints.some(({ name, type }) => name === own && type === 'prismatic'));

export const placeOf = ([x, y, z]: readonly number[]): Place => [x, y, z];

export const toolAt = (arm: Arm, joints: ArrayLike<number>): Place => placeOf(arm.pose(joints).position);

export const atHeight = ([x, y]: Place, height: number): Place => [x, y, height];

export const between = (from: Place, to: Place, share: number): Place =>
  placeOf(from.map((value, axis) => value + share * (to[axis] - value)));

export const distance = (from: ArrayLike<number>, to: ArrayLike<number>): number =>
  Math.hypot(...Array.from(from, (value, at) => value - to[at]));

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
