import { CYCLE } from '../../model.js';
import type { SpringSettings } from './settings.js';

/** Seconds: the time constant with which a gain follows its setting. */
const GAIN_LAG = 0.1;
/** Seconds in which slack is taken up, and in which the speed of that changes. At 4 to 1 it does not overshoot. */
const SLACK_LAG = { position: 0.2, speed: 0.05 };
/** Seconds. A torque that is held for a time t takes the damping K·t/2 away, so at least this times K is given. */
const LEAST_DAMPING = 0.005;
/** A gain this near to its setting is set to it. */
const NEGLIGIBLE_GAIN = 0.01;
/** In m or rad. */
const NEGLIGIBLE_SLACK = 1e-4;

function approach(gains: Float64Array, settings: Float64Array, elapsed: number): void {
  const share = 1 - Math.exp((-elapsed * CYCLE) / GAIN_LAG);
  for (let axis = 0; axis < gains.length; axis++) {
    const missing = settings[axis] - gains[axis];
    gains[axis] = Math.abs(missing) < NEGLIGIBLE_GAIN ? settings[axis] : gains[axis] + share * missing;
  }
}

/**
 * A spring and a damper on each of several axes:  force = K·(reference − position) + D·(its velocity − velocity).
 * An axis without a spring is left to go where it will. Once it has one again, it returns at a limited speed.
 */
export class Spring {
  // What the law fills in, before `pull`.
  readonly error = new Float64Array(this.axes);
  readonly velocity = new Float64Array(this.axes);
  readonly referenceVelocity = new Float64Array(this.axes);
  /** `pull` adds that of an axis's return, and clears it for an axis without a spring. */
  readonly referenceAcceleration = new Float64Array(this.axes);
  /** The mass that the axis moves, which gives the critical damping 2·√(K·m). */
  readonly mass = new Float64Array(this.axes);
  readonly returnSpeed = new Float64Array(this.axes);

  readonly force = new Float64Array(this.axes);
  /** Whether an axis is still on its way back. */
  isReturning = false;

  private readonly stiffness = new Float64Array(this.axes);
  private readonly damping = new Float64Array(this.axes);
  private readonly dampingRatio = new Float64Array(this.axes);
  /** The push that replaces a spring. It builds up, since a step would bounce on a hard surface. */
  private readonly press = new Float64Array(this.axes);
  private readonly wantedPress = new Float64Array(this.axes);
  /** The part of the error that the spring does not feel, and the rate at which that shrinks. */
  private readonly slack = new Float64Array(this.axes);
  private readonly returning = new Float64Array(this.axes);

  constructor(
    private readonly axes: number,
    private readonly settings: SpringSettings,
  ) {}

  start(): void {
    const { settings } = this;
    this.stiffness.set(settings.stiffness);
    this.damping.set(settings.damping);
    this.dampingRatio.set(settings.dampingRatio);
    this.press.fill(0);
    this.slack.fill(0);
    this.returning.fill(0);
  }

  /** Sets `force`, some cycles after the last time. */
  pull(elapsed: number): void {
    const { settings, stiffness, slack, returning, error } = this;
    const { push, onlyPushes } = settings;
    for (let axis = 0; axis < this.axes; axis++) this.wantedPress[axis] = onlyPushes[axis] * push[axis];
    approach(stiffness, settings.stiffness, elapsed);
    approach(this.damping, settings.damping, elapsed);
    approach(this.dampingRatio, settings.dampingRatio, elapsed);
    approach(this.press, this.wantedPress, elapsed);
    this.isReturning = false;
    for (let axis = 0; axis < this.axes; axis++) {
      let wantedVelocity = 0;
      if (onlyPushes[axis] === 1 || stiffness[axis] === 0) {
        slack[axis] = error[axis];
        returning[axis] = this.referenceAcceleration[axis] = 0;
      } else {
        const most = this.returnSpeed[axis];
        const speed = Math.min(Math.max(slack[axis] / SLACK_LAG.position, -most), most);
        const acceleration = (speed - returning[axis]) / Math.max(SLACK_LAG.speed, elapsed * CYCLE);
        returning[axis] += acceleration * elapsed * CYCLE;
        slack[axis] -= returning[axis] * elapsed * CYCLE;
        wantedVelocity = this.referenceVelocity[axis] + returning[axis];
        this.referenceAcceleration[axis] += acceleration;
        if (Math.abs(slack[axis]) > NEGLIGIBLE_SLACK) this.isReturning = true;
      }
      const critical = 2 * Math.sqrt(stiffness[axis] * this.mass[axis]);
      const damping = Math.max(
        this.damping[axis] + this.dampingRatio[axis] * critical,
        LEAST_DAMPING * stiffness[axis],
      );
      const elastic = stiffness[axis] * (error[axis] - slack[axis]);
      const pushing = this.press[axis] + (1 - onlyPushes[axis]) * push[axis];
      this.force[axis] = elastic + damping * (wantedVelocity - this.velocity[axis]) + pushing;
    }
  }
}
