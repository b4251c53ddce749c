import { CYCLE, JOINTS } from '../../model.js';
import type { Generator } from '../generator.js';
import { JointState, SampledJoints } from '../joint-state.js';
import { COUNT_MASK } from '../shared-slot.js';

/**
 * A place in a generator's motion that may lie between its cycles, so that the motion can be played at any speed.
 * There it takes the cubic through the last four positions. On a cycle, it is the generator's position exactly.
 */
export class Playhead {
  /** The joints here, with their derivatives by the generator's own time. */
  readonly state = new JointState();
  /** How many of the generator's cycles `advance` goes on, from 0 to 1. */
  step = NaN;
  /** Counts the generators, and the cycles by which this one has been advanced. */
  run = 0;
  played = 0;
  private readonly newest = new SampledJoints();
  private readonly jerk = new Float64Array(JOINTS);
  /** The part of a cycle by which this place lies before the newest position. */
  private behind = NaN;

  constructor(public generator: Generator) {}

  start(generator: Generator, from: JointState): void {
    const { newest } = this;
    this.continueWith(generator, 0);
    this.behind = 0;
    this.jerk.fill(0);
    for (let joint = 0; joint < JOINTS; joint++) {
      newest.position[joint] = from.position[joint];
      newest.velocity[joint] = from.velocity[joint] - (from.acceleration[joint] * CYCLE) / 2;
      newest.acceleration[joint] = from.acceleration[joint];
    }
    this.interpolate();
  }

  /** Changes to a generator that is at the newest position, and has been advanced by some cycles. */
  continueWith(generator: Generator, played: number): void {
    this.generator = generator;
    this.run = (this.run + 1) & COUNT_MASK;
    this.played = played;
  }

  /** Stays where it is if the generator has a problem. */
  advance(): void {
    const { generator, newest, jerk } = this;
    if (generator.problem !== undefined) return;
    if (this.step > this.behind) {
      generator.advance(1);
      if (generator.problem !== undefined) return;
      jerk.set(newest.acceleration);
      newest.push(generator.position, 1);
      for (let joint = 0; joint < JOINTS; joint++) jerk[joint] = (newest.acceleration[joint] - jerk[joint]) / CYCLE;
      this.behind += 1;
      this.played = (this.played + 1) & COUNT_MASK;
    }
    // The last cycle of a motion covers next to no way, and must end on its target.
    this.behind = generator.done ? 0 : this.behind - this.step;
    this.interpolate();
  }

  /** Newton's formula on the backward differences, at u cycles after the newest position, and its derivatives. */
  private interpolate(): void {
    const { newest, state } = this;
    const u = -this.behind;
    for (let joint = 0; joint < JOINTS; joint++) {
      const first = newest.velocity[joint];
      const second = newest.acceleration[joint] * CYCLE;
      const third = this.jerk[joint] * CYCLE * CYCLE;
      state.position[joint] =
        newest.position[joint] + u * CYCLE * (first + ((u + 1) / 2) * (second + ((u + 2) / 3) * third));
      state.velocity[joint] = first + (u + 1 / 2) * second + ((u * u) / 2 + u + 1 / 3) * third;
      state.acceleration[joint] = (second + (u + 1) * third) / CYCLE;
    }
  }
}
