import { CYCLE, JOINTS, MAX_MISSED_CYCLES, type RobotModel } from '../model.js';
import type { StatePacket } from '../protocol/state-packet.js';
import { EchoedPosition } from './echoed-position.js';
import { EchoedRates } from './echoed-rates.js';
import { SampledJoints } from './joint-state.js';

/** Changes of acceleration in rad/s²: less than the first is none, more than the second survives any rounding. */
const UNCHANGED = 1e-6;
const CHANGED = 1e-3;
/** An acceleration this many rad/s² from the command's is that command, even from a start in single precision. */
const SAME_COMMAND = 0.5;
/** A position that needs this multiple of the acceleration limit was not reached by moving on: it has jumped. */
const JUMP = 2;
/** The commands of the longest gap, and the one before it. */
const REMEMBERED = MAX_MISSED_CYCLES + 1;

/** The joints if the robot takes a command, and the cycles since it would have. */
class Sent extends SampledJoints {
  age = 0;
}

/**
 * The joints as the robot last took them, its own extrapolation included. They are modelled from what was sent, and
 * the echo q_d tells which command was taken last. dq_d and ddq_d count only while they agree with q_d.
 */
export class Commanded extends SampledJoints {
  /** The cycles that the robot has moved on between the last two states. More than 1 means that it bridged a gap. */
  elapsed = 0;
  /** Whether the robot took the last command as it was sent, or is only late with it. */
  obeyed = false;
  /** Whether the robot still holds an earlier command, so that these joints are ahead of it. */
  late = false;
  /** The rad/s² by which the robot may find the next command's acceleration different, for the echo's rounding. */
  readonly uncertainty = new Float64Array(JOINTS);

  private readonly echo: EchoedPosition;
  private readonly rates: EchoedRates;
  /** A ring of the latest commands. */
  private readonly sent = Array.from({ length: REMEMBERED }, () => new Sent());
  private newest = 0;
  private hasSent = false;
  private messageId = NaN;
  private readonly guess = new SampledJoints();
  private readonly maxAcceleration: Float64Array;

  constructor(model: RobotModel) {
    super();
    this.echo = new EchoedPosition(model);
    this.rates = new EchoedRates(model);
    this.maxAcceleration = Float64Array.from(model.joints.maxAcceleration);
  }

  /** Notes the answer to the last state. */
  send(position: Float64Array): void {
    const sent = this.remember();
    sent.push(position, 1);
    sent.age = -1;
    this.hasSent = true;
  }

  /** Outside a motion, and after a state that got no `send`, the joints are at rest where the robot says. */
  observe(state: StatePacket): void {
    this.elapsed = Math.min(state.messageId - this.messageId, 1000) | 0;
    this.messageId = state.messageId;
    for (let i = 0; i < REMEMBERED; i++) this.sent[i].age += this.elapsed;
    this.echo.set(state.fields.q_d);
    this.late = false;
    if (this.hasSent && state.mode === 'move') this.follow(state);
    else this.rest();
    this.rates.note(state);
    this.hasSent = false;
  }

  private remember(): Sent {
    this.newest = (this.newest + 1) % REMEMBERED;
    const sent = this.sent[this.newest];
    sent.copy(this);
    sent.age = 0;
    return sent;
  }

  private rest(): void {
    this.echo.mend(this.position);
    this.velocity.fill(0);
    this.acceleration.fill(0);
    this.remember();
    this.obeyed = true;
  }

  private follow(state: StatePacket): void {
    const { echo, rates } = this;
    const last = this.sent[this.newest];
    rates.judge(state, this.elapsed, last);
    if (rates.trusted) this.followRates(state, last);
    else this.followPosition(last);

    const isKnown = rates.trusted && echo.fits(this.position);
    if (rates.trusted) echo.mend(this.position);
    this.obeyed = true;
    for (let joint = 0; joint < JOINTS; joint++) {
      this.obeyed &&= Math.abs(this.acceleration[joint] - last.acceleration[joint]) < SAME_COMMAND;
      this.uncertainty[joint] = isKnown ? 0 : echo.tolerance[joint] / CYCLE ** 2;
    }
  }

  /** The robot checks the next command against these rates, whatever its formula for a missed cycle is. */
  private followRates(state: StatePacket, last: Sent): void {
    const { dq_d, ddq_d } = state.fields;
    const missed = this.wasMissed(ddq_d, last);
    if (!missed) this.copy(last);
    const cycles = missed ? this.elapsed : last.age;
    // Counted back from the echo, since the rates of `last` are off if it started from a rounded position.
    for (let joint = 0; joint < JOINTS; joint++) this.velocity[joint] = dq_d[joint] - cycles * CYCLE * ddq_d[joint];
    this.acceleration.set(ddq_d);
    this.coast(cycles);
  }

  /** A missed command shows as an acceleration that stayed although the command would have changed it. */
  private wasMissed(echoed: Float64Array, last: Sent): boolean {
    let wouldChange = false;
    for (let joint = 0; joint < JOINTS; joint++) {
      const before = this.acceleration[joint];
      if (Math.abs(echoed[joint] - before) > UNCHANGED) return false;
      wouldChange ||= Math.abs(last.acceleration[joint] - before) > CHANGED;
    }
    return wouldChange;
  }

  /** Continues from the command whose extrapolation is the most like the echo, and from the newer if two are alike. */
  private followPosition(last: Sent): void {
    const { echo, guess } = this;
    this.coast(this.elapsed);
    let isHeld = false;
    for (let back = 0; back < REMEMBERED; back++) {
      const sent = this.sent[(this.newest + REMEMBERED - back) % REMEMBERED];
      guess.copy(sent);
      guess.coast(sent.age);
      // A missed command may hide in the rounding at first. Its error grows, and then an older one fits better.
      const isBetter =
        sent === last
          ? !echo.prefers(this.position, guess.position)
          : echo.fits(guess.position) && echo.prefers(guess.position, this.position);
      if (isBetter) this.copy(guess);
      isHeld ||= echo.fits(sent.position);
    }
    if (echo.fits(this.position)) return;
    if (!isHeld) return this.correct();
    // This robot holds its position until a command comes, however late. So the commands go on as if without a gap.
    this.copy(last);
    this.elapsed = 1;
    this.late = !echo.fits(last.position);
    this.rates.noteHold(last);
  }

  /** Moves the joints onto the echo, by the constant acceleration that they lacked in the elapsed cycles. */
  private correct(): void {
    const { echo, position, velocity, acceleration } = this;
    const time = this.elapsed * CYCLE;
    for (let joint = 0; joint < JOINTS; joint++) {
      if (echo.fitsJoint(position, joint)) continue;
      // As in `coast`, an acceleration a adds a·time·(time + dt)/2 to the position.
      const lacking = (2 * (echo.position[joint] - position[joint])) / (time * (time + CYCLE));
      position[joint] = echo.position[joint];
      velocity[joint] += lacking * time;
      acceleration[joint] += lacking;
      if (Math.abs(acceleration[joint]) > JUMP * this.maxAcceleration[joint]) velocity[joint] = acceleration[joint] = 0;
    }
  }
}
