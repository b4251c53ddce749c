// The derivatives of the torques by the state, in the terms of `Dynamics`.
//
// A change at joint j moves all that hangs on it as one. Seen from those bodies, the velocity v of each then changes by
// some u, and its acceleration by w + u × v:
//
//     a change of the    position   velocity   acceleration
//     u                  Ṡ          S          0
//     w                  S̈          2Ṡ         S                with S̈ = a_parent × S + v_parent × Ṡ
//
// Put into f = I·a + v ×* I·v, with İ = v ×* I − I·v×, its force changes by I·w + İ·u + u ×* (I·v). That is linear in
// I, İ and the momentum, so it also holds for their sums over a body k and all that hangs on it. Call the result δF_k.
//
// - A joint k from j outward has moved along, and its torque changes by S_k · δF_k. I and İ are symmetric, so that is
//   (I·S_k) · w + (İ·S_k − S_k ×* momentum) · u, whose brackets do not depend on j.
// - A joint k before j feels S_k · δF_j. A change of position also turns F_j itself, which adds S_j ×* F_j.
import { applyInertia, inertiaRate, noInertia } from '../geometry/inertia.js';
import { add, addForceCross, addMotionCross, clear, dot, spatial } from '../geometry/spatial.js';
import type { Dynamics } from './dynamics.js';

export class TorqueSlopes {
  /** By body: İ, and S̈. */
  private readonly inertiaRates = this.dynamics.states.map(noInertia);
  private readonly axisGains = this.dynamics.states.map(spatial);
  private readonly torques = new Float64Array(this.dynamics.frames.model.joints.length);
  /** The two brackets of a body, and its δF for a change of its own position and velocity. */
  private readonly byW = spatial();
  private readonly byU = spatial();
  private readonly ofPosition = spatial();
  private readonly ofVelocity = spatial();
  private readonly term = spatial();

  constructor(private readonly dynamics: Dynamics) {}

  /** Adds a row for each torque to `slopes`: its derivatives by q, dq and ddq. Coulomb friction has none. */
  add(q: Float64Array, dq: Float64Array, ddq: Float64Array, slopes: Float64Array): void {
    const { dynamics, inertiaRates, axisGains, byW, byU, ofPosition, ofVelocity } = this;
    const { states } = dynamics;
    const { axes, model } = dynamics.frames;
    const { bodies, rotorInertia, viscous } = model;
    const dofs = q.length;
    dynamics.solve(q, dq, ddq, this.torques);
    for (let k = 1; k < bodies.length; k++) {
      const above = states[bodies[k].parent];
      inertiaRate(inertiaRates[k], states[k].inertia, states[k].velocity);
      clear(axisGains[k]);
      addMotionCross(axisGains[k], above.acceleration, axes[k]);
      addMotionCross(axisGains[k], above.velocity, states[k].axisRate);
    }

    for (let k = bodies.length - 1; k > 0; k--) {
      const outer = bodies[k];
      this.setForces(k);
      for (let j = k; j > 0; j = bodies[j].parent) {
        const inner = bodies[j];
        const [S, rate] = [axes[j], states[j].axisRate];
        const share = outer.multiplier * inner.multiplier;
        const mass = share * dot(byW, S);
        const down = 3 * dofs * outer.dof + inner.dof;
        slopes[down] += share * (dot(byW, axisGains[j]) + dot(byU, rate));
        slopes[down + dofs] += share * (2 * dot(byW, rate) + dot(byU, S));
        slopes[down + 2 * dofs] += mass;
        if (j === k) continue;
        const up = 3 * dofs * inner.dof + outer.dof;
        slopes[up] += share * dot(S, ofPosition);
        slopes[up + dofs] += share * dot(S, ofVelocity);
        slopes[up + 2 * dofs] += mass;
      }
      if (outer.parent === 0) continue;
      // From here on, the parent's stand for the sums.
      add(states[outer.parent].inertia, states[k].inertia);
      add(states[outer.parent].momentum, states[k].momentum);
      add(inertiaRates[outer.parent], inertiaRates[k]);
    }
    for (let dof = 0; dof < dofs; dof++) {
      slopes[3 * dofs * dof + dofs + dof] += viscous[dof];
      slopes[3 * dofs * dof + 2 * dofs + dof] += rotorInertia[dof];
    }
  }

  private setForces(k: number): void {
    const { byW, byU, ofPosition, ofVelocity, term } = this;
    const { inertia, momentum, force, axisRate } = this.dynamics.states[k];
    const [S, rate] = [this.dynamics.frames.axes[k], this.inertiaRates[k]];
    applyInertia(byW, inertia, S);
    applyInertia(byU, rate, S);
    applyInertia(ofVelocity, inertia, axisRate);
    clear(term);
    addForceCross(term, S, momentum);
    for (let index = 0; index < 6; index++) {
      ofVelocity[index] = 2 * ofVelocity[index] + byU[index] + term[index];
      byU[index] -= term[index];
    }
    applyInertia(ofPosition, inertia, this.axisGains[k]);
    applyInertia(term, rate, axisRate);
    add(ofPosition, term);
    addForceCross(ofPosition, axisRate, momentum);
    addForceCross(ofPosition, S, force);
  }
}
