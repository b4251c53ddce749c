// A person comes near, and the velocity limit drops from 2 to 0.2 in mid-move.
import { plan } from '@typev/otg';

const problem = {
  currentPosition: [0],
  currentVelocity: 2,
  targetPosition: 10,
  maxVelocity: 0.2,
  maxAcceleration: 3,
  maxJerk: 2,
};
const hard = plan(problem);
const soft = plan({ ...problem, softLimits: true });

console.log('time  default     soft');
for (let time = 0; time <= 3.5; time += 0.25) {
  const velocities = [hard, soft].map((trajectory) => trajectory.at(time).velocity[0].toFixed(3).padStart(8));
  console.log(time.toFixed(2), ...velocities);
}
console.log(`reverses: ${hard.reverses(0)} by default, ${soft.reverses(0)} with soft limits`);
