import { Arm, type ArmOptions, type RobotDescription } from '@typev/arm';
import { OtgError } from '@typev/otg';
import { CliError, ExitCode, inputError, listed, type Note } from '../errors.js';
import { suggestion } from '../input/entry.js';
import { firstGiven, flagOf, OF_THE_MODEL, OF_THE_TIP, type ArmFlags } from './options.js';

export interface ArmModel {
  arm: Arm;
  /** Otherwise the robot has several ends, and `arm.tip` stands for none. */
  hasTip: boolean;
  /** Whether the joints move any mass, the payload aside. */
  hasMass: boolean;
}

/** An error of the library, with the flag in place of its option. That of a link or a joint names its line already. */
function explained(file: string, robot: RobotDescription, needsTip: string | undefined, error: OtgError): CliError {
  const { field = '', message, value } = error;
  if (message.startsWith(`${file}:`)) return new CliError(ExitCode.badInput, message);
  const links = robot.links.map(({ name }) => name);
  if (field === 'tip' && typeof value === 'string') {
    const hint = suggestion(value, links) || `; it has ${listed(links)}`;
    return inputError('--tip', `${file} has no link ${value}${hint}`);
  }
  if (field === 'tip') {
    const ends = message.replace(/.*such as one of /s, '');
    const need = `${needsTip} needs one`;
    return inputError(file, `the robot has several ends, and ${need}; give --tip a link, such as one of ${ends}`);
  }
  const option = OF_THE_MODEL.find((key) => field.includes(key));
  return inputError(option ? flagOf(option) : file, message);
}

/** Builds an arm, with the errors in the command's terms. `needsTip` is what needs the tip, if anything does. */
export function explaining<T>(file: string, robot: RobotDescription, needsTip: string | undefined, build: () => T): T {
  if (robot.links.length === 0) throw inputError(file, 'there are no links in it');
  try {
    return build();
  } catch (error) {
    throw error instanceof OtgError ? explained(file, robot, needsTip, error) : error;
  }
}

function withAnyTip(robot: RobotDescription, options: ArmOptions, needsTip: boolean): Omit<ArmModel, 'hasMass'> {
  try {
    return { arm: new Arm(robot, options), hasTip: true };
  } catch (error) {
    if (needsTip || !(error instanceof OtgError) || error.field !== 'tip') throw error;
    // Torques are the same for every tip.
    return { arm: new Arm(robot, { ...options, tip: robot.links[0].name }), hasTip: false };
  }
}

/** The arm that some joints of a URDF make under the flags. Their lists must be in the order of `joints`. */
export function modelOf(
  file: string,
  robot: RobotDescription,
  joints: string[],
  flags: ArmFlags,
  note: Note,
): ArmModel {
  const { payload, tip, tool, gravity, rotorInertia, lockedAt = {} } = flags;
  const friction = flags.friction ? ('urdf' as const) : undefined;
  const needsTip = firstGiven(flags, OF_THE_TIP);
  return explaining(file, robot, needsTip, () => {
    const options = { joints, payload, tip, tool, gravity, rotorInertia, friction, lockedAt };
    const { arm, hasTip } = withAnyTip(robot, options, needsTip !== undefined);
    if (needsTip && tip === undefined) note(`${file}: the tip is taken to be ${arm.tip}; --tip names another link`);
    const locked = robot.joints
      .filter(({ name, limits, mimic }) => limits && !mimic && !joints.includes(name) && !Object.hasOwn(lockedAt, name))
      .map(({ name }) => name);
    const [zeros, ones] = [0, 1].map((value) => joints.map(() => value));
    const hasMass = new Arm(robot, { joints, tip: arm.tip }).torques(zeros, zeros, ones).some((torque) => torque !== 0);
    if (locked.length > 0 && (hasMass || needsTip))
      note(`${file}: the torques and the tool's speed are those with ${listed(locked)} at 0; see --locked-at`);
    return { arm, hasTip, hasMass };
  });
}
