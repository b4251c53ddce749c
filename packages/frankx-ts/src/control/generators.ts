import { identity, orthonormalize } from '../geometry/transform.js';
import type { RobotModel } from '../model.js';
import { CartesianGenerator, CartesianVelocityGenerator } from './cartesian-generators.js';
import type { Generator } from './generator.js';
import { JointBounds } from './joint-bounds.js';
import { JointGenerator, JointVelocityGenerator } from './joint-generators.js';
import type { JointState } from './joint-state.js';
import type { Action, CartesianAction, CartesianVelocityAction, ReplanAction, TableAction } from './program.js';
import { TrackingGenerator } from './tracking-generator.js';

/** The actions that can start from any state within one cycle. */
export type OnlineAction = Exclude<Action, TableAction | ReplanAction>;

/** One generator of each online kind. The control loop runs them, and the planner rehearses with a set of its own. */
export class Generators {
  readonly bounds = new JointBounds(this.model);
  /** From the flange to the end effector. */
  readonly endEffector = identity();
  private readonly joint = new JointGenerator(this.bounds);
  private readonly jointVelocity = new JointVelocityGenerator(this.bounds);
  private readonly cartesian = new CartesianGenerator(this.model, this.bounds);
  private readonly cartesianVelocity = new CartesianVelocityGenerator(this.model, this.bounds);
  /** Apart from the others, so that it can be tried while one of them runs. */
  readonly stop = new JointVelocityGenerator(this.bounds);
  readonly tracking = new TrackingGenerator(this.bounds);

  constructor(readonly model: RobotModel) {}

  setEndEffector(reported: ArrayLike<number>): void {
    this.endEffector.set(reported);
    orthonormalize(this.endEffector);
  }

  start(action: OnlineAction, start: JointState): Generator {
    switch (action.kind) {
      case 'joint':
        return this.joint.start(action, start);
      case 'jointVelocity':
        return this.jointVelocity.start(action, start);
      case 'stop':
        return this.stop.start(action, start);
      case 'tracking':
        return this.tracking.start(action, start);
      default:
        return this.startCartesian(action, start);
    }
  }

  startCartesian(action: CartesianAction | CartesianVelocityAction, start: JointState) {
    if (action.kind === 'cartesian') return this.cartesian.start(action, start, this.endEffector);
    return this.cartesianVelocity.start(action, start, this.endEffector);
  }
}
