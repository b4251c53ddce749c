import { State, type Input, type Trajectory } from '@typev/otg';
import { gainOnRamp } from '@typev/profiles';
import { CYCLE, JOINTS } from '../model.js';
import { JointState } from './joint-state.js';

/** Radians or metres by which a new motion may pass the end of a stop. Less is not worth braking for. */
export const LEEWAY = 5e-4;
/** A start may be this much above the limits: the reserve that a change of speed or a shared limit may have used. */
const SLACK = 1.12;
/** Each sample is at this share of the time of the one after, since the turns that matter come early. */
const SAMPLE_RATIO = 0.85;

/** The moment at which a motion was replaced, and where a stop from there ends. */
export class Interruption {
  readonly start = new JointState();
  readonly stop = new Float64Array(JOINTS);
}

/** A plan of seven axes from a moving state. */
export interface Candidate {
  readonly input: Input;
  readonly trajectory: Pick<Trajectory, 'duration' | 'sample'>;
}

/**
 * Judges whether a plan can take over from a moving arm: the arm is within its limits, and the plan carries it no
 * farther than a stop would, unless that is toward its target. A joint counts on its own, and the tool's translation
 * and rotation each along the way of the stop. Never allocates.
 */
export class TakeoverCheck {
  /** For `judge`: the end of the stop, in the plan's axes. */
  readonly stop = new Float64Array(JOINTS);
  /** Set by `judge`: the highest velocity at the start, as a share of its limit. */
  speedShare = NaN;
  private readonly sample = new State(JOINTS);
  /** By axis: the direction of the stop within its group. By a group's first axis: how far along that it may get. */
  private readonly direction = new Float64Array(JOINTS);
  private readonly least = new Float64Array(JOINTS);
  private readonly most = new Float64Array(JOINTS);

  judge({ input, trajectory }: Candidate, isCartesian: boolean): boolean {
    const { sample } = this;
    const width = isCartesian ? 3 : 1;
    let fits = true;
    this.speedShare = 0;
    for (let first = 0; first < JOINTS; first += width) {
      const end = Math.min(first + width, JOINTS);
      fits = this.isWithinLimits(input, first, end) && fits;
      this.bound(input, first, end);
    }
    for (sample.time = trajectory.duration; fits && sample.time > CYCLE; sample.time *= SAMPLE_RATIO) {
      trajectory.sample(sample);
      for (let first = 0; first < JOINTS; first += width)
        fits &&= this.isWithinBounds(input, first, Math.min(first + width, JOINTS));
    }
    return fits;
  }

  private isWithinBounds(input: Input, first: number, end: number): boolean {
    const { sample, direction } = this;
    let way = 0,
      velocity = 0,
      acceleration = 0;
    for (let axis = first; axis < end; axis++) {
      way += direction[axis] * (sample.position[axis] - input.currentPosition[axis]);
      velocity += direction[axis] * sample.velocity[axis];
      acceleration += direction[axis] * sample.acceleration[axis];
    }
    // A turn that is nearer to this sample than to any other counts in its place.
    const toTurn = -velocity / acceleration;
    if (Math.abs(toTurn) < ((1 / SAMPLE_RATIO - 1) / 2) * sample.time) way += (velocity * toTurn) / 2;
    return way >= this.least[first] && way <= this.most[first];
  }

  private isWithinLimits(input: Input, first: number, end: number): boolean {
    // The squares of the group's lengths.
    let velocity = 0,
      settled = 0,
      acceleration = 0,
      maxVelocity = 0,
      maxAcceleration = 0;
    for (let axis = first; axis < end; axis++) {
      const v = input.currentVelocity[axis],
        a = input.currentAcceleration[axis];
      velocity += v * v;
      settled += (v + gainOnRamp(a, input.maxJerk[axis])) ** 2;
      acceleration += a * a;
      maxVelocity += Math.max(input.maxVelocity[axis], -input.minVelocity[axis]) ** 2;
      maxAcceleration += Math.max(input.maxAcceleration[axis], -input.minAcceleration[axis]) ** 2;
    }
    this.speedShare = Math.max(this.speedShare, Math.sqrt(velocity / maxVelocity));
    return Math.max(velocity / maxVelocity, settled / maxVelocity, acceleration / maxAcceleration) <= SLACK ** 2;
  }

  /** The group may be anywhere between its start, the end of the stop and its target. */
  private bound(input: Input, first: number, end: number): void {
    const { direction, stop } = this;
    const isJog = input.controlInterface === 'velocity';
    let squares = 0;
    for (let axis = first; axis < end; axis++) squares += (stop[axis] - input.currentPosition[axis]) ** 2;
    const reach = Math.sqrt(squares);
    let target = 0;
    for (let axis = first; axis < end; axis++) {
      direction[axis] = reach > 0 ? (stop[axis] - input.currentPosition[axis]) / reach : 0;
      target +=
        direction[axis] *
        (isJog ? input.targetVelocity[axis] : input.targetPosition[axis] - input.currentPosition[axis]);
    }
    // A velocity leads on without end.
    if (isJog && target !== 0) target /= 0;
    // A plan that was confined to the leeway touches its end.
    this.least[first] = Math.min(0, target) - SLACK * LEEWAY;
    this.most[first] = Math.max(reach, target) + SLACK * LEEWAY;
  }
}
