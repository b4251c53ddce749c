import { transformOf } from '../geometry/pose.js';
import { clear, spatial } from '../geometry/spatial.js';
import { identity, multiply, TRANSLATION } from '../geometry/transform.js';
import type { Model } from '../model/model.js';

/** Forward kinematics in buffers of its own. Everything is in the root's frame. */
export class Frames {
  /** By body: its frame, and the motion that a unit of its joint's velocity gives it. */
  readonly frames = this.model.bodies.map(identity);
  readonly axes = this.model.bodies.map(spatial);
  /** From the body that carries the tool to the tool's frame. */
  readonly toolOffset = transformOf(this.model.tool.offset);
  readonly pose = identity();
  /** Six rows with a column per joint: the linear, then the angular velocity of the tool. */
  readonly jacobian = new Float64Array(6 * this.model.joints.length);

  constructor(readonly model: Model) {}

  /** Sets `frames` and `axes`. */
  place(q: Float64Array): void {
    const { bodies } = this.model;
    for (let index = 1; index < bodies.length; index++) {
      const { parent, origin, slides, dof, multiplier, offset } = bodies[index];
      const above = this.frames[parent];
      const frame = this.frames[index];
      const position = multiplier * q[dof] + offset;
      const cos = slides ? 1 : Math.cos(position),
        sin = slides ? 0 : Math.sin(position),
        shift = slides ? position : 0;
      // above · origin · (the joint's motion about or along z), a row at a time.
      for (let row = 0; row < 3; row++) {
        const a = above[row],
          b = above[4 + row],
          c = above[8 + row];
        const x = a * origin[0] + b * origin[1] + c * origin[2],
          y = a * origin[4] + b * origin[5] + c * origin[6],
          z = a * origin[8] + b * origin[9] + c * origin[10];
        frame[row] = cos * x + sin * y;
        frame[4 + row] = cos * y - sin * x;
        frame[8 + row] = z;
        frame[12 + row] = above[12 + row] + a * origin[12] + b * origin[13] + c * origin[14] + shift * z;
      }
      // (z, 0) for a slide. A turn about z through p gives the point at the origin the velocity z × (0 − p) = p × z.
      const axis = this.axes[index];
      for (let k = 0; k < 3; k++) axis[slides ? k : 3 + k] = frame[8 + k];
      if (slides) continue;
      axis[0] = frame[13] * frame[10] - frame[14] * frame[9];
      axis[1] = frame[14] * frame[8] - frame[12] * frame[10];
      axis[2] = frame[12] * frame[9] - frame[13] * frame[8];
    }
  }

  /** Sets those, and `pose` and `jacobian`. */
  forward(q: Float64Array): void {
    const { pose, jacobian } = this;
    const { bodies, tool, joints } = this.model;
    const dofs = joints.length;
    this.place(q);
    multiply(pose, this.frames[tool.body], this.toolOffset);
    clear(jacobian);
    const x = pose[TRANSLATION],
      y = pose[TRANSLATION + 1],
      z = pose[TRANSLATION + 2];
    for (let index = tool.body; index > 0; index = bodies[index].parent) {
      const { dof, multiplier } = bodies[index];
      const axis = this.axes[index];
      // The motion (v, ω) moves the tool at v + ω × its position.
      jacobian[dof] += multiplier * (axis[0] + axis[4] * z - axis[5] * y);
      jacobian[dofs + dof] += multiplier * (axis[1] + axis[5] * x - axis[3] * z);
      jacobian[2 * dofs + dof] += multiplier * (axis[2] + axis[3] * y - axis[4] * x);
      for (let row = 3; row < 6; row++) jacobian[row * dofs + dof] += multiplier * axis[row];
    }
  }
}
