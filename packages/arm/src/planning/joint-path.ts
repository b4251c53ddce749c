import { checkFields, checkPoint, invalidInput, isList, type Values } from '@typev/otg';
import {
  planPath,
  PathProgress,
  type PathConstraint,
  type PathOptions,
  type PathPoint,
  type PathProblem,
  type PathTrajectory,
} from '@typev/waypoints';
import { checkArm, type Arm } from '../arm.js';
import { checkToolSpeed, checkTorques, Loads } from './loads.js';
import { ToolRate } from './tool-rate.js';
import { smoothTorques } from './torque-constraint.js';

/** A point of a joint path. Its stretch is the line or arc that leads to it. */
export interface JointPathPoint<Tolerance extends Values = number> extends PathPoint<Tolerance> {
  /** Replaces the problem's on this point's stretch. */
  maxTorque?: Values;
  /** Replaces the problem's on this point's stretch. */
  maxToolSpeed?: number;
}

/** A path of an arm's joints. Limits that are left out are the URDF's. */
export interface JointPathProblem<Tolerance extends Values = number> extends Omit<PathProblem<Tolerance>, 'points'> {
  /** The path from its start to its end. Each point is one position per joint, or a `JointPathPoint`. */
  points: readonly (ArrayLike<number> | JointPathPoint<Tolerance>)[];
  /** The limit on each joint's velocity. By default the URDF's. */
  maxVelocity?: Values;
  /** The limit on each joint's acceleration. By default the URDF's, but most have none. */
  maxAcceleration?: Values;
  /** The limit on each joint's jerk. By default the URDF's, but most have none. */
  maxJerk?: Values;
  /** The lowest position of each joint. By default the URDF's. */
  minPosition?: Values;
  /** The highest position of each joint. By default the URDF's. */
  maxPosition?: Values;
  /** The limit on each joint's torque, both ways: in Nm, or in N for a joint that slides. By default the URDF's. */
  maxTorque?: Values;
  /** A limit on the speed of the tool's origin, in m/s. */
  maxToolSpeed?: number;
}

/** A trajectory of an arm's joints. Its JSON is that of a `PathTrajectory`, and `new Loads` makes the rest again. */
export interface ArmTrajectory extends PathTrajectory {
  /** The torques and the tool's speed: at any time, their peaks, and the limits that they were planned under. */
  readonly loads: Loads;
}

interface StretchLimits {
  maxTorque: readonly number[];
  maxToolSpeed: number;
}

const isPoint = (entry: unknown): entry is JointPathPoint<Values> =>
  typeof entry === 'object' && entry !== null && !isList(entry);

/** Parts the limits on loads from the fields that are `planPath`'s. */
function takeLimits<T extends Pick<JointPathPoint, keyof StretchLimits>>(
  { maxTorque, maxToolSpeed, ...rest }: T,
  prefix: string,
  usual: StretchLimits,
): [Omit<T, keyof StretchLimits>, StretchLimits] {
  // `planPath` refuses any other field too, but could not suggest these two.
  const misspelt = Object.entries(rest).filter(([key]) => /torque|effort|tool/i.test(key));
  checkFields(prefix, Object.fromEntries(misspelt), ['maxTorque', 'maxToolSpeed'], prefix);
  const dofs = usual.maxTorque.length;
  return [
    rest,
    {
      maxTorque: maxTorque === undefined ? usual.maxTorque : checkTorques(`${prefix}maxTorque`, maxTorque, dofs),
      maxToolSpeed:
        maxToolSpeed === undefined ? usual.maxToolSpeed : checkToolSpeed(`${prefix}maxToolSpeed`, maxToolSpeed),
    },
  ];
}

/** The arm's own limits on the motion of its joints, where none are stated. */
export function withRatings<T extends object>({ limits: { maxTorque, ...ratings } }: Arm, stated: T): T {
  return { ...ratings, ...(Object.fromEntries(Object.entries(stated).filter(([, own]) => own !== undefined)) as T) };
}

function constraintsOf(arm: Arm, byPoint: readonly StretchLimits[]): PathConstraint[] {
  const { model } = arm;
  const constraints: PathConstraint[] = [];
  if (byPoint.some(({ maxTorque }) => maxTorque.some(Number.isFinite))) {
    // Coulomb friction counts against the limit both ways: a motion should not need it to brake.
    const max = (point: number): number[] => byPoint[point].maxTorque.map((most, dof) => most - model.coulomb[dof]);
    constraints.push({ ...smoothTorques(model), max });
  }
  if (byPoint.some(({ maxToolSpeed }) => maxToolSpeed < Infinity)) {
    const speed = new ToolRate(arm, 'velocity', (point) => byPoint[point].maxToolSpeed);
    constraints.push(Object.assign(speed, { name: 'maxToolSpeed' }));
  }
  return constraints;
}

/**
 * `planPath` for an arm's joints, under limits on their torques and on the speed of the tool as well. These hold at
 * every instant, and slow the motion only where they bind. Throws an OtgError that says what to change.
 *
 * @param arm The robot with its tool and payload, as from `readUrdf`.
 * @param problem The joints' positions, the tolerance, and the limits that are not the URDF's.
 * @param options How long to search, and whom to tell of the progress.
 * @returns The motion of the joints, with its torques and the tool's speed in `loads`.
 * @example
 * const arm = readUrdf(text, { payload: { mass: 5 } });
 * const limits = { maxAcceleration: 20, maxJerk: 500, maxToolSpeed: 1 };
 * const trajectory = planJointPath(arm, { points, tolerance: 0.01, ...limits });
 * trajectory.loads.torquesAt(0.5);
 */
export function planJointPath(arm: Arm, problem: JointPathProblem<Values>, options?: PathOptions): ArmTrajectory {
  const progress = new PathProgress(options);
  const { maxTorque } = checkArm(arm).limits;
  if (!isPoint(problem)) throw invalidInput('problem', problem, 'must be an object');
  const [{ points, constraints = [], ...rest }, usual] = takeLimits(problem, '', { maxTorque, maxToolSpeed: Infinity });
  if (!isList(points) || points.length === 0)
    throw invalidInput('points', points, 'must be a list of one point or more');
  if (!isList(constraints)) throw invalidInput('constraints', constraints, 'must be a list');
  const first = points[0];
  checkPoint(isPoint(first) ? 'points[0].position' : 'points[0]', isPoint(first) ? first.position : first, arm.dofs);

  const parted = Array.from(points, (entry, index): [ArrayLike<number> | PathPoint<Values>, StretchLimits] => {
    progress.tick();
    return isPoint(entry) ? takeLimits(entry, `points[${index}].`, usual) : [entry, usual];
  });
  const byPoint = parted.map(([, limits]) => limits);
  const trajectory = planPath(
    {
      ...withRatings(arm, rest),
      points: parted.map(([point]) => point),
      constraints: [...Array.from(constraints), ...constraintsOf(arm, byPoint)],
    },
    progress.options,
  );
  progress.finish();
  const at = (point: number): StretchLimits => byPoint[point] ?? usual;
  const limits = {
    maxTorque: (point: number) => at(point).maxTorque,
    maxToolSpeed: (point: number) => at(point).maxToolSpeed,
  };
  return Object.assign(trajectory, { loads: new Loads(arm, trajectory, limits) });
}
