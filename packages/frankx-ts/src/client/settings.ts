// The payloads of the robot's settings, checked.
import { JOINTS } from '../model.js';
import { CARTESIAN_STIFFNESS, MAX_JOINT_STIFFNESS } from '../protocol/commands.js';
import {
  between,
  checkChoice,
  checkOptions,
  checkNumber,
  checkVector,
  invalid,
  NON_NEGATIVE,
  POSITIVE,
  perAxis,
  type PerAxis,
} from '../validate.js';

/** The external loads at which the robot reports a contact or a collision. */
export interface Thresholds {
  /** The external torque on each of the seven joints, in Nm, above which the robot aborts with a reflex. */
  torque: PerAxis;
  /** The same for the end effector: three forces in N, then three torques in Nm. */
  force: PerAxis;
  /** Lower thresholds that only raise the contact flags. Default: the same as above. */
  contactTorque?: PerAxis;
  contactForce?: PerAxis;
}

/** What the end effector carries. */
export interface Load {
  /** In kg. */
  mass: number;
  /** In metres, in the flange's frame. Default: at the flange. */
  centerOfMass?: ArrayLike<number>;
  /** 3×3, column-major, in kg·m². Default: that of a solid ball of 5 cm radius, since the robot needs one. */
  inertia?: ArrayLike<number>;
}

const BALL_INERTIA_PER_KG = 0.4 * 0.05 ** 2;

export function collisionValues(nominal: Thresholds, accelerating: Thresholds): number[] {
  const rows = (name: 'torque' | 'force', contact: 'contactTorque' | 'contactForce', length: number) =>
    [accelerating, nominal].flatMap((thresholds) => {
      checkOptions('the thresholds', thresholds, ['torque', 'force', 'contactTorque', 'contactForce']);
      const upper = perAxis(name, thresholds[name], length, POSITIVE);
      const lower = perAxis(contact, thresholds[contact] ?? upper, length, POSITIVE);
      if (lower.some((value, i) => value > upper[i])) throw invalid(contact, `at most ${name}`, thresholds[contact]);
      return [...lower, ...upper];
    });
  return [...rows('torque', 'contactTorque', JOINTS), ...rows('force', 'contactForce', 6)];
}

export function jointImpedanceValues(stiffness: PerAxis): number[] {
  return perAxis('stiffness', stiffness, JOINTS, between(0, MAX_JOINT_STIFFNESS));
}

export function cartesianImpedanceValues(stiffness: ArrayLike<number>): number[] {
  const { min, max } = CARTESIAN_STIFFNESS;
  return checkVector('stiffness', stiffness, 6).map((value, i) =>
    checkNumber(`stiffness[${i}]`, value, between(min[i], max[i])),
  );
}

export function guidingFlags(axes: ArrayLike<boolean>, elbow: boolean): Uint8Array {
  if (typeof axes !== 'object' || axes?.length !== 6) throw invalid('axes', '6 booleans', axes);
  const flag = (field: string, isFree: boolean) => Number(checkChoice(field, isFree, [true, false]));
  return Uint8Array.of(...Array.from(axes, (isFree, i) => flag(`axes[${i}]`, isFree)), flag('elbow', elbow));
}

export function loadValues(load: Load): number[] {
  checkOptions('load', load, ['mass', 'centerOfMass', 'inertia']);
  const mass = checkNumber('mass', load.mass, NON_NEGATIVE);
  const ball = [1, 0, 0, 0, 1, 0, 0, 0, 1].map((entry) => entry * mass * BALL_INERTIA_PER_KG);
  return [
    mass,
    ...checkVector('centerOfMass', load.centerOfMass ?? [0, 0, 0], 3),
    ...checkVector('inertia', load.inertia ?? ball, 9),
  ];
}
