import { OtgError, plan, type Problem, type Trajectory } from '@typev/otg';
import { statesAlong } from '../states.js';
import type { Rig, Stance } from './rig.js';
import { atHeight, toolAt, type Place } from './robot.js';
import type { JointLimits } from './settings.js';

/** Shares of the arm's size: how near the tool may come to the table, and the height of a detour. */
const CLEARANCE = 0.02;
const DETOUR = 0.25;
/** Seconds that a move may lose by starting at once. */
const PATIENCE = 0.5;
const CHECKS = 80;
const ROUNDING = 1e-9;

/** Where the joints are. Without rates they are at rest. */
export interface Start extends Pick<Problem, 'currentPosition' | 'currentVelocity' | 'currentAcceleration'> {
  /** Of the motion that they are in: where it ends, and in how many seconds. */
  ending?: { position: ArrayLike<number>; seconds: number };
}

/** A move toward the goal, or to the goal itself. */
export interface Leg {
  problem: Problem;
  trajectory: Trajectory;
}

function planned(problem: Problem): Trajectory | undefined {
  try {
    return plan(problem);
  } catch (error) {
    if (error instanceof OtgError) return undefined;
    throw error;
  }
}

/**
 * Takes the arm from any state to a goal. It gives only moves that keep the tool above the table and the joints in
 * their ranges. Where there is none, as under a limit that is too low to brake, the motion before can safely go on.
 */
export class Steering {
  /** Which of the goal, the place above that, and the place above the tool the arm is heading for. */
  private heading = Infinity;

  constructor(
    private readonly rig: Rig,
    private readonly goal: Stance,
    private readonly limits: JointLimits,
  ) {}

  /** Whether the last leg that was given ends at the goal. */
  get isOnLastLeg(): boolean {
    return this.heading === 0;
  }

  /** A leg from this state that gets farther than the one before, if there is one yet. */
  next({ ending, ...start }: Start): Leg | undefined {
    const { rig, goal } = this;
    const { floor, size } = rig.robot;
    const here = toolAt(rig.arm, start.currentPosition);
    const above = (place: Place): Stance => rig.stanceAt(atHeight(place, Math.max(place[2], floor + DETOUR * size)));
    const aims = [() => goal, () => above(goal.place), () => above(here)].slice(0, this.heading);
    const lowest = Math.min(floor + CLEARANCE * size, here[2], goal.place[2]) - ROUNDING * size;
    for (const [heading, aim] of aims.entries()) {
      const move = { targetPosition: aim().joints, ...this.limits };
      const problem = { ...start, ...move };
      const trajectory = planned(problem);
      if (!trajectory || statesAlong(trajectory, CHECKS).some(({ position }) => toolAt(rig.arm, position)[2] < lowest))
        continue;
      // Under a lowered limit the joints would swing far past. It is quicker to let them come to rest first.
      const afterwards = ending && planned({ currentPosition: ending.position, ...move });
      if (afterwards && trajectory.duration > ending.seconds + afterwards.duration + PATIENCE) break;
      this.heading = heading;
      return { problem, trajectory };
    }
    return undefined;
  }
}
