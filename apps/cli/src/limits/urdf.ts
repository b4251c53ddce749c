import type { Attr, Element } from '@xmldom/xmldom';
import { inputError, quote, type CliError, type Messages } from '../errors.js';
import { cleanName, Entry, suggestion } from '../input/entry.js';
import { Outline } from '../input/outline.js';
import { parseXml } from '../input/xml.js';
import { bothOf } from './bounds.js';
import { frankaEnvelope, POSITION_BASED, POSITION_BASED_KEYS, safetyEnvelope } from './envelope.js';
import { hasPlaceholder } from './joint-names.js';
import { effortNote, type StatedLimits, type IdleLimit, type Joint, type LimitSet } from './limit-set.js';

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
  [POSITION_BASED]: POSITION_BASED_KEYS,
  mimic: ['joint', 'multiplier', 'offset'],
};
/** The interfaces of <ros2_control> whose `min` and `max` bound the motion, by their order. */
const INTERFACES = ['position', 'velocity', 'acceleration', 'jerk'];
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
    return inputError(this.placeOf(at), cause);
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

  limits({ note, warn }: Messages): StatedLimits {
    const [limit, safety] = [this.part('limit'), this.part('safety_controller')];
    for (const [what, at] of this.unreadLimits()) warn(`${this.placeOf(at)}: ${what} of ${this.name} is not applied`);
    if (this.number(limit, 'effort')) note(effortNote(this.file));
    // Exporters write 0 for an unknown limit, and MoveIt takes it as none. Drake puts a prefix before the name.
    const rate = (name: string): number =>
      Math.min(
        ...[...(limit?.attributes ?? [])].map(
          (own) => (own.localName === name && Math.abs(this.number(limit, own.name) ?? 0)) || Infinity,
        ),
      );
    const rates = {
      maxVelocity: rate('velocity'),
      maxAcceleration: Math.min(rate('acceleration'), rate('deceleration')),
      maxJerk: rate('jerk'),
      idle: this.commandLimits(),
    };
    if (this.type === 'continuous') return { ...rates, wraps: true };
    if (!limit) throw this.error(`the ${this.type} joint ${this.name} has no <limit>`);
    if (!limit.hasAttribute('velocity')) throw this.error(`the <limit> of ${this.name} has no velocity`, limit);
    const [lower, upper] = [this.number(limit, 'lower') ?? 0, this.number(limit, 'upper') ?? 0];
    const [softLower, softUpper] = [
      this.number(safety, 'soft_lower_limit') ?? -Infinity,
      this.number(safety, 'soft_upper_limit') ?? Infinity,
    ];
    const envelopes = safetyEnvelope(
      softLower,
      softUpper,
      this.number(safety, 'k_position'),
      `k_position in ${this.file}`,
    );
    const fixed = {
      ...rates,
      minPosition: Math.max(lower, softLower),
      maxPosition: Math.min(upper, softUpper),
      envelopes,
    };
    return bothOf(fixed, this.positionBased(lower, upper));
  }

  private placeOf(element: Element): string {
    return `${this.file}:${element.lineNumber}`;
  }

  private positionBased(lower: number, upper: number): StatedLimits {
    const part = this.part(POSITION_BASED);
    if (!part) return {};
    const [offset, deceleration] = POSITION_BASED_KEYS.map((name) => {
      if (part.hasAttribute(name)) return this.entry(part, name);
      throw this.error(`the <${POSITION_BASED}> of ${this.name} has no ${name}`, part);
    });
    return frankaEnvelope(lower, upper, offset, deceleration, this.file);
  }

  /** What looks like a limit, and is none that is known here. */
  private unreadLimits(): [string, Element][] {
    const limit = this.part('limit');
    const isKnown = ({ name, localName }: Attr): boolean =>
      ATTRIBUTES.limit.includes(name) ||
      /^(velocity|acceleration|deceleration|jerk|effort)$/.test(localName ?? '') ||
      name.startsWith('xmlns');
    const attributes = [...(limit?.attributes ?? [])].filter((attribute) => !isKnown(attribute));
    const elements = [...this.element.children].filter(
      ({ tagName }) => /limit/i.test(tagName) && !(tagName in ATTRIBUTES),
    );
    return [
      ...attributes.map(({ name }): [string, Element] => [`${quote(name)} in the <limit>`, limit as Element]),
      ...[...elements, ...(limit?.children ?? [])].map((element): [string, Element] => [
        `<${element.tagName}>`,
        element,
      ]),
    ];
  }

  /** Those of <ros2_control>. They bound what a controller may send, and are often placeholders. */
  private commandLimits(): IdleLimit[] {
    const joints = childrenOf(this.element.parentNode as Element, 'ros2_control').flatMap((system) =>
      childrenOf(system, 'joint'),
    );
    const own = joints.filter((joint) => cleanName(joint.getAttribute('name') ?? '') === this.name);
    return own
      .flatMap((joint) => childrenOf(joint, 'command_interface'))
      .flatMap((command) => {
        const order = INTERFACES.indexOf(command.getAttribute('name') ?? '');
        const [min, max] = ['min', 'max'].map((name) => {
          const text = childrenOf(command, 'param').find((param) => param.getAttribute('name') === name)?.textContent;
          return this.entry(command, name, text ?? '').numberIfAny();
        });
        const reason =
          'the bounds of a command interface are not applied; give them in a joint_limits.yaml to keep them';
        return order < 0
          ? []
          : { order, min: min ?? -Infinity, max: max ?? Infinity, place: this.placeOf(command), reason };
      });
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

  private entry(part: Element, name: string, text = part.getAttribute(name)): Entry {
    return new Entry(text, new Outline({ name: this.file }), part.lineNumber ?? 1, `${name} of ${this.name}`);
  }

  private number(part: Element | undefined, attribute: string): number | undefined {
    return part?.hasAttribute(attribute) ? this.entry(part, attribute).number() : undefined;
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

export function urdfLimits(file: string, text: string, messages: Messages): LimitSet {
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
  return { origin: file, kind: 'urdf', joints, axis: (index) => elements[index].limits(messages) };
}
