// Stops in mid-motion. Velocity control has no target position, so the axes halt where they can and do not travel back.
import { Input, Otg, Output } from '@typev/otg';

const otg = new Otg(2, 0.001, { onError: 'brake' });
const output = new Output(2);
const input = Input.from({
  currentPosition: [0, 0],
  targetPosition: [5, -2],
  maxVelocity: 1.5,
  maxAcceleration: 3,
  maxJerk: 10,
});

function cycle() {
  const result = otg.update(input, output);
  // Send output.position to the drives, whatever the result: on an error it brakes.
  output.passToInput(input);
  if (result !== 'working' && result !== 'finished') console.error(otg.error.message);
}

const list = (values) => Array.from(values, (value) => value.toFixed(3)).join(', ');

for (let cycles = 0; cycles < 1500; cycles++) cycle();
console.log(`Stop requested at position ${list(output.position)}, velocity ${list(output.velocity)}`);

input.controlInterface = 'velocity';
input.targetVelocity.fill(0);
input.targetAcceleration.fill(0);
// Each axis stops as soon as it can. With 'phase' instead, axes that move on a straight line stop on it.
input.synchronization = 'none';
// A stop may be harder than the motion.
input.maxJerk.fill(30);

do cycle();
while (output.velocity.some((velocity) => velocity !== 0));
const { trajectory } = output;
console.log(
  `At rest at position ${list(output.position)}, after ${list([0, 1].map((dof) => trajectory.axisDuration(dof)))} s`,
);
