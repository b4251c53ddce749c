import { Arm, type RobotDescription } from '@typev/arm';
import { explaining } from '../arm/model.js';
import type { ArmFlags } from '../arm/options.js';
import { inputError, listed, usageError } from '../errors.js';
import { suggestion } from '../input/entry.js';
import { namedJoints, type AxisOptions } from '../input/table/axes.js';
import type { ToolPath } from '../job.js';
import type { AxisBounds } from '../limits/bounds.js';
import { namesOf } from '../limits/joint-names.js';
import { boundOf } from '../limits/limit-set.js';
import type { Axis } from '../limits/merged.js';
import type { PoseFlags } from './options.js';

/** The joints that a table of poses moves, and the frame that it is in. */
export interface PosedRobot {
  /** For its kinematics only. Its ranges are those of all the limits together. */
  arm: Arm;
  axes: Axis[];
  bounds: readonly AxisBounds[];
  frame: ToolPath['frame'];
}

function withRanges(robot: RobotDescription, joints: string[], bounds: readonly AxisBounds[]): RobotDescription {
  const narrowed = robot.joints.map((joint) => {
    const own = bounds[joints.indexOf(joint.name)]?.limits;
    if (!own) return joint;
    const [minPosition, maxPosition] = [boundOf(own, 'minPosition'), boundOf(own, 'maxPosition')];
    const type = joint.type === 'continuous' && maxPosition - minPosition < Infinity ? 'revolute' : joint.type;
    return { ...joint, type, limits: { ...joint.limits, minPosition, maxPosition } };
  });
  return { ...robot, joints: narrowed };
}

function frameOf(file: string, robot: RobotDescription, arm: Arm, given?: string): ToolPath['frame'] {
  const links = namesOf(robot.links);
  const link = given ?? links.find((name) => robot.joints.every(({ child }) => child !== name)) ?? '';
  const [pose, moved] = [0, 1].map((position) => arm.linkPoses(arm.joints.map(() => position)).get(link));
  if (!pose || !moved)
    throw inputError('--frame', `${file} has no link ${link}${suggestion(link, links) || `; it has ${listed(links)}`}`);
  if (pose.matrix.some((entry, at) => entry !== moved.matrix[at]))
    throw inputError('--frame', `${link} moves with the arm, but the poses must be in a frame that stands still`);
  return { link, pose };
}

/** From the first URDF: the joints of --joints, or else those that move the tip. */
export function posedRobot(table: string, options: AxisOptions & ArmFlags & PoseFlags): PosedRobot {
  const { limits, tip, tool, lockedAt } = options;
  const [urdf] = limits.urdfs;
  const robot = urdf?.description?.();
  if (!robot) throw usageError(`${table} is read as a table of poses, which needs the robot's URDF in --limits`);
  const armOf = (own: RobotDescription, joints?: string[]): Arm =>
    explaining(urdf.origin, robot, 'a table of poses', () => new Arm(own, { joints, tip, tool, lockedAt }));
  const nameInUrdf = ({ joint }: Pick<Axis, 'joint'>): string | undefined =>
    urdf.joints?.[joint?.entries.get(urdf) ?? -1]?.name;

  const names = options.joints ?? armOf(robot).joints;
  const found = options.joints
    ? namedJoints(names, limits)
    : names.map((name) => limits.joints.find((joint) => nameInUrdf({ joint }) === name));
  const axes = names.map((name, rank) => ({ name, joint: found[rank], rank }));
  const joints = axes.map((axis) => nameInUrdf(axis) ?? axis.name);
  const bounds = limits.boundsOf(axes);
  const arm = armOf(withRanges(robot, joints, bounds), joints);
  return { arm, axes, bounds, frame: frameOf(urdf.origin, robot, arm, options.frame) };
}
