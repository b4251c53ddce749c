import { clamp } from '@typev/plot';
import { Helix, type GcodePlan, type PathPoint } from '@typev/waypoints';

/** The moves share about this many samples. A straight one gets a few for its rounded ends. */
const SAMPLES = { lines: 20_000, arcs: 400_000 };
const MOST_PER_LINE = 8;
const PER_TURN = { fewest: 24, most: 192 };

/** The way of the tool through a job of G-code, as samples that can be joined by straight lines; and the job's text. */
export interface Track {
  times: Float64Array;
  /** X, Y and Z of each sample. An axis that the job lacks is at 0. */
  places: Float64Array;
  /** Of the step that leads to each sample: the line that is running, and 1 if it is a rapid move. */
  lines: Uint32Array;
  rapids: Uint8Array;
  text: string;
  /** Where each line starts in the text, and where one more would. */
  lineStarts: Uint32Array;
}

function lineStartsOf(text: string): Uint32Array {
  let count = 2;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  const starts = new Uint32Array(count).fill(text.length + 1, 1);
  for (let line = 1; line < count - 1; line++) starts[line] = text.indexOf('\n', starts[line - 1]) + 1;
  return starts;
}

/** Samples each move by itself, so that a short one keeps its line, and an arc stays round. */
export function trackOf({ trajectory, program, problem, lineAt }: GcodePlan, text: string): Track {
  const { pointTimes } = trajectory;
  const points = problem.points as readonly PathPoint[];
  const turns = points.map((point, at) =>
    at > 0 && point.center ? Math.abs(Helix.to(points[at - 1].position, point)?.sweep ?? 0) / (2 * Math.PI) : 0,
  );
  const perLine = clamp(Math.floor(SAMPLES.lines / points.length), 1, MOST_PER_LINE);
  const perTurn = clamp(SAMPLES.arcs / turns.reduce((sum, own) => sum + own), PER_TURN.fewest, PER_TURN.most);

  const [times, rapids] = [[0], [0]];
  const add = (time: number, isRapid: boolean): void => {
    if (time <= times[times.length - 1]) return;
    times.push(time);
    rapids.push(Number(isRapid));
  };
  for (let point = 1; point < points.length; point++) {
    const end = pointTimes[point];
    const start = Math.min(pointTimes[point - 1] + (points[point - 1].dwell ?? 0), end);
    const steps = Math.max(perLine, Math.ceil(perTurn * turns[point]));
    add(start, false);
    for (let step = steps - 1; step >= 0; step--)
      add(end - ((end - start) * step) / steps, program.points[point].kind === 'rapid');
  }
  add(trajectory.duration, false);

  const dofs = (['X', 'Y', 'Z'] as const).map((axis) => program.axes.indexOf(axis));
  const [places, state] = [new Float64Array(3 * times.length), trajectory.at(0)];
  times.forEach((time, sample) => {
    const { position } = trajectory.at(time, state);
    dofs.forEach((dof, axis) => (places[3 * sample + axis] = position[dof] ?? 0));
  });
  const lines = Uint32Array.from(times, (time, sample) => lineAt((time + (times[sample - 1] ?? time)) / 2));
  const lineStarts = lineStartsOf(text);
  return { times: Float64Array.from(times), places, lines, rapids: Uint8Array.from(rapids), text, lineStarts };
}

/** The sample that the tool is heading for at a time; after the end, the last. */
export function sampleAfter({ times }: Track, time: number): number {
  let [low, high] = [0, times.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (times[middle] > time) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The text of a line, from 1. Undefined outside the file. */
export const textOfLine = ({ text, lineStarts }: Track, line: number): string | undefined =>
  line >= 1 && line < lineStarts.length ? text.slice(lineStarts[line - 1], lineStarts[line] - 1) : undefined;
