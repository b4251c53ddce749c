// An arm's torques and its tool's velocity, as constraints on a path of its joints.
import type { ConstraintState, PathConstraint } from '@typev/waypoints';
import { Dynamics } from '../dynamics/dynamics.js';
import { TorqueSlopes } from '../dynamics/torque-slopes.js';
import { addMotionCross, clear, spatial, type Spatial } from '../geometry/spatial.js';
import { multiply, TRANSLATION } from '../geometry/transform.js';
import { Frames } from '../kinematics/frames.js';
import type { Model } from '../model/model.js';

/** In rad. Both are sums of sines and cosines of up to twice each angle, whose bends are 1.6 rad apart. */
const RESOLUTION = 0.2;

/** Positions in metres enter only as polynomials, which need no resolution. */
export function resolutionOf({ bodies }: Model): number {
  return (
    RESOLUTION / bodies.reduce((most, body) => Math.max(most, body.slides ? 0 : Math.abs(body.multiplier) || 0), 0)
  );
}

type Unlimited = Omit<PathConstraint, 'max' | 'min' | 'maxLength'>;

/** The torques but for Coulomb friction, which jumps wherever a joint turns round. */
export function smoothTorques(model: Model): Unlimited {
  const dynamics = new Dynamics(new Frames(model));
  const torqueSlopes = new TorqueSlopes(dynamics);
  return {
    name: 'maxTorque',
    labels: model.joints.map(({ name }, dof) => (model.coulomb[dof] > 0 ? `${name}, less its Coulomb friction` : name)),
    resolution: resolutionOf(model),
    evaluate: ({ position, velocity, acceleration }, values) =>
      dynamics.solve(position, velocity, acceleration, values),
    differentiate: ({ position, velocity, acceleration }, slopes) =>
      torqueSlopes.add(position, velocity, acceleration, slopes),
  };
}

/** The velocity of the tool's origin, in the root's axes. */
export class ToolVelocity implements Unlimited {
  readonly name = 'maxToolSpeed';
  readonly size = 3;
  readonly resolution = resolutionOf(this.model);

  private readonly frames = new Frames(this.model);
  /** The bodies from the root to the tool. */
  private readonly chain: number[] = [];
  private readonly inner = spatial();
  private readonly change = spatial();
  private readonly vector = new Float64Array(3);

  constructor(private readonly model: Model) {
    for (let body = model.tool.body; body > 0; body = model.bodies[body].parent) this.chain.unshift(body);
  }

  evaluate({ position, velocity }: ConstraintState, values: Float64Array): void {
    const { frames, inner } = this;
    frames.place(position);
    multiply(frames.pose, frames.frames[this.model.tool.body], frames.toolOffset);
    clear(inner);
    for (const body of this.chain) this.addJoint(body, velocity);
    this.atTool(values, inner);
  }

  /**
   * Joint j moves the tool by J_j, the velocity that its axis S gives there. A change of its position carries along the
   * motion of the joints from it on, which is the whole motion V less that of the joints before it: δV = S × (V − V_j).
   * The tool's origin moves too, which adds ω × J_j.
   */
  differentiate(state: ConstraintState, slopes: Float64Array): void {
    const { inner, change, vector } = this;
    const dofs = state.position.length;
    this.evaluate(state, vector);
    const [x, y, z] = [inner[3], inner[4], inner[5]];
    for (const body of this.chain) {
      const { dof, multiplier } = this.model.bodies[body];
      const axis = this.frames.axes[body];
      this.atTool(vector, axis);
      for (let row = 0; row < 3; row++) slopes[3 * dofs * row + dofs + dof] += multiplier * vector[row];
      change[0] = y * vector[2] - z * vector[1];
      change[1] = z * vector[0] - x * vector[2];
      change[2] = x * vector[1] - y * vector[0];
      change[3] = change[4] = change[5] = 0;
      addMotionCross(change, axis, inner);
      this.atTool(vector, change);
      for (let row = 0; row < 3; row++) slopes[3 * dofs * row + dof] += multiplier * vector[row];
      this.addJoint(body, state.velocity, -1);
    }
  }

  private addJoint(body: number, velocity: Float64Array, sign = 1): void {
    const { dof, multiplier } = this.model.bodies[body];
    const axis = this.frames.axes[body];
    const rate = sign * multiplier * velocity[dof];
    for (let k = 0; k < 6; k++) this.inner[k] += axis[k] * rate;
  }

  /** The motion (v, ω) moves the tool at v + ω × its position. */
  private atTool(out: Float64Array, motion: Spatial): void {
    const { pose } = this.frames;
    out[0] = motion[0] + motion[4] * pose[TRANSLATION + 2] - motion[5] * pose[TRANSLATION + 1];
    out[1] = motion[1] + motion[5] * pose[TRANSLATION] - motion[3] * pose[TRANSLATION + 2];
    out[2] = motion[2] + motion[3] * pose[TRANSLATION + 1] - motion[4] * pose[TRANSLATION];
  }
}
