// `planPath` on stored paths of arms and machines, beside the durations that MoveIt's TOTG gave for them.
import { planPath } from '@typev/waypoints';
import { readJsonLines } from '../arguments.js';
import { geometricMean, median, printTable, timeMean, warm } from '../timing.js';

/** Lines of `{ name, problem, bestKnown, totg }`. A path that TOTG refuses has no `totg`. */
const PATHS = new URL('../data/known-paths.jsonl', import.meta.url);

const SUMMARIES = {
  'least': (values) => Math.min(...values),
  'greatest': (values) => Math.max(...values),
  'geometric mean': geometricMean,
};

function measure({ name, problem, totg }, rounds) {
  let duration;
  const run = () => void (duration = planPath(problem).duration);
  const time = median(Array.from({ length: rounds }, () => timeMean(run, 1))) / 1e3;
  return { name, points: problem.points, duration, totg, ratio: totg && duration / totg, time };
}

export function run({ rounds }) {
  const paths = readJsonLines(PATHS);
  warm((index) => void planPath(paths[index].problem), paths.length, 2000);
  const results = paths.map((path) => measure(path, rounds));
  const ratios = results.map(({ ratio }) => ratio).filter((ratio) => ratio !== undefined);
  const times = results.map(({ time }) => time);

  const rows = results.map(({ name, points, duration, totg, ratio, time }) => [
    name,
    points[0].length,
    points.length,
    duration.toFixed(4),
    totg?.toFixed(4) ?? 'refused',
    ratio?.toFixed(3),
    time,
  ]);
  for (const [name, summarize] of Object.entries(SUMMARIES)) {
    rows.push([name, '', '', '', '', summarize(ratios).toFixed(3), summarize(times)]);
  }
  const header = ['path', 'axes', 'points', 'duration, s', "TOTG's, s", 'ratio', 'time to plan, ms'];
  printTable(`planPath beside MoveIt's TOTG, which accepts ${ratios.length} of ${paths.length} paths`, header, rows);
}
