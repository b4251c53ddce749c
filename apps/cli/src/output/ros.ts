import type { State } from '@typev/otg';
import { usageError } from '../errors.js';
import type { Result } from '../job.js';
import { jsonList } from './json.js';
import { samples } from './samples.js';

const NANOSECONDS = 1e9;
const MOST_SECONDS = 2 ** 31 - 1;

/** ROS reads messages as YAML 1.1, where a float needs a point: 1e-7 would be text and 1 an integer. */
function float(value: number): string {
  const text = String(value);
  return text.includes('.') ? text : text.replace(/(?=e)|$/, '.0');
}

function stamp(time: number): { sec: number; nanosec: number } {
  const sec = Math.floor(time);
  const nanosec = Math.round((time - sec) * NANOSECONDS);
  return nanosec === NANOSECONDS ? { sec: sec + 1, nanosec: 0 } : { sec, nanosec };
}

/** The two versions of ROS differ in the fields of a time and of the header. */
const DIALECTS = {
  ros: { sec: 'sec', nanosec: 'nanosec', sequence: '' },
  ros1: { sec: 'secs', nanosec: 'nsecs', sequence: '"seq": 0, ' },
};
export type Dialect = keyof typeof DIALECTS;

function timeJson(time: number, dialect: Dialect): string {
  const [{ sec, nanosec }, keys] = [stamp(time), DIALECTS[dialect]];
  return `{"${keys.sec}": ${sec}, "${keys.nanosec}": ${nanosec}}`;
}

function point({ position, velocity, acceleration, time }: State, dialect: Dialect): string {
  const list = (values: Float64Array): string => `[${Array.from(values, float).join(', ')}]`;
  const state = `"positions": ${list(position)}, "velocities": ${list(velocity)}, "accelerations": ${list(acceleration)}`;
  return `{${state}, "time_from_start": ${timeJson(time, dialect)}}`;
}

/** Controllers refuse times that do not increase, so a sample in the last one's nanosecond gives way to it. */
function* withDistinctStamps(states: Iterable<State>, duration: number): Iterable<State> {
  const end = stamp(duration);
  for (const state of states) {
    const { sec, nanosec } = stamp(state.time);
    if (state.time === duration || sec !== end.sec || nanosec !== end.nanosec) yield state;
  }
}

/** A trajectory_msgs/JointTrajectory, in text that is both JSON and YAML. */
export function* ros(
  { trajectory, axisNames }: Result,
  dt: number,
  dialect: Dialect,
  newline = '\n',
): Iterable<string> {
  const { duration } = trajectory;
  if (dt < 1 / NANOSECONDS) throw usageError('ROS counts in nanoseconds, so --dt must be at least 1e-9');
  if (duration > MOST_SECONDS) throw usageError(`ROS cannot hold a duration of ${duration} s`);
  const states = withDistinctStamps(samples(trajectory, dt), duration);
  yield `{"header": {${DIALECTS[dialect].sequence}"stamp": ${timeJson(0, dialect)}, "frame_id": ""},${newline}`;
  yield `"joint_names": ${JSON.stringify(axisNames)},${newline}`;
  yield* jsonList('points', states, (state) => point(state, dialect), newline);
  yield '}\n';
}
