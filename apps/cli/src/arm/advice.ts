import type { OtgError } from '@typev/otg';
import { listed, percentOf, rounded, type Messages } from '../errors.js';
import type { Job, Result } from '../job.js';
import { torqueShares } from './torque-shares.js';

/** A higher share comes of a velocity that jumps, and its digits tell nothing. */
const MOST_SHARE = 100;

const torqueUnit = ({ units }: Job, dof: number): string => (units[dof] === 'm' ? 'N' : 'Nm');

/** The point and the cause, if an error says that the arm cannot hold a pose. */
export function overloadOf(job: Job, { field, dof, message }: OtgError): { point: string; cause: string } | undefined {
  const [, where, needed] = /holding still (.*) takes (\S+)/.exec(message) ?? [];
  if (field !== 'maxTorque' || dof === undefined || !where || !job.arm) return undefined;
  const [point] = /(points|poses)\[\d+\]/.exec(where) ?? ['start'];
  const { limit, origin } = job.arm.torqueLimits[dof];
  const unit = torqueUnit(job, dof);
  const [subject, friction] = message.includes('Coulomb friction')
    ? ['gravity and friction overload', ' less its friction']
    : ['gravity alone overloads', ''];
  const cause =
    `${subject} ${job.axisNames[dof]}: holding still ${where.replace(/points\[\d+\]/, 'this point')} takes ` +
    `${Math.abs(Number(needed))} ${unit}, but its limit is ${rounded(limit)} ${unit} (${origin})${friction}`;
  return { point, cause: [cause, job.doubt].filter(Boolean).join('; ') };
}

function warnOfEfforts(result: Result, { warn }: Messages): void {
  const { arm, report, axisNames, followed } = result;
  if (!arm || !report || arm.keepsTorques) return;
  const breaches = torqueShares(arm, result.trajectory, report).flatMap((share, dof) => {
    if (!(share > 1)) return [];
    const { limit, origin } = arm.torqueLimits[dof];
    const part = share > MOST_SHARE ? `over ${MOST_SHARE} times` : `about ${percentOf(share)} of`;
    return { text: `${axisNames[dof]} (${part} ${limit} ${torqueUnit(result, dof)})`, origin };
  });
  if (breaches.length === 0) return;
  const origins = [...new Set(breaches.map(({ origin }) => origin))].join(' and ');
  const needsTolerance = !followed && result.problem.intermediatePositions?.length;
  warn(
    `${result.placeOf()}: even without a payload, the torque passes the effort in ${origins} for ` +
      `${listed(breaches.map(({ text }) => text))}; --max-torque 100%${needsTolerance ? ' with --tolerance' : ''} ` +
      `plans within the efforts`,
  );
}

/** It is a warning unless the tool is known to be no faster than the number would suggest. */
export function adviseOnFeedRate(
  { urdfs, units, arm, report }: Job & Pick<Result, 'report'>,
  maxSpeed: number,
  { note, warn }: Messages,
): void {
  if (urdfs.length === 0 || !units.includes('rad') || arm?.maxToolSpeed) return;
  const reached = report?.toolSpeedPeak?.().size;
  const tool = reached === undefined ? '' : `, which reaches ${Number((1000 * reached).toPrecision(3))} mm/s`;
  (reached !== undefined && reached <= maxSpeed ? note : warn)(
    `--max-speed ${maxSpeed} is in rad/s, over all joints together, and does not mean ${rounded(1000 * maxSpeed)} ` +
      `mm/s at the tool${tool}; --max-tool-speed limits that, in m/s`,
  );
}

/** What the user should know of the torques and of the tool's speed. */
export function adviseOnArm(result: Result, maxSpeed: number | undefined, messages: Messages): void {
  warnOfEfforts(result, messages);
  if (maxSpeed !== undefined) adviseOnFeedRate(result, maxSpeed, messages);
}
