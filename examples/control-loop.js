// A 1 kHz control loop whose target changes in mid-motion, and is lost for a while. It plans anew only at such events.
import { Input, Otg, Output, warmUp } from '@typev/otg';

const CYCLE_TIME = 0.001;

// Create everything before the loop, so that a cycle allocates nothing.
const otg = new Otg(2, CYCLE_TIME, { onError: 'brake' });
const output = new Output(2);
const input = Input.from({
  currentPosition: [0, 0],
  targetPosition: [1, 0.5],
  maxVelocity: 1,
  maxAcceleration: 2,
  maxJerk: 10,
});
warmUp();

// A real controller waits for its clock here. This loop runs as fast as it can.
for (let cycle = 1, result = 'working', last = result; result !== 'finished'; cycle++, last = result) {
  if (cycle === 700) input.targetPosition.set([-0.2, 0.8]);
  // A sensor drops out for a moment.
  if (cycle === 1500) input.targetPosition[1] = NaN;
  if (cycle === 1700) input.targetPosition[1] = 0.8;

  // While the result is an error code, the output brakes. So there is a command to send in every cycle.
  result = otg.update(input, output);

  // Send output.position to the drives, then make it the start of the next cycle.
  output.passToInput(input);

  const isError = result !== 'working' && result !== 'finished';
  if (output.newCalculation || result !== last || cycle % 250 === 0) {
    const plan = output.newCalculation ? `new plan of ${output.trajectory.duration.toFixed(3)} s` : result;
    const event = isError ? `braking: ${otg.error.message}` : plan;
    const position = Array.from(output.position, (value) => value.toFixed(3).padStart(7)).join('');
    console.log(`${(cycle * CYCLE_TIME).toFixed(3)} s  position${position}  ${event}`);
  }
}
