// The paper's experiment, in which each problem is then solved again with the fields of drives.js.
// Problem number n depends only on the seed and on n, however the run is divided.
import { FIELDS, loadProblem, PaperProblems, toProblem } from '../problems.js';
import { ACCELERATION_TOLERANCE, Checker, POSITION_TOLERANCE, VELOCITY_TOLERANCE } from './checker.js';
import { CHUNK, grouped, MAX_EXAMPLES } from './chunks.js';
import { Drives } from './drives.js';

export const UNIT = 'problems';
const MAX_AXES = 7;

export const emptyTotals = () => ({
  problems: 0,
  axes: 0,
  blends: 0,
  failures: 0,
  longestDuration: 0,
  worstErrors: [0, 0, 0],
  examples: [],
});

export const addTotals = (a, b) => ({
  problems: a.problems + b.problems,
  axes: a.axes + b.axes,
  blends: a.blends + b.blends,
  failures: a.failures + b.failures,
  longestDuration: Math.max(a.longestDuration, b.longestDuration),
  worstErrors: a.worstErrors.map((error, order) => Math.max(error, b.worstErrors[order])),
  examples: [...a.examples, ...b.examples].slice(0, MAX_EXAMPLES),
});

export function summary({ problems, axes, blends, failures, longestDuration, worstErrors }) {
  const [p, v, a] = worstErrors.map((error) => error.toExponential(1));
  return [
    `${grouped(problems)} problems (${grouped(axes)} axes)`,
    `Failures: ${grouped(failures)}`,
    `Greatest errors of the axes that passed: position ${p} (tolerance ${POSITION_TOLERANCE}), ` +
      `velocity ${v} (${VELOCITY_TOLERANCE}), acceleration ${a} (${ACCELERATION_TOLERANCE})`,
    `Longest duration: ${grouped(longestDuration)} s`,
    `Blended axes: ${grouped(blends)} (${((1000 * blends) / axes).toPrecision(2)} in 1,000)`,
  ];
}

/** Returns a function that solves and checks the problems from `from` up to `to`, which lie in one chunk. */
export function chunkRunner({ Input, Otg, Trajectory }) {
  const packed = new Float64Array(MAX_AXES * FIELDS.length);
  const planners = Array.from({ length: MAX_AXES }, (_, index) => {
    const dofs = index + 1;
    return { otg: new Otg(dofs, 0.001), input: new Input(dofs), trajectory: new Trajectory(dofs) };
  });

  /** With `drives`, for the problem that has their fields. */
  function faultOf(dofs, checker, totals, drives) {
    const { otg, input, trajectory } = planners[dofs - 1];
    loadProblem(input, dofs, packed, 0);
    input.maxDeceleration = drives?.isBraked ? drives.braking.subarray(0, dofs) : undefined;
    input.softTargetVelocity = drives?.isSoft ?? false;
    try {
      const result = otg.calculate(input, trajectory);
      if (result !== 'working') return `${result}: ${otg.error?.message}`;
    } catch (error) {
      return `calculate threw ${error}`;
    }
    for (let dof = 0; dof < dofs; dof++) {
      const fault = drives
        ? drives.axisFault(packed, trajectory, dof, checker)
        : checker.axisFault(packed, trajectory, dof);
      if (fault !== undefined) return `axis ${dof} (${trajectory.profiles[dof].type}): ${fault}`;
      if (trajectory.profiles[dof].isBlend) totals.blends++;
    }
    if (trajectory.duration > totals.longestDuration) totals.longestDuration = trajectory.duration;
    return undefined;
  }

  return ({ seed, from, to }) => {
    const chunk = Math.floor(from / CHUNK);
    const problems = new PaperProblems(seed, chunk);
    const drives = new Drives(seed, chunk, MAX_AXES);
    const checker = new Checker();
    const totals = emptyTotals();
    const start = chunk * CHUNK;
    for (let offset = 0; offset < to - start; offset++) {
      const dofs = 1 + ((start + offset) % MAX_AXES);
      problems.draw(packed, dofs);
      const judge = (fields) => {
        if (offset < from - start) return;
        const fault = faultOf(dofs, checker, totals, fields);
        if (fault === undefined || ++totals.failures > MAX_EXAMPLES) return;
        const problem = { ...toProblem(packed, dofs), ...fields?.fields(dofs) };
        totals.examples.push({ index: start + offset, fault, problem });
      };
      judge(undefined);
      drives.draw(packed, dofs);
      judge(drives);
      if (offset < from - start) continue;
      totals.problems++;
      totals.axes += dofs;
    }
    return { ...totals, worstErrors: [...checker.worst] };
  };
}
