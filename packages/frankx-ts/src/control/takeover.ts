import type { Transform } from '@typev/arm/core';
import { CYCLE, JOINTS, type RobotModel } from '../model.js';
import { Generators } from './generators.js';
import { JointState } from './joint-state.js';
import { isCartesian, STOP, type JointVelocityAction, type MovingAction } from './actions.js';
import { Interruption, TakeoverCheck } from './takeover-check.js';

/** A lowered speed is held for this many cycles, so that the commands show it as steady. */
const STEADY_CYCLES = 4;

/**
 * Finds the state from which an action can take over from a moving arm. It tries the action on generators of its own,
 * so the running motion is left alone. Never allocates.
 */
export class Takeover {
  readonly interruption = new Interruption();
  private readonly trials: Generators;
  /** The cycles that a stop takes from the interruption. */
  stopCycles = 0;
  /** Set by `canSlowDown`: brakes as a stop does, but only to the speed that the action allows. */
  readonly slowing: JointVelocityAction = {
    kind: 'jointVelocity',
    velocity: new Float64Array(JOINTS),
    hold: STEADY_CYCLES * CYCLE,
    factors: STOP.factors,
  };

  private readonly check = new TakeoverCheck();
  private readonly slowed = new JointState();
  /** Stands in for streamed targets, which may ask for a stop at any time. */
  private readonly resting: JointVelocityAction = { ...this.slowing, velocity: new Float64Array(JOINTS) };

  constructor(model: RobotModel, endEffector: Transform) {
    this.trials = new Generators(model, endEffector);
  }

  interrupt(actual: JointState): void {
    const { interruption } = this;
    const stop = this.trials.stop.start(STOP, actual);
    interruption.start.copy(actual);
    const end = stop.rampEnd();
    // A stop along a path applies each cycle's jerk at once, which saves it a cycle of way.
    for (let joint = 0; joint < JOINTS; joint++) interruption.stop[joint] = end[joint] - actual.velocity[joint] * CYCLE;
    this.stopCycles = stop.rampCycles;
  }

  /** Whether the action can take over in a state. One that cannot run at all does, so that it is given up as usual. */
  admits(action: MovingAction, state: JointState): boolean {
    const { interruption, check, resting } = this;
    if (action.kind === 'tracking') resting.factors = action.factors;
    const generator = this.trials.start(action.kind === 'tracking' ? resting : action, state, interruption);
    check.speedShare = 0;
    if (generator.problem !== undefined) return true;
    generator.toAxes(check.stop, interruption.stop);
    return check.judge(generator, isCartesian(action));
  }

  /** Whether the action, which `admits` has just refused at the interruption, needs only a lower speed. */
  canSlowDown(action: MovingAction): boolean {
    const { slowing, slowed } = this;
    const { start, stop } = this.interruption;
    const share = Math.max(this.check.speedShare, 1);
    for (let joint = 0; joint < JOINTS; joint++) {
      slowed.velocity[joint] = slowing.velocity[joint] = start.velocity[joint] / share;
      slowed.position[joint] = stop[joint] - slowing.velocity[joint] * CYCLE;
    }
    // From just before the end of the stop, so only a target well beyond that admits it.
    return this.admits(action, slowed);
  }
}
