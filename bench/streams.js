// Latency, load and memory of a PathStream, on the built package. docs/streams.md describes the cases.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { Output } from '@typev/otg';
import { PathStream, planPath } from '@typev/waypoints';
import { readJsonLines, runCommand, wholeNumber } from './arguments.js';
import { listOf } from './problems.js';
import { median, printTable } from './timing.js';

const MILL = { start: [0, 0, 0], tolerance: 0.02, maxSpeed: 100, maxAcceleration: 2000, maxJerk: 50_000 };
const CYCLE_TIME = 0.001;
/** A job is fed whenever less than this many seconds are buffered. The first push is small, for a quick start. */
const AHEAD = 1;
const FIRST_BATCH = 10;
const BATCH = 200;

/** A surface in rows of 400 points that are half a millimetre apart. */
function surface(point) {
  const [row, step] = [Math.floor(point / 400), point % 400];
  const [x, y] = [(row % 2 === 0 ? step : 399 - step) / 2, row / 2];
  return [x, y, 5 * Math.sin(x / 15) * Math.cos(y / 20)];
}

/** Plays points 1 to `count` as a machine would. Times are in milliseconds. */
function play(settings, pointAt, count) {
  const begun = performance.now();
  const stream = new PathStream(settings, CYCLE_TIME);
  const output = new Output(stream.dofs);
  let [first, planning, longest, cycles] = [NaN, 0, 0, 0];
  for (let result = ''; result !== 'finished'; cycles++) {
    if (stream.buffered < AHEAD && stream.count < count) {
      const next = stream.count + 1;
      const points = listOf(Math.min(cycles === 0 ? FIRST_BATCH : BATCH, count + 1 - next), (k) => pointAt(next + k));
      const before = performance.now();
      stream.push(points);
      if (stream.count === count) stream.end();
      const time = performance.now() - before;
      [planning, longest] = [planning + time, Math.max(longest, time)];
    }
    result = stream.update(output);
    if (cycles === 0) first = performance.now() - begun;
  }
  const duration = cycles * CYCLE_TIME;
  return {
    first,
    duration,
    longest,
    percent: planning / duration / 10,
    megabytes: process.resourceUsage().maxRSS / 1024,
  };
}

function inFreshProcess(points) {
  const args = [fileURLToPath(import.meta.url), '--alone', `${points}`];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
}

function surfaces(points) {
  const runs = [Math.ceil(points / 10), points].map((count) => ({ count, ...inFreshProcess(count) }));
  printTable(
    'Streams: a surface, each in a fresh process',
    ['points', 'motion, s', 'first setpoint, ms', 'planning, % of the motion', 'peak resident, MB', 'growth'],
    runs.map(({ count, duration, first, percent, megabytes }, k) => {
      return [count, duration, first, percent, megabytes, k > 0 ? megabytes / runs[0].megabytes : ''];
    }),
  );
  const firsts = listOf(11, () => inFreshProcess(FIRST_BATCH + 1).first);
  printTable(
    'Streams: the first setpoint in 11 more',
    ['least, ms', 'median, ms', 'most, ms'],
    [[Math.min(...firsts), median(firsts), Math.max(...firsts)]],
  );
}

function jobs(list) {
  const rows = list.map(({ name, file, problem }) => {
    const { points, ...settings } = problem;
    const start = points[0].position ?? points[0];
    const { duration, percent, longest } = play({ ...settings, start }, (point) => points[point], points.length - 1);
    return [
      name ?? file,
      points.length,
      duration,
      (duration / planPath(problem).duration).toFixed(4),
      percent,
      longest,
    ];
  });
  const header = ['job', 'points', 'motion, s', '÷ planPath', 'planning, % of the motion', 'longest push, ms'];
  printTable('Streams: jobs', header, rows);
}

await runCommand(async () => {
  const text = { type: 'string' };
  const { values } = parseArgs({ options: { points: { ...text, default: '1e6' }, file: text, alone: text } });
  if (values.alone !== undefined)
    console.log(JSON.stringify(play(MILL, surface, wholeNumber('alone', values.alone, 1))));
  else if (values.file !== undefined) jobs(readJsonLines(values.file));
  else surfaces(wholeNumber('points', values.points, 10));
  return 0;
});
