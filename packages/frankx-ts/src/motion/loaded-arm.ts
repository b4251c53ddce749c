import type { Inertial } from '@typev/arm';
import { identity, Pose, type Arm, type Transform } from '@typev/arm/core';
import type { Generators } from '../control/generators.js';
import type { SampledJoints } from '../control/joint-state.js';
import { frankaArm } from '../geometry/franka-arm.js';
import { EQUIPMENT, LEAST_ROOM, massesOf, MAX_TORQUE, type Equipment } from '../geometry/masses.js';
import { CYCLE, JOINTS } from '../model.js';

/** In Nm/s: 90% of the limit of both robots. */
const MAX_TORQUE_RATE = 900;

/** The greatest shares that a motion takes of the torque that gravity leaves, and of the torque's rate. */
export class Effort {
  torque = 0;
  rate = 0;
  /** Of that torque, if a change of speed took a joint to its full acceleration. */
  change = 0;
  /** Of the limit itself, with gravity. */
  whole = 0;
}

/** The arm with its masses and what it carries, and the torques that a motion takes. */
export class LoadedArm {
  private masses: Inertial[] = [];
  private arm = frankaArm();
  private equipment = '';
  private readonly buffers = Array.from({ length: 7 }, () => new Float64Array(JOINTS));

  constructor(readonly generators: Generators) {}

  equip(fields: Equipment): void {
    this.generators.setEndEffector(fields.F_T_EE);
    const equipment = EQUIPMENT.map((name) => fields[name]).join();
    if (equipment === this.equipment) return;
    this.masses = massesOf(this.generators.bounds.model.name, fields);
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
