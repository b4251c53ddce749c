import { checkFields } from '@typev/otg';
import type { JointDescription, JointRatings } from './description.js';
import { faultIn, moves, type Topology } from './topology.js';

/** The limits of all joints, one number each. None is infinite but those that the description leaves out. */
export type ArmLimits = { readonly [field in keyof JointRatings]-?: readonly number[] };

type Ratings = Required<JointRatings>;

const RATES = ['maxVelocity', 'maxAcceleration', 'maxJerk'] as const;
const FIELDS = ['minPosition', 'maxPosition', 'maxVelocity', 'maxAcceleration', 'maxJerk', 'maxTorque'] as const;

function ratingsOf(joint: JointDescription): Ratings {
  const { name, limits = {} } = joint;
  checkFields(`${name}.limits`, limits, FIELDS, `${name}.limits.`);
  const entries = FIELDS.map((field) => {
    const value = limits[field] ?? (field === 'minPosition' ? -Infinity : Infinity);
    const isEnd = field.endsWith('Position');
    if (typeof value === 'number' && value >= (isEnd ? -Infinity : 0)) return [field, value];
    throw faultIn(joint, `${field} of ${name} is ${value}, but must be a number${isEnd ? '' : ' of 0 or more'}`);
  });
  return Object.fromEntries(entries) as Ratings;
}

/** Holds a leader to the limits of a joint that mimics it. That joint's torque is the leader's to give. */
function holdLeader(leader: Ratings, own: Ratings, multiplier: number, offset: number): void {
  for (const rate of RATES) leader[rate] = Math.min(leader[rate], own[rate] / Math.abs(multiplier));
  const ends = [own.minPosition, own.maxPosition].map((end) => (end - offset) / multiplier);
  const min = Math.max(leader.minPosition, Math.min(...ends));
  const max = Math.min(leader.maxPosition, Math.max(...ends));
  // Grippers often copy the leader's range to a joint that runs the other way. That cannot be meant.
  if (min < max) [leader.minPosition, leader.maxPosition] = [min, max];
}

export function limitsOf(tree: Topology, joints: readonly JointDescription[]): ArmLimits {
  const ratings = joints.map(ratingsOf);
  ratings.forEach(({ minPosition: min, maxPosition: max }, dof) => {
    if (min > max || min === Infinity || max === -Infinity)
      throw faultIn(joints[dof], `the range of ${joints[dof].name} is from ${min} to ${max}, which is empty`);
  });
  for (const joint of tree.outward.filter((other) => moves(other) && other.mimic)) {
    const { leader, multiplier, offset } = tree.driveOf(joint);
    const dof = joints.indexOf(leader);
    if (dof >= 0 && multiplier !== 0) holdLeader(ratings[dof], ratingsOf(joint), multiplier, offset);
  }
  const columns = FIELDS.map((field) => [field, Object.freeze(ratings.map((own) => own[field]))]);
  return Object.freeze(Object.fromEntries(columns) as ArmLimits);
}
