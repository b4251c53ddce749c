// A robot as plain data, in SI units and in the terms of URDF.
import type { Pose } from '../geometry/pose.js';

/** The mass of a link or a payload, and how it is spread. */
export interface Inertial {
  /** In kg. */
  mass: number;
  /** In the frame that carries it. By default its origin. */
  centerOfMass?: ArrayLike<number>;
  /** Nine numbers in kg·m², about the centre of mass and in the axes of that frame. By default those of a point. */
  inertia?: ArrayLike<number>;
}

/** A rigid part of a robot. */
export interface LinkDescription {
  name: string;
  /** Without it, the link has no mass. */
  inertial?: Inertial;
  /** Where it is stated, for errors, such as "robot.urdf:12". */
  place?: string;
}

/** The limits of one joint. One that is left out is none. */
export interface JointRatings {
  minPosition?: number;
  maxPosition?: number;
  maxVelocity?: number;
  maxAcceleration?: number;
  maxJerk?: number;
  /** In Nm, or in N for a joint that slides. */
  maxTorque?: number;
}

export const JOINT_TYPES = ['revolute', 'continuous', 'prismatic', 'fixed', 'planar', 'floating'];

/** How a link hangs on another. */
export interface JointDescription {
  name: string;
  /** A planar or a floating joint is taken as fixed. */
  type: 'revolute' | 'continuous' | 'prismatic' | 'fixed' | 'planar' | 'floating';
  /** The names of two links. */
  parent: string;
  child: string;
  /** The child's frame in the parent's, with the joint at 0. By default they are the same. */
  origin?: Pose;
  /** In the child's frame, of any length but 0. By default x. */
  axis?: ArrayLike<number>;
  /** Puts this joint at multiplier · (the position of another) + offset. */
  mimic?: { joint: string; multiplier: number; offset: number };
  limits?: JointRatings;
  /** The torque per unit of velocity, and the constant one, that oppose its motion. */
  friction?: { viscous: number; coulomb: number };
  /** Where it is stated, for errors. */
  place?: string;
}

/** Links, and the joints that make them one tree. */
export interface RobotDescription {
  links: readonly LinkDescription[];
  joints: readonly JointDescription[];
}
