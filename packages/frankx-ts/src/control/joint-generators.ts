import type { Input } from '@typev/otg';
import { JOINTS } from '../model.js';
import { PlannedGenerator } from './generator.js';
import type { JointBounds } from './joint-bounds.js';
import type { JointState } from './joint-state.js';
import type { Factors, JointAction, JointVelocityAction, StopAction } from './actions.js';
import { LEEWAY, type Interruption } from './takeover-check.js';

/** How much harder than just enough a joint brakes for a near target, to allow for the ramp of its acceleration. */
const BRAKING_RESERVE = 1.5;

export function loadJoints(input: Input, start: JointState, bounds: JointBounds, factors: Factors): void {
  input.currentPosition.set(start.position);
  input.currentVelocity.set(start.velocity);
  input.currentAcceleration.set(start.acceleration);
  for (let joint = 0; joint < JOINTS; joint++) {
    const { plan } = bounds.joints[joint];
    input.maxVelocity[joint] = factors.velocity * plan.maxVelocity;
    input.minVelocity[joint] = -input.maxVelocity[joint];
    input.maxAcceleration[joint] = factors.acceleration * plan.maxAcceleration;
    input.minAcceleration[joint] = -input.maxAcceleration[joint];
    input.maxJerk[joint] = factors.jerk * plan.maxJerk;
  }
}

/** The range of targets as position limits, widened for a joint that starts outside it. */
export function loadRange(input: Input, start: JointState, bounds: JointBounds): void {
  for (let joint = 0; joint < JOINTS; joint++) {
    input.minPosition[joint] = Math.min(bounds.joints[joint].minTarget, start.position[joint]);
    input.maxPosition[joint] = Math.max(bounds.joints[joint].maxTarget, start.position[joint]);
  }
}

export class JointGenerator extends PlannedGenerator {
  /** After an `interruption`, an offset counts from where that was. */
  start(action: JointAction, start: JointState, interruption?: Interruption): this {
    const input = this.unconfined();
    const origin = (interruption?.start ?? start).position;
    loadJoints(input, start, this.bounds, action.factors);
    this.done = false;
    for (let joint = 0; joint < JOINTS; joint++) {
      const { minTarget, maxTarget } = this.bounds.joints[joint];
      const target = action.target[joint] + (action.relative ? origin[joint] : 0);
      input.targetPosition[joint] = target;
      if (interruption) this.confine(joint, interruption);
      if (target === origin[joint]) continue;
      if (target < minTarget || target > maxTarget) {
        this.problem = outsideRange(joint, this.bounds);
        return this;
      }
      this.limitBraking(joint);
    }
    return this.calculate('position');
  }

  advance(cycles: number): void {
    this.done = this.play(cycles);
    this.position.set(this.done ? this.input.targetPosition : this.state.position);
  }

  /** A joint with time to spare would otherwise take that time to turn round, and run on past the end of a stop. */
  private confine(joint: number, { stop }: Interruption): void {
    const { input } = this;
    const position = input.currentPosition[joint],
      target = input.targetPosition[joint];
    input.minPosition[joint] = Math.min(position, stop[joint], target) - LEEWAY;
    input.maxPosition[joint] = Math.max(position, stop[joint], target) + LEEWAY;
  }

  /**
   * Brakes gently enough to stay under the speed envelope. Braking at b toward a target at distance s from the end
   * passes speed v at s + v²/(2b), and the envelope asks for (v + c)² ≤ 2D·(s + v²/(2b)). With w = 1/v that is
   * D/b ≥ (1 + c·w)² − 2D·s·w², a parabola in w with its top at w = c/(2D·s − c²).
   */
  private limitBraking(joint: number): void {
    const { input } = this;
    const { deceleration, planOffset: c, lower, upper } = this.bounds.joints[joint];
    const target = input.targetPosition[joint];
    const travel = target - input.currentPosition[joint];
    const room = 2 * deceleration * (travel > 0 ? upper - target : target - lower);
    const w = Math.max(c / (room - c * c), 1 / input.maxVelocity[joint]);
    const ratio = (1 + c * w) ** 2 - room * w * w;
    if (ratio <= 0) return;
    // A joint that is already faster must not be carried past its target by this.
    const speed = Math.max(Math.sign(travel) * input.currentVelocity[joint], 0);
    const needed = (BRAKING_RESERVE * speed * speed) / (2 * Math.abs(travel));
    const braking = Math.min(Math.max(deceleration / ratio, needed || 0), input.maxAcceleration[joint]);
    if (travel > 0) input.minAcceleration[joint] = -braking;
    else input.maxAcceleration[joint] = braking;
  }
}

export function outsideRange(joint: number, bounds: JointBounds): string {
  const { minTarget, maxTarget } = bounds.joints[joint];
  return `joint ${joint + 1} would leave its range of ${minTarget} to ${maxTarget} rad`;
}

/** Reaches a velocity, holds it and stops. It is also the fastest stop, which keeps to no path, and the hold. */
export class JointVelocityGenerator extends PlannedGenerator {
  private stopping = false;

  start(action: JointVelocityAction | StopAction, start: JointState): this {
    loadJoints(this.input, start, this.bounds, action.factors);
    if (action.kind === 'stop') this.input.targetVelocity.fill(0);
    else this.input.targetVelocity.set(action.velocity);
    this.hold = action.hold;
    this.stopping = false;
    return this.calculate('velocity');
  }

  /** Where the joints are once they have reached the velocity. */
  rampEnd(): Float64Array {
    const { trajectory, state } = this;
    state.time = trajectory.duration;
    trajectory.sample(state);
    return state.position;
  }

  advance(cycles: number): void {
    if (this.done) return;
    const { input, state } = this;
    const isOver = this.play(cycles);
    this.position.set(state.position);
    if (!isOver) return;
    this.done = this.stopping;
    if (this.done) return;
    this.stopping = true;
    input.currentPosition.set(state.position);
    input.currentVelocity.set(input.targetVelocity);
    input.currentAcceleration.fill(0);
    input.targetVelocity.fill(0);
    this.hold = 0;
    this.calculate('velocity');
  }
}
