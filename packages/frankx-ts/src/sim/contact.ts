import { JOINTS } from '../model.js';
import type { ErrorFlag } from '../protocol/flags.js';
import type { StatePacket } from '../protocol/state-packet.js';

const DEFAULT_TORQUE_THRESHOLD = 20;
const DEFAULT_FORCE_THRESHOLD = 30;

/** The injected loads, and the contact flags and collisions that follow from the robot's estimates. */
export class Contact {
  /** At the end effector, in base axes. */
  readonly wrench = new Float64Array(6);
  readonly torques = new Float64Array(JOINTS);
  /** As SetCollisionBehavior sends them: four rows of torques, then four of forces. */
  readonly thresholds = new Float64Array(4 * JOINTS + 4 * 6)
    .fill(DEFAULT_TORQUE_THRESHOLD)
    .fill(DEFAULT_FORCE_THRESHOLD, 4 * JOINTS);

  constructor(private readonly fields: StatePacket['fields']) {}

  /** Sets the contact flags. During a motion (`broken` is given), a collision is latched and adds its reflex. */
  judge(accelerating: boolean, broken?: Set<ErrorFlag>): void {
    const { fields, thresholds } = this;
    const compare = (kind: 'joint' | 'cartesian', loads: Float64Array, start: number) => {
      const [contact, collision] = [fields[`${kind}_contact`], fields[`${kind}_collision`]];
      const lower = start + (accelerating ? 0 : 2 * loads.length);
      loads.forEach((load, i) => {
        contact[i] = Math.abs(load) > thresholds[lower + i] ? 1 : 0;
        if (broken && Math.abs(load) > thresholds[lower + loads.length + i]) {
          collision[i] = 1;
          broken.add(`${kind}_reflex`);
        }
      });
    };
    compare('joint', fields.tau_ext_hat_filtered, 0);
    compare('cartesian', fields.O_F_ext_hat_K, 4 * JOINTS);
  }

  clearCollisions(): void {
    this.fields.joint_collision.fill(0);
    this.fields.cartesian_collision.fill(0);
  }
}
