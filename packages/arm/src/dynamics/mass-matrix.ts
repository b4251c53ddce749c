import { applyInertia, noInertia, placeInertia } from '../geometry/inertia.js';
import { spatial } from '../geometry/spatial.js';
import type { Frames } from '../kinematics/frames.js';

/**
 * The mass matrix by composite bodies. When joint i alone accelerates from rest, all that hangs on it moves as one
 * body of inertia Iᵢ, and takes the force Iᵢ·Sᵢ. Each joint k from there to the root bears Mₖᵢ = Sₖ · Iᵢ·Sᵢ of it.
 */
export class MassMatrix {
  /** The rows, one after another. */
  readonly entries = new Float64Array(this.frames.model.joints.length ** 2);
  private readonly composites = this.frames.model.bodies.map(noInertia);
  private readonly force = spatial();

  constructor(private readonly frames: Frames) {}

  solve(q: Float64Array): Float64Array {
    const { frames, entries, composites, force } = this;
    const { bodies, rotorInertia } = frames.model;
    const dofs = rotorInertia.length;
    frames.place(q);
    entries.fill(0);
    for (let dof = 0; dof < dofs; dof++) entries[dof * dofs + dof] = rotorInertia[dof];
    for (let i = 1; i < bodies.length; i++) placeInertia(composites[i], frames.frames[i], bodies[i].inertia);
    for (let i = bodies.length - 1; i > 0; i--) {
      const { parent, dof, multiplier } = bodies[i];
      const composite = composites[i];
      applyInertia(force, composite, frames.axes[i]);
      for (let k = i; k > 0; k = bodies[k].parent) {
        let borne = 0;
        for (let n = 0; n < 6; n++) borne += frames.axes[k][n] * force[n];
        // A mimic joint counts toward its leader.
        borne *= multiplier * bodies[k].multiplier;
        entries[bodies[k].dof * dofs + dof] += borne;
        if (k !== i) entries[dof * dofs + bodies[k].dof] += borne;
      }
      if (parent > 0) for (let n = 0; n < composite.length; n++) composites[parent][n] += composite[n];
    }
    return entries;
  }
}
