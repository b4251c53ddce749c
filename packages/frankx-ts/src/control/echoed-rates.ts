import { CYCLE, JOINTS, type RobotModel } from '../model.js';
import type { StatePacket } from '../protocol/state-packet.js';
import { SampledJoints } from './joint-state.js';

/** The radians by which two echoed positions may be rounded in all, in single precision. */
const STEP_ROUNDING = 6e-7;
/** In rad/s²: ten times what the rounding of two echoed velocities makes of an acceleration. */
const ACCELERATION_TOLERANCE = 0.005;
/** Below this acceleration in rad/s², filtered rates would pass for true ones. */
const TELLING_ACCELERATION = 0.05;
/** After a state that disagrees, so many telling ones must agree. */
const PROOFS = 5;
/** So many after the robot has held its position: the rates of a late command agree, but are out of date. */
const PROOFS_AFTER_HOLD = 1000;
/** From this speed in rad/s on, no rounding can make a robot seem to hold its position. */
const TELLING_SPEED = 0.01;

/** Watches whether dq_d and ddq_d are the differences of q_d, as Franka's manual says. Some simulators filter them. */
export class EchoedRates {
  private readonly last = new SampledJoints();
  private readonly maxAcceleration: Float64Array;
  /** None at first: when a motion starts from a rounded position, only the rates show what the robot made of it. */
  private proofsOwed = 0;

  constructor({ joints }: RobotModel) {
    this.maxAcceleration = Float64Array.from(joints.maxAcceleration);
  }

  get trusted(): boolean {
    return this.proofsOwed === 0;
  }

  /** Compares a state within a motion with the one that was noted `cycles` before it, and was answered by `asked`. */
  judge(state: StatePacket, cycles: number, asked: SampledJoints): void {
    const { q_d, dq_d, ddq_d } = state.fields;
    const { last } = this;
    let possible = true,
      agrees = true,
      moved = false,
      telling = false,
      shouldMove = false,
      stands = true;
    for (let joint = 0; joint < JOINTS; joint++) {
      const step = q_d[joint] - last.position[joint];
      const meanAcceleration = (dq_d[joint] - last.velocity[joint]) / (cycles * CYCLE);
      const size = Math.abs(ddq_d[joint]);
      possible &&= Math.max(size, Math.abs(meanAcceleration)) <= this.maxAcceleration[joint];
      // A missed cycle may be integrated with the velocity at its start, its middle or its end.
      agrees &&= Math.abs(step - dq_d[joint] * CYCLE) <= size * CYCLE ** 2 + STEP_ROUNDING;
      agrees &&= Math.abs(meanAcceleration - ddq_d[joint]) <= ACCELERATION_TOLERANCE;
      moved ||= step !== 0;
      telling ||= size > TELLING_ACCELERATION;
      shouldMove ||= last.velocity[joint] !== 0 && asked.velocity[joint] !== 0;
      stands &&= dq_d[joint] === 0;
    }
    // Differences cannot be taken across a gap, or a cycle that the robot has skipped.
    const comparable = cycles === 1 && moved;
    if (!possible || (shouldMove && stands) || (comparable && !agrees))
      this.proofsOwed = Math.max(this.proofsOwed, PROOFS);
    else if (comparable && telling) this.proofsOwed = Math.max(this.proofsOwed - 1, 0);
  }

  /** The robot has held an earlier position instead of moving on as `asked`. */
  noteHold(asked: SampledJoints): void {
    for (let joint = 0; joint < JOINTS; joint++)
      if (Math.abs(asked.velocity[joint]) > TELLING_SPEED) this.proofsOwed = PROOFS_AFTER_HOLD;
  }

  note(state: StatePacket): void {
    const { q_d, dq_d, ddq_d } = state.fields;
    this.last.position.set(q_d);
    this.last.velocity.set(dq_d);
    this.last.acceleration.set(ddq_d);
  }
}
