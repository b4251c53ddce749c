// A base on omni wheels, driven by a joystick: it starts gently, stops hard, and keeps the stick's direction.
import { Input, Otg, Output } from '@typev/otg';

const CYCLE_TIME = 0.01;
const TOP_SPEED = 1;

const otg = new Otg(2, CYCLE_TIME, { onError: 'brake' });
const output = new Output(2);
const input = Input.from({
  currentPosition: [0, 0],
  controlInterface: 'velocity',
  synchronization: 'phase',
  maxAcceleration: [0.5, 0.3],
  maxDeceleration: [2, 1.5],
  maxJerk: 20,
});

/** Holds the stick, which reports whole steps of 1/127, for some seconds. Returns how far the base went. */
function hold([x, y], seconds) {
  const [startX, startY] = input.currentPosition;
  for (let cycle = 0; cycle < seconds / CYCLE_TIME; cycle++) {
    input.targetVelocity[0] = (TOP_SPEED * Math.round(127 * x)) / 127;
    input.targetVelocity[1] = (TOP_SPEED * Math.round(127 * y)) / 127;
    otg.update(input, output);
    if (otg.error) throw otg.error;
    output.passToInput(input);
  }
  return Math.hypot(output.position[0] - startX, output.position[1] - startY);
}

for (const [name, stick] of Object.entries({ forward: [1, 0], backward: [-1, 0] })) {
  hold(stick, 3);
  console.log(`released going ${name}: stops in ${hold([0, 0], 1).toFixed(2)} m`);
}

// The stick is pushed out at 30 degrees, and then thrown the other way.
const at = (deflection) => [deflection * Math.cos(Math.PI / 6), deflection * Math.sin(Math.PI / 6)];
let sideways = 0;
for (let step = 1; step <= 600; step++) {
  hold(at(step < 300 ? Math.min(1, step / 50) : -1), CYCLE_TIME);
  const [along, across] = at(1);
  sideways = Math.max(sideways, Math.abs(output.velocity[1] * along - output.velocity[0] * across));
}
console.log(`at 30 degrees: drifts sideways at ${(1000 * sideways).toFixed(0)} mm/s at most`);
