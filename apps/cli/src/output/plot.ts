import type { Motion } from '@typev/plot';
import { usageError } from '../errors.js';
import type { Result } from '../job.js';
import { pickAxes } from '../planning/pick-axes.js';
import { inFrame } from '../poses/plan.js';
import { MAX_PLOTTED_AXES } from '../sizes.js';
import { motionOf } from './motion.js';

function chooseAxes(names: readonly string[], wanted?: string): number[] {
  const chosen = wanted === undefined ? [...names.keys()] : pickAxes('--plot-axes', wanted.split(','), names);
  if (chosen.length <= MAX_PLOTTED_AXES) return chosen;
  throw usageError(`a plot holds ${MAX_PLOTTED_AXES} axes, not ${chosen.length}; choose some with --plot-axes`);
}

function loadsOf({ report }: Result): Pick<Motion, 'torques' | 'toolSpeed'> {
  if (!report) return {};
  const { loads, torquePeaks, toolSpeedPeak } = report;
  return {
    torques: torquePeaks && { at: (time) => loads.torquesAt(time), limits: (dof) => loads.torqueLimits(dof) },
    toolSpeed: toolSpeedPeak && { at: (time) => loads.toolSpeedAt(time), limits: loads.toolSpeedLimits() },
  };
}

/** In the table's frame. */
function toolPathOf({ toolPath, arm, trajectory }: Result): Motion['toolPath'] {
  if (!toolPath || !arm) return undefined;
  const at = (time: number): number[] => inFrame(toolPath, arm.arm.pose(trajectory.at(time).position).position);
  const points = toolPath.poses.map(({ position, via }) => ({
    position: inFrame(toolPath, position),
    via: via && inFrame(toolPath, via),
  }));
  return { points: [at(0), ...points], tolerance: toolPath.tolerance.translation, at };
}

export async function plot(result: Result, wantedAxes?: string): Promise<string> {
  const dofs = chooseAxes(result.axisNames, wantedAxes);
  const { plotMotion } = await import('@typev/plot');
  return plotMotion({ ...motionOf(result), ...loadsOf(result), toolPath: toolPathOf(result) }, { dofs });
}
