// Pick and place, in millimetres: round the corners, wait for the gripper, and set the part down gently.
import { planWaypoints } from '@typev/waypoints';

const problem = {
  currentPosition: [0, 0, 150],
  intermediatePositions: [
    [200, 0, 100],
    { position: [200, 0, 0], dwell: 0.3 },
    [200, 0, 100],
    [600, 300, 100],
    [600, 300, 20],
  ],
  targetPosition: [600, 300, 0],
  maxVelocity: [1000, 1000, 600],
  maxAcceleration: [5000, 5000, 4000],
  maxJerk: 50_000,
  minPosition: [-Infinity, -Infinity, 0], // The table.
  // The last 20 mm go slowly, and straight down.
  sectionLimits: [
    null,
    null,
    null,
    null,
    null,
    { maxVelocity: 100, minPosition: [600, 300, 0], maxPosition: [600, 300, 20] },
  ],
};

const trajectory = planWaypoints(problem);
const stopping = planWaypoints(problem, { effort: 0 });
console.log(`${trajectory.duration.toFixed(3)} s, against ${stopping.duration.toFixed(3)} s with a stop at each point`);

trajectory.waypointTimes.forEach((time, index) => {
  const speed = Math.hypot(...trajectory.at(time).velocity);
  console.log(`waypoint ${index} at ${time.toFixed(3)} s and ${speed.toFixed(0)} mm/s`);
});

const { distance, time } = trajectory.pathDeviation();
console.log(`keep ${distance.toFixed(1)} mm clear around the polyline (section ${trajectory.sectionAt(time)})`);
