import { invalidInput } from '@typev/otg';
import type { ConstraintState, PathConstraint } from '@typev/waypoints';
import { checkArm, type Arm } from '../arm.js';
import { add, addMotionCross, clear, spatial, type Spatial } from '../geometry/spatial.js';
import { multiply, TRANSLATION } from '../geometry/transform.js';
import { Frames } from '../kinematics/frames.js';
import type { Model } from '../model/model.js';
import { resolutionOf } from './torque-constraint.js';

/** Where each rate is among those of a `Motion`'s tool. */
const OFFSETS = { velocity: 0, angularVelocity: 3, acceleration: 6, angularAcceleration: 9 } as const;

/** The spatial velocity V = (v, ω) of a body and its derivative A = (a, α); or a change of both. */
interface Motion {
  velocity: Spatial;
  acceleration: Spatial;
}

const still = (): Motion => ({ velocity: spatial(), acceleration: spatial() });

/** Adds to three numbers of `out` the cross product of the angular part of `motion` with three numbers of `of`. */
function addTurn(out: Float64Array, to: number, motion: Spatial, of: Float64Array, from: number): void {
  out[to] += motion[4] * of[from + 2] - motion[5] * of[from + 1];
  out[to + 1] += motion[5] * of[from] - motion[3] * of[from + 2];
  out[to + 2] += motion[3] * of[from + 1] - motion[4] * of[from];
}

/**
 * A constraint for `planJointPath` and `planToolPath`: a limit on the length of the tool's velocity or acceleration,
 * linear or angular. Its values are that vector in the root's axes.
 *
 * @example
 * planToolPath(arm, { ...problem, constraints: [new ToolRate(arm, 'angularVelocity', 2.5)] });
 */
export class ToolRate implements PathConstraint {
  readonly name: string;
  readonly size = 3;
  readonly resolution: number;

  private readonly model: Model;
  private readonly frames: Frames;
  private readonly offset: number;
  /** A velocity needs none of the terms in A, which are most of the work. */
  private readonly accelerates: boolean;
  /** The bodies from the root to the tool, and the motions of the root and of each of them. */
  private readonly chain: number[] = [];
  private readonly motions = [still()];
  /** The four rates of the tool, and a change of them. */
  private readonly rates = new Float64Array(12);
  private readonly changes = new Float64Array(12);
  private readonly relative = still();
  private readonly change = still();
  private readonly shift = new Float64Array(3);

  constructor(
    arm: Arm,
    rate: 'velocity' | 'angularVelocity' | 'acceleration' | 'angularAcceleration',
    readonly maxLength: PathConstraint['maxLength'],
  ) {
    const model = (this.model = checkArm(arm).model);
    if (!Object.keys(OFFSETS).includes(rate))
      throw invalidInput('rate', rate, `must be one of ${Object.keys(OFFSETS).join(', ')}`);
    [this.name, this.offset] = [`the tool's ${rate}`, OFFSETS[rate]];
    this.accelerates = this.offset >= OFFSETS.acceleration;
    [this.frames, this.resolution] = [new Frames(model), resolutionOf(model)];
    for (let body = model.tool.body; body > 0; body = model.bodies[body].parent) {
      this.chain.unshift(body);
      this.motions.push(still());
    }
  }

  evaluate(state: ConstraintState, values: Float64Array): void {
    this.move(state);
    for (let row = 0; row < 3; row++) values[row] = this.rates[this.offset + row];
  }

  /**
   * For a joint with the axis S on a body with the motion (Vp, Ap), the joints from it on add Vr = V − Vp and
   * Ar = A − Ap − Vp × Vr. A change of its position carries both along, and shifts the tool. So, by its
   *
   *     position:       δV = S × Vr    δA = S × Ar + Vp × δV
   *     velocity:       δV = S         δA = S × Vr + Vp × S
   *     acceleration:   δV = 0         δA = S
   */
  differentiate(state: ConstraintState, slopes: Float64Array): void {
    const { chain, motions, relative, change, shift, accelerates } = this;
    const dofs = state.position.length;
    const whole = this.move(state);
    for (let link = 0; link < chain.length; link++) {
      const { dof, multiplier } = this.model.bodies[chain[link]];
      const axis = this.frames.axes[chain[link]];
      const parent = motions[link];
      for (let k = 0; k < 6; k++) {
        relative.velocity[k] = whole.velocity[k] - parent.velocity[k];
        relative.acceleration[k] = whole.acceleration[k] - parent.acceleration[k];
      }
      if (accelerates) addMotionCross(relative.acceleration, relative.velocity, parent.velocity);
      for (let order = 0; order < (accelerates ? 3 : 2); order++) {
        clear(change.velocity);
        clear(change.acceleration);
        for (let k = 0; k < 3; k++) shift[k] = order === 0 ? axis[k] : 0;
        if (order === 0) {
          addTurn(shift, 0, axis, this.frames.pose, TRANSLATION);
          addMotionCross(change.velocity, axis, relative.velocity);
        } else add(order === 1 ? change.velocity : change.acceleration, axis);
        if (accelerates) {
          if (order < 2) addMotionCross(change.acceleration, axis, order ? relative.velocity : relative.acceleration);
          addMotionCross(change.acceleration, parent.velocity, change.velocity);
        }
        const changes = this.vary(whole);
        for (let row = 0; row < 3; row++)
          slopes[(3 * row + order) * dofs + dof] += multiplier * changes[this.offset + row];
      }
    }
  }

  /** Sets `motions` and `rates`. The tool at p moves at u = v + ω × p, and accelerates at a + α × p + ω × u. */
  private move({ position, velocity, acceleration }: ConstraintState): Motion {
    const { frames, model, chain, motions, rates } = this;
    frames.place(position);
    multiply(frames.pose, frames.frames[model.tool.body], frames.toolOffset);
    for (let link = 0; link < chain.length; link++) {
      const { dof, multiplier } = model.bodies[chain[link]];
      const axis = frames.axes[chain[link]];
      const parent = motions[link],
        own = motions[link + 1];
      const rate = multiplier * velocity[dof],
        gain = multiplier * acceleration[dof];
      for (let k = 0; k < 6; k++) own.velocity[k] = parent.velocity[k] + rate * axis[k];
      if (!this.accelerates) continue;
      for (let k = 0; k < 6; k++) own.acceleration[k] = parent.acceleration[k] + gain * axis[k];
      addMotionCross(own.acceleration, parent.velocity, own.velocity);
    }
    const whole = motions[chain.length];
    this.atTool(rates, whole);
    addTurn(rates, OFFSETS.acceleration, whole.velocity, rates, OFFSETS.velocity);
    return whole;
  }

  /** The change of the rates from `change` and `shift`, by the product rule. */
  private vary(whole: Motion): Float64Array {
    const { changes, change, shift } = this;
    this.atTool(changes, change);
    addTurn(changes, OFFSETS.velocity, whole.velocity, shift, 0);
    if (!this.accelerates) return changes;
    addTurn(changes, OFFSETS.acceleration, whole.acceleration, shift, 0);
    addTurn(changes, OFFSETS.acceleration, change.velocity, this.rates, OFFSETS.velocity);
    addTurn(changes, OFFSETS.acceleration, whole.velocity, changes, OFFSETS.velocity);
    return changes;
  }

  /** The terms that are linear in the motion. */
  private atTool(out: Float64Array, { velocity, acceleration }: Motion): void {
    for (let k = 0; k < 6; k++) {
      out[k] = velocity[k];
      out[6 + k] = acceleration[k];
    }
    addTurn(out, OFFSETS.velocity, velocity, this.frames.pose, TRANSLATION);
    if (this.accelerates) addTurn(out, OFFSETS.acceleration, acceleration, this.frames.pose, TRANSLATION);
  }
}
