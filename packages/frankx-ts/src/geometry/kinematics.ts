import { JointBounds } from '../control/joint-bounds.js';
import { FrankaError } from '../errors.js';
import { ELBOW_JOINT, JOINTS, READY_POSITION, type JointLimits, type RobotModel } from '../model.js';
import { seededRandom } from '../random.js';
import { checkOptions, checkNumber, checkVector, invalid } from '../validate.js';
import { Chain, DH_ROWS, FLANGE_OFFSET } from './chain.js';
import { checkPose, handFrame, Pose, transformOf } from './pose.js';
import type { Transform } from './transform.js';

/** Which solution `Kinematics.inverse` picks, of the many that seven joints have. Angles are in rad. */
export interface InverseOptions {
  /** Where the search starts, so a solution near it is preferred. Default: Franka's start configuration. */
  seed?: ArrayLike<number>;
  /** Fixes the angle of joint 3. */
  elbow?: number;
}

const MAX_STARTS = 200;
const STEPS_PER_START = 60;
const FIRST_DAMPING = 0.01;
const DAMPING_DECAY = 0.6;

/** Forward and inverse kinematics from the base to the end effector. */
export class Kinematics {
  private readonly chain = new Chain();
  private readonly limits: JointLimits;

  /** @param endEffector The end effector in the flange's frame. Default: the Franka Hand. */
  constructor(model: RobotModel, endEffector: Pose = handFrame()) {
    if (!model?.joints) throw invalid('model', 'the result of robotModel()', model);
    this.chain.tool.set(checkPose('endEffector', endEffector).matrix);
    this.limits = new JointBounds(model).planning;
  }

  forward(q: ArrayLike<number>): Pose {
    this.chain.forward(Float64Array.from(checkVector('q', q, JOINTS)));
    return Pose.fromMatrix(this.chain.pose);
  }

  /** The frames of links 1 to 7 and then of the flange, in the base's frame. Joint k turns link k about its z axis. */
  linkPoses(q: ArrayLike<number>): Pose[] {
    const angles = checkVector('q', q, JOINTS);
    let pose = Pose.identity();
    const links = DH_ROWS.map(({ a, d, sin, cos }, joint) => {
      const alongX = Pose.fromRotationVector([a, 0, 0], [Math.atan2(sin, cos), 0, 0]);
      const alongZ = Pose.fromRotationVector([0, 0, d], [0, 0, angles[joint]]);
      return (pose = pose.multiply(alongX).multiply(alongZ));
    });
    return [...links, pose.multiply(Pose.fromTranslation([0, 0, FLANGE_OFFSET]))];
  }

  /** Six rows of seven: the end effector's linear, then angular velocity in base axes per unit of joint velocity. */
  jacobian(q: ArrayLike<number>): number[][] {
    this.forward(q);
    return Array.from({ length: 6 }, (_, row) =>
      Array.from(this.chain.jacobian.subarray(row * JOINTS, (row + 1) * JOINTS)),
    );
  }

  /** Joint angles that reach `pose` and that a JointMotion accepts. Deterministic. Throws if it finds none. */
  inverse(pose: Pose, options: InverseOptions = {}): number[] {
    checkOptions('the options of inverse', options, ['seed', 'elbow']);
    const target = transformOf(checkPose('pose', pose));
    const q = Float64Array.from(checkVector('seed', options.seed ?? READY_POSITION, JOINTS));
    const elbow = options.elbow === undefined ? undefined : checkNumber('elbow', options.elbow);
    if (elbow !== undefined) checkJointRange('elbow', ELBOW_JOINT, elbow, this.limits);
    const { minPosition, maxPosition } = this.limits;
    const random = seededRandom(1);
    for (let start = 0; start < MAX_STARTS; start++) {
      if (this.descend(q, target, elbow)) return Array.from(q);
      q.set(minPosition.map((min, joint) => min + random() * (maxPosition[joint] - min)));
    }
    throw new FrankaError(
      'out-of-range',
      `No joint angles within the limits reach the pose at ${formatPoint(pose.position)}`,
    );
  }

  /** Damped Newton steps. A joint that runs into a limit is held there for the next step. */
  private descend(q: Float64Array, target: Transform, elbow: number | undefined): boolean {
    const { chain, limits } = this;
    if (elbow !== undefined) q[ELBOW_JOINT] = elbow;
    chain.damping = FIRST_DAMPING;
    for (let step = 0; step < STEPS_PER_START; step++) {
      for (let joint = 0; joint < JOINTS; joint++) {
        const inside = Math.min(Math.max(q[joint], limits.minPosition[joint]), limits.maxPosition[joint]);
        chain.free[joint] = inside === q[joint] ? 1 : 0;
        q[joint] = inside;
      }
      if (elbow !== undefined) chain.free[ELBOW_JOINT] = 0;
      if (chain.reaches(q, target)) return true;
      chain.step(q);
      chain.damping *= DAMPING_DECAY;
    }
    return false;
  }
}

export function formatPoint(point: ArrayLike<number>): string {
  return `(${Array.from(point, (value) => value.toFixed(3)).join(', ')})`;
}

export function checkJointRanges(field: string, q: ArrayLike<number>, limits: JointLimits): void {
  for (let joint = 0; joint < JOINTS; joint++) checkJointRange(field, joint, q[joint], limits);
}

export function checkJointRange(field: string, joint: number, angle: number, limits: JointLimits): void {
  const min = limits.minPosition[joint],
    max = limits.maxPosition[joint];
  if (angle >= min && angle <= max) return;
  throw new FrankaError('out-of-range', `${field} puts joint ${joint + 1} at ${angle} rad, outside ${min} to ${max}`);
}
