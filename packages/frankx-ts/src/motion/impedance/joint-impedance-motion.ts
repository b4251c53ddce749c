import { SETTING } from '../../control/impedance/settings.js';
import { MAX_TORQUE } from '../../geometry/masses.js';
import { JOINTS } from '../../model.js';
import { between, checkChoice, checkNumber, checkOptions, checkVector } from '../../validate.js';
import { checkJointGains, ImpedanceMotion, writeGains } from './impedance-motion.js';
import type { ImpedanceOptions, JointGains } from './impedance-motion.js';

/** The options of a `JointImpedanceMotion`. The stiffness is 50 Nm/rad by default. */
export interface JointImpedanceOptions extends ImpedanceOptions, JointGains {
  /** Seven angles in rad. Default: where the arm is at the start. */
  target?: ArrayLike<number>;
  /** Whether this first target is an offset from there. */
  relative?: boolean;
  /** Seven torques in Nm that are added to those of the springs. */
  torque?: ArrayLike<number>;
}

const DEFAULT_STIFFNESS = 50;
/** Seconds. A torque that its caller has stopped to watch would drive the arm on. */
const TORQUE_TIMEOUT = 0.1;

/**
 * A spring and a damper on each joint, so that the arm gives way when it is pushed. The robot bears its weight.
 *
 * @example
 * const springs = new JointImpedanceMotion({ stiffness: 200 });
 * const done = robot.move(springs);
 * springs.setTarget([0, -0.5, 0, -2, 0, 1.8, 0.8]);
 * springs.end();
 * await done;
 */
export class JointImpedanceMotion extends ImpedanceMotion {
  private readonly hasTimeout: boolean;

  constructor(options: JointImpedanceOptions = {}) {
    super('joint', options, ['target', 'relative', 'stiffness', 'damping', 'torque']);
    const { target, stiffness = DEFAULT_STIFFNESS, damping, torque } = options;
    const relative = checkChoice('relative', options.relative ?? false, [true, false]);
    this.hasTimeout = options.timeout !== undefined;
    this.setGains({ stiffness, damping });
    if (target !== undefined) this.writeJointTarget(this.checkJointTarget('target', target), relative);
    if (torque !== undefined) this.writeTorque(torque);
  }

  /** Seven angles in rad. The springs' anchor moves there within the motion's `dynamics`. */
  setTarget(q: ArrayLike<number>): void {
    this.writeJointTarget(this.checkJointTarget('q', q));
    this.publish();
  }

  /** Changes those that are given, with a time constant of 0.1 s. */
  setGains(gains: JointGains): void {
    checkOptions('the gains', gains, ['stiffness', 'damping']);
    writeGains(this.settings.joints, checkJointGains(gains));
    this.publish();
  }

  /** Seven torques in Nm that are added to those of the springs. From now on the motion has a `timeout`. */
  setTorque(torque: ArrayLike<number>): void {
    this.writeTorque(torque);
    if (!this.hasTimeout) this.settings.singles[SETTING.timeout] = TORQUE_TIMEOUT;
    this.publish();
  }

  private writeTorque(torque: ArrayLike<number>): void {
    const checked = checkVector('torque', torque, JOINTS).map((value, joint) =>
      checkNumber(`torque[${joint}]`, value, between(-MAX_TORQUE[joint], MAX_TORQUE[joint])),
    );
    this.settings.joints.push.set(checked);
  }
}
