import { clamp } from '@typev/plot';
import type { Plan } from '../plan.js';
import { GRIP_TIME } from './tasks.js';

/** The cube, at a time of a pick-and-place motion. */
export interface Grip {
  /** The pad that the cube lies on; undefined while the hand carries it. */
  pad?: number;
  /** From 0 for open fingers to 1 for closed ones. */
  closure: number;
}

/** What the fingers and the cube do during a planned pick and place. */
export class Errand {
  /** The plan, with only the pick and the place as its waypoints. */
  readonly plan: Plan;
  private readonly pickTime: number;
  private readonly placeTime: number;

  constructor(
    plan: Plan,
    private readonly fromPad: number,
  ) {
    const waypoints = plan.path?.points.slice(1, -1) ?? [];
    const dwells = waypoints.flatMap((point, index) => ('dwell' in point ? [index] : []));
    [this.pickTime, this.placeTime] = dwells.map((index) => plan.waypointTimes?.[index] ?? NaN);
    this.plan = { ...plan, waypointTimes: [this.pickTime, this.placeTime], waypointLabels: ['pick', 'place'] };
  }

  at(time: number): Grip {
    const done = (since: number): number => clamp((time - since) / GRIP_TIME, 0, 1);
    const pad = time < this.pickTime ? this.fromPad : time >= this.placeTime ? 1 - this.fromPad : undefined;
    return { pad, closure: done(this.pickTime) - done(this.placeTime) };
  }
}
