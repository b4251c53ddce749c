import { JOINT_TYPES, type JointDescription } from '../model/description.js';
import { moves } from '../model/topology.js';
import type { UrdfElement } from './element.js';
import { commandBoundsIn, limitsIn, type CommandBounds, type UrdfLimits } from './limits.js';
import { partOf } from './parts.js';
import { magnitudeIn, numberIn, originIn, quote, vectorIn } from './values.js';

/** A `<joint>` of a URDF. Each method reads only what it returns, and throws an OtgError for a fault in that. */
export class UrdfJoint {
  readonly name: string;
  readonly type: JointDescription['type'];
  /** The names of its links, or '' for one that it does not state. */
  readonly parent: string;
  readonly child: string;

  /** @internal */
  constructor(
    /** @internal */
    readonly element: UrdfElement,
    private readonly robot: UrdfElement,
    private readonly jointName: (written: string) => string,
  ) {
    this.name = jointName(element.attribute('name') ?? '');
    const type = element.attribute('type')?.trim().toLowerCase() ?? '';
    if (!this.name) throw element.error('a <joint> has no name', 'name');
    if (!JOINT_TYPES.includes(type))
      throw element.error(`the type ${quote(type)} of ${this.name} is none of ${JOINT_TYPES.join(', ')}`, 'type', type);
    this.type = type as JointDescription['type'];
    [this.parent, this.child] = ['parent', 'child'].map((end) => element.children(end)[0]?.attribute('link') ?? '');
  }

  /** The joint that it follows, if it moves and follows one. */
  mimic(): JointDescription['mimic'] {
    const mimic = moves(this) && partOf(this.element, 'mimic', this.name);
    if (!mimic) return undefined;
    const [multiplier = 1, offset = 0] = ['multiplier', 'offset'].map((name) => numberIn(mimic, name, this.name));
    return { joint: this.jointName(mimic.attribute('joint') ?? ''), multiplier, offset };
  }

  /** Of a joint that moves. */
  limits(): UrdfLimits {
    return limitsIn(this.element, this.name, this.type);
  }

  /** What `<ros2_control>` lets a controller send to it. */
  commandBounds(): CommandBounds[] {
    const joints = this.robot.children('ros2_control').flatMap((system) => system.children('joint'));
    return joints
      .filter((joint) => this.jointName(joint.attribute('name') ?? '') === this.name)
      .flatMap(commandBoundsIn);
  }

  /** @internal */
  description(): JointDescription {
    const { name, type, parent, child, element } = this;
    const fixed = { name, type, parent, child, origin: originIn(element, name), place: element.place };
    if (!moves(this)) return fixed;
    const [dynamics] = element.children('dynamics');
    return {
      ...fixed,
      axis: vectorIn(element.children('axis')[0], 'xyz', name),
      mimic: this.mimic(),
      limits: this.limits().ratings,
      friction: dynamics && {
        viscous: magnitudeIn(dynamics, 'damping', name, 0),
        coulomb: magnitudeIn(dynamics, 'friction', name, 0),
      },
    };
  }
}
