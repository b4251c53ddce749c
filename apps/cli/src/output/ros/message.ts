import type { Result } from '../../job.js';
import { jsonList } from '../json.js';
import type { Point } from './points.js';
import { choosePoints, type TimingOptions } from './timing.js';

/** ROS reads messages as YAML 1.1, where a float needs a point: 1e-7 would be text and 1 an integer. */
function float(value: number): string {
  const text = String(value);
  return text.includes('.') ? text : text.replace(/(?=e)|$/, '.0');
}

/** The two versions of ROS differ in the fields of a time and of the header. */
const DIALECTS = {
  ros: { sec: 'sec', nanosec: 'nanosec', sequence: '' },
  ros1: { sec: 'secs', nanosec: 'nsecs', sequence: '"seq": 0, ' },
};
export type Dialect = keyof typeof DIALECTS;

function timeJson([sec, nanosec]: Point['stamp'], dialect: Dialect): string {
  const keys = DIALECTS[dialect];
  return `{"${keys.sec}": ${sec}, "${keys.nanosec}": ${nanosec}}`;
}

function pointJson({ position, velocity, acceleration, stamp }: Point, dialect: Dialect): string {
  const list = (values: ArrayLike<number>): string => `[${Array.from(values, float).join(', ')}]`;
  const state =
    `"positions": ${list(position)}, "velocities": ${list(velocity)}, ` + `"accelerations": ${list(acceleration)}`;
  return `{${state}, "time_from_start": ${timeJson(stamp, dialect)}}`;
}

/** A trajectory_msgs/JointTrajectory, in text that is both JSON and YAML. */
export function* ros(result: Result, options: TimingOptions, dialect: Dialect, newline = '\n'): Iterable<string> {
  if (result.gcode) options.warn('the message is in the mm and degrees of G-code, where ROS expects m and rad');
  const points = choosePoints(result, options);
  yield `{"header": {${DIALECTS[dialect].sequence}"stamp": ${timeJson([0, 0], dialect)}, "frame_id": ""},${newline}`;
  yield `"joint_names": ${JSON.stringify(result.axisNames)},${newline}`;
  yield* jsonList('points', points(), (point) => pointJson(point, dialect), newline);
  yield '}\n';
}
