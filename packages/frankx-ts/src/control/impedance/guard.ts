import { CYCLE, JOINTS } from '../../model.js';
import type { JointBounds } from '../joint-bounds.js';
import type { Body } from './body.js';
import { apply, applyTransposed } from './matrix.js';

/** In Nm per cycle. The robot allows 1, from an echo that protocol 10 rounds. */
const MAX_TORQUE_STEP = 0.99;
/** The share of the planning limits on speed that the arm may reach. The rest is for pushes and missed cycles. */
const SPEED_SHARE = 0.75;
/** Seconds in which the room up to an allowed speed may be used up. It is twice the longest gap. */
export const SPEED_LAG = 0.04;
/** Radians between each end of the range of targets and the wall that holds a joint off it. */
export const WALL_DISTANCE = 0.08;
/** Seconds in which the way to a wall may be used up. */
const WALL_LAG = 0.1;
/** In rad/s: how fast a wall moves to its place from a joint that started behind it. */
const WALL_SPEED = 0.2;
const SWEEPS = 3;

/**
 * Changes a wanted torque as little as it must for the robot to accept it and the motion that follows. Under torque
 * control nothing else keeps a limit. A speed v that may be V gets at most the acceleration (V − v) / SPEED_LAG.
 */
export class Guard {
  readonly torque = new Float64Array(JOINTS);
  /** The end effector's, in m/s. */
  private maxSpeed = NaN;
  private readonly lowerWall = new Float64Array(JOINTS);
  private readonly upperWall = new Float64Array(JOINTS);
  private readonly minAcceleration = new Float64Array(JOINTS);
  private readonly maxAcceleration = new Float64Array(JOINTS);
  /** What `torque` leads to. */
  private readonly acceleration = new Float64Array(JOINTS);
  private readonly net = new Float64Array(JOINTS);
  private readonly toolVelocity = new Float64Array(3);
  private readonly levers = new Float64Array(JOINTS);

  constructor(
    private readonly bounds: JointBounds,
    private readonly body: Body,
  ) {}

  /** With the walls where they do not touch the arm. */
  start(): void {
    this.lowerWall.fill(-Infinity);
    this.upperWall.fill(Infinity);
    this.maxSpeed = SPEED_SHARE * this.bounds.toolSpeed.plan;
    this.moveWalls(0);
  }

  limitToolSpeed({ maxSpeed }: { maxSpeed: number }): void {
    this.maxSpeed = Math.min(this.maxSpeed, maxSpeed);
  }

  /** Toward their places. A wall also follows a joint that comes in by itself. */
  moveWalls(cycles: number): void {
    const { lowerWall, upperWall } = this;
    const step = WALL_SPEED * cycles * CYCLE;
    for (let joint = 0; joint < JOINTS; joint++) {
      const { minTarget, maxTarget } = this.bounds.joints[joint];
      const q = this.body.q[joint];
      lowerWall[joint] = Math.min(minTarget + WALL_DISTANCE, Math.max(lowerWall[joint] + step, q));
      upperWall[joint] = Math.max(maxTarget - WALL_DISTANCE, Math.min(upperWall[joint] - step, q));
    }
  }

  /** Sets `torque`, and may change `wanted`. */
  limit(wanted: Float64Array): void {
    const { torque, acceleration, body } = this;
    const { mobility, applied } = body;
    for (let joint = 0; joint < JOINTS; joint++) {
      wanted[joint] = Math.min(Math.max(wanted[joint], body.minTorque[joint]), body.maxTorque[joint]);
      this.boundAcceleration(joint);
    }
    for (let sweep = 0; sweep < SWEEPS; sweep++) this.slowTool(wanted);
    torque.set(applied);
    this.accelerate(torque);
    // Each joint in turn takes the torque that suits the others' latest, as a wall that touches only that joint would.
    for (let turn = 0; turn < SWEEPS * JOINTS; turn++) {
      const joint = turn % JOINTS;
      const gain = mobility[joint * JOINTS + joint];
      const least = torque[joint] + (this.minAcceleration[joint] - acceleration[joint]) / gain;
      const most = torque[joint] + (this.maxAcceleration[joint] - acceleration[joint]) / gain;
      const safe = Math.min(Math.max(wanted[joint], least), most);
      const sized = Math.min(Math.max(safe, body.minTorque[joint]), body.maxTorque[joint]);
      const next = Math.min(Math.max(sized, applied[joint] - MAX_TORQUE_STEP), applied[joint] + MAX_TORQUE_STEP);
      for (let k = 0; k < JOINTS; k++) acceleration[k] += mobility[k * JOINTS + joint] * (next - torque[joint]);
      torque[joint] = next;
    }
  }

  private accelerate(torque: Float64Array): void {
    const { net, body } = this;
    for (let joint = 0; joint < JOINTS; joint++) net[joint] = torque[joint] - body.coriolis[joint] - body.load[joint];
    apply(this.acceleration, body.mobility, net);
  }

  /** The allowed speed is that at the place which the joint reaches in SPEED_LAG. Behind a wall it is negative. */
  private boundAcceleration(joint: number): void {
    const { plan, lower, upper, deceleration, planOffset } = this.bounds.joints[joint];
    const velocity = this.body.dq[joint];
    const ahead = this.body.q[joint] + velocity * SPEED_LAG;
    for (let direction = -1; direction <= 1; direction += 2) {
      const toEnd = direction > 0 ? upper - ahead : ahead - lower;
      const toWall = direction > 0 ? this.upperWall[joint] - ahead : ahead - this.lowerWall[joint];
      const envelope = Math.max(Math.sqrt(2 * deceleration * Math.max(toEnd, 0)) - planOffset, 0);
      const allowed = Math.min(SPEED_SHARE * Math.min(plan.maxVelocity, envelope), toWall / WALL_LAG);
      (direction > 0 ? this.maxAcceleration : this.minAcceleration)[joint] =
        (direction * allowed - velocity) / SPEED_LAG;
    }
  }

  /** Adds the force against the tool's motion that keeps its speed, SPEED_LAG from now, within the limit. */
  private slowTool(wanted: Float64Array): void {
    const { toolVelocity, levers, acceleration, net, body } = this;
    const { jacobian } = body.chain;
    this.accelerate(wanted);
    for (let joint = 0; joint < JOINTS; joint++) net[joint] = body.dq[joint] + SPEED_LAG * acceleration[joint];
    apply(toolVelocity, jacobian, net);
    const speed = Math.sqrt(toolVelocity[0] ** 2 + toolVelocity[1] ** 2 + toolVelocity[2] ** 2);
    if (speed <= this.maxSpeed) return;
    // A unit force along the motion gives the torques l = Jᵀ·direction, and the tool the acceleration l·M⁻¹·l.
    for (let k = 0; k < 3; k++) toolVelocity[k] /= speed;
    applyTransposed(levers, jacobian, toolVelocity);
    apply(acceleration, body.mobility, levers);
    let gain = 0;
    for (let joint = 0; joint < JOINTS; joint++) gain += levers[joint] * acceleration[joint];
    const force = (speed - this.maxSpeed) / (SPEED_LAG * gain);
    for (let joint = 0; joint < JOINTS; joint++) wanted[joint] -= force * levers[joint];
  }
}
