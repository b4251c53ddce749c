import { identity, orthonormalize } from '../geometry/transform.js';
import type { RobotModel } from '../model.js';
import { CartesianGenerator, CartesianVelocityGenerator } from './cartesian-generators.js';
import type { Generator, PlannedGenerator } from './generator.js';
import { JointBounds } from './joint-bounds.js';
import { JointGenerator, JointVelocityGenerator } from './joint-generators.js';
import type { JointState } from './joint-state.js';
import type {
  Action,
  CartesianAction,
  CartesianVelocityAction,
  ReplanAction,
  TableAction,
  TrackingAction,
} from './actions.js';
import type { Interruption } from './takeover-check.js';
import { TrackingGenerator } from './tracking-generator.js';

/** The actions that can start from any state within one cycle. */
export type OnlineAction = Exclude<Action, TableAction | ReplanAction>;

/** One generator of each online kind. The control loop runs them, and the planner rehearses with a set of its own. */
export class Generators {
  readonly bounds = new JointBounds(this.model);
  private readonly joint = new JointGenerator(this.bounds);
  private readonly jointVelocity = new JointVelocityGenerator(this.bounds);
  private readonly cartesian = new CartesianGenerator(this.model, this.bounds);
  private readonly cartesianVelocity = new CartesianVelocityGenerator(this.model, this.bounds);
  /** Apart from the others, so that it can be tried while one of them runs. */
  readonly stop = new JointVelocityGenerator(this.bounds);
  readonly tracking = new TrackingGenerator(this.bounds);

  /** @param endEffector from the flange to the end effector. */
  constructor(
    readonly model: RobotModel,
    readonly endEffector = identity(),
  ) {}

  setEndEffector(reported: ArrayLike<number>): void {
    this.endEffector.set(reported);
    orthonormalize(this.endEffector);
  }

  /** @param interruption is for an action that replaces a motion, whether or not the arm has braked since. */
  start(action: OnlineAction, start: JointState, interruption?: Interruption): Generator {
    return action.kind === 'tracking'
      ? this.tracking.start(action, start)
      : this.startPlanned(action, start, interruption);
  }

  startPlanned(
    action: Exclude<OnlineAction, TrackingAction>,
    start: JointState,
    interruption?: Interruption,
  ): PlannedGenerator {
    switch (action.kind) {
      case 'joint':
        return this.joint.start(action, start, interruption);
      case 'jointVelocity':
        return this.jointVelocity.start(action, start);
      case 'stop':
        return this.stop.start(action, start);
      default:
        return this.startCartesian(action, start, interruption?.start);
    }
  }

  startCartesian(action: CartesianAction | CartesianVelocityAction, start: JointState, origin = start) {
    if (action.kind === 'cartesian') return this.cartesian.start(action, start, this.endEffector, origin);
    return this.cartesianVelocity.start(action, start, this.endEffector, origin);
  }
}
