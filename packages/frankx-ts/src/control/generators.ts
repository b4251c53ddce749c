import { identity, orthonormalize } from '@typev/arm/core';
import type { RobotModel } from '../model.js';
import { CartesianGenerator, CartesianVelocityGenerator } from './cartesian-generators.js';
import type { PlannedGenerator } from './generator.js';
import { JointBounds } from './joint-bounds.js';
import { JointGenerator, JointVelocityGenerator } from './joint-generators.js';
import type { JointState } from './joint-state.js';
import type { MovingAction, StopAction, ToolAction, TrackingAction } from './actions.js';
import type { Interruption } from './takeover-check.js';
import { TrackingGenerator } from './tracking-generator.js';

export type PlannedAction = Exclude<MovingAction, TrackingAction> | StopAction;

/** A generator of each kind but tables. The control loop runs them, and the planner rehearses with a set of its own. */
export class Generators {
  readonly bounds = new JointBounds(this.model);
  private readonly joint = new JointGenerator(this.bounds);
  private readonly jointVelocity = new JointVelocityGenerator(this.bounds);
  private readonly cartesian = new CartesianGenerator(this.bounds, this.endEffector);
  private readonly cartesianVelocity = new CartesianVelocityGenerator(this.bounds, this.endEffector);
  /** Apart from the others, so that it can be tried while one of them runs. */
  readonly stop = new JointVelocityGenerator(this.bounds);
  readonly tracking = new TrackingGenerator(this.bounds);

  /** @param endEffector from the flange to the end effector. */
  constructor(
    private readonly model: RobotModel,
    readonly endEffector = identity(),
  ) {}

  setEndEffector(reported: ArrayLike<number>): void {
    this.endEffector.set(reported);
    orthonormalize(this.endEffector);
  }

  /** @param interruption is for an action that replaces a motion, whether or not the arm has braked since. */
  start(action: PlannedAction, start: JointState, interruption?: Interruption): PlannedGenerator {
    if (action.kind === 'joint') return this.joint.start(action, start, interruption);
    if (action.kind === 'jointVelocity') return this.jointVelocity.start(action, start);
    if (action.kind === 'stop') return this.stop.start(action, start);
    return this.startCartesian(action, start, interruption?.start);
  }

  startCartesian(action: ToolAction, start: JointState, origin = start) {
    if (action.kind === 'cartesian') return this.cartesian.start(action, start, origin);
    return this.cartesianVelocity.start(action, start, origin);
  }
}
