import { Urdf, type UrdfJoint } from '@typev/arm/urdf';
import { OtgError } from '@typev/otg';
import { CliError, ExitCode, inputError, type Messages } from '../errors.js';
import { cleanName } from '../input/entry.js';
import { bothOf } from './bounds.js';
import { positionBasedLimits, safetyEnvelope } from './envelope.js';
import { decelerationOf, type Joint, type LimitSet, type StatedLimits } from './limit-set.js';

const MOTIONS: Record<UrdfJoint['type'], Joint['motion']> = {
  revolute: 'turns',
  continuous: 'turns',
  prismatic: 'slides',
  fixed: 'none',
  planar: 'none',
  floating: 'none',
};

/** The reader's errors already name the file and the line. */
function reading<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof OtgError ? new CliError(ExitCode.badInput, error.message) : error;
  }
}

function describe(joint: UrdfJoint): Joint {
  const own = { name: joint.name, motion: MOTIONS[joint.type] };
  const mimic = joint.mimic();
  return mimic ? { ...own, mimic: { leader: mimic.joint, multiplier: mimic.multiplier, offset: mimic.offset } } : own;
}

function limitsOf(file: string, joint: UrdfJoint, { warn }: Messages): StatedLimits {
  const { ratings, braking, safety, envelope, unread } = joint.limits();
  for (const { what, place } of unread) warn(`${place}: ${what} of ${joint.name} is not applied`);
  const { maxTorque, maxVelocity = Infinity, maxAcceleration, maxJerk = Infinity, ...range } = ratings;
  const reason = 'the bounds of a command interface are not applied; give them in a joint_limits.yaml to keep them';
  const idle = joint.commandBounds().map((bounds) => ({ ...bounds, reason }));
  const acceleration = (braking ? braking.acceleration : maxAcceleration) ?? Infinity;
  const deceleration = braking && decelerationOf(braking.deceleration, file, 'deceleration', joint.name);
  const rates = { maxVelocity, maxAcceleration: acceleration, deceleration, maxJerk, maxTorque, idle };
  if (joint.type === 'continuous') return { ...rates, wraps: true };
  const envelopes = safety ? safetyEnvelope(safety.lower, safety.upper, safety.gain, `k_position in ${file}`) : [];
  return bothOf({ ...rates, ...range, envelopes }, envelope ? positionBasedLimits(envelope, file) : {});
}

export function urdfLimits(file: string, text: string, messages: Messages): LimitSet {
  const urdf = reading(() => new Urdf(text, { file, jointName: cleanName }));
  const joints = reading(() => urdf.joints.map(describe));
  if (joints.every(({ motion }) => motion === 'none'))
    throw inputError(file, 'there is no joint in it that turns or slides');
  return {
    origin: file,
    kind: 'urdf',
    joints,
    axis: (index) => reading(() => limitsOf(file, urdf.joints[index], messages)),
    description: () => reading(() => urdf.description()),
  };
}
