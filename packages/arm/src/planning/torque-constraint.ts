// An arm's torques, as a constraint on a path of its joints.
import type { PathConstraint } from '@typev/waypoints';
import { Dynamics } from '../dynamics/dynamics.js';
import { TorqueSlopes } from '../dynamics/torque-slopes.js';
import { Frames } from '../kinematics/frames.js';
import type { Model } from '../model/model.js';

/** In rad. Torques and the tool's rates are sums of sines and cosines of up to twice each angle. */
const RESOLUTION = 0.2;

/** Positions in metres enter only as polynomials, which need no resolution. */
export function resolutionOf({ bodies }: Model): number {
  return (
    RESOLUTION / bodies.reduce((most, body) => Math.max(most, body.slides ? 0 : Math.abs(body.multiplier) || 0), 0)
  );
}

/** The torques but for Coulomb friction, which jumps wherever a joint turns round. */
export function smoothTorques(model: Model): PathConstraint {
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
