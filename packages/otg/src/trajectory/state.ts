import type { Samples } from '@typev/profiles';
import { checkDofs } from '../problem/problem.js';

/** The state of every axis at `time`, in seconds, and in the problem's units. Each array has one entry per axis. */
export class State implements Samples {
  /** Seconds since the start of the trajectory. */
  time = NaN;
  /** In the unit of each axis. */
  readonly position: Float64Array;
  /** In that unit per s. */
  readonly velocity: Float64Array;
  /** In that unit per s². */
  readonly acceleration: Float64Array;
  /** In that unit per s³. */
  readonly jerk: Float64Array;

  constructor(dofs: number) {
    this.time = 0;
    this.position = new Float64Array(checkDofs(dofs));
    this.velocity = new Float64Array(dofs);
    this.acceleration = new Float64Array(dofs);
    this.jerk = new Float64Array(dofs);
  }

  /** For `JSON.stringify`, which would write the arrays as objects. */
  toJSON(): { time: number } & Record<'position' | 'velocity' | 'acceleration' | 'jerk', number[]> {
    const { position, velocity, acceleration, jerk } = this;
    return {
      ...this,
      position: [...position],
      velocity: [...velocity],
      acceleration: [...acceleration],
      jerk: [...jerk],
    };
  }
}
