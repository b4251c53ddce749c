// What limits on torque and on the tool's speed cost `planJointPath`; docs/arm.md has the figures.
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { planJointPath, readUrdf } from '@typev/arm';
import { readJsonLines, runCommand, wholeNumber } from './arguments.js';
import { listOf } from './problems.js';
import { Random } from './random.js';
import { geometricMean, median, printTable, timeMean, warm } from './timing.js';

const HOME = [0, 0.5, 1.1, 0, 1.2, 0];
const SUMMARIES = {
  'least': (x) => Math.min(...x),
  'greatest': (x) => Math.max(...x),
  'geometric mean': geometricMean,
};

function ownCases() {
  const random = new Random(1);
  const corners = () => listOf(6, () => HOME.map((angle) => angle + random.between(-0.7, 0.7)));
  const curve = () => {
    const waves = HOME.map(() => [random.between(2, 6), random.between(0, 6)]);
    return listOf(150, (k) => waves.map(([rate, phase], dof) => HOME[dof] + 0.6 * Math.sin((rate * k) / 150 + phase)));
  };
  return Object.entries({ corners, curve }).flatMap(([shape, pointsOf]) =>
    [undefined, 1, 0.25].map((maxToolSpeed) => ({
      name: `${shape}, ${maxToolSpeed ? `${maxToolSpeed} m/s` : 'torque'}`,
      urdf: '../examples/data/six-axes.urdf',
      payload: { mass: 7, centerOfMass: [0, 0, 0.1] },
      maxToolSpeed,
      problem: { points: pointsOf(), tolerance: 0.01, maxAcceleration: 20, maxJerk: 1500 },
    })),
  );
}

function prepare({ name, urdf, tip, joints, payload, rotorInertia, maxTorque, maxToolSpeed, problem, toppra }, folder) {
  const arm = readUrdf(readFileSync(resolve(folder, urdf), 'utf8'), { tip, joints, payload, rotorInertia });
  const plans = [{ maxTorque: Infinity }, { maxTorque, maxToolSpeed }].map((limits) => () => {
    return planJointPath(arm, { ...problem, ...limits });
  });
  return { name, toppra, plans };
}

function measure({ name, toppra, plans }, rounds) {
  const times = listOf(rounds, () => plans.map((plan) => timeMean(() => void plan(), 1) / 1e3));
  const [without, under] = plans.map((_, k) => median(times.map((round) => round[k])));
  // A slow spell of the machine hits both plans of a round alike.
  const ratio = median(times.map(([first, second]) => second / first));
  const [free, held] = plans.map((plan) => plan());
  return [name, held.duration / free.duration, toppra && held.duration / toppra, without, under, ratio];
}

await runCommand(async () => {
  const { values } = parseArgs({ options: { rounds: { type: 'string', default: '11' }, file: { type: 'string' } } });
  const rounds = wholeNumber('rounds', values.rounds, 1, 200);
  const cases = values.file
    ? readJsonLines(values.file).map((own) => prepare(own, dirname(values.file)))
    : ownCases().map((own) => prepare(own, import.meta.dirname));
  warm((index) => cases[index].plans.forEach((plan) => plan()), cases.length, 3000);
  const rows = cases.map((own) => measure(own, rounds));
  const summaries = Object.entries(SUMMARIES).map(([name, summarize]) =>
    rows[0].map((cell, column) => (column === 0 ? name : cell && summarize(rows.map((row) => row[column])))),
  );
  const header = ['path', 'duration ÷ without', "÷ toppra's", 'to plan without, ms', 'with, ms', 'ratio'];
  printTable('planJointPath with and without limits on torque and tool speed', header, [...rows, ...summaries]);
  return 0;
});
