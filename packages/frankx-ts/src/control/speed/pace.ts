import type { Transform } from '../../geometry/transform.js';
import { CYCLE, JOINTS } from '../../model.js';
import { BLIND_TIME, type JointBounds } from '../joint-bounds.js';
import type { JointState } from '../joint-state.js';
import { FULL_DYNAMICS, type Factors } from '../actions.js';
import { ToolSpeed } from '../tool-speed.js';

/** The shares of a limit that a change of speed may add where the motion is at it. Commands have that in reserve. */
export const RESERVE = { acceleration: 0.08, jerk: 0.5 } as const;
/** The share of the jerk that levelling off counts on. The rest makes up for its errors. */
const LEVELLING = 0.9;
/** The tool is held this much above the speed of plans, so that a plan at that speed is left alone. */
const TOOL_SLACK = 1.01;
/** A motion counts as slowed for the tool's sake once it is this much below the wanted speed. */
const NOTICEABLE = 0.01;

/**
 * Chooses, cycle by cycle, the speed σ at which a motion x is played: as near to `wanted` as the joints and the tool
 * allow. With the slope α = dσ/dt, a joint has the velocity x′σ and the acceleration x″σ² + x′α. Unlike a `Player`,
 * this needs only the present x′ and x″, so it serves a motion that is made up as it goes, and its limits may change.
 */
export class Pace {
  wanted = NaN;
  /** The shares of the planning limits for a change of speed. */
  factors: Factors = FULL_DYNAMICS;
  speed = NaN;
  slope = NaN;
  coming = NaN;
  /** Set when the tool's limit has held the speed down. */
  slowed = false;

  /** In the cycle before: the joints' accelerations, and x″. */
  private readonly acceleration = new Float64Array(JOINTS);
  private readonly planned = new Float64Array(JOINTS);
  private readonly tool: ToolSpeed;
  private readonly toolNext: ToolSpeed;
  /** The joint whose velocity takes the longest to change, and its jerk limit. */
  private lead = 0;
  private jerk = NaN;
  /** The slope that is being chosen, and the steepest that the joints allow each way. */
  private next = NaN;
  private mostRise = NaN;
  private mostFall = NaN;

  constructor(
    private readonly plan: JointState,
    private readonly bounds: JointBounds,
    endEffector: Transform,
  ) {
    this.tool = new ToolSpeed(endEffector);
    this.toolNext = new ToolSpeed(endEffector, CYCLE);
    this.reset();
  }

  /** Whether the motion is played just as it is. */
  get isFull(): boolean {
    return this.speed === 1 && this.slope === 0;
  }

  reset(): void {
    this.speed = 1;
    this.slope = 0;
    this.acceleration.set(this.plan.acceleration);
    this.planned.set(this.plan.acceleration);
  }

  /** Sets `speed` for the next cycle. */
  update(): void {
    this.measureRoom();
    this.approach();
    const unhindered = this.next;
    this.limitTool();
    this.slowed ||= this.next < unhindered && this.speed < this.wanted - NOTICEABLE;
    this.limitJerk();
    const { speed, wanted, next } = this;
    this.coming = next === (wanted - speed) / CYCLE ? wanted : Math.min(Math.max(speed + next * CYCLE, 0), 1);
    this.accept();
  }

  /** Makes `coming` the speed of the next cycle. A caller that has seen to the limits uses this in place of `update`. */
  accept(): void {
    const { velocity, acceleration } = this.plan;
    const { speed } = this;
    this.slope = (this.coming - speed) / CYCLE;
    this.speed = this.coming;
    for (let joint = 0; joint < JOINTS; joint++) {
      this.acceleration[joint] = acceleration[joint] * speed * this.speed + velocity[joint] * this.slope;
    }
    this.planned.set(acceleration);
  }

  /** x′α must fit into what x″σ² leaves of the acceleration. And 3x″σα adds to the jerk: for a rise, only its reserve. */
  private measureRoom(): void {
    const { plan, factors, speed } = this;
    this.mostRise = this.mostFall = 1 / 0;
    let longest = -1;
    for (let joint = 0; joint < JOINTS; joint++) {
      const limits = this.bounds.joints[joint].plan;
      const maxAcceleration = factors.acceleration * limits.maxAcceleration,
        maxJerk = factors.jerk * limits.maxJerk;
      const rate = Math.abs(plan.velocity[joint]);
      const gain = Math.sign(plan.velocity[joint]) * plan.acceleration[joint] * speed * speed;
      const least = RESERVE.acceleration * Math.max(maxAcceleration, Math.abs(gain));
      const steepest = maxJerk / Math.abs(plan.acceleration[joint] * Math.max(speed, this.wanted));
      this.mostRise = Math.min(
        this.mostRise,
        (RESERVE.jerk * steepest) / 3,
        Math.max(maxAcceleration - gain, least) / rate,
      );
      this.mostFall = Math.min(this.mostFall, steepest, Math.max(maxAcceleration + gain, least) / rate);
      if (rate / maxJerk <= longest) continue;
      longest = rate / maxJerk;
      this.lead = joint;
      this.jerk = maxJerk;
    }
  }

  /**
   * The lead's velocity is e = |x′|·gap from where it should be. At the jerk j it can level off from closing that at
   * √(2je + c²) − c = 2je/(√(2je + c²) + c), where c is half a cycle of jerk. The plan itself widens e by ±x″σ·gap.
   */
  private approach(): void {
    const { plan, lead, speed, wanted } = this;
    const gap = Math.abs(wanted - speed);
    // Unless it is paused, the plan may then be using some of the jerk itself.
    const jerk = LEVELLING * this.jerk * Math.max(1 - wanted ** 3, RESERVE.jerk),
      c = (jerk * CYCLE) / 2;
    const velocity = plan.velocity[lead];
    const closing = (2 * jerk * gap) / (Math.sqrt(2 * jerk * Math.abs(velocity) * gap + c * c) + c);
    const widening = velocity === 0 ? 0 : (plan.acceleration[lead] * speed * gap) / velocity;
    const steepness = Math.min(
      Math.max(closing + widening, 0),
      gap / CYCLE,
      wanted > speed ? this.mostRise : this.mostFall,
    );
    this.next = wanted > speed ? steepness : -steepness;
  }

  /** The tool has the speed wσ, which rises at w′σ² + wα. With x left to its limit, that may be √(2jx). */
  private limitTool(): void {
    const { tool, toolNext, plan, speed } = this;
    const limit = TOOL_SLACK * this.bounds.toolSpeed.plan;
    tool.measure(plan);
    const w = tool.speed;
    if (w * speed < limit / 2) return;
    toolNext.measure(plan);
    // The lead's jerk as the tool feels it; but no more than passes the follower untouched.
    const gentlest = (2 * (this.bounds.toolSpeed.command - limit)) / BLIND_TIME ** 2;
    const jerk = LEVELLING * Math.min((this.jerk * w) / Math.abs(plan.velocity[this.lead]), gentlest);
    const left = limit - w * speed,
      c = (jerk * CYCLE) / 2;
    const rise = Math.sign(left) * (Math.sqrt(2 * jerk * Math.abs(left) + c * c) - c);
    const most = (rise - ((toolNext.speed - w) / CYCLE) * speed * speed) / w;
    this.next = Math.min(this.next, Math.max(most, -this.mostFall));
  }

  /** Lets the lead's acceleration change by one cycle of jerk, but never for that alone makes the slope steeper. */
  private limitJerk(): void {
    const { plan, lead, speed, slope, next } = this;
    const planned = plan.acceleration[lead];
    const lever = plan.velocity[lead] + planned * speed * CYCLE;
    if (lever === 0) return;
    // What x‴σ³ and 3x″σα take. A rise must be able to level off beside the latter too, or it would run into σ = 1.
    const own =
      Math.abs(planned - this.planned[lead]) * speed * speed +
      3 * Math.abs(planned) * speed * Math.max(slope, 0) * CYCLE;
    const change = Math.max(this.jerk * CYCLE, own + RESERVE.jerk * this.jerk * CYCLE) / Math.abs(lever);
    const unchanged = (this.acceleration[lead] - planned * speed * speed) / lever;
    const smooth = Math.min(Math.max(next, unchanged - change), unchanged + change);
    this.next = Math.min(Math.max(smooth, Math.min(slope, next, 0)), Math.max(slope, next, 0));
  }
}
