import type { Inertial } from '@typev/arm';
import { identity, Pose, type Arm, type Transform } from '@typev/arm/core';
import type { Factors } from '../control/actions.js';
import type { Generators } from '../control/generators.js';
import type { SampledJoints } from '../control/joint-state.js';
import { frankaArm } from '../geometry/franka-arm.js';
import { LINK_MASSES } from '../geometry/masses.js';
import { JOINTS } from '../model.js';
import type { StatePacket } from '../protocol/state-packet.js';

/** In Nm and Nm/s: 90% of the limits of both robots. The rest is for their controller and for changes of speed. */
export const MAX_TORQUE = [78.3, 78.3, 78.3, 78.3, 10.8, 10.8, 10.8];
const MAX_TORQUE_RATE = 900;
/** The share of that torque which a motion may always add to gravity's, so that an overloaded arm still moves. */
const LEAST_ROOM = 0.05;

/** What the robot's state says of its end effector and its load. */
export type Equipment = StatePacket['fields'];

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
  private readonly buffers = Array.from({ length: 5 }, () => new Float64Array(JOINTS));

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

  /** Raises `strain` to the share that a sample takes of the torque that gravity leaves, and of the torque's rate. */
  raise(strain: Factors, before: SampledJoints, after: SampledJoints, sinceLast: number): void {
    const [still, velocity, gravity, torques, last] = this.buffers;
    for (let joint = 0; joint < JOINTS; joint++) velocity[joint] = (before.velocity[joint] + after.velocity[joint]) / 2;
    this.arm.torques(before.position, still, still, gravity);
    this.arm.torques(before.position, velocity, after.acceleration, torques);
    MAX_TORQUE.forEach((limit, joint) => {
      const added = torques[joint] - gravity[joint];
      const room = Math.max(limit - Math.sign(added) * gravity[joint], LEAST_ROOM * limit);
      strain.acceleration = Math.max(strain.acceleration, Math.abs(added) / room);
      strain.jerk = Math.max(strain.jerk, Math.abs(torques[joint] - last[joint]) / sinceLast / MAX_TORQUE_RATE);
    });
    last.set(torques);
  }
}
