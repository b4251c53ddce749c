import { Pose, transformOf } from '@typev/arm/core';
import { isList } from '@typev/otg';
import { FRAMES, type Frame } from '../../control/actions.js';
import { ORIGINS, SETTING } from '../../control/impedance/settings.js';
import { FrankaError } from '../../errors.js';
import { formatPoint } from '../../geometry/kinematics.js';
import { CARTESIAN_STIFFNESS } from '../../protocol/commands.js';
import { between, checkChoice, checkNumber, checkOptions, checkPose, invalid, type PerAxis } from '../../validate.js';
import { checkRelative, checkTool } from '../cartesian-motions.js';
import { checkGain, checkJointGains, ImpedanceMotion, writeGains } from './impedance-motion.js';
import type { Gains, ImpedanceOptions, JointGains } from './impedance-motion.js';

/** A gain along x, y and z, and one about them. One number stands for all three. */
export interface ToolGain {
  translation?: PerAxis;
  rotation?: PerAxis;
}

/** The springs of the tool. A plain number is the `translation`. */
export interface CartesianGains {
  /** Up to 3000 N/m and 300 Nm/rad, by default 500 and 50. 0 leaves an axis free. */
  stiffness?: number | ToolGain;
  /** Up to 500 N·s/m and 20 Nm·s/rad. Default: critical, for the arm's present inertia. */
  damping?: number | ToolGain | 'critical';
  /** Springs on the joints that act only where they do not move the tool, which is at the elbow. Default 10 Nm/rad. */
  nullSpace?: NullSpace;
}

/** The posture that the arm keeps as far as the tool's pose leaves it free. */
export interface NullSpace extends JointGains {
  /** Seven angles in rad. Default: those at the start. */
  target?: ArrayLike<number>;
}

/** What the tool exerts in place of a spring: N along the axes that are given, and Nm about them. */
export interface ToolForce {
  x?: number;
  y?: number;
  z?: number;
  torqueX?: number;
  torqueY?: number;
  torqueZ?: number;
}

/** The options of a `CartesianImpedanceMotion`. */
export interface CartesianImpedanceOptions extends ImpedanceOptions, CartesianGains {
  /** Default: where the tool is at the start. */
  target?: Pose;
  /** Makes this first target an offset from there, given in these axes. */
  relative?: Frame;
  /** The frame that the springs hold, relative to the end effector. Default: the end effector itself. */
  tool?: Pose;
  /** The axes of the gains and the force. Those of 'endEffector' turn with the target. Default 'base'. */
  frame?: Frame;
  force?: ToolForce;
}

const DEFAULT_GAINS = { stiffness: { translation: 500, rotation: 50 }, nullSpace: { stiffness: 10 } };
const MAX_DAMPING = [500, 500, 500, 20, 20, 20];
const FORCE_AXES = ['x', 'y', 'z', 'torqueX', 'torqueY', 'torqueZ'] as const;
/** In N and Nm. */
const MAX_FORCE = [150, 150, 150, 12, 12, 12];
/** In metres. Twice the arm's reach: a target beyond it is a slip, such as one in millimetres. */
const FARTHEST = 2;

function checkToolGain(field: string, gain: number | ToolGain = {}, maxima: readonly number[]): Gains['stiffness'] {
  if (isList(gain)) throw invalid(field, 'a number or { translation, rotation }', gain);
  const isPlain = typeof gain === 'number';
  const parts = isPlain ? { translation: gain } : gain;
  checkOptions(field, parts, ['translation', 'rotation']);
  return [
    ...checkGain(isPlain ? field : `${field}.translation`, parts.translation, maxima.slice(0, 3)),
    ...checkGain(`${field}.rotation`, parts.rotation, maxima.slice(3)),
  ];
}

/**
 * Springs and dampers that hold the tool on a pose, or press it along chosen axes. The robot bears the arm's weight.
 *
 * @example
 * // Presses down with 10 N, while it slides 10 cm along y.
 * const target = Pose.fromTranslation([0, 0.1, 0]);
 * await robot.move(new CartesianImpedanceMotion({ target, relative: 'base', force: { z: -10 }, duration: 2 }));
 */
export class CartesianImpedanceMotion extends ImpedanceMotion {
  constructor(options: CartesianImpedanceOptions = {}) {
    super('cartesian', options, ['target', 'relative', 'tool', 'frame', 'stiffness', 'damping', 'nullSpace', 'force']);
    const { target, stiffness, damping, nullSpace } = options;
    this.fixed.tool = transformOf(checkTool(options.tool ?? Pose.identity()));
    this.fixed.frame = checkChoice('frame', options.frame ?? 'base', FRAMES);
    const relative = checkRelative(options);
    if (target === undefined) this.writeTarget('target', Pose.identity(), 'base');
    else this.writeTarget('target', target, relative);
    this.setGains(DEFAULT_GAINS);
    this.setGains({ stiffness, damping, nullSpace });
    this.setForce(options.force ?? {});
  }

  /** The springs' anchor moves to this pose within the motion's `dynamics`. It may lie inside a surface. */
  setTarget(pose: Pose): void {
    this.writeTarget('pose', pose, undefined);
    this.publish();
  }

  /** Changes those that are given, with a time constant of 0.1 s. */
  setGains(gains: CartesianGains): void {
    checkOptions('the gains', gains, ['stiffness', 'damping', 'nullSpace']);
    const { stiffness, damping, nullSpace = {} } = gains;
    checkOptions('nullSpace', nullSpace, ['stiffness', 'damping', 'target']);
    const tool = {
      stiffness: checkToolGain('stiffness', stiffness, CARTESIAN_STIFFNESS.max),
      damping: damping === 'critical' ? MAX_DAMPING.map(() => NaN) : checkToolGain('damping', damping, MAX_DAMPING),
    };
    const joints = checkJointGains(nullSpace, 'nullSpace.');
    if (nullSpace.target !== undefined)
      this.writeJointTarget(this.checkJointTarget('nullSpace.target', nullSpace.target));
    writeGains(this.settings.tool, tool);
    writeGains(this.settings.joints, joints);
    this.publish();
  }

  /** Replaces the force. An axis that is left out has its spring again, and returns to the target. */
  setForce(force: ToolForce): void {
    if (isList(force)) throw invalid('force', 'an object such as { z: -5 }', force);
    checkOptions('force', force, FORCE_AXES);
    const values = FORCE_AXES.map((name, axis) =>
      force[name] === undefined
        ? undefined
        : checkNumber(`force.${name}`, force[name], between(-MAX_FORCE[axis], MAX_FORCE[axis])),
    );
    const { push, onlyPushes } = this.settings.tool;
    values.forEach((value, axis) => ([push[axis], onlyPushes[axis]] = value === undefined ? [0, 0] : [value, 1]));
    this.publish();
  }

  private writeTarget(field: string, target: Pose, relative: Frame | undefined): void {
    const { position, matrix } = checkPose(field, target);
    if (Math.hypot(...position) > FARTHEST) {
      throw new FrankaError('out-of-range', `${field} is at ${formatPoint(position)}, more than ${FARTHEST} m away`);
    }
    const { singles, pose } = this.settings;
    pose.set(matrix);
    singles[SETTING.poseOrigin] = ORIGINS.indexOf(relative);
    singles[SETTING.poseTargets]++;
  }
}
