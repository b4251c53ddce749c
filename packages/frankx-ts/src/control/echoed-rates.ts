import { CYCLE, JOINTS, type RobotModel } from '../model.js';
import type { StatePacket } from '../protocol/state-packet.js';
import { SampledJoints } from './joint-state.js';

/** The radians by which two echoed positions may be rounded in all, in single precision. */
const STEP_ROUNDING = 6e-7;
/** In rad/s²: ten times what the rounding of two echoed velocities makes of an acceleration. */
const ACCELERATION_TOLERANCE = 0.005;
/** Below this acceleration in rad/s², filtered rates would pass for true ones. */
const TELLING_ACCELERATION = 0.05;
/** The telling states that must agree, with none in between that does not. */
const PROOFS = 5;
/** Those that are needed besides after a late command, since the rates of one are true, but out of date. */
const PROOFS_AFTER_LATENESS = 1000;

/** Finds out whether dq_d and ddq_d are the differences of q_d, as Franka's manual says. Some simulators filter them. */
export class EchoedRates {
  private readonly last = new SampledJoints();
  private readonly maxAcceleration: Float64Array;
  private proofs = 0;

  constructor({ joints }: RobotModel) {
    this.maxAcceleration = Float64Array.from(joints.maxAcceleration);
  }

  get proven(): boolean {
    return this.proofs === PROOFS;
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
    if (!possible || (shouldMove && stands) || (comparable && !agrees)) this.proofs = Math.min(this.proofs, 0);
    else if (comparable && telling) this.proofs = Math.min(this.proofs + 1, PROOFS);
  }

  noteLateness(): void {
    this.proofs = -PROOFS_AFTER_LATENESS;
  }

  note(state: StatePacket): void {
    const { q_d, dq_d, ddq_d } = state.fields;
    this.last.position.set(q_d);
    this.last.velocity.set(dq_d);
    this.last.acceleration.set(ddq_d);
  }
}
