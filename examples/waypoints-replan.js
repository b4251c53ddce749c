// A 1 kHz loop changes its path in mid-motion. The search gets two steps per cycle while the old motion goes on.
import { State } from '@typev/otg';
import { planWaypoints, WaypointPlanner } from '@typev/waypoints';

const CYCLE = 0.001;
const LEAD_CYCLES = 30;
const limits = { maxVelocity: 1, maxAcceleration: 3, maxJerk: 20 };
const waypoints = [
  [0.5, 0.2],
  [1, 0],
  [1.5, 0.3],
];

let trajectory = planWaypoints({
  ...limits,
  currentPosition: [0, 0],
  intermediatePositions: waypoints,
  targetPosition: [2, 0],
});
let startCycle = 0;
let change;
const state = new State(2);

for (let cycle = 0; state.time < trajectory.duration; cycle++) {
  if (cycle === 400) {
    // The new motion begins in a state that the old one will have a little later.
    const switchCycle = cycle + LEAD_CYCLES;
    const time = (switchCycle - startCycle) * CYCLE;
    const { position, velocity, acceleration } = trajectory.at(time);
    const problem = {
      ...limits,
      currentPosition: position,
      currentVelocity: velocity,
      currentAcceleration: acceleration,
      intermediatePositions: [...waypoints.slice(trajectory.sectionAt(time)), [1.8, 0.8]],
      targetPosition: [1.5, 1.2],
    };
    change = { switchCycle, planner: new WaypointPlanner(problem, { previous: trajectory }) };
  } else if (cycle === change?.switchCycle) {
    // Valid whether or not the search has finished.
    trajectory = change.planner.trajectory();
    console.log(
      `cycle ${cycle}: ${trajectory.duration.toFixed(3)} s to go; search finished: ${change.planner.finished}`,
    );
    startCycle = cycle;
    change = undefined;
  } else {
    change?.planner.refine(2);
  }
  state.time = Math.min((cycle - startCycle) * CYCLE, trajectory.duration);
  trajectory.sample(state);
}
console.log(`arrived at ${state.position.join(', ')}`);
