import { CYCLE, JOINTS, type RobotModel } from '../model.js';
import type { StatePacket } from '../protocol/state-packet.js';
import { SampledJoints } from './joint-state.js';

/** The relative rounding of single precision, and a floor in radians for angles near 0. */
const ECHO_ROUNDING = 2 ** -24;
const ECHO_FLOOR = 1e-8;
/** Changes of acceleration in rad/s²: less than the first is none, more than the second survives any rounding. */
const UNCHANGED = 1e-6;
const CHANGED = 1e-3;
/** An echo this many rad/s² from the command is that command, even from a position known in single precision. */
const SAME_COMMAND = 0.5;

/**
 * The joints as the robot last took them, its own extrapolation included. Protocol 10 echoes them in single
 * precision, which alone would be a jerk of 100 rad/s³ and more, so the position is rebuilt from what was sent.
 */
export class Commanded extends SampledJoints {
  /** The cycles between the last two states. More than 1 means that some were missed. */
  elapsed = 0;
  /** Whether the robot took the last command as it was sent. */
  obeyed = false;
  /** The last command, and the accelerations that it asks for. */
  private readonly sent = new Float64Array(JOINTS);
  private readonly asked = new Float64Array(JOINTS);
  private hasSent = false;
  private messageId = NaN;
  private readonly roundedEcho: boolean;
  private readonly middle: Float64Array;

  constructor({ protocolVersion, joints }: RobotModel) {
    super();
    this.roundedEcho = protocolVersion >= 10;
    this.middle = Float64Array.from(joints.minPosition, (min, joint) => (min + joints.maxPosition[joint]) / 2);
  }

  /** Notes the answer to the last state. */
  send(position: Float64Array): void {
    this.sent.set(position);
    for (let joint = 0; joint < JOINTS; joint++) {
      this.asked[joint] = ((position[joint] - this.position[joint]) / CYCLE - this.velocity[joint]) / CYCLE;
    }
    this.hasSent = true;
  }

  observe(state: StatePacket): void {
    const { q_d, dq_d, ddq_d } = state.fields;
    this.elapsed = Math.min(state.messageId - this.messageId, 1000) | 0;
    this.messageId = state.messageId;
    this.obeyed = true;
    for (let joint = 0; joint < JOINTS; joint++)
      this.obeyed &&= Math.abs(ddq_d[joint] - this.asked[joint]) < SAME_COMMAND;
    if (this.roundedEcho) this.rebuildPosition(q_d, dq_d, ddq_d);
    else this.position.set(q_d);
    this.velocity.set(dq_d);
    this.acceleration.set(ddq_d);
    this.hasSent = false;
  }

  private rebuildPosition(echo: Float64Array, velocity: Float64Array, acceleration: Float64Array): void {
    const taken = this.hasSent && !this.wasMissed(acceleration);
    const known = taken ? this.sent : this.position;
    const n = taken ? this.elapsed - 1 : this.elapsed;
    for (let joint = 0; joint < JOINTS; joint++) {
      // n extrapolated cycles whose velocities, counted back from the echo, are v, v − a·dt, …
      const position = known[joint] + n * CYCLE * (velocity[joint] - (acceleration[joint] * (n - 1) * CYCLE) / 2);
      const rounding = ECHO_ROUNDING * Math.abs(echo[joint]);
      const fits = Math.abs(position - echo[joint]) <= 2 * rounding + ECHO_FLOOR;
      // With only the echo to go by, err toward the middle: at the end of its range a joint may not move outward.
      this.position[joint] = fits ? position : echo[joint] + Math.sign(this.middle[joint] - echo[joint]) * rounding;
    }
  }

  /** A missed command shows as an acceleration that stayed although the command would have changed it. */
  private wasMissed(echoed: Float64Array): boolean {
    let wouldChange = false;
    for (let joint = 0; joint < JOINTS; joint++) {
      const before = this.acceleration[joint];
      if (Math.abs(echoed[joint] - before) > UNCHANGED) return false;
      wouldChange ||= Math.abs(this.asked[joint] - before) > CHANGED;
    }
    return wouldChange;
  }
}
