import type { Corridor, Piece } from '../corridor/corridor.js';
import { walkBeside } from '../corridor/walk.js';
import { draft } from './draft.js';
import type { Traversal } from './traversal.js';
import { SplineQuantities } from './quantity.js';

/** A draft may use this share of the corridor's width, and is this much slower than its limits ask. */
const WIDTH_USED = 0.9;
const SLOWNESS = 1.1;
/** How often the rounding of a corner is halved before the corner is given up. */
const ATTEMPTS = 12;

/** Judges a draft: which vertices keep it from being strictly inside, and how much longer it must take. */
class Inspection {
  readonly blamed = new Set<number>();
  stretch = 0;
  private readonly quantities = SplineQuantities.of(this.traversal.spline);
  private readonly offset = new Float64Array(this.traversal.spline.dofs);

  constructor(private readonly traversal: Traversal) {
    for (let piece = 0; piece < traversal.corridor.pieces.length; piece++) this.inspect(piece);
  }

  private inspect(piece: number): void {
    const { corridor, spline, firstKnot } = this.traversal;
    const { capsule, reach, accelerationFactor } = corridor.pieces[piece];
    const firstFactor = Math.min(accelerationFactor, corridor.pieces[piece - 1]?.accelerationFactor ?? 1);
    const [first, last] = [firstKnot[piece], firstKnot[piece + 1] - 1];
    const junction = this.quantities.knot.at(first);
    if (reach > 0 && Math.hypot(...junction.map((value, dof) => value - capsule.start[dof])) > WIDTH_USED * reach)
      this.blamed.add(piece);

    const points = this.quantities.innerPoints(first, last + 1);
    const isInside = points.map(
      (point) => capsule.measure(point, 0, this.offset, 0) < (WIDTH_USED * capsule.radius) ** 2,
    );
    if (!isInside.includes(false) && !walkBeside(capsule, points)) isInside.fill(false);
    const isInRange = (point: Float64Array): boolean =>
      corridor.limits.every(({ pMin, pMax }, dof) => point[dof] > pMin && point[dof] < pMax);
    for (let span = first, k = 0; span <= last; span++, k += 2) {
      const fits =
        isInside[k] &&
        isInside[k + 1] &&
        (span === 0 || span === spline.spans - 1 || (isInRange(points[k]) && isInRange(points[k + 1])));
      const stretch = this.stretchFor(span, corridor.pieces[piece], span === first ? firstFactor : accelerationFactor);
      if (fits && stretch < Infinity) this.stretch = Math.max(this.stretch, stretch);
      else {
        if (span === first || span < last) this.blamed.add(piece);
        if (span === last || span > first) this.blamed.add(piece + 1);
      }
    }
  }

  /** Taking f times as long divides velocity by f, acceleration by f² and jerk by f³. */
  private stretchFor(span: number, { maxSpeed, jerkFactor }: Piece, accelerationFactor: number): number {
    const { corridor, spline } = this.traversal;
    const { velocity, acceleration, jerk } = this.quantities;
    const [v, a, j] = [velocity, acceleration, jerk].map((quantity) => quantity.at(span));
    const isAtRest = span === 0 || span === spline.spans - 1;
    let [ofVelocity, ofAcceleration, ofJerk] = [0, 0, 0];
    for (let dof = 0; dof < spline.dofs; dof++) {
      const { vMin, vMax, aMin, aMax, jMax } = corridor.limits[dof];
      // On or beyond a limit of zero, one of the two is NaN or Infinity.
      if (!isAtRest) ofVelocity = Math.max(ofVelocity, v[dof] / Math.abs(vMax), -v[dof] / Math.abs(vMin));
      ofAcceleration = Math.max(ofAcceleration, a[dof] / (a[dof] > 0 ? aMax : aMin));
      ofJerk = Math.max(ofJerk, Math.abs(j[dof]) / jMax);
    }
    for (let near = span - 1; maxSpeed < Infinity && near <= span + 1; near++) {
      ofVelocity = Math.max(ofVelocity, Math.hypot(...velocity.at(near)) / maxSpeed);
    }
    return Math.max(ofVelocity, Math.sqrt(ofAcceleration / accelerationFactor), Math.cbrt(ofJerk / jerkFactor));
  }
}

/** A spline that is strictly within a corridor and its limits, or else the vertices at which none was found. */
export function firstTraversal(corridor: Corridor, parts: number): Traversal | Set<number> {
  const tightness = new Float64Array(corridor.pieces.length + 1).fill(1);
  for (let attempt = 1; ; attempt++) {
    const traversal = draft(corridor, tightness, parts);
    const { blamed, stretch } = new Inspection(traversal);
    if (blamed.size === 0) {
      traversal.spline.stretch(SLOWNESS * stretch);
      return traversal;
    }
    if (attempt === ATTEMPTS) return blamed;
    for (const vertex of blamed) tightness[vertex] /= 2;
  }
}
