// The batch call, which gives durations only, beside a loop of full calculations on the same problems.
import { planDurations, warmUp } from '@typev/otg';
import { drawProblems, toProblem } from '../problems.js';
import { compareMeans, printTable } from '../timing.js';
import { calculation } from '../workloads.js';

const AXES_PER_BATCH = 140_000;

function row(dofs, rounds) {
  const count = Math.ceil(AXES_PER_BATCH / dofs);
  const packed = drawProblems(dofs, count);
  const columns = Object.entries(toProblem(packed, count * dofs));
  const batch = { dofs, ...Object.fromEntries(columns.map(([field, values]) => [field, Float64Array.from(values)])) };
  const durations = new Float64Array(count);
  const calculate = calculation(dofs, packed);
  const runs = [
    () => void planDurations(batch, durations),
    () => {
      for (let index = 0; index < count; index++) calculate(index);
    },
  ];
  const [batched, looped] = compareMeans(runs, 1, rounds).map((time) => time / count);
  return [dofs, count, batched, looped, batched / looped];
}

export function run({ axes, rounds }) {
  warmUp();
  const header = ['axes', 'moves', 'planDurations', 'calculate and sample', 'ratio'];
  printTable(
    'The batch call, mean µs per move',
    header,
    axes.map((dofs) => row(dofs, rounds)),
  );
}
