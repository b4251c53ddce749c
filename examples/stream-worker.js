// A stream on two threads. The worker reads and plans the job, so the control loop never waits for either.
import { once } from 'node:events';
import { setInterval, setTimeout } from 'node:timers/promises';
import { isMainThread, parentPort, Worker } from 'node:worker_threads';
import { Output, StreamPlayer } from '@typev/otg';
import { StreamPlanner } from '@typev/waypoints';

const start = [0, 0];
const CYCLE_TIME = 0.004;

async function planJob() {
  const settings = { start, tolerance: 0.05, maxSpeed: 200, maxAcceleration: 4000, maxJerk: 200_000 };
  const planner = new StreamPlanner(settings, async (plan) => {
    parentPort.postMessage(plan);
    const [report] = await once(parentPort, 'message');
    return report;
  });
  for (let row = 1; row <= 6; row++) {
    while ((await planner.report()).buffered > 0.6) await setTimeout(20);
    const [from, to] = row % 2 === 1 ? [0, 40] : [40, 0];
    await planner.push([{ position: [from, row], value: `row ${row}` }, [to, row]]);
  }
  await planner.end();
}

async function control() {
  const player = new StreamPlayer(start, {}, CYCLE_TIME);
  const output = new Output(player.dofs);
  const worker = new Worker(new URL(import.meta.url));
  worker.on('message', (plan) => worker.postMessage(player.answer(plan)));

  // A timer stands in for the drive's clock.
  const clock = setInterval(1000 * CYCLE_TIME);
  for (let value; player.update(output) !== 'finished'; await clock.next()) {
    // Send output.position to the drives here, whatever the result.
    if (player.value !== value) console.log((value = player.value));
  }
  await clock.return();
  console.log(`finished at ${output.position.join(', ')}, after ${player.passed} points`);
}

await (isMainThread ? control() : planJob());
