// A feed hold and an override knob on a circle of radius 20 mm. The tool stays on the circle throughout.
import { Output, Player } from '@typev/otg';
import { planPath } from '@typev/waypoints';

const machine = { maxVelocity: 250, maxAcceleration: 2000, maxJerk: 50_000 };

const circle = planPath({
  points: [[20, 0], { position: [-20, 0], via: [0, 20] }, { position: [20, 0], via: [0, -20] }],
  tolerance: 0.01,
  maxSpeed: 100,
  // A tenth is kept in reserve, so that the speed can change at any point.
  maxAcceleration: 0.9 * machine.maxAcceleration,
  maxJerk: 0.9 * machine.maxJerk,
});

const player = new Player(circle, machine, 0.001);
const output = new Output(2);
/** What the operator does, by the cycle. */
const knob = new Map([
  [400, 0],
  [1000, 0.5],
  [1500, 1],
]);

let farthest = 0;
for (let cycle = 0, result = ''; result !== 'finished'; cycle++) {
  player.speed = knob.get(cycle) ?? player.speed;
  const wasChanging = player.actualSpeed !== player.speed;
  result = player.update(output);
  // Send output.position to the drives here, whatever the result.

  farthest = Math.max(farthest, Math.abs(Math.hypot(...output.position) - 20));
  if (knob.has(cycle)) console.log(`${cycle} ms: the knob goes to ${100 * player.speed}%`);
  if ((wasChanging && player.actualSpeed === player.speed) || result === 'finished') {
    console.log(`${cycle + 1} ms: ${result}, at ${Math.hypot(...output.velocity).toFixed(0)} mm/s`);
  }
}
console.log(`never more than ${farthest.toFixed(2)} mm off the circle`);
