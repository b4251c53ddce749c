import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root, runNode } from '../../test/run-node.js';

const folder = join(root, 'examples');

/** The lines that make each example's point, in their order, with runs of spaces as one. */
const PRINTS = {
  'arm-payload.js': [
    'without the arm: 1.48 s, shoulder at 170% of its torque, tool at 2.4 m/s',
    "within the URDF's efforts: 1.56 s, shoulder at 100% of its torque, tool at 2.3 m/s",
    'on the last stretch: 0.25 m/s',
  ],
  'contour.js': [
    '5.3 s in all, of which 4.0 s on the contour',
    '50 mm/s in the first arc',
    'depth -1 mm, exactly: z does not move between the two stops',
  ],
  'control-loop.js': [
    '0.001 s position 0.000 0.000 new plan of 1.700 s',
    '0.700 s position 0.350 0.193 new plan of 2.101 s',
    '1.500 s position 0.657 0.449 braking: targetPosition of axis 1 is NaN, but must be a number: ' +
      'it is required under position control',
    '2.881 s position -0.200 0.800 finished',
  ],
  'feed-hold.js': [
    '488 ms: paused, at 0 mm/s',
    '1063 ms: working, at 50 mm/s',
    '2191 ms: finished, at 0 mm/s',
    'never more than 0.01 mm off the circle',
  ],
  'first-motion.js': [
    'All axes arrive after 3.178 s. Axis 0 sets that time.',
    'axis 0: UP UDDU ACC0_ACC1; alone it would need 3.178 s',
    '0.000 0.000 0.000 0.500 0.000 -1.200 0.000',
    '3.178 4.000 -1.000 -1.500 0.000 0.000 -0.500',
  ],
  'franka-pick.js': [
    'Feeling for the table: reacted at z = 0.148 m',
    'Grasped: true, width 0.03 m',
    'Carried through two waypoints in 2.42 s',
  ],
  'franka-retreat.js': [
    '0.000 0.350 0.251 0.231 -0.053 alarm',
    'At rest in the safe zone, 0.000 mm from the target, with no reflex.',
  ],
  'gcode.js': [
    '18 s, of which 14 s cutting',
    'line 22: M5 at 18 s',
    'line 19 does not reach 50 mm/s',
    'after 5 s the machine runs line 10',
  ],
  'joystick.js': [
    'released going forward: stops in 0.30 m',
    'released going backward: stops in 0.30 m',
    'at 30 degrees: drifts sideways at 3 mm/s at most',
  ],
  'offline.js': ['contact at 2.634188 s', 'full speed at 3.768854 s', 'home at 7.809272 s'],
  'position-limits.js': [
    'jog at 0.5: at rest at 1 after 2.63 s',
    'jog at -0.8: at rest at -1 after 3.30 s',
    'axis 0 would be beyond its maxPosition of 0.2 by 0.25 at time 0.9 s',
    'braked to a stop at 0.450',
  ],
  'retreat.js': [
    'The robot brakes, and turns back at x = 0.448 m after 0.300 s.',
    'It is in the safe place after 1.450 s.',
    'With the safe speed as the limit in both directions, that would take 42.8 s.',
  ],
  'robot-path.js': [
    'stopping at each point: 1.97 s, up to 0.00 rad off the path',
    'within 0.01 rad: 1.49 s, up to 0.01 rad off the path',
    'free between the points: 1.34 s, up to 0.17 rad off the path',
  ],
  'soft-limits.js': ['2.00 -0.190 0.200', '3.00 0.200 0.200', 'reverses: true by default, false with soft limits'],
  'stop.js': [
    'Stop requested at position 1.650, -0.691, velocity 1.500, -0.546',
    'At rest at position 2.100, -0.768, after 0.600, 0.282 s',
  ],
  'stream-worker.js': ['row 1', 'row 6', 'finished at 0, 6, after 12 points'],
  'stream.js': [
    '1687 ms: waiting at point 350',
    '2000 ms: working at point 350',
    '2500 ms: sent home at point 398, and leaves the spiral after point 403',
    '2835 ms: finished at point 404',
  ],
  'tracking.js': [
    'exact state: within 1 µm of the part after 1.63 s',
    '30 Hz camera: within 1 µm of the part after 1.91 s',
  ],
  'waypoints-replan.js': ['cycle 430: 2.512 s to go; search finished: false', 'arrived at 1.5, 1.2'],
  'waypoints.js': [
    '2.204 s, against 2.988 s with a stop at each point',
    'waypoint 1 at 0.678 s and 0 mm/s',
    'waypoint 4 at 1.956 s and 100 mm/s',
    'keep 72.3 mm clear around the polyline (section 3)',
  ],
  'weld-seam.js': [
    'the poses are reached at 0.0, 3.0, 4.6, 7.6 s',
    '1 s: at (599, -50) mm, with 100 mm/s',
    'on the way to poses[0], with the tool at (1.2033, -0.05, 0.1): the path leaves the workspace, ' +
      'at a singularity where elbow would have to jump. No joint positions reach poses[0] itself',
  ],
};

test('every example is checked', () => {
  expect(Object.keys(PRINTS)).toEqual(readdirSync(folder).filter((file) => file.endsWith('.js')));
});

test.each(Object.entries(PRINTS))('%s prints its result', async (file, expected) => {
  const { code, stdout, stderr } = await runNode([join(folder, file)]);
  expect(code, stderr).toBe(0);
  const lines = stdout.split('\n').map((line) => line.trim().replace(/ +/g, ' '));
  expect(
    lines.filter((line) => expected.includes(line)),
    stdout,
  ).toEqual(expected);
});
