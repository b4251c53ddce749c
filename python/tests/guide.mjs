// The samples of docs/python.md in TypeScript's API, by the names of their variables.
import { readFileSync } from 'node:fs';
import { plan, planDurations, planGcode, planPath, planWaypoints, Trajectory } from 'typev';
import { planJointPath, planToolPath, Pose, readUrdf } from 'typev/arm';

const read = (name) => readFileSync(new URL(`../../examples/data/${name}`, import.meta.url), 'utf8');
const ones = { maxVelocity: 1, maxAcceleration: 1, maxJerk: 1 };
const arm = readUrdf(read('six-axes.urdf'), { tool: [0, 0, 0.15], payload: { mass: 3, centerOfMass: [0, 0, 0.05] } });
const home = [0, 0.6, 1.4, 0, 1.1, 0];
const targets = [
  [1, 0],
  [2, 2],
  [4, -1],
];
const stop = plan({
  currentPosition: [0, 0],
  currentVelocity: [1, -0.5],
  targetPosition: [3, 1],
  maxVelocity: [2, 1],
  maxAcceleration: 1,
  maxDeceleration: 2,
  maxJerk: [10, Infinity],
});

const trajectories = {
  move: plan({ currentPosition: [0, 0], targetPosition: [4, 1], ...ones }),
  stop,
  copy: Trajectory.fromJSON(stop.toJSON()),
  route: planWaypoints({
    currentPosition: [0, 0],
    intermediatePositions: [[1, 0], { position: [1, 1], dwell: 0.5 }],
    targetPosition: [0, 1],
    maxVelocity: 1,
    maxAcceleration: 2,
    maxJerk: 10,
  }),
  path: planPath({
    points: [[0, 0], [4, 0], { position: [4, 3], via: [5, 1.5], maxSpeed: 0.5, value: 'glue' }],
    tolerance: 0.1,
    ...ones,
  }),
  job: planGcode(read('plate.nc'), { maxVelocity: [83, 83, 33], maxAcceleration: 500, maxJerk: 25_000 }).trajectory,
  lift: planJointPath(arm, {
    points: [home, [0, 0.3, 1.1, 0, 1.7, 0.8], [1.2, 0.8, 0.7, 0, 1.6, 1.5]],
    tolerance: 0.01,
    maxTorque: arm.limits.maxTorque.map((effort) => 0.9 * effort),
    maxAcceleration: 20,
    maxJerk: 500,
  }),
  seam: planToolPath(arm, {
    start: arm.inverse(Pose.fromQuaternion([0.5, -0.05, 0.1], [0, 1, 0, 0]), { seed: home }),
    poses: [[0.7, -0.05, 0.1], { position: [0.7, 0.05, 0.1], via: [0.75, 0, 0.1], turnsWithArc: true }],
    tolerance: { translation: 0.001, rotation: 0.05 },
    maxToolSpeed: 0.1,
    maxAcceleration: 30,
    maxJerk: 1500,
  }),
};
targets.forEach((targetPosition, at) => {
  trajectories[`moves[${at}]`] = plan({ currentPosition: [0, 0], targetPosition, maxVelocity: 2 });
});

function describe(trajectory) {
  const { duration, loads } = trajectory;
  const times = [...trajectory.segmentEnds(), ...Array.from({ length: 241 }, (_, k) => ((k - 20) / 200) * duration)];
  return {
    stored: trajectory,
    times,
    states: times.map((time) => trajectory.at(time)),
    torques: loads && times.map((time) => loads.torquesAt(time)),
    toolSpeeds: loads && times.map((time) => loads.toolSpeedAt(time)),
    loadPeaks: loads && [...loads.torquePeaks(), loads.toolSpeedPeak()].map(({ size }) => size),
  };
}

const batch = { dofs: 2, currentPosition: 0, targetPosition: targets.flat(), maxVelocity: 2, maxAcceleration: 4 };
const described = Object.fromEntries(Object.entries(trajectories).map(([name, own]) => [name, describe(own)]));
console.log(JSON.stringify({ trajectories: described, durations: [...planDurations(batch)] }));
