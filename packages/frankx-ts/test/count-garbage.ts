// Prints the bytes per cycle that each kind of motion allocates, as planned and with a pause and a stop; and
// then a table that continues a motion, and each impedance motion and its stop.
// package.test.ts bundles and runs it.
import { getHeapStatistics } from 'node:v8';
import { TorqueDryRun, torqueExercises } from '../src/control/impedance/dry-run.js';
import { DryRun, exercises, warmUpControl } from '../src/control/warm-up.js';
import { robotModel, TrackingMotion } from '../src/index.js';
import { READY_POSITION } from '../src/model.js';

const CYCLES = 400;

function allocated(run) {
  globalThis.gc({ type: 'minor' });
  const before = getHeapStatistics().used_heap_size;
  run();
  return getHeapStatistics().used_heap_size - before;
}

const model = robotModel('fr3');
await warmUpControl(model);
const dryRun = new DryRun(model);
const bytes = [];
for (let round = 0; round < 40; round++) {
  exercises(round % 2 === 0 ? 1 : -1).forEach((motion, i) => {
    const varies = round % 4 < 2;
    const index = 2 * i + Number(varies);
    dryRun.load(motion);
    if (motion instanceof TrackingMotion) motion.setJoints(READY_POSITION.with(0, 0.5));
    const perCycle = (allocated(() => dryRun.exercise(varies)) - allocated(() => {})) / CYCLES;
    bytes[index] = Math.min(bytes[index] ?? Infinity, perCycle);
  });
}
for (let round = 0; round < 10; round++) {
  const spliced = new DryRun(model);
  spliced.loadSpliced(round % 2 === 0 ? 1 : -1);
  const perCycle = (allocated(() => spliced.exercise(false)) - allocated(() => {})) / CYCLES;
  bytes[24] = Math.min(bytes[24] ?? Infinity, perCycle);
}
const torques = new TorqueDryRun(model);
for (let round = 0; round < 10; round++) {
  torqueExercises().forEach(({ motion, stream }, i) => {
    torques.load(motion);
    for (const index of [25 + 2 * i, 26 + 2 * i]) {
      let sum = 0;
      for (let part = 0; part < 8; part++) {
        stream(part);
        sum += allocated(() => torques.run(CYCLES / 8, part === 1)) - allocated(() => {});
      }
      bytes[index] = Math.min(bytes[index] ?? Infinity, sum / CYCLES);
      torques.stop();
    }
  });
}
console.log(JSON.stringify(bytes));
