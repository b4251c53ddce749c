import type { JointRatings } from '@typev/arm';
import { Arm, Pose } from '@typev/arm/core';
import { Urdf } from '@typev/arm/urdf';
import { OtgError } from '@typev/otg';
import { Reach } from '../reach.js';
import { armOf, between, sum, toolAt, type Build, type Robot, type Staging } from '../robot.js';
import { stagingOf } from './staging.js';
import { tipsOf } from './tips.js';

/** For what a file leaves out: rad/s, or the arm's size per second; and seconds to full speed and acceleration. */
const ASSUMED = { turning: 2, sliding: 1, toVelocity: 0.1, toAcceleration: 0.002 };
/** The payload's slider ends short of what the arm can just hold, and at twice its own mass. */
const OF_HOLDABLE = 0.99;
/** In kg per m² of its size, for an arm without masses. */
const USUAL_MASS = 10;
const MOST_NAMES = 3;

/** Gives each of the arm's joints the limits that it lacks. */
function withRates(build: Build, arm: Arm, size: number): Build {
  const joints = build.joints.map((joint) => {
    const dof = arm.joints.indexOf(joint.name);
    if (dof < 0) return joint;
    const or = (field: keyof JointRatings, assumed: number): number =>
      arm.limits[field][dof] < Infinity ? arm.limits[field][dof] : Number(assumed.toPrecision(3));
    const maxVelocity = or('maxVelocity', joint.type === 'prismatic' ? ASSUMED.sliding * size : ASSUMED.turning);
    const maxAcceleration = or('maxAcceleration', maxVelocity / ASSUMED.toVelocity);
    const maxJerk = or('maxJerk', maxAcceleration / ASSUMED.toAcceleration);
    return { ...joint, limits: { ...joint.limits, maxVelocity, maxAcceleration, maxJerk } };
  });
  return { ...build, joints };
}

function notesOn(arm: Arm, size: number, hasMass: boolean): string[] {
  const lacking = (field: keyof JointRatings, what: string, outcome: string): string[] => {
    const names = arm.joints.filter((_, dof) => arm.limits[field][dof] === Infinity);
    if (names.length === 0) return [];
    const whose = names.length > MOST_NAMES ? `${names.length} joints` : names.join(', ');
    return [`The file has no ${what}${names.length < arm.dofs ? ` for ${whose}` : ''}, so ${outcome}.`];
  };
  const sliding = Number((ASSUMED.sliding * size).toPrecision(3));
  return [
    ...lacking('maxVelocity', 'velocity limit', `100% is taken to be ${ASSUMED.turning} rad/s or ${sliding} m/s`),
    ...lacking('maxAcceleration', 'acceleration limit', `100% is taken to reach full speed in ${ASSUMED.toVelocity} s`),
    ...lacking('maxJerk', 'jerk limit', `100% is taken to reach full acceleration in ${ASSUMED.toAcceleration} s`),
    ...lacking('maxTorque', 'effort limit', 'torque is not limited'),
    ...(hasMass ? [] : ['The moving links have no masses, so the torques are only those of the payload.']),
  ];
}

/** The greatest mass that the arm can hold along its line. A torque grows evenly with that mass. */
function holdable(build: Build, { size, home, end }: Staging): number {
  const [bare, loaded] = [armOf(build), armOf(build, 1)];
  const reach = new Reach(build, size);
  const masses = [0, 0.25, 0.5, 0.75, 1].flatMap((share) => {
    const joints = reach.nearest(between(toolAt(bare, home), end, share), home);
    const [own, withOne] = [bare.torques(joints), loaded.torques(joints)];
    return bare.limits.maxTorque.map((limit, dof) => {
      const perKilogram = withOne[dof] - own[dof];
      return (limit - Math.sign(perKilogram) * own[dof]) / Math.abs(perKilogram);
    });
  });
  return Math.min(...masses.filter((mass) => mass > 0));
}

/** Throws an OtgError that says what is wrong with the file, and where. */
export function readRobot(text: string, file: string, chosenTip?: string): Robot {
  const description = new Urdf(text, { file }).description();
  const { links } = description;
  const joints = description.joints.map((joint) => ({ ...joint, origin: (joint.origin ?? Pose.identity()).matrix }));
  const { tips, likeliest } = tipsOf(joints);
  const tip = chosenTip ?? likeliest;
  const arm = new Arm(description, { tip });
  const stated = { links, joints, tip };
  const staging = stagingOf(stated);
  if (!staging)
    throw new OtgError(
      'invalid-input',
      `the joints only turn ${tip} on the spot; the tool needs a link away from their axes`,
    );

  const { size } = staging;
  const mass = sum(links.map(({ name, inertial }) => (tips.includes(name) && inertial?.mass) || 0));
  const mostPayload = Math.min(OF_HOLDABLE * holdable(stated, staging), 2 * mass || USUAL_MASS * size ** 2);
  const notes = notesOn(arm, size, mass > 0);
  return { ...withRates(stated, arm, size), ...staging, file, tips, mostPayload, notes };
}
