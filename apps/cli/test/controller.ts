// A JointTrajectory as joint_trajectory_controller plays it. It shares no code with the command.
export const timeOf = ({ time_from_start: { sec, nanosec } }) => sec + nanosec / 1e9;
const between = ({ time_from_start: from }, { time_from_start: to }) =>
  to.sec - from.sec + (to.nanosec - from.nanosec) / 1e9;

export const stepsOf = (points) => points.slice(1).map((point, at) => between(points[at], point));

/** The greatest size of a joint's velocity, acceleration and jerk on the quintics between the points. */
export function playedPeaks(points, joint: number): number[] {
  const peaks = [0, 0, 0];
  stepsOf(points).forEach((T, at) => {
    const [[p0, v0, a0], [p1, v1, a1]] = [points[at], points[at + 1]].map((point) => [
      point.positions[joint],
      T * point.velocities[joint],
      T * T * point.accelerations[joint],
    ]);
    const way = p1 - p0;
    // Hermite's basis, multiplied out.
    let curve = [
      p0,
      v0,
      a0 / 2,
      10 * way - 6 * v0 - 4 * v1 - 1.5 * a0 + 0.5 * a1,
      -15 * way + 8 * v0 + 7 * v1 + 1.5 * a0 - a1,
      6 * way - 3 * (v0 + v1) + (a1 - a0) / 2,
    ];
    for (let order = 0; order < 3; order++) {
      curve = curve.slice(1).map((coefficient, k) => ((k + 1) * coefficient) / T);
      for (let k = 0; k <= 40; k++)
        peaks[order] = Math.max(peaks[order], Math.abs(curve.reduceRight((sum, c) => (sum * k) / 40 + c, 0)));
    }
  });
  return peaks;
}
