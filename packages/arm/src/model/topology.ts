// Which link hangs on which, and which joints make the arm.
import { invalidInput, OtgError } from '@typev/otg';
import { checkNumber } from '../checks.js';
import { JOINT_TYPES, type JointDescription, type LinkDescription, type RobotDescription } from './description.js';

type Part = LinkDescription | JointDescription;

/** The most names that an error lists. */
const LISTED = 20;

const namesOf = (parts: readonly Part[]): string =>
  parts
    .slice(0, LISTED)
    .map(({ name }) => name)
    .join(', ') + (parts.length > LISTED ? ', …' : '');

/** An error about a link or a joint, which says where that is stated. */
export const faultIn = ({ name, place }: Part, cause: string): OtgError =>
  new OtgError('invalid-input', place ? `${place}: ${cause}` : cause, { field: name });

export const moves = ({ type }: Pick<JointDescription, 'type'>): boolean =>
  type === 'revolute' || type === 'continuous' || type === 'prismatic';

function byName<T extends Part>(kind: string, parts: readonly T[]): Map<string, T> {
  const named = new Map<string, T>();
  for (const part of parts) {
    if (named.has(part.name)) throw faultIn(part, `a second ${kind} is named ${part.name}`);
    named.set(part.name, part);
  }
  return named;
}

/** A joint is at multiplier · (the position of its leader) + offset. One that mimics none is its own leader. */
export interface Drive {
  leader: JointDescription;
  multiplier: number;
  offset: number;
}

/** A description that is known to be one tree. */
export class Topology {
  readonly root: LinkDescription;
  /** From the root outward, a branch at a time. */
  readonly outward: JointDescription[] = [];
  readonly links = byName('link', this.robot.links);
  private readonly joints = byName('joint', this.robot.joints);
  /** By link: the joint that it hangs on, and those that hang on it. */
  private readonly above = new Map<string, JointDescription>();
  private readonly below = new Map(this.robot.links.map(({ name }) => [name, [] as JointDescription[]]));

  constructor(private readonly robot: RobotDescription) {
    for (const joint of robot.joints) this.connect(joint);
    const roots = robot.links.filter(({ name }) => !this.above.has(name));
    if (roots.length > 1)
      throw faultIn(roots[1], `no joint connects the links ${namesOf(roots)}; a robot has one root`);
    this.root = roots[0];
    const pending = [...(this.below.get(this.root?.name) ?? [])].reverse();
    for (let joint = pending.pop(); joint; joint = pending.pop()) {
      this.outward.push(joint);
      for (const next of [...(this.below.get(joint.child) ?? [])].reverse()) pending.push(next);
    }
    const reached = new Set(this.outward);
    const adrift = robot.joints.find((joint) => !reached.has(joint));
    if (adrift) {
      // Going up from it never gets to the root, so it comes round.
      const chain = this.jointsAbove(adrift.child);
      const loop = chain.slice(0, 1 + chain.findIndex(({ child }) => child === chain[0].parent));
      throw faultIn(loop[0], `there is a loop through ${namesOf(loop)}, but a robot must be a tree`);
    }
    if (!this.outward.some(moves)) throw new OtgError('invalid-input', 'the robot has no joint that turns or slides');
  }

  driveOf(joint: JointDescription): Drive {
    const drive = { leader: joint, multiplier: 1, offset: 0 };
    for (let steps = 0, { mimic } = joint; mimic; mimic = drive.leader.mimic) {
      const leader = this.joints.get(mimic.joint);
      if (!leader || !moves(leader))
        throw faultIn(drive.leader, `${drive.leader.name} mimics ${mimic.joint}, but no joint of that name moves`);
      if (++steps > this.joints.size) throw faultIn(leader, `${leader.name} is in a loop of mimic joints`);
      drive.offset += drive.multiplier * checkNumber(`${drive.leader.name}.mimic.offset`, mimic.offset);
      drive.multiplier *= checkNumber(`${drive.leader.name}.mimic.multiplier`, mimic.multiplier);
      drive.leader = leader;
    }
    return drive;
  }

  /** The joint that a field names. Throws unless it has a position of its own. */
  freeJoint(field: string, name: unknown): JointDescription {
    const joint = this.joints.get(name as string);
    if (joint && moves(joint) && !joint.mimic) return joint;
    const free = this.outward.filter((other) => moves(other) && !other.mimic);
    const cause = !joint
      ? 'no joint has that name'
      : `that joint ${moves(joint) ? 'mimics another' : `is ${joint.type}`}`;
    throw invalidInput(field, name, `${cause}; the joints that can be chosen are ${namesOf(free)}`);
  }

  /** The joints whose positions move a link, from the root outward. */
  leadersOf(link: string): JointDescription[] {
    const chain = this.jointsAbove(link).filter(moves);
    return [...new Set(chain.map((joint) => this.driveOf(joint).leader))];
  }

  /** The link that is named, or else the only end of the tree that the most of some joints move. */
  tip(name: unknown, joints?: readonly JointDescription[]): string {
    if (this.links.has(name as string)) return name as string;
    if (name !== undefined)
      throw invalidInput('tip', name, `no link has that name; the links are ${namesOf(this.robot.links)}`);
    const ends = this.robot.links.filter(({ name }) => this.below.get(name)?.length === 0);
    const counts = ends.map(({ name }) => {
      const leaders = this.leadersOf(name);
      return joints ? leaders.filter((leader) => joints.includes(leader)).length : Math.min(1, leaders.length);
    });
    const most = counts.reduce((x, y) => Math.max(x, y));
    const tips = ends.filter((_, k) => counts[k] === most);
    if (tips.length === 1) return tips[0].name;
    throw invalidInput('tip', name, `the robot has several ends; name a link, such as one of ${namesOf(tips)}`);
  }

  private connect(joint: JointDescription): void {
    if (!JOINT_TYPES.includes(joint.type))
      throw faultIn(joint, `the type '${joint.type}' of ${joint.name} is none of ${JOINT_TYPES.join(', ')}`);
    for (const end of ['parent', 'child'] as const)
      if (!this.links.has(joint[end]))
        throw faultIn(joint, `the ${end} of ${joint.name} is '${joint[end]}', but no link has that name`);
    const other = this.above.get(joint.child);
    if (other) {
      const cause = `${joint.child} hangs on both ${other.name} and ${joint.name}, which closes a loop`;
      throw faultIn(joint, `${cause}, but a robot must be a tree`);
    }
    this.above.set(joint.child, joint);
    this.below.get(joint.parent)?.push(joint);
  }

  /** From the top down to a link. In a loop, each joint is there once. */
  private jointsAbove(link: string): JointDescription[] {
    const chain = new Set<JointDescription>();
    for (let joint = this.above.get(link); joint && !chain.has(joint); joint = this.above.get(joint.parent))
      chain.add(joint);
    return [...chain].reverse();
  }
}
