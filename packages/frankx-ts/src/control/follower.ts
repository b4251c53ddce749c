import type { Transform } from '@typev/arm/core';
import { CYCLE, JOINTS } from '../model.js';
import type { Commanded } from './commanded.js';
import { BLIND_TIME, type JointBounds } from './joint-bounds.js';
import { SampledJoints } from './joint-state.js';
import { ToolSpeed } from './tool-speed.js';

// The gains in 1/s from position error to velocity to acceleration to jerk. They put the error's poles at
// −50, −100 and −100 per second, all real, so it dies out without ringing.
const POSITION_GAIN = 25;
const VELOCITY_GAIN = 80;
const ACCELERATION_GAIN = 250;
/** The share of the acceleration limit with which a large error is closed, so that the joint does not overshoot. */
const CATCH_UP_SHARE = 0.2;
/** An error of less than this many radians is dropped at once, at a jerk of some 60 rad/s³. */
const NEGLIGIBLE = 2e-8;
/** In the cycles before, it may have been as large as the rounding of a start that was read in single precision. */
const ROUNDED_START = 6e-7;
/** An acceleration in rad/s² that is only the rounding of the positions. */
const AT_REST = 1e-8;
/** An excess of the tool's speed in m/s that is not worth another round. */
const NEGLIGIBLE_SPEED = 1e-4;

/** The commanded joints, and what is not sure about them. */
type RobotJoints = SampledJoints & Partial<Pick<Commanded, 'late' | 'uncertainty'>>;

/**
 * Turns a plan into commands that the robot accepts. While the robot is on the plan, the command is the plan.
 * After missed cycles it continues from what the robot extrapolated and steers back. Whatever the plan does,
 * no command breaks a limit, or leaves a state from which the longest gap would.
 */
export class Follower {
  readonly command = new Float64Array(JOINTS);
  /** The plan at the robot's latest state, kept inside the range. */
  readonly reference = new SampledJoints();
  /** By how many radians the last planned position lay outside the range. */
  clipped = NaN;
  /** By how many radians the robot is off the plan, in the joint that is the farthest. */
  lag = NaN;
  /** Whether the robot stands still and is to stay so: on the plan, or as near to it as the limits let it come. */
  settled = false;

  private readonly previous = new SampledJoints();
  private readonly inside = new Float64Array(JOINTS);
  /** The range of targets, widened for a joint that starts outside it until its plan has come in. */
  private readonly min = new Float64Array(JOINTS);
  private readonly max = new Float64Array(JOINTS);
  /** The accelerations that would follow the plan, and whether the robot is on it. */
  private readonly wanted = new Float64Array(JOINTS);
  private readonly onPlan = new Uint8Array(JOINTS);
  /** The robot's state with the accelerations that it will be given. */
  private readonly next = new SampledJoints();
  /** The tool's speed at the end of a gap, and early in it: as the arm turns, it may peak in between. */
  private readonly tools: readonly [ToolSpeed, ToolSpeed];
  private readonly saturated = new Uint8Array(JOINTS);

  constructor(
    private readonly bounds: JointBounds,
    endEffector: Transform,
  ) {
    this.tools = [new ToolSpeed(endEffector, BLIND_TIME), new ToolSpeed(endEffector, BLIND_TIME / 3)];
  }

  restart(robot: SampledJoints): void {
    this.reference.copy(robot);
    this.lag = this.clipped = 0;
    this.min.fill(-Infinity);
    this.max.fill(Infinity);
    this.narrowRange();
  }

  /** Moves the plan on by one cycle. */
  advance(planned: Float64Array): void {
    this.clipped = 0;
    for (let joint = 0; joint < JOINTS; joint++) {
      this.inside[joint] = Math.min(Math.max(planned[joint], this.min[joint]), this.max[joint]);
      this.clipped = Math.max(this.clipped, Math.abs(this.inside[joint] - planned[joint]));
    }
    this.previous.copy(this.reference);
    this.reference.push(this.inside, 1);
    this.narrowRange();
  }

  /** Sets `command`. The plan must have been advanced to one cycle after the state of `robot`. */
  steer(robot: RobotJoints): void {
    const { next, wanted } = this;
    this.pursue(robot);
    next.copy(robot);
    next.acceleration.set(wanted);
    for (let joint = 0; joint < JOINTS; joint++) this.limit(joint, robot);
    this.limitTool(this.tools[0], robot);
    this.limitTool(this.tools[1], robot);
    this.settled = robot.late !== true;
    for (let joint = 0; joint < JOINTS; joint++) {
      const velocity = robot.velocity[joint],
        acceleration = next.acceleration[joint];
      const exact = this.onPlan[joint] === 1 && acceleration === wanted[joint];
      this.command[joint] = exact
        ? this.reference.position[joint]
        : robot.position[joint] + (velocity + acceleration * CYCLE) * CYCLE;
      this.settled &&=
        Math.max(Math.abs(acceleration), Math.abs(velocity) / CYCLE, Math.abs(robot.acceleration[joint])) < AT_REST;
    }
  }

  private pursue(robot: SampledJoints): void {
    const { previous, reference, wanted } = this;
    this.lag = 0;
    for (let joint = 0; joint < JOINTS; joint++) {
      const { maxAcceleration } = this.bounds.joints[joint];
      const position = robot.position[joint],
        velocity = robot.velocity[joint];
      // A clipped plan has spikes in its acceleration.
      const planned = Math.min(Math.max(reference.acceleration[joint], -maxAcceleration), maxAcceleration);
      const plannedBefore = Math.min(Math.max(previous.acceleration[joint], -maxAcceleration), maxAcceleration);
      const positionError = position - previous.position[joint];
      const velocityError = velocity - previous.velocity[joint];
      const accelerationError = robot.acceleration[joint] - plannedBefore;
      const distance = Math.abs(positionError);
      const earlierError = Math.max(Math.abs(velocityError) * CYCLE, Math.abs(accelerationError) * CYCLE ** 2);
      const onPlan = distance < NEGLIGIBLE && earlierError < ROUNDED_START;
      this.onPlan[joint] = onPlan ? 1 : 0;
      this.lag = Math.max(this.lag, distance);

      if (onPlan) {
        wanted[joint] = ((reference.position[joint] - position) / CYCLE - velocity) / CYCLE;
      } else {
        const closingSpeed = Math.min(
          POSITION_GAIN * distance,
          Math.sqrt(2 * CATCH_UP_SHARE * maxAcceleration * distance),
        );
        const correction = VELOCITY_GAIN * (-Math.sign(positionError) * closingSpeed - velocityError);
        wanted[joint] = planned + accelerationError + ACCELERATION_GAIN * CYCLE * (correction - accelerationError);
      }
    }
  }

  /** If the accelerations would make the tool too fast, takes back those that add the most to its speed. */
  private limitTool(tool: ToolSpeed, robot: RobotJoints): void {
    const { next, saturated } = this;
    saturated.fill(0);
    // A joint that meets a limit of its own leaves the rest to the others.
    for (let round = 0; round < JOINTS; round++) {
      tool.measure(next);
      const excess = tool.speed - this.bounds.toolSpeed.command;
      if (excess <= NEGLIGIBLE_SPEED) return;
      let squares = 0;
      for (let joint = 0; joint < JOINTS; joint++) squares += (1 - saturated[joint]) * tool.levers[joint] ** 2;
      if (squares === 0) return;
      for (let joint = 0; joint < JOINTS; joint++) {
        const needed = (next.acceleration[joint] -= (excess * tool.levers[joint]) / (squares * tool.horizon));
        this.limit(joint, robot);
        if (next.acceleration[joint] !== needed) saturated[joint] = 1;
      }
    }
  }

  /** Keeps the acceleration so small that BLIND_TIME of it cannot use up the headroom to any speed limit. */
  private limit(joint: number, robot: RobotJoints): void {
    const { acceleration } = this.next;
    const bound = this.bounds.joints[joint];
    for (let direction = -1; direction <= 1; direction += 2) {
      const speed = direction * robot.velocity[joint];
      const distance = direction > 0 ? bound.upper - robot.position[joint] : robot.position[joint] - bound.lower;
      const root = Math.max(Math.sqrt(2 * bound.deceleration * Math.max(distance, 0)), bound.offset);
      // The envelope root − offset sinks at this rate as the joint moves toward its end.
      const sinking = (bound.deceleration * Math.max(speed, 0)) / root;
      const most = Math.min(
        (bound.maxVelocity - speed) / BLIND_TIME,
        (root - bound.offset - speed) / BLIND_TIME - sinking,
      );
      if (direction * acceleration[joint] > most) acceleration[joint] = direction * most;
    }
    const change = bound.maxJerk * CYCLE;
    const margin = robot.uncertainty ? robot.uncertainty[joint] : 0;
    const lowest = Math.max(-bound.maxAcceleration, robot.acceleration[joint] - change) + margin;
    const highest = Math.min(bound.maxAcceleration, robot.acceleration[joint] + change) - margin;
    acceleration[joint] = Math.min(Math.max(acceleration[joint], lowest), highest);
  }

  private narrowRange(): void {
    const { position } = this.reference;
    for (let joint = 0; joint < JOINTS; joint++) {
      const { minTarget, maxTarget } = this.bounds.joints[joint];
      this.min[joint] = Math.min(minTarget, Math.max(this.min[joint], position[joint]));
      this.max[joint] = Math.max(maxTarget, Math.min(this.max[joint], position[joint]));
    }
  }
}
