// The time from a state leaving the robot to its command arriving there, against the real-time simulator on loopback.
// Usage: node bench/franka-latency.js [--seconds 12] [--rounds 1] [--model fr3] [--peer COMMAND]
// COMMAND is another client, which takes turns with ours. It gets the host and the seconds for which to move the arm as
// arguments, and finds the simulator on port 1337.
import { exec } from 'node:child_process';
import { once } from 'node:events';
import { parseArgs, promisify } from 'node:util';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { runCommand, wholeNumber } from './arguments.js';
import { percentile, printTable } from './timing.js';

const ENDS = [
  [0.5, -0.4, 0.2, -2, 0.2, 1.8, 0.5],
  [0, -0.8, 0, -2.4, 0, 1.6, 0.8],
];

/** The simulator has a thread of its own, so that planning on the main thread does not count as latency. */
async function serve({ model, port }) {
  const { startSimulator } = await import('@typev/frankx-ts/simulator');
  const simulator = await startSimulator({ model, port, clock: 'realtime' });
  let times = [];
  simulator.onCycle(({ responseTime }) => times.push(1e6 * (responseTime ?? Infinity)));
  parentPort.on('message', () => {
    parentPort.postMessage(times);
    times = [];
  });
  parentPort.postMessage(simulator.port);
}

function summarize(name, rounds) {
  const answered = Float64Array.from(rounds.flat().filter(Number.isFinite)).sort();
  const missed = (times) => (100 * times.filter((time) => time === Infinity).length) / times.length;
  const range = [Math.min, Math.max].map((pick) => pick(...rounds.map(missed)).toFixed(1)).join(' to ');
  const shares = [0.5, 0.99, 0.999].map((share) => percentile(answered, share));
  return [name, rounds.flat().length, ...shares, missed(rounds.flat()).toFixed(1), range];
}

/** Moves to and fro for some seconds. A busy host can cause a reflex, which is part of the result. */
async function drive(port, seconds, kind) {
  const { CartesianMotion, JointMotion, ReflexError, Robot } = await import('@typev/frankx-ts');
  const robot = await Robot.connect('127.0.0.1', { port, dynamics: 0.5 });
  try {
    const motions = ENDS.map((q) =>
      kind === 'joint' ? new JointMotion(q) : new CartesianMotion(robot.kinematics.forward(q), { elbow: q[2] }),
    );
    for (let count = 0, end = performance.now() + 1000 * seconds; performance.now() < end; count++) {
      if (robot.state.mode === 'reflex') await robot.recover();
      await robot.move(motions[count % 2]).catch((error) => {
        if (!(error instanceof ReflexError)) throw error;
        console.error(error.message);
      });
    }
  } finally {
    await robot.close();
  }
}

async function measure() {
  const text = (fallback) => ({ type: 'string', ...(fallback && { default: fallback }) });
  const { values } = parseArgs({
    options: { seconds: text('12'), rounds: text('1'), model: text('fr3'), peer: text() },
  });
  const seconds = wholeNumber('seconds', values.seconds, 1, 3600) / 2;
  const rounds = wholeNumber('rounds', values.rounds, 1, 1000);
  const server = new Worker(new URL(import.meta.url), {
    workerData: { model: values.model, port: values.peer ? 1337 : 0 },
  });
  try {
    const [port] = await once(server, 'message');
    const clients = Object.entries({
      joint: () => drive(port, seconds, 'joint'),
      Cartesian: () => drive(port, seconds, 'Cartesian'),
      ...(values.peer && { peer: () => promisify(exec)(`${values.peer} 127.0.0.1 ${seconds}`) }),
    }).map(([name, run]) => ({ name, run, times: [] }));
    for (let round = 0; round < rounds; round++) {
      for (const { run, times } of clients) {
        await run();
        server.postMessage('report');
        times.push((await once(server, 'message'))[0]);
      }
    }
    printTable(
      `State out to command in, ${values.model}, µs`,
      ['Motion', 'Cycles', 'p50', 'p99', 'p99.9', 'Missed, %', 'By round'],
      clients.map(({ name, times }) => summarize(name, times)),
    );
    return 0;
  } finally {
    await server.terminate();
  }
}

await (isMainThread ? runCommand(measure) : serve(workerData));
