import { Loads } from '@typev/arm';
import type { Trajectory } from '@typev/otg';
import type { JobArm, LoadReport, ToolPath } from '../job.js';

function once<T>(calculate: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= calculate());
}

/** The limit on the tool's speed on the way to a point, counted from the start. */
export const feedTo = (point: number, { maxToolSpeed = Infinity }: JobArm, toolPath?: ToolPath): number =>
  toolPath?.poses[point - 1]?.maxToolSpeed ?? maxToolSpeed;

export function reportOn(own: JobArm, trajectory: Trajectory, toolPath?: ToolPath): LoadReport {
  const { arm, torqueLimits, ...has } = own;
  const maxToolSpeed = toolPath ? (point: number) => feedTo(point, own, toolPath) : own.maxToolSpeed;
  const loads = new Loads(arm, trajectory, { maxTorque: torqueLimits.map(({ limit }) => limit), maxToolSpeed });
  return {
    loads,
    torquePeaks: has.hasTorques ? once(() => loads.torquePeaks()) : undefined,
    toolSpeedPeak: has.hasTip ? once(() => loads.toolSpeedPeak()) : undefined,
  };
}
