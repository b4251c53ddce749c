import { Coupling, type Axis } from '@typev/profiles';
import { axisWith, type Limits } from '../../route/route.js';
import type { Gentleness } from '../problem/polyline.js';

/** The limits of a motion along any straight line. */
export class LineLimits {
  private readonly axes: readonly Axis[];
  private readonly coupling = new Coupling();

  constructor(limits: readonly Limits[]) {
    this.axes = limits.map(axisWith);
  }

  /** An axis that moves the others by `direction` per unit of its own, with the limits that keep them within theirs. */
  along(direction: Float64Array, { maxSpeed, accelerationFactor, jerkFactor }: Gentleness): Axis {
    const { axes, coupling } = this;
    const lead = axisWith({
      vMin: -maxSpeed,
      vMax: maxSpeed,
      aMin: -Infinity,
      aMax: Infinity,
      jMax: Infinity,
      pMin: -Infinity,
      pMax: Infinity,
    });
    for (let dof = 0; dof < axes.length; dof++) {
      coupling.ratio = direction[dof];
      coupling.limitLead(lead, axes[dof]);
    }
    lead.aMin *= accelerationFactor;
    lead.aMax *= accelerationFactor;
    lead.jMax *= jerkFactor;
    return lead;
  }
}
