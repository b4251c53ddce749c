// Follow a part on a conveyor: first from its exact state, then from a camera that sees it 30 times a second.
import { Input, Output, SampledSignal, Tracker } from '@typev/otg';

const CYCLE_TIME = 0.001;
const SPEED = 0.5;
const partAt = (time) => 0.1 + SPEED * time;

function follow(name, aim) {
  const tracker = new Tracker(1, CYCLE_TIME, { onError: 'brake' });
  const input = Input.from({ currentPosition: [0], maxVelocity: 0.8, maxAcceleration: 2, maxJerk: 5 });
  const output = new Output(1);
  let lastFar = 0;
  for (let cycle = 0; cycle < 4000; cycle++) {
    aim(input, cycle);
    // After an error the output brakes, so it is still the command to send.
    if (tracker.update(input, output) !== 'working') console.error(tracker.error.message);
    output.passToInput(input);
    if (Math.abs(output.position[0] - partAt(output.time)) > 1e-6) lastFar = output.time;
  }
  console.log(`${name}: within 1 µm of the part after ${lastFar.toFixed(2)} s`);
}

follow('exact state', (input, cycle) => {
  // The target is where the part will be at the end of this cycle.
  input.targetPosition[0] = partAt((cycle + 1) * CYCLE_TIME);
  input.targetVelocity[0] = SPEED;
});

const LATENCY = 0.02;
const camera = new SampledSignal(1, CYCLE_TIME, { smoothing: 0.05 });
follow('30 Hz camera', (input, cycle) => {
  if (cycle % 33 === 0) camera.add([partAt(cycle * CYCLE_TIME - LATENCY)], LATENCY);
  camera.update(input);
});
