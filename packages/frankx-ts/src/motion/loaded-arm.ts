import type { Inertial } from '@typev/arm';
import { identity, Pose, type Arm, type Transform } from '@typev/arm/core';
import type { Generators } from '../control/generators.js';
import type { SampledJoints } from '../control/joint-state.js';
import { frankaArm } from '../geometry/franka-arm.js';
import { LINK_MASSES } from '../geometry/masses.js';
import { CYCLE, JOINTS } from '../model.js';
import type { StatePacket } from '../protocol/state-packet.js';

/** In Nm and Nm/s: 90% of the limits of both robots. The rest is for their controller and for changes of speed. */
export const MAX_TORQUE = [78.3, 78.3, 78.3, 78.3, 10.8, 10.8, 10.8];
const MAX_TORQUE_RATE = 900;
/** The share of that torque which a motion may always add to gravity's, so that an overloaded arm still moves. */
const LEAST_ROOM = 0.05;

/** What the robot's state says of its end effector and its load. */
export type Equipment = StatePacket['fields'];

/** The greatest shares that a motion takes of the torque that gravity leaves, and of the torque's rate. */
export class Effort {
  torque = 0;
  rate = 0;
  /** Of that torque, if a change of speed took a joint to its full acceleration. */
  change = 0;
  /** Of the limit itself, with gravity. */
  whole = 0;
}

/** `setLoad` takes any nine numbers for an inertia, and an `Arm` only those that can be one. */
function inertial(mass: number, centerOfMass: ArrayLike<number>, given: ArrayLike<number>): Inertial {
  const inertia = Array.from(given, (x, k) => (k % 4 ? (x + given[(3 * k) % 8]) / 2 : Math.abs(x)));
  return { mass, centerOfMass, inertia };
}

/** The arm with its masses and what it carries, and the torques that a motion takes. */
export class LoadedArm {
  private masses: Inertial[] = [];
  private arm = frankaArm();
  private equipment = '';
  private readonly buffers = Array.from({ length: 7 }, () => new Float64Array(JOINTS));

  constructor(readonly generators: Generators) {}

  equip({ F_T_EE, m_ee, F_x_Cee, I_ee, m_load, F_x_Cload, I_load }: Equipment): void {
    this.generators.setEndEffector(F_T_EE);
    const equipment = [F_T_EE, m_ee, F_x_Cee, I_ee, m_load, F_x_Cload, I_load].join();
    if (equipment === this.equipment) return;
    const links = LINK_MASSES[this.generators.bounds.model.name].map(([mass, x, y, z, xx, xy, xz, yy, yz, zz]) =>
      inertial(mass, [x, y, z], [xx, xy, xz, xy, yy, yz, xz, yz, zz]),
    );
    this.masses = [...links, inertial(m_ee[0], F_x_Cee, I_ee), inertial(m_load[0], F_x_Cload, I_load)];
    [this.arm, this.equipment] = [this.withTool(), equipment];
  }

  /** @param tool from the end effector to the frame that is moved. */
  withTool(tool: Transform = identity()): Arm {
    const frame = Pose.fromMatrix(this.generators.endEffector).multiply(Pose.fromMatrix(tool));
    return frankaArm(frame, undefined, this.masses);
  }

  /** Raises `effort` to that of a sample, which comes some seconds after the last. */
  raise(effort: Effort, before: SampledJoints, after: SampledJoints, seconds: number): void {
    const [still, velocity, along, gravity, torques, changing, last] = this.buffers;
    const { maxAcceleration } = this.generators.bounds.planning;
    for (let joint = 0; joint < JOINTS; joint++) velocity[joint] = (before.velocity[joint] + after.velocity[joint]) / 2;
    const toRest = velocity.reduce((most, v, joint) => Math.max(most, Math.abs(v) / maxAcceleration[joint]), CYCLE);
    for (let joint = 0; joint < JOINTS; joint++) along[joint] = velocity[joint] / toRest;
    this.arm.torques(before.position, still, still, gravity);
    this.arm.torques(before.position, still, along, changing);
    this.arm.torques(before.position, velocity, after.acceleration, torques);
    MAX_TORQUE.forEach((limit, i) => {
      const share = (added: number) =>
        Math.abs(added) / Math.max(limit - Math.sign(added) * gravity[i], LEAST_ROOM * limit);
      effort.torque = Math.max(effort.torque, share(torques[i] - gravity[i]));
      effort.whole = Math.max(effort.whole, Math.abs(torques[i]) / limit);
      effort.rate = Math.max(effort.rate, Math.abs(torques[i] - last[i]) / seconds / MAX_TORQUE_RATE);
      effort.change = Math.max(effort.change, share(changing[i] - gravity[i]), share(gravity[i] - changing[i]));
    });
    last.set(torques);
  }
}
