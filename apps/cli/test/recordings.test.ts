import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { openFile } from '../src/input/open-file.js';
import { folderWith, moveIt, read, sample } from './files.js';

const limits = moveIt({ lift: { max_velocity: 1 }, turn: { max_velocity: 1 } });
const LOST = 'A message was lost!!!\n\ttotal count change:1\n\ttotal count: 1---\n';
const QOS =
  'Some, but not all, publishers are offering QoSReliabilityPolicy.RELIABLE. ' +
  'Falling back to QoSReliabilityPolicy.BEST_EFFORT as it will connect to all publishers\n';
const UNPUBLISHED = 'WARNING: topic [/joint_states] does not appear to be published yet\n';

describe('a JointState from ros2 topic echo --csv', () => {
  const log = (head: string, tail: string) =>
    ['0.5,1.0', '0.25,1e-05', '0.0,2.0'].map((positions, at) => `17,${at}00,${head},${positions}${tail}\n`).join('');
  const ends = { currentPosition: [1, 0.5], targetPosition: [2, 0] };

  test.each([
    ['with all its lists', log(',turn,lift', ',0.1,0.2,nan,nan')],
    ['with a frame, and no efforts', log('base_link,turn,lift', ',0.1,0.2,')],
    ['with positions alone', log(',turn,lift', ',,')],
    ['with message info', log(',turn,lift', ',,').replace(/^17/gm, '1700,1701,None,None,17')],
    ['under a title', `Run 3\n${log(',turn,lift', ',,')}`],
    ['with notices among its rows', QOS + log(',turn,lift', ',,').replace('\n', `\n${LOST}`)],
  ])('%s gives each position to the joint that its row names', async (_, text) => {
    expect(await read('log.csv', text, { limits })).toMatchObject({ axisNames: ['lift', 'turn'], problem: ends });
  });

  test.each([
    ['turn', 'lift'],
    ['2', '1'],
  ])('needs no names in the limits: %s, %s', async (...names) => {
    const job = await read('log.csv', log(`,${names}`, ',0.0,0.0,'), { maxVelocity: [1] });
    expect(job).toMatchObject({ axisNames: names, problem: { currentPosition: [0.5, 1] } });
  });

  test('is refused where its first row is damaged', async () => {
    const damaged = log(',turn,lift', ',,').replace('0.5', 'n/a');
    await expect(read('log.csv', damaged, { maxVelocity: [1] })).rejects.toThrow(
      'log.csv:1: "n/a" in column turn is not a finite number',
    );
  });
});

test.each([
  ['0.4,0.2,False\n0.1,0.5,True\n', 'ignoring the text in column 3'],
  ['1,2,up\n3,4,up\n', 'ignoring the text in column 3'],
  ['turn,0.4,lift,0.2\nturn,0.1,lift,0.5\n', 'ignoring the names of joints in columns 1, 3'],
])('text in %j is not left out in silence', async (text, said) => {
  const { notes, axisNames } = await read('t.csv', text, { limits });
  expect([notes, axisNames]).toEqual([expect.stringContaining(said), ['lift', 'turn']]);
});

test.each(['echo.yaml', 'echo'])('the notices of ros2 topic echo are skipped in %s', async (name) => {
  const [message, options] = [sample('ros/planned.yaml'), { maxVelocity: [1] }];
  const info = 'received_timestamp: 2\nsource_timestamp: 1\n---\n';
  const { jobs, notes } = await read(name, UNPUBLISHED + QOS + LOST + info + message + LOST, options);
  expect(jobs.map(({ problem }) => problem)).toEqual([(await read(name, message, options)).problem]);
  expect(notes).toContain('ROS lost some messages');
});

test.each([
  ['run.bag', '#ROSBAG V2.0\nE\0\0\0', /a ROS 1 bag.*rostopic echo -b/],
  ['run.mcap', '\x89MCAP0\r\n\x01\0\0\0', /an MCAP recording.*ros2 bag play/],
  ['run_0.db3', `SQLite format 3${'\0'.repeat(500)}`, /a ROS 2 bag.*ros2 bag play/],
  ['metadata.yaml', 'rosbag2_bagfile_information:\n  version: 5\n', /description of a ROS 2 bag/],
])('%s is named as a bag, with the way on', async (name, content, message) => {
  await expect(read(name, Buffer.from(content, 'latin1'), { limits })).rejects.toThrow(message);
});

test('so is the folder of a ROS 2 bag', async () => {
  const bag = join(folderWith(), 'run');
  mkdirSync(bag);
  writeFileSync(join(bag, 'metadata.yaml'), '');
  await expect(openFile(bag, { note() {}, warn() {} })).rejects.toThrow('this is a ROS 2 bag');
});
