import { applyInertia, noInertia, placeInertia } from '../geometry/inertia.js';
import { add, addForceCross, addMotionCross, clear, spatial } from '../geometry/spatial.js';
import type { Frames } from '../kinematics/frames.js';

/** One body in one state of the arm, in the root's frame. */
export class BodyState {
  readonly inertia = noInertia();
  /** Ṡ, the rate at which the axis S of its joint changes. */
  readonly axisRate = spatial();
  readonly velocity = spatial();
  readonly acceleration = spatial();
  readonly momentum = spatial();
  /** What its joint passes on, to it and to all that hangs on it. */
  readonly force = spatial();
}

/**
 * Inverse dynamics by the recursive Newton-Euler method. In the root's frame no vector has to be transformed:
 *
 *     outward:   Ṡ = v_parent × S,   v = v_parent + S·q̇,   a = a_parent + S·q̈ + Ṡ·q̇,   f = I·a + v ×* I·v
 *     inward:    F = f + Σ F_child,   τ = S · F
 *
 * The root accelerates upward, which stands for gravity.
 */
export class Dynamics {
  readonly states = this.frames.model.bodies.map(() => new BodyState());

  constructor(readonly frames: Frames) {
    this.states[0].acceleration.set(frames.model.gravity.map((component) => -component));
  }

  /** Sets `states`, and the torques but for Coulomb friction. What is left is smooth. */
  solve(q: Float64Array, dq: Float64Array, ddq: Float64Array, torques: Float64Array): void {
    const { frames, states } = this;
    const { bodies, rotorInertia, viscous } = frames.model;
    frames.place(q);
    for (let index = 1; index < bodies.length; index++) {
      const body = bodies[index];
      const above = states[body.parent];
      const axis = frames.axes[index];
      const { inertia, axisRate, velocity, acceleration, momentum, force } = states[index];
      const rate = body.multiplier * dq[body.dof],
        gain = body.multiplier * ddq[body.dof];
      clear(axisRate);
      addMotionCross(axisRate, above.velocity, axis);
      for (let k = 0; k < 6; k++) {
        velocity[k] = above.velocity[k] + axis[k] * rate;
        acceleration[k] = above.acceleration[k] + axis[k] * gain + axisRate[k] * rate;
      }
      placeInertia(inertia, frames.frames[index], body.inertia);
      applyInertia(momentum, inertia, velocity);
      applyInertia(force, inertia, acceleration);
      addForceCross(force, velocity, momentum);
    }

    for (let dof = 0; dof < viscous.length; dof++) torques[dof] = rotorInertia[dof] * ddq[dof] + viscous[dof] * dq[dof];
    for (let index = bodies.length - 1; index > 0; index--) {
      const { parent, dof, multiplier } = bodies[index];
      const { force } = states[index];
      const axis = frames.axes[index];
      let torque = 0;
      for (let k = 0; k < 6; k++) torque += axis[k] * force[k];
      // A mimic joint does its work through its leader.
      torques[dof] += multiplier * torque;
      if (parent > 0) add(states[parent].force, force);
    }
  }

  /** The whole torques. */
  torques(q: Float64Array, dq: Float64Array, ddq: Float64Array, torques: Float64Array): void {
    const { coulomb } = this.frames.model;
    this.solve(q, dq, ddq, torques);
    for (let dof = 0; dof < coulomb.length; dof++) torques[dof] += coulomb[dof] * Math.sign(dq[dof]);
  }
}
