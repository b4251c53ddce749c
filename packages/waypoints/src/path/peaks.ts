import { invalidInput, State, Trajectory } from '@typev/otg';
import { Cubic } from '@typev/profiles';
import { Lookout } from './custom/lookout.js';
import { Probe } from './custom/probe.js';
import { Gauge, type PathConstraint } from './problem/path-constraint.js';
import type { PathProgress } from './problem/progress.js';
import { PathTrajectory } from './trajectory.js';

/** The extremes of a value over a whole motion, and where it comes nearest to its limit. */
export interface ConstraintPeak {
  min: number;
  max: number;
  /** The greater magnitude of the two. */
  size: number;
  /** The greatest `value / limit`, which is above 1 where the limit is passed. Undefined if there is no limit. */
  nearest?: { share: number; value: number; limit: number; time: number };
}

/** What `constraintPeaks` gives. */
export interface ConstraintPeaks {
  values: ConstraintPeak[];
  /** Of the Euclidean length of the values. Its `min` is given as 0. */
  length: ConstraintPeak;
}

/** The times between which the ceilings stay the same. */
function sectionsOf(trajectory: Trajectory, gauge: Gauge): { to: number; ceilings: Float64Array }[] {
  const times = trajectory instanceof PathTrajectory ? trajectory.pointTimes : [];
  const sections = [{ to: Infinity, ceilings: gauge.ceilingsAt(times.length === 1 ? 0 : 1) }];
  for (let point = 2; point < times.length; point++) {
    const last = sections[sections.length - 1];
    const ceilings = gauge.ceilingsAt(point, last.ceilings);
    if (ceilings === last.ceilings) continue;
    last.to = times[point - 1];
    sections.push({ to: Infinity, ceilings });
  }
  return sections;
}

function addRecords({ values, length }: ConstraintPeaks, { record, time }: Lookout, ceilings: Float64Array): void {
  record.forEach((most, side) => {
    if (most === -Infinity) return;
    const [peak, sign] = [values[side >> 1] ?? length, side % 2 === 0 ? 1 : -1];
    if (sign > 0) peak.max = Math.max(peak.max, most);
    else peak.min = Math.min(peak.min, 0 - most);
    peak.size = Math.max(peak.size, most);
    const share = most / ceilings[side];
    if (ceilings[side] > 0 && ceilings[side] < Infinity && share > (peak.nearest?.share ?? -Infinity))
      peak.nearest = { share, value: sign * most, limit: sign * ceilings[side], time: time[side] };
  });
}

/**
 * The extremes of a constraint's values at any instant of a trajectory, which need not have been planned under it.
 * Limits by stretch go by the `pointTimes` of a path.
 */
export function constraintPeaks(trajectory: Trajectory, constraint: PathConstraint): ConstraintPeaks {
  if (!(trajectory instanceof Trajectory)) throw invalidInput('trajectory', trajectory, 'must be a Trajectory');
  return peaksOf(trajectory, constraint);
}

export function peaksOf(trajectory: Trajectory, constraint: PathConstraint, progress?: PathProgress): ConstraintPeaks {
  const { dofs, duration } = trajectory;
  const axes = Array.from({ length: dofs }, (_, dof) => dof);
  const ranges = axes.map((dof) => {
    progress?.tick();
    return trajectory.positionExtrema(dof);
  });
  const extent = ranges.reduce((most, { min, max }) => Math.max(most, max - min), 0);
  const gauge = new Gauge(constraint, 'constraint', dofs, extent);
  const frame = { units: new Float64Array(dofs).fill(1), origin: new Float64Array(dofs), axes };
  const lookout = new Lookout(new Probe(gauge, frame, progress));

  const middle = new State(dofs);
  const scan = (from: number, to: number): void => {
    // In its middle there is no doubt which segment is meant.
    const { position, velocity, acceleration, jerk } = trajectory.at((from + to) / 2, middle);
    const motion = axes.map((dof) => {
      const own = {
        position: position[dof],
        velocity: velocity[dof],
        acceleration: acceleration[dof],
        jerk: jerk[dof],
      };
      return Object.assign(Cubic.from({ ...own, duration: (from - to) / 2 }).advance(), { duration: to - from });
    });
    lookout.scan(motion, from);
  };

  const values = Array.from({ length: gauge.size }, () => ({ min: Infinity, max: -Infinity, size: 0 }));
  const peaks = { values, length: { min: 0, max: 0, size: 0 } };
  const ends = trajectory.segmentEnds();
  let [from, next] = [0, 1];
  for (const { to, ceilings } of sectionsOf(trajectory, gauge)) {
    lookout.reset(ceilings.map(() => -Infinity));
    while (from < Math.min(to, duration)) {
      const end = Math.min(to, ends[next]);
      scan(from, end);
      if ((from = end) === ends[next]) next++;
    }
    if (to === Infinity) scan(duration, duration);
    addRecords(peaks, lookout, ceilings);
  }
  return peaks;
}
