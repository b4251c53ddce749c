import { checkFields, invalidInput } from '@typev/otg';
import type { RobotDescription } from '../model/description.js';
import type { UrdfElement } from './element.js';
import { UrdfJoint } from './joint.js';
import { describeLink } from './link.js';
import { ATTRIBUTES } from './parts.js';
import { hasPlaceholder, xacroError } from './values.js';
import { parseXml } from './xml.js';

/** How a `Urdf` names things. */
export interface UrdfSource {
  /** The name of the file, for errors. */
  file?: string;
  /** Turns the name of a joint as it is written into the one to use. By default it stays. */
  jointName?: (written: string) => string;
}

/** Old versions of xacro took these without their prefix. */
const XACRO_TAG = /^(include|macro|property)$/;

/** Macros can add joints and change numbers, so a part of a xacro file is never read as if it were all. */
function refuseXacro(robot: UrdfElement): void {
  const isXacro = (element: UrdfElement): boolean =>
    element.tag.startsWith('xacro:') ||
    (element.isChildOf(robot) && XACRO_TAG.test(element.tag)) ||
    ((Object.hasOwn(ATTRIBUTES, element.tag) || (element.tag === 'joint' && element.isChildOf(robot))) &&
      element.attributes.some(({ value }) => hasPlaceholder(value)));
  const found = robot.descendants().find(isXacro);
  if (found) throw xacroError(found);
}

/** Unlike a `Topology`, this takes any joints: those in a loop come last. */
function inChainOrder(joints: readonly UrdfJoint[]): UrdfJoint[] {
  const below = new Map<string, UrdfJoint[]>(joints.map(({ parent }) => [parent, []]));
  for (const joint of joints) below.get(joint.parent)?.push(joint);
  const children = new Set(joints.map(({ child }) => child));
  const pending = joints.filter(({ parent }) => !children.has(parent)).reverse();
  const ordered = new Set<UrdfJoint>();
  for (let joint = pending.pop(); joint; joint = pending.pop()) {
    if (!ordered.has(joint)) pending.push(...[...(below.get(joint.child) ?? [])].reverse());
    ordered.add(joint);
  }
  return [...new Set([...ordered, ...joints])];
}

/**
 * A URDF whose parts are read when they are asked for. So its limits can be used though it has no links, a loop, or a
 * fault in another joint.
 *
 * @example
 * const urdf = new Urdf(text, { file: 'robot.urdf' });
 * urdf.joints[0].limits().ratings.maxVelocity;
 * const arm = new Arm(urdf.description(), { tip: 'tool0' });
 */
export class Urdf {
  /** From the root outward, a branch at a time, whatever their order in the file. */
  readonly joints: readonly UrdfJoint[];
  private readonly robot: UrdfElement;

  /** Throws an OtgError for bad XML, for xacro, and for a joint without a type or a name of its own. */
  constructor(text: string, source: UrdfSource = {}) {
    checkFields('source', source, ['file', 'jointName']);
    const { file, jointName = (written: string) => written } = source;
    if (typeof text !== 'string') throw invalidInput('text', text, "must be a string; read the file as 'utf8'");
    if ((file ?? text) === text && /^[^<\n]+$/.test(text))
      throw invalidInput('text', text, 'must be the content of a URDF, not its name; read the file first');
    const robot = (this.robot = parseXml(text, file));
    refuseXacro(robot);
    if (robot.tag !== 'robot') throw robot.error(`a URDF starts with <robot>, but this with <${robot.tag}>`);
    // Transmissions and <ros2_control> have <joint> elements too, further in.
    this.joints = inChainOrder(robot.children('joint').map((element) => new UrdfJoint(element, robot, jointName)));
    const names = new Set<string>();
    for (const { name, element } of this.joints) {
      if (names.has(name)) throw element.error(`a second joint is named ${name}`, 'name', name);
      names.add(name);
    }
  }

  /** Reads every link and joint, for `new Arm`. Throws an OtgError that names the line of a fault. */
  description(): RobotDescription {
    return {
      links: this.robot.children('link').map(describeLink),
      joints: this.joints.map((joint) => joint.description()),
    };
  }
}
