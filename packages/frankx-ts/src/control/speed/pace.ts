import type { Transform } from '@typev/arm/core';
import { CYCLE, JOINTS } from '../../model.js';
import { FULL_DYNAMICS, type Factors } from '../actions.js';
import { BLIND_TIME, type JointBounds } from '../joint-bounds.js';
import type { JointState } from '../joint-state.js';
import { ToolSpeed } from '../tool-speed.js';

/** The shares of a limit that a change of speed may add to a motion that is at it. Commands have that in reserve. */
const RESERVE = { acceleration: 0.08, jerk: 0.5 } as const;
/** The share of the jerk that levelling off counts on. The rest makes up for its errors. */
const LEVELLING = 0.9;
/** The share of the jerk with which the slope may always get steeper, so that no plan can hold a pause off. */
const LEAST_BEND = 0.1;
/** The tool is held this much above the speed of plans, so that a plan at that speed is left alone. */
const TOOL_SLACK = 1.01;
/** A motion counts as slowed for the tool's sake once it is this much below the wanted speed. */
const NOTICEABLE = 0.01;

/**
 * Chooses, cycle by cycle, the speed σ at which a motion x is played: as near to `wanted` as the joints and the tool
 * allow. With the slope α = dσ/dt and the bend β = dα/dt, a joint has by the chain rule
 *
 *     v = x′σ        a = x″σ² + x′α        j = x‴σ³ + 3x″σα + x′β
 *
 * The velocity keeps its limit for any σ from 0 to 1. The limits A and J on the other two bound α and β. Unlike a
 * `Player`, this needs only the present x′ and x″, so it serves a motion that is made up as it goes.
 *
 * A velocity that is e short of its goal, and closes that at the rate r, levels off at the jerk j within r²/(2j). In
 * whole cycles it takes r·CYCLE/2 more. With c = j·CYCLE/2, the two add up to e at the *closing rate*
 *
 *     r = √(2je + c²) − c = 2je / (√(2je + c²) + c)
 */
export class Pace {
  wanted = NaN;
  speed = NaN;
  /** Set when the tool's limit has held the speed down. */
  slowed = false;

  private slope = NaN;
  private factors = FULL_DYNAMICS;
  private isProven = false;
  /** What a and j may reach, as multiples of A and J, wherever the plan itself takes less than that. */
  private accelerationCeiling = NaN;
  private jerkCeiling = NaN;
  /** In the cycle before: a and x″. */
  private readonly lastAcceleration = new Float64Array(JOINTS);
  private readonly lastPlanned = new Float64Array(JOINTS);
  private readonly tool: ToolSpeed;
  private readonly toolNext: ToolSpeed;
  /** J by joint. The lead has the greatest |x′|/J, so a bend takes more of its jerk than of any other's. */
  private readonly maxJerk = new Float64Array(JOINTS);
  private lead = 0;
  /** The α that is being chosen, and the steepest that the joints allow each way. */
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
    this.limitTo(FULL_DYNAMICS, false);
    this.reset();
  }

  /** Whether the motion is played just as it is. */
  get isFull(): boolean {
    return this.speed === 1 && this.slope === 0;
  }

  /**
   * Makes A and J these shares of the planning limits. A motion `isProven` if its rehearsal has shown that it keeps
   * them, and the tool's limit, from rest to rest. The reserve is then free at all times, not only as a last resort.
   */
  limitTo(factors: Factors, isProven: boolean): void {
    this.factors = factors;
    this.isProven = isProven;
    this.accelerationCeiling = 1 + Number(isProven) * RESERVE.acceleration;
    this.jerkCeiling = 1 + Number(isProven) * RESERVE.jerk;
    for (let joint = 0; joint < JOINTS; joint++)
      this.maxJerk[joint] = factors.jerk * this.bounds.joints[joint].plan.maxJerk;
  }

  reset(): void {
    this.speed = 1;
    this.slope = 0;
    this.lastAcceleration.set(this.plan.acceleration);
    this.lastPlanned.set(this.plan.acceleration);
  }

  /** Sets `speed` for the next cycle. */
  update(): void {
    this.boundSlope();
    this.approach();
    if (!this.isProven) this.limitTool();
    this.limitLeadJerk();
    if (this.isProven) this.limitSteepening();
    this.takeStep();
  }

  /** Finds `mostRise`, `mostFall` and the lead. */
  private boundSlope(): void {
    const { plan, maxJerk, speed, isProven } = this;
    // The shares of J for 3x″σα. A proven plan takes at most σ³ of J itself, and leaves the rest of the ceiling. Any
    // other may take it all, and at the highest σ to come. A fall gets more, since a late pause is worse than a jolt.
    const riseShare = isProven ? this.jerkCeiling - speed ** 3 : RESERVE.jerk;
    const fallShare = isProven ? riseShare + RESERVE.jerk : 3;
    const fastest = isProven ? speed : Math.max(speed, this.wanted);
    this.mostRise = this.mostFall = 1 / 0;
    this.lead = 0;
    for (let joint = 0; joint < JOINTS; joint++) {
      const rate = Math.abs(plan.velocity[joint]);
      if (rate / maxJerk[joint] > Math.abs(plan.velocity[this.lead]) / maxJerk[this.lead]) this.lead = joint;

      // Counted along the joint's motion, a = gain + |x′|α. A joint at or beyond the ceiling still leaves the reserve.
      const gain = Math.sign(plan.velocity[joint]) * plan.acceleration[joint] * speed * speed;
      const maxAcceleration = this.factors.acceleration * this.bounds.joints[joint].plan.maxAcceleration;
      const ceiling = this.accelerationCeiling * maxAcceleration;
      const reserve = RESERVE.acceleration * Math.max(maxAcceleration, Math.abs(gain));
      const roomAbove = Math.max(ceiling - gain, reserve);
      const roomBelow = Math.max(ceiling + gain, reserve);

      // 3|x″|σα ≤ share·J, solved for α.
      const scale = maxJerk[joint] / (Math.abs(plan.acceleration[joint]) * fastest);
      this.mostRise = Math.min(this.mostRise, roomAbove / rate, (riseShare * scale) / 3);
      this.mostFall = Math.min(this.mostFall, roomBelow / rate, (fallShare / 3) * scale);
    }
  }

  /**
   * The steepest α from which the lead can still level off. Its velocity is e = |x′|·gap from the goal. The slope
   * closes that at |x′α|, and the plan widens it at ±x″σ·gap. So |α| is the closing rate plus the widening, over |x′|.
   */
  private approach(): void {
    const { plan, lead, speed, wanted } = this;
    const gap = Math.abs(wanted - speed);
    const velocity = plan.velocity[lead];
    // At the goal, the plan may be using wanted³ of the jerk itself.
    const jerk = LEVELLING * this.maxJerk[lead] * Math.max(this.jerkCeiling - wanted ** 3, RESERVE.jerk);
    const c = (jerk * CYCLE) / 2;
    // The second form of the closing rate, in which |x′| cancels, so that it holds for an arm at rest.
    const closing = (2 * jerk * gap) / (Math.sqrt(2 * jerk * Math.abs(velocity) * gap + c * c) + c);
    const widening = velocity === 0 ? 0 : (plan.acceleration[lead] * speed * gap) / velocity;
    const most = Math.min(gap / CYCLE, wanted > speed ? this.mostRise : this.mostFall);
    const steepness = Math.min(Math.max(closing + widening, 0), most);
    this.next = wanted > speed ? steepness : -steepness;
  }

  /** The tool has the speed wσ, which rises at w′σ² + wα. That must not exceed the closing rate toward its limit. */
  private limitTool(): void {
    const { tool, toolNext, plan, lead, speed, next } = this;
    const limit = TOOL_SLACK * this.bounds.toolSpeed.plan;
    tool.measure(plan);
    const w = tool.speed;
    if (w * speed < limit / 2) return;
    toolNext.measure(plan);
    // The lead's jerk as the tool feels it; but no more than passes the follower untouched.
    const felt = (this.maxJerk[lead] * w) / Math.abs(plan.velocity[lead]);
    const untouched = (2 * (this.bounds.toolSpeed.command - limit)) / BLIND_TIME ** 2;
    const jerk = LEVELLING * Math.min(felt, untouched);
    const c = (jerk * CYCLE) / 2;
    const left = limit - w * speed;
    const closing = Math.sign(left) * (Math.sqrt(2 * jerk * Math.abs(left) + c * c) - c);
    const planned = ((toolNext.speed - w) / CYCLE) * speed * speed;
    this.next = Math.min(next, Math.max((closing - planned) / w, -this.mostFall));
    this.slowed ||= this.next < next && speed < this.wanted - NOTICEABLE;
  }

  /**
   * Keeps the lead's a within one cycle of jerk of the last. With σ + α·CYCLE for one factor of σ², the next a is
   * x″σ² + lever·α. So there is one α that leaves a unchanged, and an interval round it.
   */
  private limitLeadJerk(): void {
    const { plan, lead, speed, slope, next } = this;
    const planned = plan.acceleration[lead];
    const lever = plan.velocity[lead] + planned * speed * CYCLE;
    if (lever === 0) return;
    const unchanged = (this.lastAcceleration[lead] - planned * speed * speed) / lever;
    // What x‴σ³ and 3x″σα take in a cycle. A rise must be able to level off beside both, or it would run into σ = 1.
    const ofPlan = Math.abs(planned - this.lastPlanned[lead]) * speed * speed;
    const ofRise = 3 * Math.abs(planned) * speed * Math.max(slope, 0) * CYCLE;
    const step = this.maxJerk[lead] * CYCLE;
    const radius = Math.max(this.jerkCeiling * step, ofPlan + ofRise + RESERVE.jerk * step) / Math.abs(lever);
    const smooth = Math.min(Math.max(next, unchanged - radius), unchanged + radius);
    // Smoothness alone is no reason for a slope that is steeper than both the last and the wanted one.
    this.next = Math.min(Math.max(smooth, Math.min(slope, next, 0)), Math.max(slope, next, 0));
  }

  /**
   * A bend that offsets the plan's jerk in the lead may add to it in another joint. So as the slope gets steeper, x′β
   * must fit into what x‴σ³ + 3x″σα leaves of the ceiling in every joint. Levelling off is never held back.
   */
  private limitSteepening(): void {
    const { plan, maxJerk, speed, slope, next } = this;
    const direction = Math.sign(next);
    let mostBend = 1 / 0;
    for (let joint = 0; joint < JOINTS; joint++) {
      const ofPlan = ((plan.acceleration[joint] - this.lastPlanned[joint]) / CYCLE) * speed * speed;
      const ofSlope = 3 * plan.acceleration[joint] * speed * slope;
      const taken = direction * Math.sign(plan.velocity[joint]) * (ofPlan + ofSlope);
      const room = Math.max(this.jerkCeiling * maxJerk[joint] - taken, LEAST_BEND * maxJerk[joint]);
      mostBend = Math.min(mostBend, room / Math.abs(plan.velocity[joint]));
    }
    const steepest = Math.max(direction * slope + mostBend * CYCLE, 0);
    this.next = direction * Math.min(Math.abs(next), steepest);
  }

  private takeStep(): void {
    const { plan, speed, wanted, next } = this;
    // The last step lands on `wanted` itself, which rounding would miss.
    const arrives = next === (wanted - speed) / CYCLE;
    this.speed = arrives ? wanted : Math.min(Math.max(speed + next * CYCLE, 0), 1);
    this.slope = (this.speed - speed) / CYCLE;
    for (let joint = 0; joint < JOINTS; joint++)
      this.lastAcceleration[joint] = plan.acceleration[joint] * speed * this.speed + plan.velocity[joint] * this.slope;
    this.lastPlanned.set(plan.acceleration);
  }
}
