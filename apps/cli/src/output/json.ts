import type { State } from '@typev/otg';
import type { Result } from '../job.js';
import { axisFacts } from './facts.js';
import { QUANTITIES, samples } from './samples.js';

export const OUTPUT_VERSION = 1;

/** Streams `"key": […]`, each item after `newline`. */
export function* jsonList<T>(key: string, items: Iterable<T>, write: (item: T) => string, newline: string) {
  yield `"${key}": [`;
  let separator = newline;
  for (const item of items) {
    yield separator + write(item);
    separator = `,${newline}`;
  }
  yield `${newline}]`;
}

function sampleJson(state: State): string {
  const lists = QUANTITIES.map((quantity) => `"${quantity}":[${state[quantity].join(',')}]`);
  return `{"time":${state.time},${lists.join(',')}}`;
}

/** One JSON object, with samples if `dt` is given. As the problem `number` of a batch it stays on one line. */
export function* json(result: Result, dt: number | undefined, number?: number): Iterable<string> {
  const { trajectory, path, rowTimes, gcode } = result;
  const states = dt === undefined ? undefined : samples(trajectory, dt);
  const newline = number === undefined ? '\n' : '';
  const overview = {
    version: OUTPUT_VERSION,
    problem: number,
    name: result.name,
    duration: trajectory.duration,
    waypointTimes: path?.waypointTimes ?? [],
    rowTimes,
    times: gcode?.times,
    pointLines: gcode?.program.points.map(({ line }) => line),
    // Between poses the joints are not meant to move on lines.
    ...(path
      ? { pathDeviation: rowTimes ? undefined : path.pathDeviation() }
      : { limitingAxis: trajectory.limitingAxis, phaseSynchronized: trajectory.phaseSynchronized }),
  };
  yield `${JSON.stringify(overview).slice(0, -1)},${newline}`;
  yield* jsonList('axes', axisFacts(result), (axis) => JSON.stringify(axis), newline);
  for (const key of gcode ? (['events', 'slowLines'] as const) : []) {
    yield `,${newline}`;
    yield* jsonList<object>(key, gcode?.[key] ?? [], (item) => JSON.stringify(item), newline);
  }
  if (states) {
    yield `,${newline}`;
    yield* jsonList('samples', states, sampleJson, newline);
  }
  yield '}\n';
}
