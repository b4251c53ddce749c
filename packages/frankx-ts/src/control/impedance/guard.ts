import { MAX_TORQUE } from '../../geometry/masses.js';
import { CYCLE, JOINTS } from '../../model.js';
import { BLIND_TIME, type JointBounds } from '../joint-bounds.js';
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
/** What the guard may add to a limit of the springs, as a share of it. That makes 97% of the robot's. */
const TORQUE_RESERVE = 0.08;
/** The share of a joint's spare torque that braking for a wall counts on. Gravity's part changes on the way. */
const BRAKING_SHARE = 0.4;
/** The share of a joint's own effect on its acceleration below which that of the others is of little use. */
const LEAST_COUPLING = 0.1;
/** In Nm: what a spring may brake with beyond the limit on acceleration. It can be taken back in SPEED_LAG / 4. */
const EXTRA_BRAKING = 10;
const SWEEPS = 4;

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
  /** The torque to come near to, and the bounds that hold in any case. */
  private readonly goal = new Float64Array(JOINTS);
  private readonly lowest = new Float64Array(JOINTS);
  private readonly highest = new Float64Array(JOINTS);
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

  /** Sets `torque`. */
  limit(wanted: Float64Array): void {
    const { torque, lowest, highest, goal } = this;
    const { applied, minTorque, maxTorque } = this.body;
    // First where the torque should go, and then the step toward that. The step must suit the other joints' steps.
    for (let joint = 0; joint < JOINTS; joint++) {
      goal[joint] = Math.min(Math.max(wanted[joint], minTorque[joint]), maxTorque[joint]);
      lowest[joint] = minTorque[joint] - TORQUE_RESERVE * MAX_TORQUE[joint];
      highest[joint] = maxTorque[joint] + TORQUE_RESERVE * MAX_TORQUE[joint];
      this.boundAcceleration(joint);
    }
    torque.set(applied);
    this.fitJoints();
    goal.set(torque);
    for (let sweep = 0; sweep < SWEEPS; sweep++) if (!this.slowTool()) break;
    for (let joint = 0; joint < JOINTS; joint++) this.relieve(joint);
    for (let joint = 0; joint < JOINTS; joint++) {
      const down = applied[joint] - MAX_TORQUE_STEP,
        up = applied[joint] + MAX_TORQUE_STEP;
      lowest[joint] = Math.min(Math.max(lowest[joint], down), up);
      highest[joint] = Math.max(Math.min(highest[joint], up), down);
    }
    this.fitJoints();
  }

  /** Each joint in turn takes the torque nearest to its goal that keeps its acceleration, given those of the others. */
  private fitJoints(): void {
    const { torque, acceleration } = this;
    const { mobility } = this.body;
    this.accelerate(torque);
    for (let turn = 0; turn < SWEEPS * JOINTS; turn++) {
      const joint = turn % JOINTS;
      const gain = mobility[joint * JOINTS + joint];
      const least = torque[joint] + (this.minAcceleration[joint] - acceleration[joint]) / gain;
      const most = torque[joint] + (this.maxAcceleration[joint] - acceleration[joint]) / gain;
      const safe = Math.min(Math.max(this.goal[joint], least), most);
      const next = Math.min(Math.max(safe, this.lowest[joint]), this.highest[joint]);
      for (let k = 0; k < JOINTS; k++) acceleration[k] += mobility[k * JOINTS + joint] * (next - torque[joint]);
      torque[joint] = next;
    }
  }

  /** A joint that has no torque left to keep its speed, as under a heavy load, gets the help of the others. */
  private relieve(joint: number): void {
    const { goal, acceleration } = this;
    const { mobility } = this.body;
    if (goal[joint] > this.lowest[joint] && goal[joint] < this.highest[joint]) return;
    this.accelerate(goal);
    const allowed = Math.min(Math.max(acceleration[joint], this.minAcceleration[joint]), this.maxAcceleration[joint]);
    const missing = allowed - acceleration[joint];
    // The least change, in shares of the limits, goes along the joint's row of M⁻¹. If that is weak, they leave it.
    let squares = (LEAST_COUPLING * mobility[joint * JOINTS + joint] * MAX_TORQUE[joint]) ** 2;
    for (let k = 0; k < JOINTS; k++) if (k !== joint) squares += (mobility[joint * JOINTS + k] * MAX_TORQUE[k]) ** 2;
    for (let k = 0; k < JOINTS; k++) {
      if (k !== joint) goal[k] += (missing * mobility[joint * JOINTS + k] * MAX_TORQUE[k] ** 2) / squares;
    }
  }

  private accelerate(torque: Float64Array): void {
    const { net, body } = this;
    for (let joint = 0; joint < JOINTS; joint++) net[joint] = torque[joint] - body.coriolis[joint] - body.load[joint];
    apply(this.acceleration, body.mobility, net);
  }

  /** The allowed speed is that at the place which the joint reaches in SPEED_LAG. Behind a wall it is negative. */
  private boundAcceleration(joint: number): void {
    const { plan, maxAcceleration, lower, upper, deceleration, planOffset } = this.bounds.joints[joint];
    const velocity = this.body.dq[joint];
    const ahead = this.body.q[joint] + velocity * SPEED_LAG;
    for (let direction = -1; direction <= 1; direction += 2) {
      const toEnd = direction > 0 ? upper - ahead : ahead - lower;
      const toWall = direction > 0 ? this.upperWall[joint] - ahead : ahead - this.lowerWall[joint];
      const envelope = Math.max(Math.sqrt(2 * deceleration * Math.max(toEnd, 0)) - planOffset, 0);
      const spare = direction > 0 ? -this.lowest[joint] : this.highest[joint];
      const braking = (BRAKING_SHARE * spare) / this.body.mass[joint * JOINTS + joint];
      const stoppable = Math.sqrt(2 * braking * Math.max(toWall, 0));
      const allowed = Math.min(SPEED_SHARE * Math.min(plan.maxVelocity, envelope), stoppable, toWall / WALL_LAG);
      (direction > 0 ? this.maxAcceleration : this.minAcceleration)[joint] =
        (direction * allowed - velocity) / SPEED_LAG;
    }
    // A greater torque could not be taken back in time. One that brakes may be greater, since it fades with the speed,
    // or a stiff spring would swing past its target. Keeping the speed comes first.
    const least = this.minAcceleration[joint],
      most = this.maxAcceleration[joint];
    const extra = Math.min(Math.abs(velocity) / BLIND_TIME, EXTRA_BRAKING / this.body.mass[joint * JOINTS + joint]);
    const down = maxAcceleration + (velocity > 0 ? extra : 0),
      up = maxAcceleration + (velocity < 0 ? extra : 0);
    this.minAcceleration[joint] = Math.min(Math.max(least, -down), most);
    this.maxAcceleration[joint] = Math.max(Math.min(most, up), least);
  }

  /** Adds the force against the tool's motion that keeps its speed, SPEED_LAG from now. False if it needs none. */
  private slowTool(): boolean {
    const { goal, toolVelocity, levers, acceleration, net, body } = this;
    const { jacobian } = body.chain;
    this.accelerate(goal);
    for (let joint = 0; joint < JOINTS; joint++) net[joint] = body.dq[joint] + SPEED_LAG * acceleration[joint];
    apply(toolVelocity, jacobian, net);
    const speed = Math.sqrt(toolVelocity[0] ** 2 + toolVelocity[1] ** 2 + toolVelocity[2] ** 2);
    if (speed <= this.maxSpeed) return false;
    // A unit force along the motion gives the torques l = Jᵀ·direction, and the tool the acceleration l·M⁻¹·l.
    for (let k = 0; k < 3; k++) toolVelocity[k] /= speed;
    applyTransposed(levers, jacobian, toolVelocity);
    apply(acceleration, body.mobility, levers);
    let gain = 0;
    for (let joint = 0; joint < JOINTS; joint++) gain += levers[joint] * acceleration[joint];
    const force = (speed - this.maxSpeed) / (SPEED_LAG * gain);
    for (let joint = 0; joint < JOINTS; joint++) goal[joint] -= force * levers[joint];
    return true;
  }
}
