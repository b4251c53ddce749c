import { ProfileBuilder } from '@typev/profiles';
import { JointStop } from '../position-limits/joint-stop.js';
import { JogLine } from '../solving/jog-line.js';
import type { AxisCycle } from './axis-cycle.js';
import type { AxisTracker } from './axis-tracker.js';

/** A jog in phase to a steady velocity needs no forecast. Each cycle is the beginning of what an `Otg` would plan. */
export class TrackedJog {
  private readonly line = new JogLine(this.dofs);
  private readonly jointStop = new JointStop(this.dofs);
  private readonly builder = new ProfileBuilder();
  /** Whether all members are such a jog, and the motion that they are on at the end of the cycle. */
  private isJog = false;
  private motion = this.line;

  constructor(
    private readonly dofs: number,
    private readonly cycle: AxisCycle,
    private readonly tracker: AxisTracker,
  ) {}

  clear(): void {
    this.line.count = 0;
    this.isJog = true;
  }

  /** Adds the axis of the cycle as the next member. */
  add(): void {
    this.isJog &&= this.line.add(this.cycle.axis);
    if (this.isJog) this.jointStop.limit(this.line, this.line.count - 1, this.cycle.range);
  }

  /** False if the members are no jog, or cannot keep to a line. */
  plan(): boolean {
    const { line, jointStop } = this;
    const { step, horizon } = this.cycle;
    line.duration = 0;
    if (!(this.isJog && step > 0 && line.solve() && line.isStraight())) return false;
    jointStop.cycleTime = horizon;
    const stops = jointStop.find(line) && line.time < step;
    jointStop.stop.time = step - line.time;
    line.time = step;
    this.motion = stops ? jointStop.stop : line;
    return true;
  }

  /** False if the axis of the cycle must go alone to keep its limits. */
  step(member: number, dof: number): boolean {
    const { builder, motion, tracker } = this;
    builder.clear();
    motion.follow(member, builder);
    tracker.state.copyFrom(motion.state);
    return tracker.admitsState(dof);
  }
}
