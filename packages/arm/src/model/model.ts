// A description and its options, checked and reduced to what the algorithms need.
import { axisValue, checkFields, checkMagnitude, invalidInput, isList, type Values } from '@typev/otg';
import { checkLocks, checkVector } from '../checks.js';
import { centralInertia, noInertia, placeInertia, type Inertia } from '../geometry/inertia.js';
import { checkPose, Pose, transformOf } from '../geometry/pose.js';
import { add } from '../geometry/spatial.js';
import type { Transform } from '../geometry/transform.js';
import type { Inertial, JointDescription, RobotDescription } from './description.js';
import { limitsOf, type ArmLimits } from './limits.js';
import { ARM_OPTIONS, type ArmOptions } from './options.js';
import { faultIn, moves, Topology } from './topology.js';

/** The links that one joint moves as a whole. Its frame turns about its own z axis, or slides along it. */
export interface Body {
  /** The index of the body that it hangs on, which is lower than its own. */
  parent: number;
  /** Its frame in the parent's, with its joint at 0. */
  origin: Transform;
  slides: boolean;
  /** Its joint is at multiplier · q[dof] + offset. */
  dof: number;
  multiplier: number;
  offset: number;
  inertia: Inertia;
}

/** A frame that is fixed to a body. */
export interface Mount {
  body: number;
  offset: Pose;
}

export interface Model {
  /** The first is the root, which has no joint. */
  bodies: readonly Body[];
  links: ReadonlyMap<string, Mount>;
  tip: string;
  tool: Mount;
  gravity: readonly number[];
  /** These are by degree of freedom. */
  joints: readonly JointDescription[];
  limits: ArmLimits;
  rotorInertia: Float64Array;
  viscous: Float64Array;
  coulomb: Float64Array;
}

/** A tensor that is typed with a few digits may be this far from symmetric, as a share of its trace. */
const ASYMMETRY = 1e-3;

/** Adds a link or a payload, whose frame is at `mount`, to its body. */
function addInertial(bodies: readonly Body[], { body, offset }: Mount, name: string, inertial: Inertial): void {
  checkFields(name, inertial, ['mass', 'centerOfMass', 'inertia'], `${name}.`);
  const { mass, centerOfMass = [0, 0, 0], inertia = new Float64Array(9) } = inertial;
  const J = checkVector(`${name}.inertia`, inertia, 9);
  for (const k of [0, 4, 8]) checkMagnitude(`${name}.inertia[${k}]`, J[k]);
  J.forEach((entry, k) => {
    const mirror = 3 * (k % 3) + Math.floor(k / 3);
    if (Math.abs(entry - J[mirror]) > ASYMMETRY * (J[0] + J[4] + J[8]))
      throw invalidInput(`${name}.inertia[${k}]`, entry, `must equal entry ${mirror}, ${J[mirror]}`);
  });
  const center = offset.multiply(Pose.fromTranslation(checkVector(`${name}.centerOfMass`, centerOfMass, 3)));
  const placed = noInertia();
  placeInertia(placed, transformOf(center), centralInertia(checkMagnitude(`${name}.mass`, mass), J));
  add(bodies[body].inertia, placed);
}

/** A rotation that takes z onto the axis of a joint. */
function ontoAxis(joint: JointDescription): Pose {
  const [x, y, z] = checkVector(`the axis of ${joint.name}`, joint.axis ?? [1, 0, 0], 3);
  const length = Math.hypot(x, y, z);
  if (length === 0)
    throw faultIn(joint, `the axis of ${joint.name} is 0 0 0, but a joint that moves needs a direction`);
  // The shortest way has the quaternion (z × axis, 1 + z · axis), which vanishes at −z. So go there first if nearer.
  return Pose.fromQuaternion([0, 0, 0], z >= 0 ? [-y, x, 0, length + z] : [length - z, 0, x, -y]);
}

function chosenJoints(tree: Topology, names: unknown): JointDescription[] {
  if (!isList(names) || names.length === 0) throw invalidInput('joints', names, 'must be a list of one name or more');
  return Array.from(names, (name, k) => {
    if (Array.prototype.indexOf.call(names, name) < k) throw invalidInput(`joints[${k}]`, name, 'that is listed twice');
    return tree.freeJoint(`joints[${k}]`, name);
  });
}

function lockedJoints(
  tree: Topology,
  lockedAt: unknown,
  chosen: JointDescription[] = [],
): Map<JointDescription, number> {
  return new Map(
    checkLocks(lockedAt).map(([name, position]) => {
      const joint = tree.freeJoint('a name in lockedAt', name);
      if (chosen.includes(joint)) throw invalidInput(`lockedAt.${name}`, position, 'that joint is among the joints');
      return [joint, position];
    }),
  );
}

/** Joints that are fixed or locked make their links a part of the body above. */
function assemble(
  tree: Topology,
  joints: readonly JointDescription[],
  locked: ReadonlyMap<JointDescription, number>,
): Pick<Model, 'bodies' | 'links'> {
  const body = (
    parent: number,
    origin: Pose,
    slides: boolean,
    dof: number,
    multiplier: number,
    offset: number,
  ): Body => {
    return { parent, origin: transformOf(origin), slides, dof, multiplier, offset, inertia: noInertia() };
  };
  const bodies = [body(-1, Pose.identity(), false, -1, NaN, NaN)];
  const links = new Map<string, Mount>([[tree.root.name, { body: 0, offset: Pose.identity() }]]);
  for (const joint of tree.outward) {
    const parent = links.get(joint.parent) as Mount;
    const origin = parent.offset.multiply(checkPose(`the origin of ${joint.name}`, joint.origin ?? Pose.identity()));
    if (!moves(joint)) {
      links.set(joint.child, { body: parent.body, offset: origin });
      continue;
    }
    const { leader, multiplier, offset } = tree.driveOf(joint);
    const [turn, slides, dof] = [ontoAxis(joint), joint.type === 'prismatic', joints.indexOf(leader)];
    if (dof >= 0) {
      links.set(joint.child, { body: bodies.length, offset: turn.inverse() });
      bodies.push(body(parent.body, origin.multiply(turn), slides, dof, multiplier, offset));
    } else {
      const { minPosition = -Infinity, maxPosition = Infinity } = leader.limits ?? {};
      const at = multiplier * (locked.get(leader) ?? Math.max(minPosition, Math.min(maxPosition, 0))) + offset;
      const moved = Pose.fromRotationVector([0, 0, slides ? at : 0], [0, 0, slides ? 0 : at]);
      links.set(joint.child, {
        body: parent.body,
        offset: origin.multiply(turn).multiply(moved).multiply(turn.inverse()),
      });
    }
  }
  for (const link of tree.links.values()) {
    try {
      if (link.inertial) addInertial(bodies, links.get(link.name) as Mount, link.name, link.inertial);
    } catch (error) {
      throw faultIn(link, (error as Error).message);
    }
  }
  return { bodies, links };
}

/** Throws an OtgError that names the option, link or joint at fault. */
export function modelOf(robot: RobotDescription, options: ArmOptions): Model {
  checkFields('options', options, ARM_OPTIONS);
  const { tool = [0, 0, 0], payload, gravity = [0, 0, -9.81], rotorInertia, friction = {}, lockedAt = {} } = options;
  if (!Array.isArray(robot?.links) || !Array.isArray(robot.joints))
    throw invalidInput('robot', robot, 'must have lists of links and joints; readUrdf reads the text of a URDF');
  const tree = new Topology(robot);
  const chosen = options.joints === undefined ? undefined : chosenJoints(tree, options.joints);
  const locked = lockedJoints(tree, lockedAt, chosen);
  const tip = tree.tip(options.tip, chosen);
  const joints = chosen ?? tree.leadersOf(tip).filter((joint) => !locked.has(joint));
  if (joints.length === 0) throw invalidInput('tip', tip, 'no joint moves that link');

  const { bodies, links } = assemble(tree, joints, locked);
  const atTip = links.get(tip) as Mount;
  if (payload !== undefined) addInertial(bodies, atTip, 'payload', payload);
  const toolFrame = isList(tool) ? Pose.fromTranslation(checkVector('tool', tool, 3)) : checkPose('tool', tool);

  const byJoint = (field: string, values: Values = 0): Float64Array =>
    Float64Array.from(joints, (_, dof) => checkMagnitude(field, axisValue(field, values, dof, joints.length), dof));
  if (friction !== 'urdf') checkFields('friction', friction, ['viscous', 'coulomb'], 'friction.');
  const [viscous, coulomb] = (['viscous', 'coulomb'] as const).map((kind) =>
    byJoint(`friction.${kind}`, friction === 'urdf' ? joints.map((own) => own.friction?.[kind] ?? 0) : friction[kind]),
  );
  return {
    bodies,
    links,
    tip,
    tool: { body: atTip.body, offset: atTip.offset.multiply(toolFrame) },
    gravity: checkVector('gravity', gravity, 3),
    joints,
    limits: limitsOf(tree, joints),
    rotorInertia: byJoint('rotorInertia', rotorInertia),
    viscous,
    coulomb,
  };
}
