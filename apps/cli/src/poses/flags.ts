import { Option, type Command } from 'commander';
import { numbersThat } from '../arm/flags.js';
import { DEFAULT_TOLERANCE, LEAST_TOLERANCE } from './options.js';

const positions = numbersThat(() => true, 'a position for each joint, in rad or m, with commas');
const angle = numbersThat(
  ([first, ...more]) => first >= LEAST_TOLERANCE && !more.length,
  `an angle in rad, at least ${LEAST_TOLERANCE}`,
);

/** The flags that fill `PoseFlags`. */
export function addPoseFlags(command: Command): Command {
  return command
    .optionsGroup('A table of poses (x, y, z, and qx, qy, qz, qw or rx, ry, rz or roll, pitch, yaw) beside a URDF:')
    .option('--start <list>', "the joints' positions in rad, from which the tool goes through every row", positions)
    .addOption(
      new Option('--seed <list>', 'start on the first row instead, with the joints near these positions')
        .argParser(positions)
        .conflicts('start'),
    )
    .option(
      '--rotation-tolerance <rad>',
      `for the orientation (default: ${DEFAULT_TOLERANCE.rotation}); --tolerance is for the position, in m ` +
        `(default: ${DEFAULT_TOLERANCE.translation})`,
      (text) => angle(text)[0],
    )
    .addOption(
      new Option(
        '--orientation <part>',
        "what counts of it; axis leaves the turn about the tool's z axis free (default: full, if the table has one)",
      ).choices(['full', 'axis', 'free']),
    )
    .option('--frame <link>', "the link in whose frame the poses are (default: the URDF's root)");
}
