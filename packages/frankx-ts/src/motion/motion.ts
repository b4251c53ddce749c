import type { RobotState } from '../client/robot-state.js';
import type { Factors } from '../control/actions.js';
import { checkInstance, checkOptions, checkNumber, invalid, type Rule } from '../validate.js';
import { checkCondition, type Condition } from './conditions.js';

/** Shares of the limits, each above 0 and at most 1. One number stands for all three. */
export type Dynamics = number | { velocity?: number; acceleration?: number; jerk?: number };

/** The options that every motion has. */
export interface MotionOptions {
  /** Multiplies the factors of the robot and of the call of `move`. */
  dynamics?: Dynamics;
  /** Tested in this order in every cycle. The first that holds replaces this motion by its own. */
  reactions?: readonly Reaction[];
}

const FACTOR: Rule = { text: 'a number above 0 and at most 1', accepts: (x) => x > 0 && x <= 1 };
export const DURATION: Rule = { text: 'a number of seconds, at least 0, or Infinity', accepts: (x) => x >= 0 };

export function checkDynamics(dynamics: Dynamics = 1, field = 'dynamics'): Factors {
  if (typeof dynamics !== 'object' || dynamics === null) {
    const factor = checkNumber(field, dynamics, FACTOR);
    return { velocity: factor, acceleration: factor, jerk: factor };
  }
  checkOptions(field, dynamics, ['velocity', 'acceleration', 'jerk']);
  const factor = (name: keyof Factors) => checkNumber(`${field}.${name}`, dynamics[name] ?? 1, FACTOR);
  return { velocity: factor('velocity'), acceleration: factor('acceleration'), jerk: factor('jerk') };
}

/** The description of a motion. It can be run any number of times, on any robot. */
export abstract class Motion {
  /** @internal */
  readonly factors: Factors;
  readonly reactions: readonly Reaction[];

  /** @internal */
  protected constructor(options: MotionOptions, ownKeys: readonly string[]) {
    const keys = [...ownKeys, 'dynamics', 'reactions'];
    checkOptions(`the options of ${new.target.name}`, options as Record<string, unknown>, keys);
    this.factors = checkDynamics(options.dynamics);
    const reactions = options.reactions ?? [];
    if (!Array.isArray(reactions)) throw invalid('reactions', 'an array', reactions);
    this.reactions = Object.freeze(
      Array.from(reactions, (reaction, i) => checkInstance(`reactions[${i}]`, reaction, Reaction, 'a Reaction')),
    );
  }
}

export function checkMotion(value: unknown): Motion {
  return checkInstance('motion', value, Motion, 'a motion such as new JointMotion(q)');
}

/** Comes to rest and stays there for `duration` seconds, by default until it is replaced or stopped. */
export class HoldMotion extends Motion {
  readonly duration: number;

  constructor(duration = Infinity, options: MotionOptions = {}) {
    super(options, []);
    this.duration = checkNumber('duration', duration, DURATION);
  }
}

/** Brakes and stays where that ends. Only its own acceleration factor applies, so a slow robot still stops fast. */
export class StopMotion extends HoldMotion {
  constructor(options: MotionOptions = {}) {
    super(0, options);
  }
}

/** A reaction that has fired. */
export interface ReactionEvent {
  readonly reaction: Reaction;
  /** The state in which its condition held. */
  readonly state: RobotState;
  /** Seconds on the robot's clock since the motion that was passed to `move` began. */
  readonly time: number;
}

/**
 * Switches to `motion`, by default a stop, in the first cycle in which `condition` holds. `callback` is called after
 * that, on the caller's thread. If it throws, the arm stops, and `move` rejects with its error.
 *
 * @example
 * new CartesianMotion(target, { reactions: [new Reaction(Measure.force.above(5))] }); // stops at more than 5 N
 */
export class Reaction {
  readonly condition: Condition;
  readonly motion: Motion;
  readonly callback: ((event: ReactionEvent) => void) | undefined;

  constructor(condition: Condition, motion: Motion = new StopMotion(), callback?: (event: ReactionEvent) => void) {
    this.condition = checkCondition(condition);
    this.motion = checkMotion(motion);
    if (callback !== undefined && typeof callback !== 'function') throw invalid('callback', 'a function', callback);
    this.callback = callback;
  }
}
