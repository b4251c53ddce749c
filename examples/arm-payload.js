// From a URDF and a payload to a motion that the motors can do, with a slow last stretch.
import { readFileSync } from 'node:fs';
import { Loads, planJointPath, Pose, readUrdf } from '@typev/arm';
import { planPath } from '@typev/waypoints';

const urdf = readFileSync(new URL('data/six-axes.urdf', import.meta.url), 'utf8');
const arm = readUrdf(urdf, {
  tool: [0, 0, 0.15], // between the fingers, from the flange
  payload: { mass: 8, centerOfMass: [0, 0, 0.1] },
});

// Lift a part, swing it round and set it down, with the gripper pointing down at each of these places.
const places = [
  [0.3, -0.8, 0.1],
  [0.3, -0.8, 0.35],
  [0.7, 0, 0.6],
  [0.3, 0.85, 0.25],
  [0.3, 0.85, 0.1],
];
let seed = [-1.2, 0.9, 1.2, 0, 1, 0];
const points = places.map((place) => (seed = arm.inverse(Pose.fromEuler(place, 0, Math.PI, 0), { seed })));
const problem = { points, tolerance: 0.01, maxAcceleration: 20, maxJerk: 500 };

function report(name, trajectory, loads) {
  const shares = loads.torquePeaks().map(({ nearest }) => nearest.share);
  const worst = shares.indexOf(Math.max(...shares));
  const torque = `${arm.joints[worst]} at ${(100 * shares[worst]).toFixed(0)}% of its torque`;
  console.log(
    `${name}: ${trajectory.duration.toFixed(2)} s, ${torque}, tool at ${loads.toolSpeedPeak().size.toFixed(1)} m/s`,
  );
}

const blind = planPath({ ...problem, maxVelocity: arm.limits.maxVelocity });
report('without the arm', blind, new Loads(arm, blind));

const held = planJointPath(arm, problem);
report("within the URDF's efforts", held, held.loads);

const careful = planJointPath(arm, {
  ...problem,
  points: points.with(-1, { position: points.at(-1), maxToolSpeed: 0.25 }),
  maxTorque: arm.limits.maxTorque.map((effort) => 0.9 * effort),
  maxToolSpeed: 1.5,
});
report('with a reserve, and slow at the end', careful, careful.loads);
console.log(`on the last stretch: ${careful.loads.toolSpeedAt(careful.duration - 0.3).toFixed(2)} m/s`);
