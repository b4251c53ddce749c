import { checkChoice, checkNumber, integer } from './validate.js';

export const JOINTS = 7;
/** The robot's control cycle in seconds. */
export const CYCLE = 0.001;
/** The robot aborts a motion at this many missed cycles in a row. */
export const MAX_MISSED_CYCLES = 20;
/** The index of joint 3, whose angle is the elbow coordinate. */
export const ELBOW_JOINT = 2;
/** Cartesian motions have seven coordinates: a translation, a rotation vector, and at this index the elbow. */
export const ELBOW = 6;
export const OLDEST_VERSION = 5;
export const NEWEST_VERSION = 10;

/** The supported arms: the Panda, and the Franka Research 3. */
export type ModelName = 'panda' | 'fr3';

/** Seven values each, in radians and seconds. */
export interface JointLimits {
  readonly minPosition: readonly number[];
  readonly maxPosition: readonly number[];
  readonly maxVelocity: readonly number[];
  readonly maxAcceleration: readonly number[];
  readonly maxJerk: readonly number[];
}

/** Limits on the length of a vector. */
export interface NormLimits {
  readonly maxVelocity: number;
  readonly maxAcceleration: number;
  readonly maxJerk: number;
}

/** At distance s from the end it heads for (`lower` or `upper`), a joint may move at √(2·deceleration·s) − offset. */
export interface SpeedEnvelope {
  readonly lower: readonly number[];
  readonly upper: readonly number[];
  readonly deceleration: readonly number[];
  readonly offset: readonly number[];
}

/** The limits of an arm under one version of the protocol, in metres, radians and seconds. */
export interface RobotModel {
  readonly name: ModelName;
  readonly protocolVersion: number;
  readonly jointNames: readonly string[];
  /** What the robot enforces. On the FR3, `speedEnvelope` lowers the velocity near the ends. */
  readonly joints: JointLimits;
  readonly speedEnvelope: SpeedEnvelope | undefined;
  /** Fixed limits for planners: inside them the speed envelope always holds. */
  readonly plannerLimits: JointLimits;
  readonly translation: NormLimits;
  readonly rotation: NormLimits;
  readonly elbow: NormLimits;
}

type ModelLimits = Omit<RobotModel, 'name' | 'protocolVersion' | 'jointNames'>;

function norms(maxVelocity: number, maxAcceleration: number, maxJerk: number): NormLimits {
  return { maxVelocity, maxAcceleration, maxJerk };
}

// Where Franka's manual and libfranka disagree (Panda translation, FR3 elbow), the lower value stands here.
function pandaLimits(): ModelLimits {
  const joints = {
    minPosition: [-2.8973, -1.7628, -2.8973, -3.0718, -2.8973, -0.0175, -2.8973],
    maxPosition: [2.8973, 1.7628, 2.8973, -0.0698, 2.8973, 3.7525, 2.8973],
    maxVelocity: [2.175, 2.175, 2.175, 2.175, 2.61, 2.61, 2.61],
    maxAcceleration: [15, 7.5, 10, 12.5, 15, 20, 20],
    maxJerk: [7500, 3750, 5000, 6250, 7500, 10000, 10000],
  };
  return {
    joints,
    speedEnvelope: undefined,
    plannerLimits: joints,
    translation: norms(1.7, 13, 6500),
    rotation: norms(2.5, 25, 12500),
    elbow: norms(2.175, 10, 5000),
  };
}

function fr3Range(protocolVersion: number) {
  if (protocolVersion >= 10) {
    const lower = [-2.9007, -1.8361, -2.9007, -3.077, -2.8763, 0.4398, -3.0508];
    const upper = [2.9007, 1.8361, 2.9007, -0.1169, 2.8763, 4.6216, 3.0508];
    const offset = [0.6599, 0.2517, 0.2, 0.3533, 0.5757, 0.4878, 0.4628];
    return { minPosition: lower, maxPosition: upper, lower, upper, offset };
  }
  return {
    minPosition: [-2.7437, -1.7837, -2.9007, -3.0421, -2.8065, 0.5445, -3.0159],
    maxPosition: [2.7437, 1.7837, 2.9007, -0.1518, 2.8065, 4.5169, 3.0159],
    lower: [-2.7501, -1.7918, -2.9065, -3.0481, -2.8101, 0.54092, -3.0196],
    upper: [2.7501, 1.7918, 2.9065, -0.1458, 2.8101, 4.5205, 3.0196],
    offset: [0.3, 0.2, 0.2, 0.3, 0.35, 0.35, 0.35],
  };
}

function fr3Limits(protocolVersion: number): ModelLimits {
  const { minPosition, maxPosition, ...envelope } = fr3Range(protocolVersion);
  const rates = { maxAcceleration: Array<number>(JOINTS).fill(10), maxJerk: Array<number>(JOINTS).fill(5000) };
  // Version 10 narrowed joint 3, and Franka's older box of ±2.4937 no longer fits under its envelope.
  const joint3 = protocolVersion >= 10 ? 2.4878 : 2.4937;
  return {
    joints: { minPosition, maxPosition, maxVelocity: [2.62, 2.62, 2.62, 2.62, 5.26, 4.18, 5.26], ...rates },
    speedEnvelope: { ...envelope, deceleration: [6, 2.585, 3.5, 4, 17, 5.5, 17] },
    plannerLimits: {
      minPosition: [-2.3093, -1.5133, -joint3, -2.7478, -2.48, 0.8521, -2.6895],
      maxPosition: [2.3093, 1.5133, joint3, -0.4461, 2.48, 4.2094, 2.6895],
      maxVelocity: [2, 1, 1.5, 1.25, 3, 1.5, 3],
      ...rates,
    },
    translation: norms(3, 9, 4500),
    rotation: norms(2.5, 17, 8500),
    elbow: norms(1.5, 10, 5000),
  };
}

/** The limits of a Panda (protocol 5) or an FR3 (protocol 6 to 10, by default 10). */
export function robotModel(name: ModelName, protocolVersion?: number): RobotModel {
  const isPanda = checkChoice('model', name, ['panda', 'fr3']) === 'panda';
  const field = `protocolVersion of model ${name}`;
  const version = isPanda
    ? checkChoice(field, protocolVersion ?? OLDEST_VERSION, [OLDEST_VERSION])
    : checkNumber(field, protocolVersion ?? NEWEST_VERSION, integer(OLDEST_VERSION + 1, NEWEST_VERSION));
  return {
    name,
    protocolVersion: version,
    jointNames: Array.from({ length: JOINTS }, (_, i) => `${name}_joint${i + 1}`),
    ...(isPanda ? pandaLimits() : fr3Limits(version)),
  };
}

export function modelOfVersion(protocolVersion: number): RobotModel {
  return robotModel(protocolVersion === OLDEST_VERSION ? 'panda' : 'fr3', protocolVersion);
}

/** The speed that the robot allows `joint` at `position`, going up (`direction` > 0) or down. */
export function allowedSpeed(model: RobotModel, joint: number, position: number, direction: number): number {
  const cap = model.joints.maxVelocity[joint];
  const envelope = model.speedEnvelope;
  if (!envelope) return cap;
  const distance = direction > 0 ? envelope.upper[joint] - position : position - envelope.lower[joint];
  const speed = Math.sqrt(2 * envelope.deceleration[joint] * Math.max(distance, 0)) - envelope.offset[joint];
  return Math.min(Math.max(speed, 0), cap);
}

/** Franka's start configuration: elbow up, hand pointing down. */
export const READY_POSITION: readonly number[] = [0, -1, 0, -3, 0, 2, 1].map((quarters) => (quarters * Math.PI) / 4);
