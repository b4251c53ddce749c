// `plan`, which reads a problem and makes a new trajectory, beside `calculate` on the same problems.
import { warmUp } from '@typev/otg';
import { WORKLOADS } from '../problems.js';
import { compareMeans, printTable } from '../timing.js';
import { calculation, planning } from '../workloads.js';

const AXES_PER_ROUND = 70_000;
const MAX_PROBLEMS = 20_000;

function row(name, dofs, rounds) {
  const { draw, mode } = WORKLOADS[name];
  const count = Math.min(Math.ceil(AXES_PER_ROUND / dofs), MAX_PROBLEMS);
  const packed = draw(dofs, count);
  const [planned, calculated] = compareMeans(
    [planning(dofs, packed, mode), calculation(dofs, packed, mode)],
    count,
    rounds,
  );
  return [name, dofs, planned, calculated, planned / calculated];
}

export function run({ axes, workloads, rounds }) {
  warmUp();
  const rows = workloads.flatMap((name) => axes.map((dofs) => row(name, dofs, rounds)));
  printTable('plan and one sample, mean µs', ['workload', 'axes', 'plan', 'calculate', 'ratio'], rows);
}
