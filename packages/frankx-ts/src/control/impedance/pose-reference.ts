import { displacement, getRotation, identity, setRotation, TRANSLATION, type Transform } from '@typev/arm/core';
import { CYCLE, JOINTS } from '../../model.js';
import type { CartesianTarget, ImpedanceAction } from '../actions.js';
import type { JointBounds } from '../joint-bounds.js';
import { applyTarget } from '../tool-path.js';
import { Approach } from './approach.js';
import { SPEED_LAG } from './guard.js';
import { REFERENCE_SHARE } from './joint-spring.js';
import { ORIGINS, SETTING, TOOL_AXES, type ImpedanceSettings } from './settings.js';

/** Where the quaternion begins among the coordinates. */
const TURN = 3;
/** The share of a caller's `maxSpeed` that the reference takes. At all of it, the guard would bend the tool's line. */
const BELOW_GUARD = 0.9;
/** The share of the tool's planning limits on acceleration and jerk. No dry run shows what the joints could follow. */
const ACCELERATION_SHARE = 0.25;

/**
 * A pose that follows the caller's targets. Its coordinates are the position and the four numbers of a quaternion, so
 * no angle wraps, and a straight line between two orientations is a turn about one axis.
 */
export class PoseReference {
  readonly coordinates = new Approach();
  readonly pose = identity();
  /** In base axes, the linear part first. */
  readonly twist = new Float64Array(TOOL_AXES);
  readonly acceleration = new Float64Array(TOOL_AXES);
  /** The greatest linear and angular speed, and the share of them that is used. */
  readonly maxSpeeds = new Float64Array(2);
  speed = NaN;

  private readonly origin = identity();
  private readonly other = identity();
  private readonly step = new Float64Array(TOOL_AXES);
  private readonly quaternion = new Float64Array(4);
  private readonly given: CartesianTarget = { pose: this.settings.pose, elbow: NaN, relative: undefined };
  private targets = NaN;

  constructor(
    private readonly bounds: JointBounds,
    private readonly settings: ImpedanceSettings,
  ) {}

  start({ factors, maxSpeed }: ImpedanceAction, pose: Transform): void {
    const { coordinates, maxSpeeds } = this;
    const { cartesian } = this.bounds;
    maxSpeeds[0] = Math.min(REFERENCE_SHARE * factors.velocity * cartesian[0].maxVelocity, BELOW_GUARD * maxSpeed);
    maxSpeeds[1] = REFERENCE_SHARE * factors.velocity * cartesian[TURN].maxVelocity;
    for (let axis = 0; axis < JOINTS; axis++) {
      const limits = cartesian[Math.min(axis, TURN)];
      // The guard allows the less acceleration the nearer the tool is to its greatest speed.
      const guarded = axis < TURN ? ((1 - BELOW_GUARD) * maxSpeed) / SPEED_LAG : 1 / 0;
      const acceleration = Math.min(ACCELERATION_SHARE * factors.acceleration * limits.maxAcceleration, guarded);
      // n axes at their limit make √n times as much, and a quaternion moves by half the angle.
      const part = 1 / (axis < TURN ? Math.sqrt(3) : 2 * Math.sqrt(4));
      coordinates.input.maxAcceleration[axis] = part * acceleration;
      coordinates.input.maxJerk[axis] = part * ACCELERATION_SHARE * factors.jerk * limits.maxJerk;
    }
    this.origin.set(pose);
    this.pose.set(pose);
    this.twist.fill(0);
    this.acceleration.fill(0);
    this.toCoordinates(coordinates.position, pose);
    coordinates.start();
    this.targets = -1;
  }

  advance(cycles: number): void {
    const { twist, step } = this;
    if (this.settings.singles[SETTING.poseTargets] !== this.targets) this.aim();
    this.limitSpeed(0, TURN);
    this.limitSpeed(TURN, JOINTS);
    for (let cycle = 0; cycle < cycles; cycle++) {
      this.coordinates.advance(1);
      this.other.set(this.pose);
      this.place();
      displacement(step, this.other, this.pose);
      for (let axis = 0; axis < TOOL_AXES; axis++) {
        this.acceleration[axis] = (step[axis] / CYCLE - twist[axis]) / CYCLE;
        twist[axis] = step[axis] / CYCLE;
      }
    }
  }

  private aim(): void {
    const { singles } = this.settings;
    this.targets = singles[SETTING.poseTargets];
    this.given.relative = ORIGINS[singles[SETTING.poseOrigin] | 0];
    this.other.set(this.origin);
    applyTarget(this.other, this.given);
    this.toCoordinates(this.coordinates.target, this.other);
    this.coordinates.aim();
  }

  /** The tracker limits each axis. The one that leads toward the target gets its part of the speed along that line. */
  private limitSpeed(first: number, end: number): void {
    const { target, position, input } = this.coordinates;
    let longest = 0,
      squares = 0;
    for (let axis = first; axis < end; axis++) {
      longest = Math.max(longest, Math.abs(target[axis] - position[axis]));
      squares += (target[axis] - position[axis]) ** 2;
    }
    const part = squares > 0 ? Math.min(longest / Math.sqrt(squares), 1) : 1;
    const speed = first === 0 ? this.maxSpeeds[0] : this.maxSpeeds[1] / 2;
    for (let axis = first; axis < end; axis++) input.maxVelocity[axis] = this.speed * part * speed;
  }

  /** Of the two quaternions of an orientation, the one nearer to the reference leads the shorter way round. */
  private toCoordinates(out: Float64Array, pose: Transform): void {
    const { quaternion } = this;
    getRotation(quaternion, pose);
    let alike = 0;
    for (let k = 0; k < 4; k++) alike += quaternion[k] * this.coordinates.position[TURN + k];
    for (let k = 0; k < 4; k++) out[TURN + k] = (alike < 0 ? -1 : 1) * quaternion[k];
    for (let k = 0; k < 3; k++) out[k] = pose[TRANSLATION + k];
  }

  private place(): void {
    const { quaternion, pose } = this;
    const { position } = this.coordinates;
    let squares = 0;
    for (let k = 0; k < 4; k++) squares += position[TURN + k] ** 2;
    for (let k = 0; k < 4; k++) quaternion[k] = position[TURN + k] / Math.sqrt(squares);
    setRotation(pose, quaternion);
    for (let k = 0; k < 3; k++) pose[TRANSLATION + k] = position[k];
  }
}
