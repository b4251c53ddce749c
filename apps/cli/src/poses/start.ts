import type { InverseOptions } from '@typev/arm';
import { OtgError } from '@typev/otg';
import { CliError, ExitCode, inputError, listed, rounded, type Messages } from '../errors.js';
import { MORE_THAN_A_TURN } from '../input/table/units.js';
import { namesOf } from '../limits/joint-names.js';
import { boundOf } from '../limits/limit-set.js';
import type { PoseFlags } from './options.js';
import type { PosedRobot } from './robot.js';
import type { PoseRow } from './rows.js';

const IN_RADIANS = 'it takes radians, also with --degrees';

/** Joint positions as --start takes them. */
export const positionList = (positions: ArrayLike<number>): string =>
  Array.from(positions, (position) => Number(position.toFixed(6))).join(',');

function checkPositions(flag: string, positions: number[], { axes, bounds }: PosedRobot, { warn }: Messages): void {
  if (positions.length !== axes.length)
    throw inputError(flag, `${positions.length} values for ${axes.length} joints (${listed(namesOf(axes))})`);
  positions.forEach((position, dof) => {
    const { name, joint } = axes[dof];
    const { limits, origins } = bounds[dof];
    const [min, max] = [boundOf(limits, 'minPosition'), boundOf(limits, 'maxPosition')];
    const mayBeDegrees = joint?.motion === 'turns' && Math.abs(position) > MORE_THAN_A_TURN;
    if (position < min || position > max) {
      const range = `${rounded(min)} to ${rounded(max)} (${origins[position < min ? 'minPosition' : 'maxPosition']})`;
      const cause = `${name} is at ${position}, outside its range from ${range}`;
      throw inputError(flag, mayBeDegrees ? `${cause}; ${IN_RADIANS}` : cause);
    }
    if (mayBeDegrees) warn(`${flag}: ${name} is beyond a full turn; ${IN_RADIANS}`);
  });
}

/** Where the joints are at first: at --start, or else where they put the tool on the first row. */
export function startOf(
  robot: PosedRobot,
  first: PoseRow,
  match: Pick<InverseOptions, 'orientation' | 'tolerance'>,
  options: PoseFlags & Messages,
): number[] {
  const { start, seed } = options;
  const given = start ?? seed;
  if (given) checkPositions(start ? '--start' : '--seed', given, robot, options);
  if (start) return start;
  try {
    const found = robot.arm.inverse(robot.frame.pose.multiply(first.pose), { ...match, seed });
    if (!seed)
      options.warn(
        `${first.place}: the motion starts with the joints at ${positionList(found)}, one of the postures that ` +
          `reach this row; --start says where the arm is, and --seed chooses a posture`,
      );
    return found;
  } catch (error) {
    if (!(error instanceof OtgError)) throw error;
    const cause = error.message
      .replace(/the pose at \(.*?\)/, 'this row')
      .replace('the orientation ', '--orientation ')
      .replaceAll("'", '');
    throw new CliError(
      error.code === 'no-solution' ? ExitCode.noMotion : ExitCode.badInput,
      `${first.place}: ${cause}`,
    );
  }
}
