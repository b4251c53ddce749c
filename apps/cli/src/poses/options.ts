import type { Orientation } from '@typev/arm';

/** What the flags say of a table of poses. */
export interface PoseFlags {
  start?: number[];
  seed?: number[];
  rotationTolerance?: number;
  orientation?: Orientation;
  frame?: string;
}

/** Any of these says that a table holds poses. */
export const OF_POSES: readonly (keyof PoseFlags)[] = ['start', 'seed', 'rotationTolerance', 'orientation', 'frame'];

/** In m and rad. The least is `planToolPath`'s. */
export const DEFAULT_TOLERANCE = { translation: 1e-4, rotation: 0.01 };
export const LEAST_TOLERANCE = 1e-7;
