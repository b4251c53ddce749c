// Plans one motion of three axes, from a moving state to a moving state, and samples it.
import { plan } from '@typev/otg';

const trajectory = plan({
  currentPosition: [0, 0, 0.5],
  currentVelocity: [0, -1.2, 0],
  targetPosition: [4, -1, -1.5],
  targetVelocity: [0, 0, -0.5],
  maxVelocity: [3, 2, 2],
  // One number stands for every axis.
  maxAcceleration: 3,
  maxJerk: 4,
});

console.log(
  `All axes arrive after ${trajectory.duration.toFixed(3)} s. Axis ${trajectory.limitingAxis} sets that time.`,
);
for (let dof = 0; dof < trajectory.dofs; dof++) {
  const alone = trajectory.minimumDuration(dof);
  console.log(`  axis ${dof}: ${trajectory.profileType(dof)}; alone it would need ${alone.toFixed(3)} s`);
}

const columns = (values) => Array.from(values, (value) => value.toFixed(3).padStart(8)).join('');
console.log('\n    time   position                velocity');
for (let step = 0; step <= 10; step++) {
  const { time, position, velocity } = trajectory.at((trajectory.duration * step) / 10);
  console.log(columns([time, ...position, ...velocity]));
}
