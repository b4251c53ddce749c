import type { Element } from '@xmldom/xmldom';
import { inputError, quote, type CliError } from '../errors.js';
import { cleanName, Entry, suggestion } from '../input/entry.js';
import { parseXml } from '../input/xml.js';
import { hasPlaceholder } from './joint-names.js';
import type { AxisLimits, Joint, LimitSet } from './limit-set.js';

const MOTIONS = new Map<string, Joint['motion']>([
  ['revolute', 'turns'],
  ['continuous', 'turns'],
  ['prismatic', 'slides'],
  ['fixed', 'none'],
  ['planar', 'none'],
  ['floating', 'none'],
]);
const ATTRIBUTES: Record<string, string[]> = {
  limit: ['lower', 'upper', 'velocity', 'effort', 'acceleration', 'deceleration', 'jerk'],
  safety_controller: ['soft_lower_limit', 'soft_upper_limit', 'k_position', 'k_velocity'],
  mimic: ['joint', 'multiplier', 'offset'],
};
/** Old versions of xacro took these without their prefix. */
const XACRO_TAG = /^(xacro:.*|include|macro|property)$/;

const childrenOf = (parent: Element, tag: string): Element[] =>
  [...parent.children].filter(({ tagName }) => tagName === tag);

/** A <joint> element, which reads its parts and says where they are wrong. */
class UrdfJoint {
  readonly name: string;
  readonly type: string;

  constructor(
    private readonly file: string,
    private readonly element: Element,
  ) {
    this.name = cleanName(element.getAttribute('name') ?? '');
    this.type = element.getAttribute('type')?.trim().toLowerCase() ?? '';
    if (!this.name) throw this.error('a <joint> has no name');
    if (!MOTIONS.has(this.type))
      throw this.error(`the type ${quote(this.type)} of ${this.name} is none of ${[...MOTIONS.keys()].join(', ')}`);
  }

  error(cause: string, at = this.element): CliError {
    return inputError(`${this.file}:${at.lineNumber}`, cause);
  }

  link(end: 'parent' | 'child'): string {
    return childrenOf(this.element, end)[0]?.getAttribute('link') ?? '';
  }

  describe(): Joint {
    const joint = { name: this.name, motion: MOTIONS.get(this.type) };
    const mimic = joint.motion !== 'none' && this.part('mimic');
    if (!mimic) return joint;
    const leader = cleanName(mimic.getAttribute('joint') ?? '');
    const [multiplier, offset] = [this.number(mimic, 'multiplier') ?? 1, this.number(mimic, 'offset') ?? 0];
    return { ...joint, mimic: { leader, multiplier, offset } };
  }

  limits(): AxisLimits {
    const [limit, safety] = [this.part('limit'), this.part('safety_controller')];
    // Exporters write 0 for a limit that is not known, and MoveIt takes it as none.
    const rate = (name: string): number => Math.abs(this.number(limit, name) ?? 0) || Infinity;
    const rates = {
      maxVelocity: rate('velocity'),
      maxAcceleration: Math.min(rate('acceleration'), rate('deceleration')),
      maxJerk: rate('jerk'),
    };
    if (this.type === 'continuous') return { ...rates, wraps: true };
    if (!limit) throw this.error(`the ${this.type} joint ${this.name} has no <limit>`);
    if (!limit.hasAttribute('velocity')) throw this.error(`the <limit> of ${this.name} has no velocity`, limit);
    return {
      ...rates,
      minPosition: Math.max(this.number(limit, 'lower') ?? 0, this.number(safety, 'soft_lower_limit') ?? -Infinity),
      maxPosition: Math.min(this.number(limit, 'upper') ?? 0, this.number(safety, 'soft_upper_limit') ?? Infinity),
    };
  }

  private part(tag: string): Element | undefined {
    const [part, another] = childrenOf(this.element, tag);
    if (another) throw this.error(`${this.name} has a second <${tag}>`, another);
    for (const { name } of part?.attributes ?? []) {
      const hint = ATTRIBUTES[tag].includes(name) ? '' : suggestion(name, ATTRIBUTES[tag]);
      if (hint) throw this.error(`unknown attribute ${quote(name)} in the <${tag}> of ${this.name}${hint}`, part);
    }
    return part;
  }

  private number(part: Element | undefined, attribute: string): number | undefined {
    if (!part?.hasAttribute(attribute)) return undefined;
    const place = (): string => `${this.file}:${part.lineNumber}`;
    return new Entry(part.getAttribute(attribute), place, [], `${attribute} of ${this.name}`).number();
  }
}

/** Macros can add joints and change numbers, so a part of a xacro file is never read as if it were all. */
function refuseXacro(file: string, robot: Element): void {
  const isXacro = (element: Element): boolean =>
    element.tagName.startsWith('xacro:') ||
    (element.parentNode === robot && XACRO_TAG.test(element.tagName)) ||
    ((element.tagName in ATTRIBUTES || (element.tagName === 'joint' && element.parentNode === robot)) &&
      [...element.attributes].some(({ value }) => hasPlaceholder(value)));
  const found = [...robot.getElementsByTagName('*')].find(isXacro);
  if (!found) return;
  const fix = 'expand it with "xacro FILE > robot.urdf", and give --limits robot.urdf';
  throw inputError(`${file}:${found.lineNumber}`, `this is a xacro file, not yet a URDF; ${fix}`);
}

/** From the base outward, a branch at a time: the order in which joints are counted, whatever the file's. */
function inChainOrder(joints: readonly UrdfJoint[]): UrdfJoint[] {
  const below = new Map<string, UrdfJoint[]>();
  for (const joint of joints) below.set(joint.link('parent'), [...(below.get(joint.link('parent')) ?? []), joint]);
  const children = new Set(joints.map((joint) => joint.link('child')));
  const pending = joints.filter((joint) => !children.has(joint.link('parent'))).reverse();
  const ordered = new Set<UrdfJoint>();
  for (let joint = pending.pop(); joint; joint = pending.pop()) {
    if (!ordered.has(joint)) pending.push(...[...(below.get(joint.link('child')) ?? [])].reverse());
    ordered.add(joint);
  }
  return [...new Set([...ordered, ...joints])];
}

export function urdfLimits(file: string, text: string): LimitSet {
  const robot = parseXml(file, text);
  refuseXacro(file, robot);
  if (robot.tagName !== 'robot') throw inputError(file, `a URDF starts with <robot>, but this with <${robot.tagName}>`);
  // Transmissions and <ros2_control> have <joint> elements too, further in.
  const elements = inChainOrder(childrenOf(robot, 'joint').map((element) => new UrdfJoint(file, element)));
  const names = new Set<string>();
  for (const joint of elements) {
    if (names.has(joint.name)) throw joint.error(`a second joint is named ${joint.name}`);
    names.add(joint.name);
  }
  const joints = elements.map((element) => element.describe());
  if (joints.every(({ motion }) => motion === 'none'))
    throw inputError(file, 'there is no joint in it that turns or slides');
  return { origin: file, kind: 'urdf', joints, axis: (index) => elements[index].limits() };
}
