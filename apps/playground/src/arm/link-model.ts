import { clamp } from '@typev/plot';
import { BoxGeometry, CylinderGeometry, Matrix4, Vector3, type Mesh } from 'three';
import type { Rig } from './rig.js';
import { moves, type Joint, type Place } from './robot.js';
import { ArmModel, DARK, disc, SHELL, solid, spanning, tube } from './shapes.js';

/** Shares of the arm's size: the radius at the root and at the tool, and that of a finger. */
const RADIUS = { root: 0.042, tool: 0.016, finger: 0.008 };
/** In radii. */
const HUB = { radius: 1.15, length: 2.3 };
const STUB = 5;
const ORIGIN: Place = [0, 0, 0];

const originOf = ({ origin }: Joint): Vector3 => new Vector3().fromArray(origin, 12);
const axisOf = ({ axis = [1, 0, 0] }: Joint): Vector3 => new Vector3().fromArray(axis).normalize();
const inParent = (joint: Joint): Vector3 => axisOf(joint).transformDirection(new Matrix4().fromArray(joint.origin));

/** In the parent's frame: from its origin to a joint, with a bend to meet the axis squarely; and a slide's rail. */
function limbTo(joint: Joint, radius: number, size: number): Mesh[] {
  const [end, axis] = [originOf(joint), inParent(joint)];
  const bend = moves(joint) ? end.clone().addScaledVector(axis, -end.dot(axis)) : end;
  const corners = [new Vector3(), bend, end].filter((at, k, all) => k === 0 || at.distanceTo(all[k - 1]) > radius / 50);
  const limb = corners.slice(1).map((corner, k) => tube(corners[k].toArray(), corner.toArray(), radius));
  if (joint.type !== 'prismatic') return limb;
  const { minPosition = -size, maxPosition = size } = joint.limits ?? {};
  const [from, to] = [Math.min(0, minPosition), Math.max(0, maxPosition)].map((travel) =>
    end
      .clone()
      .addScaledVector(axis, clamp(travel, -4 * size, 4 * size))
      .toArray(),
  );
  return [...limb, spanning(from, to, (length) => new BoxGeometry(radius, length, radius), SHELL)];
}

/** In the child's frame: a drum about the axis of a joint that turns, or the carriage of one that slides. */
function hubOf(joint: Joint, radius: number): Mesh {
  const [from, to] = [-0.5, 0.5].map((side) =>
    axisOf(joint)
      .multiplyScalar(side * HUB.length * radius)
      .toArray(),
  );
  const outer = HUB.radius * radius;
  const shape = (length: number) =>
    joint.type === 'prismatic'
      ? new BoxGeometry(2 * outer, length, 2 * outer)
      : new CylinderGeometry(outer, outer, length, 24);
  return spanning(from, to, shape, DARK);
}

/** Any robot, drawn from where its joints are: tubes between them, which get thinner toward the tool. */
export function linkModelOf({ robot: { links, joints, tip, size, floor, home }, arm }: Rig): ArmModel {
  const model = new ArmModel();
  const above = new Map(joints.map((joint) => [joint.child, joint]));
  const parents = new Set(joints.map(({ parent }) => parent));
  const chainTo = (link: string): Joint[] => {
    const chain: Joint[] = [];
    for (let joint = above.get(link); joint; joint = above.get(joint.parent)) chain.unshift(joint);
    return chain;
  };
  const chain = chainTo(tip);
  const radiusOf = (joint: Joint): number => {
    const outward = chainTo(joint.parent).filter(moves).length / chain.filter(moves).length;
    const isFinger = outward >= 1 && !chain.includes(joint);
    return size * (isFinger ? RADIUS.finger : RADIUS.root + outward * (RADIUS.tool - RADIUS.root));
  };

  for (const joint of joints) {
    const radius = radiusOf(joint);
    for (const part of limbTo(joint, radius, size)) model.frameOf(joint.parent).add(part);
    if (!moves(joint)) continue;
    const frame = model.frameOf(joint.child).add(hubOf(joint, radius));
    if (parents.has(joint.child) || joint.child === tip) continue;
    // A finger has no joint that tells its shape. It reaches past its centre of mass, or else straight on.
    const centre = new Vector3().fromArray(
      links.find(({ name }) => name === joint.child)?.inertial?.centerOfMass ?? ORIGIN,
    );
    const straightOn = originOf(joint).transformDirection(new Matrix4().fromArray(joint.origin).transpose());
    const end = centre.length() > radius ? centre.multiplyScalar(2) : straightOn.multiplyScalar(STUB * radius);
    frame.add(tube(ORIGIN, end.toArray(), radius));
  }

  const [x, y, z] = arm.linkPoses(home).get(chain[0].parent)?.position ?? ORIGIN;
  const foot = RADIUS.root * size;
  if (z === floor) model.add(solid(disc(2.2 * foot, 0.4 * foot), DARK, [x, y, z + 0.2 * foot]));
  return model;
}
