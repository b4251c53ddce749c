import { inputError, usageError, type Note } from '../errors.js';
import type { Job, JobArm } from '../job.js';
import type { TorqueLimit } from '../limits/bounds.js';
import { checkCount } from '../limits/merged.js';
import type { ArmFlags } from './options.js';

const NONE: TorqueLimit = { limit: Infinity, origin: '' };

/** The list of a flag, in the order of the motion's axes. */
export function byAxis<T>(flag: string, values: readonly T[], { axes }: Job, note: Note): T[] {
  if (values.length > 1) checkCount(flag, values.length, axes, note);
  return axes.map(({ rank }) => values[values.length > 1 ? rank : 0]);
}

export const torquesToKeep = ({ keepsTorques, torqueLimits }: JobArm): number[] | number =>
  keepsTorques ? torqueLimits.map(({ limit }) => limit) : Infinity;

/** For each axis, the strictest of the files' efforts and of --max-torque. */
export function torqueLimitsOf(job: Job, { maxTorque = [], ignoreEfforts }: ArmFlags, note: Note): TorqueLimit[] {
  const lists = maxTorque.map((values) => byAxis('--max-torque', values, job, note));
  if (ignoreEfforts && lists.flat().some(({ isShare }) => isShare))
    throw usageError('with --ignore-efforts, --max-torque takes numbers and no shares');
  return job.bounds.map((bounds, dof) => {
    const effort = (!ignoreEfforts && bounds.effort) || NONE;
    const name = job.axisNames[dof];
    const claims = lists.map(({ [dof]: { value, isShare } }): TorqueLimit => {
      if (isShare && effort === NONE)
        throw inputError('--max-torque', `no file has an effort for ${name} to take a share of; give it a number`);
      if (isShare) return { limit: value * effort.limit, origin: `${effort.origin} × ${value}` };
      if (value > effort.limit)
        note(`${effort.origin}: its efforts hold where they are below --max-torque; --ignore-efforts lifts them`);
      return { limit: value, origin: '--max-torque' };
    });
    return claims.reduce((strictest, claim) => (claim.limit < strictest.limit ? claim : strictest), effort);
  });
}
