import { CYCLE, MAX_MISSED_CYCLES, type JointLimits, type NormLimits, type RobotModel } from '../model.js';

/** Seconds until a change of acceleration has surely acted: the longest gap the robot bridges, and a full ramp. */
export const BLIND_TIME = (MAX_MISSED_CYCLES + 2) * CYCLE;

// Shares of the robot's limits. Plans stay below commands, which leaves room to rejoin a plan after missed cycles.
const COMMAND_SHARE = { velocity: 0.99, acceleration: 0.99, jerk: 0.9 };
const PLAN_SHARE = { velocity: 0.95, acceleration: 0.9 };
/** Seconds in which a plan builds up full acceleration. Faster ramps would overshoot the velocity in a long gap. */
const RAMP_TIME = 0.05;
/** The share of the acceleration limit that braking for the end of the range counts on. */
const BRAKING_SHARE = 0.8;
/** Radians kept clear of the end of the range. */
const END_CLEARANCE = 0.001;
/** The speed in rad/s that a plan may still have at the outermost target, so that it arrives in finite time. */
const ARRIVAL_SPEED = 0.05;

/** The part of a limit that plans use at a dynamics factor of 1. */
function planningNorms(limits: NormLimits): NormLimits {
  const maxAcceleration = PLAN_SHARE.acceleration * limits.maxAcceleration;
  return {
    maxVelocity: PLAN_SHARE.velocity * limits.maxVelocity,
    maxAcceleration,
    maxJerk: Math.min(maxAcceleration / RAMP_TIME, limits.maxJerk),
  };
}

/**
 * What one joint may be commanded. Toward an end at distance s its speed stays below √(2·deceleration·s) − offset.
 * On the FR3 that lies inside the robot's own envelope; on the Panda it keeps the joint able to stop.
 */
export class JointBound {
  readonly maxVelocity: number;
  readonly maxAcceleration: number;
  readonly maxJerk: number;
  readonly lower: number;
  readonly upper: number;
  readonly deceleration: number;
  readonly offset: number;
  /** The tighter limits and offset for plans, and the range of targets. */
  readonly plan: NormLimits;
  readonly planOffset: number;
  readonly minTarget: number;
  readonly maxTarget: number;

  constructor({ joints, speedEnvelope }: RobotModel, joint: number) {
    const maxVelocity = joints.maxVelocity[joint];
    const maxAcceleration = joints.maxAcceleration[joint];
    const maxJerk = joints.maxJerk[joint];
    this.maxVelocity = COMMAND_SHARE.velocity * maxVelocity;
    this.maxAcceleration = COMMAND_SHARE.acceleration * maxAcceleration;
    this.maxJerk = COMMAND_SHARE.jerk * maxJerk;
    this.plan = planningNorms({ maxVelocity, maxAcceleration, maxJerk });
    this.lower = joints.minPosition[joint] + END_CLEARANCE;
    this.upper = joints.maxPosition[joint] - END_CLEARANCE;

    // Some FR3 joints cannot brake as hard as their envelope falls. Scaling it down as a whole keeps its zero.
    const robotDeceleration = speedEnvelope?.deceleration[joint] ?? maxAcceleration;
    this.deceleration = Math.min(robotDeceleration, BRAKING_SHARE * maxAcceleration);
    const robotOffset = (speedEnvelope?.offset[joint] ?? 0) * Math.sqrt(this.deceleration / robotDeceleration);
    // The velocity by which a gap takes the joint off a plan at full jerk.
    const drift = (this.plan.maxJerk * BLIND_TIME ** 2) / 2;
    this.offset = robotOffset + drift;
    this.planOffset = this.offset + drift;

    const margin = (this.planOffset + ARRIVAL_SPEED) ** 2 / (2 * this.deceleration);
    // Rounded inward to the digits of Franka's tables.
    this.minTarget = Math.ceil((this.lower + margin) * 1e4) / 1e4;
    this.maxTarget = Math.floor((this.upper - margin) * 1e4) / 1e4;
  }

  /** The speed that a plan may have at `position`, going up (`direction` > 0) or down. */
  planSpeed(position: number, direction: number): number {
    const distance = direction > 0 ? this.upper - position : position - this.lower;
    const speed = Math.sqrt(2 * this.deceleration * Math.max(distance, 0)) - this.planOffset;
    return Math.max(speed, ARRIVAL_SPEED);
  }
}

export class JointBounds {
  readonly joints: readonly JointBound[];
  /** What plans use at a dynamics factor of 1. */
  readonly planning: JointLimits;
  /** The same for each Cartesian coordinate: the limits of its translation, its rotation or the elbow. */
  readonly cartesian: readonly NormLimits[];
  /** The end effector's greatest speed in m/s, for plans and for commands. */
  readonly toolSpeed: { readonly plan: number; readonly command: number };

  constructor(readonly model: RobotModel) {
    const joints = model.jointNames.map((_, joint) => new JointBound(model, joint));
    this.joints = joints;
    const { translation, rotation, elbow } = model;
    this.cartesian = [translation, translation, translation, rotation, rotation, rotation, elbow].map(planningNorms);
    const { maxVelocity } = translation;
    this.toolSpeed = { plan: PLAN_SHARE.velocity * maxVelocity, command: COMMAND_SHARE.velocity * maxVelocity };
    this.planning = {
      minPosition: joints.map((joint) => joint.minTarget),
      maxPosition: joints.map((joint) => joint.maxTarget),
      maxVelocity: joints.map((joint) => joint.plan.maxVelocity),
      maxAcceleration: joints.map((joint) => joint.plan.maxAcceleration),
      maxJerk: joints.map((joint) => joint.plan.maxJerk),
    };
  }
}
