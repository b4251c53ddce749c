import { Loads } from '@typev/arm';
import type { Trajectory } from '@typev/otg';
import type { JobArm, LoadReport } from '../job.js';

function once<T>(calculate: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= calculate());
}

export function reportOn({ arm, torqueLimits, maxToolSpeed, ...has }: JobArm, trajectory: Trajectory): LoadReport {
  const loads = new Loads(arm, trajectory, { maxTorque: torqueLimits.map(({ limit }) => limit), maxToolSpeed });
  return {
    loads,
    torquePeaks: has.hasTorques ? once(() => loads.torquePeaks()) : undefined,
    toolSpeedPeak: has.hasTip ? once(() => loads.toolSpeedPeak()) : undefined,
  };
}
