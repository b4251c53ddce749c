import { JOINTS } from '../../model.js';
import type { Factors } from '../actions.js';
import type { JointBounds } from '../joint-bounds.js';
import { Approach } from './approach.js';
import type { Body } from './body.js';
import { WALL_DISTANCE } from './guard.js';
import { SETTING, type ImpedanceSettings } from './settings.js';
import { Spring } from './spring.js';

/** The share of the planning limits at which a reference moves. It leaves the guard room for a spring that lags. */
export const REFERENCE_SHARE = 0.5;

/** A spring on each joint, toward a reference that follows the caller's targets. */
export class JointSpring {
  readonly spring = new Spring(JOINTS, this.settings.joints);
  readonly reference = new Approach();
  /** The share of its speed at which the reference moves. */
  speed = NaN;
  private readonly origin = new Float64Array(JOINTS);
  private readonly maxVelocity = new Float64Array(JOINTS);
  private targets = NaN;

  constructor(
    private readonly bounds: JointBounds,
    private readonly body: Body,
    private readonly settings: ImpedanceSettings,
  ) {}

  start(factors: Factors): void {
    const { reference } = this;
    for (let joint = 0; joint < JOINTS; joint++) {
      const { plan } = this.bounds.joints[joint];
      this.maxVelocity[joint] = REFERENCE_SHARE * factors.velocity * plan.maxVelocity;
      reference.input.maxAcceleration[joint] = REFERENCE_SHARE * factors.acceleration * plan.maxAcceleration;
      reference.input.maxJerk[joint] = REFERENCE_SHARE * factors.jerk * plan.maxJerk;
    }
    this.origin.set(this.body.q);
    reference.position.set(this.body.q);
    reference.start();
    this.spring.start();
    this.targets = -1;
  }

  /** Moves the reference on, and fills in all that the spring needs. */
  measure(elapsed: number): void {
    const { reference, spring, body } = this;
    if (this.settings.singles[SETTING.jointTargets] !== this.targets) this.aim();
    for (let joint = 0; joint < JOINTS; joint++) {
      reference.input.maxVelocity[joint] = spring.returnSpeed[joint] = this.speed * this.maxVelocity[joint];
    }
    reference.advance(elapsed);
    for (let joint = 0; joint < JOINTS; joint++) {
      spring.error[joint] = reference.position[joint] - body.q[joint];
      spring.mass[joint] = body.mass[joint * JOINTS + joint];
    }
    spring.velocity.set(body.dq);
    spring.referenceVelocity.set(reference.velocity);
    spring.referenceAcceleration.set(reference.acceleration);
  }

  private aim(): void {
    const { singles, q } = this.settings;
    this.targets = singles[SETTING.jointTargets];
    for (let joint = 0; joint < JOINTS; joint++) {
      const { minTarget, maxTarget } = this.bounds.joints[joint];
      const target = q[joint] + singles[SETTING.jointsAreRelative] * this.origin[joint];
      this.reference.target[joint] = Math.min(Math.max(target, minTarget + WALL_DISTANCE), maxTarget - WALL_DISTANCE);
    }
    this.reference.aim();
  }
}
