// Jog an axis into its end stop and away again, then narrow its range when it is too fast to stay inside.
import { Input, Otg, Output } from '@typev/otg';

const limits = { minPosition: -1, maxPosition: 1, maxVelocity: 2, maxAcceleration: 2, maxJerk: 5 };

const otg = new Otg(1, 0.001, { onError: 'brake' });
const input = Input.from({ ...limits, currentPosition: [0], controlInterface: 'velocity' });
const output = new Output(1);

function cycle() {
  const result = otg.update(input, output);
  output.passToInput(input);
  return result;
}

for (const velocity of [0.5, -0.8]) {
  input.targetVelocity[0] = velocity;
  while (cycle() === 'working');
  console.log(`jog at ${velocity}: at rest at ${output.position[0]} after ${output.time.toFixed(2)} s`);
}

input.targetVelocity[0] = 1;
while (output.position[0] < 0) cycle();
input.maxPosition[0] = 0.2;
if (cycle() === 'position-limit') console.log(otg.error.message);
// The error does not leave the axis without a command.
while (output.velocity[0] > 0) cycle();
console.log(`braked to a stop at ${output.position[0].toFixed(3)}`);
