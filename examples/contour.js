// Milling a plate with two round corners, in millimetres: rapid, plunge, cut to 0.01 mm, and retract.
import { planPath } from '@typev/waypoints';

const rapid = { tolerance: 0.5, maxSpeed: 250 };
const bulge = 10 * Math.SQRT1_2;

const trajectory = planPath({
  points: [
    [-30, -20, 20],
    { position: [0, 0, 2], ...rapid },
    { position: [0, 0, -1], maxSpeed: 5, dwell: 0.1 },
    [50, 0, -1],
    { position: [60, 10, -1], via: [50 + bulge, 10 - bulge, -1] },
    [60, 30, -1],
    { position: [50, 40, -1], via: [50 + bulge, 30 + bulge, -1] },
    { position: [0, 40, -1], exact: true }, // This corner must be sharp.
    { position: [0, 0, -1], stop: true },
    { position: [0, 0, 20], ...rapid },
  ],
  tolerance: 0.01,
  maxSpeed: 50, // 3,000 mm/min
  maxVelocity: [250, 250, 100],
  maxAcceleration: [2000, 2000, 1000],
  maxJerk: 50_000,
});

const { duration, pointTimes } = trajectory;
const speedAt = (time) => Math.hypot(...trajectory.at(time).velocity).toFixed(0);
console.log(`${duration.toFixed(1)} s in all, of which ${(pointTimes[8] - pointTimes[2]).toFixed(1)} s on the contour`);
console.log(`${speedAt((pointTimes[3] + pointTimes[4]) / 2)} mm/s in the first arc`);
console.log(`depth ${trajectory.at(pointTimes[5]).position[2]} mm, exactly: z does not move between the two stops`);
