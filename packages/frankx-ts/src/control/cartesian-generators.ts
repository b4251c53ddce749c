import type { State } from '@typev/otg';
import { displacement, identity, rotateTwist, type Transform } from '../geometry/transform.js';
import { JOINTS, type RobotModel } from '../model.js';
import { CartesianAxes } from './cartesian-axes.js';
import { Playback, type PlannedGenerator } from './generator.js';
import type { JointBounds } from './joint-bounds.js';
import type { JointState } from './joint-state.js';
import { FULL_DYNAMICS, type CartesianAction, type CartesianVelocityAction } from './actions.js';
import { applyTarget, ELBOW, ToolPath, UNREACHABLE } from './tool-path.js';

abstract class CartesianBase implements PlannedGenerator {
  readonly path: ToolPath;
  protected readonly axes: CartesianAxes;
  readonly playback: Playback;
  protected readonly coordinates = new Float64Array(JOINTS);
  readonly position: Float64Array;
  done = false;
  problem: string | undefined;

  constructor(model: RobotModel, bounds: JointBounds, controlInterface: 'position' | 'velocity') {
    this.path = new ToolPath(bounds);
    this.position = this.path.joints;
    this.axes = new CartesianAxes(model);
    this.playback = new Playback(controlInterface);
  }

  get duration(): number {
    return this.playback.duration;
  }

  get rates(): State {
    return this.playback.state;
  }

  abstract advance(cycles: number): void;

  toAxes(out: Float64Array, joints: Float64Array): void {
    this.path.coordinatesOf(this.coordinates, joints);
    this.axes.toAxes(out, this.coordinates);
  }

  protected calculate(): void {
    this.playback.start();
    this.problem = this.playback.problem;
    this.done = false;
  }

  protected moveTo(inAxes: Float64Array): void {
    this.axes.toBase(this.coordinates, inAxes);
    if (!this.path.moveTo(this.coordinates)) this.problem = UNREACHABLE;
  }
}

export class CartesianGenerator extends CartesianBase {
  private readonly target = identity();

  constructor(model: RobotModel, bounds: JointBounds) {
    super(model, bounds, 'position');
  }

  /** An offset counts from `origin`. */
  start(action: CartesianAction, start: JointState, endEffector: Transform, origin: JointState): this {
    const { path, axes, target } = this;
    const { input } = this.playback;
    const { elbow, relative } = action.target;
    const directional = action.directionalLimits;
    path.start(origin, endEffector, action.tool);
    target.set(path.origin);
    applyTarget(target, action.target);
    const { originElbow } = path;
    axes.goal[ELBOW] = Number.isNaN(elbow) ? path.keptElbow : elbow - (relative === undefined ? originElbow : 0);
    if (origin !== start) path.start(start, endEffector, action.tool);
    axes.goal[ELBOW] += originElbow - path.originElbow;
    displacement(axes.goal, path.origin, target);

    axes.align(directional !== undefined);
    axes.loadState(input, path);
    axes.toAxes(input.targetPosition, axes.goal);
    axes.needDirection(input.targetPosition);
    for (let axis = 0; directional && axis < 3; axis++) {
      // Getting under a directional limit is as urgent as anything.
      const velocity = input.currentVelocity[axis];
      if (velocity < directional[axis] || velocity > directional[3 + axis]) axes.needs[axis] = 1;
    }
    axes.loadLimits(input, action.factors);
    for (let axis = 0; directional && axis < 3; axis++) {
      input.minVelocity[axis] = Math.max(input.minVelocity[axis], directional[axis]);
      input.maxVelocity[axis] = Math.min(input.maxVelocity[axis], directional[3 + axis]);
    }
    this.calculate();
    return this;
  }

  advance(cycles: number): void {
    if (this.done) return;
    const { playback } = this;
    playback.advance(cycles);
    this.done = playback.done;
    this.moveTo(this.done ? playback.input.targetPosition : playback.state.position);
  }
}

/** Reaches a twist, holds it and stops. */
export class CartesianVelocityGenerator extends CartesianBase {
  /** The twist and the elbow's velocity, in base axes. */
  private readonly velocity = new Float64Array(JOINTS);
  private readonly reached = new Float64Array(JOINTS);
  private readonly step = new Float64Array(JOINTS);
  private factors = FULL_DYNAMICS;
  private stopping = false;

  constructor(model: RobotModel, bounds: JointBounds) {
    super(model, bounds, 'velocity');
  }

  /** The tool's axes are those at `origin`. */
  start(action: CartesianVelocityAction, start: JointState, endEffector: Transform, origin: JointState): this {
    this.path.start(origin, endEffector, action.tool);
    this.velocity.set(action.velocity);
    if (action.frame === 'endEffector') rotateTwist(this.velocity, this.path.origin, action.velocity);
    if (origin !== start) this.path.start(start, endEffector, action.tool);
    this.factors = action.factors;
    this.playback.hold = action.hold;
    this.stopping = false;
    this.ramp();
    return this;
  }

  advance(cycles: number): void {
    if (this.done) return;
    const { playback, path, step, reached } = this;
    playback.advance(cycles);
    for (let axis = 0; axis < JOINTS; axis++) step[axis] = playback.state.position[axis] - reached[axis];
    reached.set(playback.state.position);
    this.moveTo(step);
    path.rebase();
    if (!playback.done || this.problem !== undefined) return;
    this.done = this.stopping;
    if (this.done) return;
    this.stopping = true;
    path.velocity.set(this.velocity);
    path.acceleration.fill(0);
    this.velocity.fill(0);
    playback.hold = 0;
    this.ramp();
  }

  /** From the velocity at the start of the path to `velocity`. */
  private ramp(): void {
    const { axes, path, step } = this;
    const { input } = this.playback;
    for (let axis = 0; axis < JOINTS; axis++) axes.goal[axis] = this.velocity[axis] - path.velocity[axis];
    axes.align(false);
    axes.loadState(input, path);
    axes.toAxes(input.targetVelocity, this.velocity);
    axes.toAxes(step, axes.goal);
    axes.needDirection(step);
    axes.loadLimits(input, this.factors);
    this.reached.fill(0);
    this.calculate();
  }
}
