import type { StreamPlan, StreamReport } from '@typev/otg';
import type { Point } from '../plane/viewport.js';

/** The page sends a batch of points only once the one before has been planned, and a report for each question. */
export type ToPlanner = { kind: 'points'; points: Point[]; isLast: boolean } | { kind: 'report'; report: StreamReport };

/** A batch gets any number of questions, and then one of the others. */
export type FromPlanner =
  { kind: 'question'; plan?: StreamPlan } | { kind: 'planned' } | { kind: 'fault'; message: string };
