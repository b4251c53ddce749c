import {
  axisLimits,
  axisValue,
  checkFields,
  checkPoint,
  invalidInput,
  isList,
  LIMIT_FIELDS,
  type AxisLimits,
  type LimitField,
} from '@typev/otg';
import { type PathProgress, planPath, type PathConstraint } from '@typev/waypoints';
import type { Arm } from '../arm.js';
import { checkLocks, checkVector } from '../checks.js';
import { Pose } from '../geometry/pose.js';
import { withRatings, type JointPathPoint } from '../planning/joint-path.js';
import { checkToolSpeed } from '../planning/loads.js';
import type { ToolPathPose, ToolPathProblem, ToolTolerance } from './problem.js';
import { ToolSpace } from './space.js';

/** A checked pose. */
export interface Goal {
  position: number[];
  quaternion?: number[];
  via?: number[];
  turnsWithArc: boolean;
  stops: boolean;
  maxToolSpeed: number;
  tolerance: ToolTolerance;
  /** By degree of freedom. */
  joints: Map<number, number>;
  /** These two are `planJointPath`'s to check. */
  onStretch: Pick<JointPathPoint, (typeof STRETCH_FIELDS)[number]>;
  atEnd: Pick<JointPathPoint, (typeof END_FIELDS)[number]>;
}

export type Rates = Record<'velocity' | 'acceleration', number[]>;

/** A checked problem. */
export interface ToolPath {
  progress: PathProgress;
  space: ToolSpace;
  start: Float64Array;
  /** Those of the joints at the start. Undefined for rest. */
  rates: Rates | undefined;
  goals: Goal[];
  /** As they were given, and those of each joint's motion. */
  limits: Pick<ToolPathProblem, LimitField | (typeof LOAD_FIELDS)[number]>;
  joints: AxisLimits[];
  constraints: PathConstraint[];
}

const LOAD_FIELDS = ['maxTorque', 'maxToolSpeed'] as const;
const STRETCH_FIELDS = [...LOAD_FIELDS, 'accelerationFactor', 'jerkFactor', 'timeWeight'] as const;
const END_FIELDS = ['exact', 'stop', 'dwell'] as const;
const POSE_FIELDS = ['pose', 'position', 'quaternion', 'via', 'turnsWithArc', 'tolerance', 'joints'];
const RATE_FIELDS = ['currentVelocity', 'currentAcceleration'] as const;
const PROBLEM_FIELDS = ['start', 'poses', 'tolerance', 'orientation', 'constraints'];
/** The joints move on cubics, so the work grows without bound as a tolerance shrinks. */
const LEAST_TOLERANCE = 1e-7;

const pick = <K extends keyof ToolPathPose>(pose: ToolPathPose, keys: readonly K[]): Pick<ToolPathPose, K> =>
  Object.fromEntries(keys.filter((key) => pose[key] !== undefined).map((key) => [key, pose[key]])) as ToolPathPose;

function readTolerance(field: string, given: unknown, usual?: ToolTolerance): ToolTolerance {
  checkFields(field, given, ['translation', 'rotation'], `${field}.`);
  const { translation = usual?.translation, rotation = usual?.rotation } = given as Partial<ToolTolerance>;
  const checked = (part: string, value: unknown): number => {
    if (typeof value === 'number' && value >= LEAST_TOLERANCE && value < Infinity) return value;
    throw invalidInput(`${field}.${part}`, value, `must be finite and at least ${LEAST_TOLERANCE}`);
  };
  if (usual && usual.rotation === undefined && rotation !== undefined)
    throw invalidInput(
      `${field}.rotation`,
      rotation,
      "the orientation is free, since the problem's tolerance has none",
    );
  return {
    translation: checked('translation', translation),
    rotation: rotation === undefined ? undefined : checked('rotation', rotation),
  };
}

function readPlace(name: string, { pose, position, quaternion }: ToolPathPose): Pick<Goal, 'position' | 'quaternion'> {
  if (pose !== undefined) {
    if (!(pose instanceof Pose)) throw invalidInput(`${name}.pose`, pose, 'must be a Pose');
    if (position === undefined && quaternion === undefined)
      return { position: pose.position, quaternion: pose.quaternion };
    throw invalidInput(`${name}.pose`, pose, 'there is a position or a quaternion beside it');
  }
  const place = { position: checkVector(`${name}.position`, position, 3) };
  if (quaternion === undefined) return place;
  const values = checkVector(`${name}.quaternion`, quaternion, 4);
  const length = Math.hypot(...values);
  if (length === 0) throw invalidInput(`${name}.quaternion`, quaternion, 'must be longer than 0');
  return { ...place, quaternion: values.map((value) => value / length) };
}

function readGoal(arm: Arm, entry: unknown, name: string, usual: ToolTolerance, feed: number): Goal {
  const short = entry instanceof Pose ? { pose: entry } : isList(entry) && { position: checkVector(name, entry, 3) };
  const given = (short || entry) as ToolPathPose;
  checkFields(name, given, [...POSE_FIELDS, ...STRETCH_FIELDS, ...END_FIELDS], `${name}.`);
  const { via, turnsWithArc = false, tolerance = {}, joints = {}, maxToolSpeed = feed } = given;
  if (turnsWithArc !== false && (turnsWithArc !== true || via === undefined))
    throw invalidInput(`${name}.turnsWithArc`, turnsWithArc, 'must be false, or true beside a via');
  const dofOf = (joint: string): number => {
    if (arm.joints.includes(joint)) return arm.joints.indexOf(joint);
    throw invalidInput(`a name in ${name}.joints`, joint, `the joints are ${arm.joints.join(', ')}`);
  };
  return {
    ...readPlace(name, given),
    via: via === undefined ? undefined : checkVector(`${name}.via`, via, 3),
    turnsWithArc,
    maxToolSpeed: checkToolSpeed(`${name}.maxToolSpeed`, maxToolSpeed),
    stops: given.stop === true || (given.stop === undefined && given.dwell !== undefined),
    tolerance: readTolerance(`${name}.tolerance`, tolerance, usual),
    joints: new Map(checkLocks(joints, `${name}.joints`).map(([joint, position]) => [dofOf(joint), position])),
    onStretch: pick(given, STRETCH_FIELDS),
    atEnd: pick(given, END_FIELDS),
  };
}

function readRates(problem: ToolPathProblem, dofs: number): Rates | undefined {
  const [velocity, acceleration] = RATE_FIELDS.map((field) => {
    const { [field]: given = 0 } = problem;
    return Array.from({ length: dofs }, (_, dof) => {
      const rate = axisValue(field, given, dof, dofs);
      if (Number.isFinite(rate)) return rate;
      throw invalidInput(field, rate, 'must be a finite number', dof);
    });
  });
  return velocity.some(Boolean) || acceleration.some(Boolean) ? { velocity, acceleration } : undefined;
}

/** Throws an OtgError that names the field and the pose at fault. */
export function readToolPath(arm: Arm, problem: ToolPathProblem, progress: PathProgress): ToolPath {
  checkFields('problem', problem, [...PROBLEM_FIELDS, ...RATE_FIELDS, ...LOAD_FIELDS, ...LIMIT_FIELDS]);
  const { start, poses, orientation, tolerance: given, constraints = [], ...others } = problem;
  const { currentVelocity, currentAcceleration, ...limits } = others;
  checkPoint('start', start, arm.dofs);
  const tolerance = readTolerance('tolerance', given);
  if (orientation !== undefined && orientation !== 'full' && orientation !== 'axis')
    throw invalidInput('orientation', orientation, "must be 'full' or 'axis'; it is free without a tolerance.rotation");
  if (orientation !== undefined && tolerance.rotation === undefined)
    throw invalidInput('tolerance.rotation', undefined, `the orientation '${orientation}' needs one`);
  if (!isList(poses)) throw invalidInput('poses', poses, 'must be a list');
  if (!isList(constraints)) throw invalidInput('constraints', constraints, 'must be a list');
  const feed = checkToolSpeed('maxToolSpeed', limits.maxToolSpeed ?? Infinity);
  const goals = Array.from(poses, (entry, index) => {
    progress.tick();
    return readGoal(arm, entry, `poses[${index}]`, tolerance, feed);
  });
  const led = [...new Set(goals.flatMap(({ joints }) => [...joints.keys()]))];
  const space = new ToolSpace(arm.model, tolerance.rotation ? (orientation ?? 'full') : 'free', led);
  const joints = arm.joints.map((_, dof) => axisLimits(withRatings(arm, limits), dof, arm.dofs));
  // A path that goes nowhere has `planPath` check the limits, before they are relied on.
  const { maxTorque, maxToolSpeed, ...ofMotion } = withRatings(arm, limits);
  planPath({ ...ofMotion, points: [joints.map(({ pMin, pMax }) => Math.max(pMin, Math.min(pMax, 0)))], tolerance: 0 });
  return {
    space,
    start: Float64Array.from(start),
    rates: readRates(problem, arm.dofs),
    goals,
    limits,
    joints,
    constraints: Array.from(constraints),
    progress,
  };
}
