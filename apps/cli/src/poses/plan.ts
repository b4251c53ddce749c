import { planToolPath, Pose, type ArmTrajectory } from '@typev/arm';
import { LIMIT_FIELDS, type OtgError } from '@typev/otg';
import type { PathOptions } from '@typev/waypoints';
import { torquesToKeep } from '../arm/torque-limits.js';
import { rounded } from '../errors.js';
import type { Job, JobArm, ToolPath } from '../job.js';

export function alongPoses({ problem }: Job, own: JobArm, path: ToolPath, options: PathOptions): ArmTrajectory {
  const { poses, tolerance, orientation } = path;
  const limits = Object.fromEntries(LIMIT_FIELDS.map((field) => [field, problem[field]]));
  const loads = { maxTorque: torquesToKeep(own), maxToolSpeed: own.maxToolSpeed };
  const way = { start: problem.currentPosition, poses, tolerance, ...(orientation !== 'free' && { orientation }) };
  return planToolPath(own.arm, { ...limits, ...loads, ...way }, options);
}

/** A position in the root's frame, as the table would have it. */
export const inFrame = ({ frame }: ToolPath, position: ArrayLike<number>): number[] =>
  frame.pose.inverse().multiply(Pose.fromTranslation(position)).position;

/** A text of `planToolPath`, with the row for its pose, and with the tool's place in the table's frame. */
export function inTableTerms(path: ToolPath, text: string): string {
  const place = (list: string): string =>
    inFrame(path, list.split(',').map(Number))
      .map((value) => Number(value.toFixed(4)))
      .join(', ');
  return text
    .replace(/poses\[\d+\]\./g, '')
    .replace(/poses\[\d+\]/g, 'this row')
    .replace(/tool at \((.*?)\)/, (_, list: string) => `tool at (${place(list)}) m`)
    .replace(/(?<=end of its range, )[-\d.e]*\d/, (end) => String(rounded(Number(end))))
    .replace('ask less of the orientation', 'try --orientation axis or free');
}

/** What else there is to try where the joints cannot follow. */
export function postureHint({ startsOnRow }: ToolPath, { code, message }: OtgError): string | undefined {
  if (code === 'invalid-input' || /No joint positions reach|too few/.test(message)) return undefined;
  return `from another ${startsOnRow ? '--seed' : '--start'} the arm may get through`;
}
