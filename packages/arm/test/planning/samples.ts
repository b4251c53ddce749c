import { readFileSync } from 'node:fs';
import { readUrdf, type Arm, type ArmOptions } from '../../src/index.js';

const URDF = readFileSync(new URL('../../../../examples/data/six-axes.urdf', import.meta.url), 'utf8');

export const sixAxes = (options?: ArmOptions): Arm => readUrdf(URDF, options);

/** Dense samples of each segment, with the torques and the tool's speed from the arm's own methods. */
export function samplesOf(arm: Arm, trajectory, steps = 20) {
  const ends = trajectory.segmentEnds();
  return [...ends.subarray(1)].flatMap((end, k) =>
    Array.from({ length: steps + 1 }, (_, step) => {
      const time = ends[k] + (end - ends[k]) * (1e-7 + ((1 - 2e-7) * step) / steps);
      const { position, velocity, acceleration } = trajectory.at(time);
      const twist = arm.jacobian(position).map((row) => row.reduce((sum, x, dof) => sum + x * velocity[dof], 0));
      const torques = arm.torques(position, velocity, acceleration);
      return { time, position, velocity, acceleration, torques, speed: Math.hypot(...twist.slice(0, 3)) };
    }),
  );
}

export const greatest = <T>(list: readonly T[], of: (entry: T) => number): number =>
  list.reduce((most, entry) => Math.max(most, of(entry)), -Infinity);

/** The greatest share of its limit that any torque has in a sample. */
export const torqueShare = (limits: readonly number[]) => (sample: { torques: number[] }) =>
  Math.max(...sample.torques.map((torque, dof) => Math.abs(torque) / limits[dof]));
