// A collision-free path from a motion planner, in radians: follow it within the clearance that it was checked for.
import { planPath, planWaypoints } from '@typev/waypoints';

const points = [
  [0, -0.79, 0, -2.36, 0, 1.57, 0.79],
  [0.45, -0.55, 0.2, -2.2, 0.1, 1.7, 0.9],
  [0.6, 0.05, 0.25, -1.75, 0, 1.8, 1.3],
  [-0.3, 0.15, 0.1, -1.6, -0.1, 1.75, 0.6],
  [-0.45, 0.45, 0, -1.85, 0, 2.3, 0.35],
];
// A Panda's, with a tenth of its jerk.
const limits = {
  maxVelocity: [2.175, 2.175, 2.175, 2.175, 2.61, 2.61, 2.61],
  maxAcceleration: [15, 7.5, 10, 12.5, 15, 20, 20],
  maxJerk: [750, 375, 500, 625, 750, 1000, 1000],
};

const problem = { points, tolerance: 0.01, ...limits };
const trajectory = planPath(problem);
const motions = {
  'stopping at each point': planPath({ ...problem, tolerance: 0 }),
  'within 0.01 rad': trajectory,
  'free between the points': planWaypoints({
    currentPosition: points[0],
    intermediatePositions: points.slice(1, -1),
    targetPosition: points.at(-1),
    ...limits,
  }),
};
for (const [name, motion] of Object.entries(motions)) {
  console.log(
    `${name}: ${motion.duration.toFixed(2)} s, up to ${motion.pathDeviation().distance.toFixed(2)} rad off the path`,
  );
}
console.log(`the points are passed at ${trajectory.pointTimes.map((time) => time.toFixed(2)).join(', ')} s`);
