import type { Inertial, LinkDescription } from '../model/description.js';
import type { UrdfElement } from './element.js';
import { magnitudeIn, mustBe, numberIn, originIn } from './values.js';

/** The share of a tensor's trace that turning it may lose to rounding. */
const ROUNDING = 1e-14;

function tensorIn(element: UrdfElement, owner: string): number[] {
  const [xx, yy, zz] = ['ixx', 'iyy', 'izz'].map((name) => magnitudeIn(element, name, owner));
  const [xy, xz, yz] = ['ixy', 'ixz', 'iyz'].map((name) => {
    const product = numberIn(element, name, owner) ?? 0;
    if (Number.isFinite(product)) return product;
    throw mustBe(element, name, owner, 'finite');
  });
  return [xx, xy, xz, xy, yy, yz, xz, yz, zz];
}

/** R·J·Rᵀ, for the matrix R of a pose. */
function turned(J: readonly number[], R: readonly number[]): number[] {
  return J.map((_, at) => {
    const [row, column] = [Math.floor(at / 3), at % 3];
    const sum = J.reduce(
      (total, entry, k) => total + R[4 * Math.floor(k / 3) + row] * entry * R[4 * (k % 3) + column],
      0,
    );
    // The moment of a rod about its own axis must not come out below 0.
    return Math.abs(sum) <= ROUNDING * (J[0] + J[4] + J[8]) ? 0 : sum;
  });
}

function inertialIn(element: UrdfElement, owner: string): Inertial {
  const [[mass], [tensor]] = [element.children('mass'), element.children('inertia')];
  if (!mass) throw element.error(`the <inertial> of ${owner} has no <mass>`, 'mass');
  const { position, matrix } = originIn(element, owner);
  const inertia = tensor && turned(tensorIn(tensor, owner), matrix);
  return { mass: magnitudeIn(mass, 'value', owner), centerOfMass: position, inertia };
}

export function describeLink(element: UrdfElement): LinkDescription {
  const name = element.attribute('name');
  if (!name) throw element.error('a <link> has no name', 'name');
  const [inertial] = element.children('inertial');
  // Some files give an empty one to a link that is only a frame.
  const hasMass = inertial?.children().length > 0;
  return { name, inertial: hasMass ? inertialIn(inertial, name) : undefined, place: element.place };
}
