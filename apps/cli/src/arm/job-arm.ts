import { CliError, inputError, listed, usageError, type Messages, type Note } from '../errors.js';
import type { Job, JobArm } from '../job.js';
import { modelOf, type ArmModel } from './model.js';
import { firstGiven, OF_THE_MODEL, UNLIKELY_TOOL_SPEED, type ArmFlags } from './options.js';
import { byAxis, torqueLimitsOf } from './torque-limits.js';

/** By a job's `bounds`, which the problems of a batch share while they have the same axes. */
const arms = new WeakMap<Job['bounds'], JobArm | undefined>();

/** From the first URDF that has all the axes. */
function readModel(job: Job, flags: ArmFlags, note: Note): ArmModel & { file: string } {
  const { axes, urdfs } = job;
  const urdf = urdfs.find((set) => axes.every(({ joint }) => joint?.entries.has(set))) ?? urdfs[0];
  if (!urdf?.description)
    throw usageError(`${firstGiven(flags, OF_THE_MODEL) ?? 'that'} needs the robot's URDF in --limits`);
  const joints = axes.map(({ joint }) => urdf.joints?.[joint?.entries.get(urdf) ?? -1]?.name ?? '');
  const foreign = job.axisNames.filter((_, dof) => !joints[dof]);
  if (foreign.length > 0)
    throw inputError(urdf.origin, `it has no joint ${listed(foreign)}, but the arm must have every axis`);
  const rotorInertia = flags.rotorInertia && byAxis('--rotor-inertia', flags.rotorInertia, job, note);
  return { ...modelOf(urdf.origin, urdf.description(), joints, { ...flags, rotorInertia }, note), file: urdf.origin };
}

function noteUnchecked({ bounds }: Job, { ignoreEfforts }: ArmFlags, cause: string, note: Note): void {
  const origin = bounds.find(({ effort }) => effort)?.effort?.origin;
  if (origin && !ignoreEfforts) note(`${origin}: its limits on effort are not applied or checked (${cause})`);
}

function makeArm(job: Job, flags: ArmFlags, { note, warn }: Messages): JobArm {
  const { payload, maxTorque, maxToolSpeed, rotorInertia, ignoreEfforts } = flags;
  const { arm, file, hasTip, hasMass } = readModel(job, flags, note);
  const hasTorques = hasMass || Boolean(payload?.mass || rotorInertia?.some(Boolean));
  const asked = firstGiven(flags, ['maxTorque', 'payload']);
  if (!hasMass) {
    const cause = 'its moving links have no masses';
    if (hasTorques) warn(`${file}: ${cause}, so the torques leave out the arm itself and are too low`);
    else if (asked) throw inputError(file, `${cause}, so torques mean nothing; ${asked} needs their <inertial>`);
    else noteUnchecked(job, flags, `${file}: ${cause}, so torques mean nothing`, note);
  }

  const torqueLimits = torqueLimitsOf(job, flags, note);
  const free = job.axisNames.filter((_, dof) => torqueLimits[dof].limit === Infinity);
  if (asked && free.length > 0 && !ignoreEfforts)
    warn(`there is no torque limit for ${listed(free)}; set one with --max-torque`);
  if (maxToolSpeed && maxToolSpeed >= UNLIKELY_TOOL_SPEED)
    warn(`--max-tool-speed is in m/s; for ${maxToolSpeed} mm/s, give ${maxToolSpeed / 1000}`);
  const keepsTorques = (payload ?? maxTorque) !== undefined && free.length < arm.dofs;
  const limitedBy = keepsTorques ? asked : firstGiven(flags, ['maxToolSpeed']);
  return { arm, hasTip, hasTorques, torqueLimits, keepsTorques, maxToolSpeed, limitedBy };
}

/** The arm that a job moves. Unless a flag asks for it, a URDF that gives none is no error: its limits still serve. */
export function armOf(job: Job, flags: ArmFlags, messages: Messages): JobArm | undefined {
  if (arms.has(job.bounds)) return arms.get(job.bounds);
  let arm: JobArm | undefined;
  try {
    arm = makeArm(job, flags, messages);
  } catch (error) {
    if (!(error instanceof CliError) || firstGiven(flags, OF_THE_MODEL)) throw error;
    noteUnchecked(job, flags, error.message, messages.note);
  }
  arms.set(job.bounds, arm);
  return arm;
}
