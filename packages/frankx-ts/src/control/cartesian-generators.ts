import { displacement, identity, rotateTwist, type Transform } from '@typev/arm/core';
import { ELBOW, JOINTS } from '../model.js';
import { CartesianAxes } from './cartesian-axes.js';
import { PlannedGenerator } from './generator.js';
import type { JointBounds } from './joint-bounds.js';
import type { JointState } from './joint-state.js';
import { FULL_DYNAMICS, type CartesianAction, type CartesianVelocityAction } from './actions.js';
import { applyTarget, ToolPath, UNREACHABLE } from './tool-path.js';

/** Plans in the axes of `CartesianAxes`, and turns each sample into joint positions. */
abstract class CartesianBase extends PlannedGenerator {
  readonly path: ToolPath;
  override readonly position: Float64Array;
  protected readonly axes = new CartesianAxes(this.bounds);
  private readonly coordinates = new Float64Array(JOINTS);

  constructor(bounds: JointBounds, endEffector: Transform) {
    super(bounds);
    this.path = new ToolPath(bounds, endEffector);
    this.position = this.path.joints;
  }

  override toAxes(out: Float64Array, joints: Float64Array): void {
    this.path.coordinatesOf(this.coordinates, joints);
    this.axes.mirror(out, this.coordinates);
  }

  protected moveTo(inAxes: Float64Array): void {
    this.axes.mirror(this.coordinates, inAxes);
    if (!this.path.moveTo(this.coordinates)) this.problem = UNREACHABLE;
  }
}

export class CartesianGenerator extends CartesianBase {
  private readonly target = identity();

  /** An offset counts from `origin`. */
  start(action: CartesianAction, start: JointState, origin: JointState): this {
    const { path, axes, target, input } = this;
    const { elbow, relative } = action.target;
    const directional = action.directionalLimits;
    path.start(origin, action.tool);
    target.set(path.origin);
    applyTarget(target, action.target);
    const { originElbow } = path;
    axes.goal[ELBOW] = Number.isNaN(elbow) ? path.keptElbow : elbow - (relative === undefined ? originElbow : 0);
    if (origin !== start) path.start(start, action.tool);
    axes.goal[ELBOW] += originElbow - path.originElbow;
    displacement(axes.goal, path.origin, target);

    axes.align(directional !== undefined);
    axes.loadState(input, path);
    axes.mirror(input.targetPosition, axes.goal);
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
    return this.calculate('position');
  }

  advance(cycles: number): void {
    if (this.done) return;
    this.done = this.play(cycles);
    this.moveTo(this.done ? this.input.targetPosition : this.state.position);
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

  /** The tool's axes are those at `origin`. */
  start(action: CartesianVelocityAction, start: JointState, origin: JointState): this {
    this.path.start(origin, action.tool);
    this.velocity.set(action.velocity);
    if (action.frame === 'endEffector') rotateTwist(this.velocity, this.path.origin, action.velocity);
    if (origin !== start) this.path.start(start, action.tool);
    this.factors = action.factors;
    this.hold = action.hold;
    this.stopping = false;
    return this.ramp();
  }

  advance(cycles: number): void {
    if (this.done) return;
    const { state, path, step, reached } = this;
    const isOver = this.play(cycles);
    for (let axis = 0; axis < JOINTS; axis++) step[axis] = state.position[axis] - reached[axis];
    reached.set(state.position);
    this.moveTo(step);
    path.rebase();
    if (!isOver || this.problem !== undefined) return;
    this.done = this.stopping;
    if (this.done) return;
    this.stopping = true;
    path.velocity.set(this.velocity);
    path.acceleration.fill(0);
    this.velocity.fill(0);
    this.hold = 0;
    this.ramp();
  }

  /** From the velocity at the start of the path to `velocity`. */
  private ramp(): this {
    const { axes, path, step, input } = this;
    for (let axis = 0; axis < JOINTS; axis++) axes.goal[axis] = this.velocity[axis] - path.velocity[axis];
    axes.align(false);
    axes.loadState(input, path);
    axes.mirror(input.targetVelocity, this.velocity);
    axes.mirror(step, axes.goal);
    axes.needDirection(step);
    axes.loadLimits(input, this.factors);
    this.reached.fill(0);
    return this.calculate('velocity');
  }
}
