// A control cycle that follows its trajectory, and one that replans, in turns with the peer if there is one.
import { warmUp } from '@typev/otg';
import { WORKLOADS } from '../problems.js';
import { measureMean, median, printTable, timeMean, warm } from '../timing.js';
import { inTurn, ratiosOf } from '../turns.js';
import { controlCycle, problemsPerRound } from '../workloads.js';

/** More cycles than a motion has, so that each is followed to its end. */
const UNTIL_FINISHED = 1e9;

function following(dofs, count, workload, rounds) {
  const { run, counts } = controlCycle(dofs, count, UNTIL_FINISHED, workload);
  const mean = measureMean(run, count, rounds);
  return [mean, `1 in ${Math.round(counts.cycles / counts.recalculations).toLocaleString('en-US')}`];
}

async function replanning(dofs, count, workload, rounds, peer) {
  const { run } = controlCycle(dofs, count, 1, workload);
  warm(run, count);
  await peer?.load(dofs, workload.draw(dofs, count), workload.mode);
  await peer?.cycleMean();
  const ours = { mean: () => timeMean(run, count), means: [] };
  const theirs = { mean: () => peer.cycleMean(), means: [] };
  for (let round = 0; round < rounds; round++)
    for (const { mean, means } of inTurn(peer ? [ours, theirs] : [ours], round)) means.push(await mean());
  return [median(ours.means), ...(peer ? [median(theirs.means), ...ratiosOf(ours.means, theirs.means)] : [])];
}

export async function run({ axes, workloads, rounds, peer }) {
  warmUp();
  const rows = [];
  for (const [name, dofs] of workloads.flatMap((name) => axes.map((dofs) => [name, dofs]))) {
    const task = [dofs, problemsPerRound(dofs), WORKLOADS[name], rounds];
    rows.push([name, dofs, ...following(...task), ...(await replanning(...task, peer))]);
  }
  const header = ['workload', 'axes', 'following', 'of those, start a motion', 'replanning'];
  if (peer) header.push('peer replanning', 'TypeV ÷ peer', 'best rounds');
  printTable('A control cycle: update and passToInput, mean µs', header, rows);
}
