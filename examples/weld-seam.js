// A seam of two lines and a half circle, welded at 100 mm/s by a tilted torch that turns with it.
import { readFileSync } from 'node:fs';
import { planToolPath, Pose, readUrdf } from '@typev/arm';

const urdf = readFileSync(new URL('data/six-axes.urdf', import.meta.url), 'utf8');
const arm = readUrdf(urdf, { tool: [0, 0, 0.15], payload: { mass: 3 } });

/** Pointing down, tilted by 30° along the direction of travel. */
const torch = (position, heading) => Pose.fromEuler(position, heading, (5 / 6) * Math.PI, 0);

const problem = {
  start: arm.inverse(torch([0.5, -0.05, 0.1], 0), { seed: [0, 0.6, 1.4, 0, 1.1, 0] }),
  poses: [
    torch([0.8, -0.05, 0.1], 0),
    { position: [0.8, 0.05, 0.1], via: [0.85, 0, 0.1], turnsWithArc: true },
    { position: [0.5, 0.05, 0.1], dwell: 0.3 }, // fill the crater
  ],
  tolerance: { translation: 1e-4, rotation: 0.05 },
  maxToolSpeed: 0.1,
  maxAcceleration: 30,
  maxJerk: 1500,
};
const seam = planToolPath(arm, problem);

console.log(`the poses are reached at ${seam.pointTimes.map((time) => time.toFixed(1)).join(', ')} s`);
for (const time of [1, 3.8, 6]) {
  const [x, y] = arm.pose(seam.at(time).position).position.map((metres) => Math.round(1000 * metres));
  console.log(`${time} s: at (${x}, ${y}) mm, with ${Math.round(1000 * seam.loads.toolSpeedAt(time))} mm/s`);
}

try {
  planToolPath(arm, { ...problem, poses: [[1.4, -0.05, 0.1]] });
} catch (error) {
  console.log(error.message);
}
