import type { Segment } from '@typev/profiles';

/** Velocities within this share of a plateau's count as cruising at it. The optimizer's barrier leaves some 1e-3. */
const SAME_CRUISE = 5e-3;

export const isPlateau = ({ duration, acceleration, jerk }: Segment): boolean =>
  duration > 0 && acceleration === 0 && jerk === 0;

export const isCruisingAt = (plateau: number, velocity: number): boolean =>
  Math.abs(velocity - plateau) < SAME_CRUISE * Math.abs(plateau);
