import { ProfileBuilder } from '@typev/profiles';
import { JointStop } from '../position-limits/joint-stop.js';
import { PhaseJog } from '../solving/phase-jog.js';
import type { AxisCycle } from './axis-cycle.js';
import type { AxisTracker } from './axis-tracker.js';

/** A jog in phase to a steady velocity needs no forecast. Each cycle is the beginning of what an `Otg` would plan. */
export class TrackedJog {
  private readonly jog = new PhaseJog(this.dofs);
  private readonly jointStop = new JointStop(this.jog);
  private readonly builder = new ProfileBuilder();
  /** Whether all members are such a jog, and whether they stop for a position limit in this cycle. */
  private isJog = false;
  private stops = false;

  constructor(
    private readonly dofs: number,
    private readonly cycle: AxisCycle,
    private readonly tracker: AxisTracker,
  ) {}

  clear(): void {
    this.jog.count = 0;
    this.isJog = true;
  }

  /** Adds the axis of the cycle as the next member. */
  add(): void {
    this.isJog &&= this.jog.add(this.cycle.axis);
    if (this.isJog) this.jointStop.limit(this.jog.count - 1, this.cycle.range);
  }

  /** False if the members are no jog, or cannot keep to a line. */
  plan(): boolean {
    const { jog, jointStop } = this;
    const { step, horizon } = this.cycle;
    jog.duration = 0;
    if (!(this.isJog && step > 0 && jog.solve())) return false;
    jointStop.cycleTime = horizon;
    this.stops = jointStop.find() && jog.time < step;
    jointStop.stop.time = step - jog.time;
    jog.time = step;
    return true;
  }

  /** False if the axis of the cycle must go alone to keep its limits. */
  step(member: number, dof: number): boolean {
    const { builder, tracker } = this;
    const motion = this.stops ? this.jointStop.stop : this.jog;
    builder.clear();
    motion.follow(member, builder);
    tracker.state.copyFrom(motion.state);
    return tracker.admitsState(dof);
  }
}
