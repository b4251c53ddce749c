import type { Transform } from '@typev/arm/core';
import { flangeChain } from '../geometry/franka-arm.js';
import { JOINTS } from '../model.js';
import type { JointState } from './joint-state.js';

/** How fast the end effector travels. The robot limits that whichever way it is commanded. */
export class ToolSpeed {
  /** In m/s, after `measure`. */
  speed = NaN;
  /** What each joint adds to that speed per rad/s. */
  readonly levers = new Float64Array(JOINTS);
  /** Seconds after the given state at which it is measured, at constant acceleration of the joints. */
  readonly horizon: number = NaN;
  private readonly chain = flangeChain();
  private readonly position = new Float64Array(JOINTS);

  constructor(
    private readonly endEffector: Transform,
    horizon = 0,
  ) {
    this.horizon = horizon;
  }

  measure({ position, velocity, acceleration }: Pick<JointState, 'position' | 'velocity' | 'acceleration'>): void {
    const { chain, horizon, levers } = this;
    for (let joint = 0; joint < JOINTS; joint++) {
      this.position[joint] = position[joint] + horizon * (velocity[joint] + (horizon * acceleration[joint]) / 2);
    }
    chain.tool.set(this.endEffector);
    chain.forward(this.position);
    levers.fill(0);
    let squares = 0;
    for (let row = 0; row < 3; row++) {
      let sum = 0;
      for (let joint = 0; joint < JOINTS; joint++) {
        sum += chain.jacobian[row * JOINTS + joint] * (velocity[joint] + horizon * acceleration[joint]);
      }
      squares += sum * sum;
      for (let joint = 0; joint < JOINTS; joint++) levers[joint] += sum * chain.jacobian[row * JOINTS + joint];
    }
    this.speed = Math.sqrt(squares);
    for (let joint = 0; joint < JOINTS; joint++) levers[joint] /= this.speed;
  }
}
