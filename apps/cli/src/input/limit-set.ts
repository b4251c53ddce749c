import type { SectionLimits } from '@typev/waypoints';

export type LimitField = keyof SectionLimits;

/** The limits of one axis. One that is left out does not exist. */
export type AxisLimits = Partial<Record<LimitField, number>>;

export interface Scaling {
  velocity?: number;
  acceleration?: number;
}

/** What --limits names. */
export interface LimitSet {
  origin: string;
  kind: 'preset' | 'moveit' | 'plain';
  names?: readonly string[];
  /** Unknown where single numbers stand for every axis. */
  count?: number;
  scaling: Scaling;
  /** Before scaling. Only joints that move are read, so a gripper's entry cannot get in the way. */
  axis(index: number): AxisLimits;
}
