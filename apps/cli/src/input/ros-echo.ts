// What ROS's tools leave in a recording beside its messages, and the recordings that are not text.
import { inputError, type CliError } from '../errors.js';
import type { Entry } from './entry.js';

export const LOST_MESSAGE = /^A message was lost!!!/m;

/** The lines that "ros2 topic echo" and "rostopic echo" print among the messages, on either stream. */
export const NOTICE_LINES = [
  'A message was lost!!!',
  '\ttotal count(?: change)?: ?\\d+(?:---)?',
  'Some, but not all, publishers are offering .*',
  'WARNING: (?:topic \\[.*\\] does not appear to be published yet|' +
    'no messages received and simulated time is active\\.)',
  'Is /clock being published\\?',
  'Could not determine the type for the passed topic',
  '\\[ ?(?:INFO|WARN|ERROR)\\] \\[[\\d., ]+\\].*',
];

/** With --include-message-info, such a document comes before each message. */
export const isMessageInfo = ({ value, isMapping }: Entry): boolean =>
  isMapping && 'source_timestamp' in (value as object) && 'received_timestamp' in (value as object);

/** "ros2 topic echo" ends a list of more than 128 items with '...'. */
export function wholeList(entry: Entry): Entry[] {
  const items = entry.items();
  const cut = items.find(({ value }) => value === '...');
  if (cut) throw cut.error('the message is cut short; echo it again with --full-length');
  return items;
}

const BAG_MARKS = [
  ['#ROSBAG V', 'a ROS 1 bag'],
  ['\x89MCAP', 'an MCAP recording'],
  ['SQLite format 3', 'an SQLite database, as a ROS 2 bag is'],
  ['\x28\xb5\x2f\xfd', 'compressed with zstd, as a ROS 2 bag may be'],
];

export function bagError(file: string, kind: string): CliError {
  const way = kind.includes('ROS 1')
    ? '"rostopic echo -b FILE -p /joint_states > log.csv"'
    : '"ros2 topic echo --csv /joint_states > log.csv" while "ros2 bag play FILE" runs';
  return inputError(file, `this is ${kind}, which typev does not read; write a topic as text, as with ${way}`);
}

/** Throws if a file that has these first bytes is a bag. */
export function refuseBag(file: string, start: string): void {
  const [, kind] = BAG_MARKS.find(([mark]) => start.startsWith(mark)) ?? [];
  if (kind) throw bagError(file, kind);
}
