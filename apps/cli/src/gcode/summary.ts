// What a summary says of a G-code job, as rows of tables.
import type { GcodePlan } from '@typev/waypoints';
import { listed } from '../errors.js';
import { seconds } from '../output/seconds.js';

/** Of a table. The JSON has them all. */
const MOST_ROWS = 10;
const LONGEST_EVENT = 50;

const count = (value: number): string => value.toLocaleString('en');
const short = (value: number): string => String(Number(value.toPrecision(4)));

function eventCounts({ events }: GcodePlan): string {
  const counts = new Map<string, number>();
  for (const { code } of events) counts.set(code, (counts.get(code) ?? 0) + 1);
  const kinds = [...counts].map(([code, times]) => (times > 1 ? `${code} × ${count(times)}` : code));
  return events.length > 0 ? `${count(events.length)}: ${listed(kinds)}` : 'none';
}

/** Where the time goes, each row with its name first. */
export function jobOverview(plan: GcodePlan): string[][] {
  const { program, times, slowLines, trajectory } = plan;
  const moves = (kind: string): number => program.points.reduce((sum, point) => sum + Number(point.kind === kind), 0);
  const part = (name: string, kind: keyof typeof times, noun: string): string[] => {
    const [share, all] = [Math.round((100 * times[kind]) / trajectory.duration) || 0, moves(kind)];
    return [name, `${seconds(times[kind])}, ${share}%, in ${count(all)} ${noun}${all === 1 ? '' : 's'}`];
  };
  const [work, travel] = program.axes.includes('E') ? ['Printing', 'Travel'] : ['Cutting', 'Rapid'];
  const { length } = slowLines;
  return [
    part(work, 'feed', 'move'),
    part(travel, 'rapid', 'move'),
    ...(times.dwell > 0 ? [part('Dwell', 'dwell', 'pause')] : []),
    ['Events', eventCounts(plan)],
    ['Feed', length > 0 ? `not reached on ${count(length)} ${length > 1 ? 'lines' : 'line'}` : 'reached on every line'],
  ];
}

function eventTable({ events }: GcodePlan): string[][] {
  const rows = events.slice(0, MOST_ROWS).map(({ line, time, code, words, text }) => {
    const written =
      text ??
      Object.entries(words)
        .map(([letter, value]) => letter + value)
        .join(' ');
    const whole = code in words ? written : `${code} ${written}`.trim();
    return [whole.length > LONGEST_EVENT ? `${whole.slice(0, LONGEST_EVENT)}…` : whole, String(line), seconds(time)];
  });
  return [['Event', 'Line', 'Time'], ...rows, ...moreRow(events.length, 3)];
}

function moreRow(all: number, columns: number): string[][] {
  return all > MOST_ROWS ? [[`and ${count(all - MOST_ROWS)} more`, ...Array<string>(columns - 1).fill('')]] : [];
}

/** Moves in a row that miss the same feed. */
interface SlowRun {
  first: number;
  last: number;
  feed: number;
  reached: number;
  time: number;
}

function slowRuns({ program: { points }, slowLines, trajectory: { pointTimes } }: GcodePlan): SlowRun[] {
  const runs: SlowRun[] = [];
  let point = 0;
  for (const { line, feed, reached } of slowLines) {
    const before = point;
    while (points[point].line < line || points[point].kind !== 'feed') point++;
    const time = pointTimes[point] - pointTimes[point - 1] - (points[point - 1].dwell ?? 0);
    const run = runs.at(-1);
    if (run?.feed === feed && point === before + 1)
      Object.assign(run, { last: line, reached: Math.max(run.reached, reached), time: run.time + time });
    else runs.push({ first: line, last: line, feed, reached, time });
  }
  return runs;
}

/** Those that cost the most time, in the order of the file. */
function slowTable(plan: GcodePlan): string[][] {
  const runs = slowRuns(plan);
  const lost = ({ feed, reached, time }: SlowRun): number => time * (1 - reached / feed);
  const worst = runs.sort((a, b) => lost(b) - lost(a)).slice(0, MOST_ROWS);
  const rows = worst
    .sort((a, b) => a.first - b.first)
    .map(({ first, last, feed, reached, time }) => [
      first < last ? `${first}-${last}` : String(first),
      short(60 * feed),
      short(60 * reached),
      seconds(time),
    ]);
  return [['Slow lines', 'Feed/min', 'Reached', 'Time'], ...rows, ...moreRow(runs.length, 4)];
}

/** The events, and the lines that miss their feed, as far as there are any. Each table has a header. */
export function jobTables(plan: GcodePlan): string[][][] {
  return [eventTable(plan), slowTable(plan)].filter(({ length }) => length > 1);
}
