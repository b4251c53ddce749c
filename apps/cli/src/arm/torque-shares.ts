// Every motion beside a URDF is compared with its efforts, and the exact peaks take ten times as long as planning a
// move. So they are searched for only where samples leave a doubt.
import { State, type Trajectory } from '@typev/otg';
import type { JobArm, LoadReport } from '../job.js';

/** In rad: the farthest that a joint goes between two samples. They then miss a peak by a few hundredths at most. */
const STEP = 0.1;
const MOST_STEPS = 10_000;
/** A sampled share from here to 1 leaves a doubt. */
const NEAR = 0.9;
/** The acceleration may jump at the ends of a segment, so those are sampled this share of it further in. */
const INSIDE = 1e-6;

function sampledShares({ arm, torqueLimits }: JobArm, trajectory: Trajectory, hasJumps: boolean): number[] {
  const shares = torqueLimits.map(() => 0);
  const [state, torques] = [new State(arm.dofs), new Float64Array(arm.dofs)];
  const sample = (time: number): State => {
    const { position, velocity, acceleration } = trajectory.at(time, state);
    arm.torques(position, velocity, acceleration, torques);
    for (let dof = 0; dof < arm.dofs; dof++)
      shares[dof] = Math.max(shares[dof], Math.abs(torques[dof]) / torqueLimits[dof].limit);
    return state;
  };
  sample(0);
  const ends = trajectory.segmentEnds();
  for (let k = 1; k < ends.length; k++) {
    const [from, t] = [ends[k - 1], ends[k] - ends[k - 1]];
    if (hasJumps) sample(from + INSIDE * t);
    const { velocity: v, acceleration: a, jerk: j } = sample(ends[k] - INSIDE * t);
    let speed = 0;
    for (let dof = 0; dof < arm.dofs; dof++)
      speed = Math.max(speed, Math.abs(v[dof]) + t * (Math.abs(a[dof]) + (t * Math.abs(j[dof])) / 2));
    const steps = Math.min(MOST_STEPS, Math.ceil((speed * t) / STEP));
    for (let step = 1; step < steps; step++) sample(from + (step / steps) * t);
  }
  return shares;
}

/** By joint, about the greatest share of its limit that its torque takes. It is above 1 if the limit is passed. */
export function torqueShares(arm: JobArm, trajectory: Trajectory, { torquePeaks }: LoadReport): number[] {
  if (!torquePeaks || arm.torqueLimits.every(({ limit }) => limit === Infinity)) return [];
  const peaks = arm.torqueLimits.map((_, dof) => trajectory.peaks(dof));
  const hasJumps = peaks.some(({ jerk }) => jerk.size === Infinity);
  const shares = sampledShares(arm, trajectory, hasJumps).map((share, dof) =>
    arm.torqueLimits[dof].limit < Infinity && peaks[dof].acceleration.size === Infinity ? Infinity : share,
  );
  const isInDoubt = shares.every((share) => share <= 1) && shares.some((share) => share >= NEAR);
  return isInDoubt ? torquePeaks().map(({ nearest }) => nearest?.share ?? 0) : shares;
}
