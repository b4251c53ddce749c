// The calls into @typev/otg that the benchmarks time. Each function returns a `run(index)` for timing.js.
import { Input, Otg, Output, plan, Player, State, Trajectory } from '@typev/otg';
import { FIELDS, loadProblem, MODES, toProblem, WORKLOADS } from './problems.js';

const CYCLE_TIME = 0.001;
/** The problems of one round have about this many axes in all: too many for a branch predictor to learn. */
const AXES_PER_ROUND = 140_000;
const MAX_PROBLEMS = 50_000;

export const problemsPerRound = (dofs) => Math.min(Math.ceil(AXES_PER_ROUND / dofs), MAX_PROBLEMS);

/**
 * Copies problem number `index` into the input, calculates its trajectory and samples that at half its duration.
 * The duration goes into `durations`.
 */
export function calculation(
  dofs,
  packed,
  mode = 'time',
  durations = new Float64Array(packed.length / dofs / FIELDS.length),
) {
  const otg = new Otg(dofs, CYCLE_TIME);
  const input = Object.assign(new Input(dofs), MODES[mode]);
  const trajectory = new Trajectory(dofs);
  const state = new State(dofs);
  return (index) => {
    loadProblem(input, dofs, packed, index);
    if (otg.calculate(input, trajectory) !== 'working') throw otg.error;
    state.time = 0.5 * trajectory.duration;
    trajectory.sample(state);
    durations[index] = trajectory.duration;
  };
}

/** The same through `plan`, from problems with plain arrays. */
export function planning(dofs, packed, mode) {
  const width = dofs * FIELDS.length;
  const problems = Array.from({ length: packed.length / width }, (_, index) =>
    Object.assign(toProblem(packed.subarray(index * width), dofs), MODES[mode]),
  );
  const state = new State(dofs);
  return (index) => {
    const trajectory = plan(problems[index]);
    state.time = 0.5 * trajectory.duration;
    trajectory.sample(state);
  };
}

/**
 * A control cycle: `update` and `passToInput`. Cycles take a new problem from `problems` on every `interval`th call
 * and whenever the motion has finished. `counts.recalculations` says how many of them calculated.
 */
export function controlCycle(dofs, problems, interval, { draw, mode } = WORKLOADS.paper) {
  const packed = draw(dofs, problems);
  const otg = new Otg(dofs, CYCLE_TIME);
  const input = Object.assign(new Input(dofs), MODES[mode]);
  const output = new Output(dofs);
  const counts = { cycles: 0, recalculations: 0 };
  let next = 0;
  let cyclesLeft = 0;
  function run() {
    if (cyclesLeft === 0) {
      loadProblem(input, dofs, packed, next);
      next = (next + 1) % problems;
      cyclesLeft = interval;
    }
    const result = otg.update(input, output);
    if (result !== 'working' && result !== 'finished') throw otg.error;
    output.passToInput(input);
    cyclesLeft = result === 'finished' ? 0 : cyclesLeft - 1;
    counts.cycles++;
    if (output.newCalculation) counts.recalculations++;
  }
  return { run, counts };
}

/**
 * Plays `cycles` cycles. With `speeds`, the next of them is set as soon as the last is reached, so that the speed
 * changes in every cycle. Every player is made beforehand.
 */
export function playing(trajectory, limits, cycles, speeds) {
  const players = Array.from(
    { length: Math.ceil((cycles * CYCLE_TIME) / trajectory.duration) + 1 },
    () => new Player(trajectory, limits, CYCLE_TIME),
  );
  const output = new Output(trajectory.dofs);
  let [current, next] = [0, 0];
  return () => {
    const player = players[current];
    if (speeds.length === 1 || Math.abs(player.actualSpeed - player.speed) < 0.01)
      player.speed = speeds[next++ % speeds.length];
    if (player.update(output) === 'finished') current++;
  };
}
