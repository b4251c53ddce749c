import type { Values } from '@typev/otg';
import type { Pose } from '../geometry/pose.js';
import type { Inertial } from './description.js';

/** Which part of a robot is the arm, and what its description does not say. All in SI units. */
export interface ArmOptions {
  /** The link that carries the tool and the payload. It may be left out where the moving links have one end. */
  tip?: string;
  /** The joints and their order. By default those that move the tip, from the root outward. */
  joints?: readonly string[];
  /** By name: where a joint stays that is not among `joints`. By default at 0, or as near as its range allows. */
  lockedAt?: Readonly<Record<string, number>>;
  /** The frame whose pose and speed count, in the tip's frame: a pose, or three numbers for a point. */
  tool?: Pose | ArrayLike<number>;
  /** Fixed to the tip, and given in the tip's frame whatever the `tool`. */
  payload?: Inertial;
  /** In the axes of the root link. By default [0, 0, -9.81]. */
  gravity?: ArrayLike<number>;
  /** As the joint feels it: the rotor's own inertia times the square of the gear ratio. By default 0. */
  rotorInertia?: Values;
  /** Adds viscous · velocity + coulomb · sign(velocity) to each torque. 'urdf' takes them from the file. */
  friction?: { viscous?: Values; coulomb?: Values } | 'urdf';
}

export const ARM_OPTIONS = ['tip', 'joints', 'lockedAt', 'tool', 'payload', 'gravity', 'rotorInertia', 'friction'];
