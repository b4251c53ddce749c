import type { Axis, Cubic } from '@typev/profiles';
import { axisWith, NO_LIMITS } from '../../shared/limits.js';
import type { Workspace } from '../../shared/workspace.js';
import type { Frame, Gentleness } from '../problem/polyline.js';
import type { PathProgress } from '../problem/progress.js';
import type { Gradients } from '../spline/gradients.js';
import type { Spans } from '../spline/spans.js';
import type { RowGroup } from './rows.js';

/** A line segment, on which the axes move by `direction` per unit of a lead axis that goes from 0 to `length`. */
export interface LineInFrame {
  frame: Frame;
  start: Float64Array;
  direction: Float64Array;
  length: number;
  /** What its stretch asks for. */
  gentleness: Gentleness;
}

/**
 * A limit on the motion along a path. The planner makes two kinds of motion, straight ones and splines, and knows of
 * no limit except through these answers. They are in the coordinates of the frame that comes with each question.
 */
export interface Constraint {
  /**
   * Tightens the limits of the lead axis, so that any forward motion within them keeps the constraint. The draft also
   * asks about each corner, as a line of no length along the change of direction.
   */
  limitLine?(lead: Axis, line: LineInFrame): void;
  /**
   * Raises the factor of each span to how many times as long a spline must take for its rows there to hold. Taking f
   * times as long divides velocity by f, acceleration by f² and jerk by f³. Infinity or NaN if that cannot help.
   */
  slowDown(spans: Spans, factors: Float64Array): void;
  /** What the optimizer must keep positive. The states at both ends of `spans` stay as they are. */
  rows(spans: Spans, gradients: Gradients): RowGroup[];
  /** For a constraint whose other answers are only estimates. Without it, they must hold at every instant. */
  readonly review?: Review;
}

/** Judges every instant of a `motion`, which is one segment of each of the frame's axes. */
export interface Review {
  /** Whether the motion could rest in any of its positions. */
  holdsAtRest(frame: Frame, gentleness: Gentleness, motion: readonly Cubic[]): boolean;
  /** 1 if it keeps the constraint, and else about how many times as long it must take. */
  slowDownAlong(frame: Frame, gentleness: Gentleness, motion: readonly Cubic[]): number;
  /** How many spans it should be, for the rows to be true and for a spline to follow the limit. */
  cutsAlong(frame: Frame, gentleness: Gentleness, motion: readonly Cubic[]): number;
}

export const reviewsOf = (constraints: readonly Constraint[]): Review[] =>
  constraints.flatMap(({ review }) => review ?? []);

/** What all steps of one plan share. */
export interface Planning {
  constraints: readonly Constraint[];
  workspace: Workspace;
  progress: PathProgress;
}

/** An axis at rest, with the limits that all constraints leave it along a line. A `lead` from before is used again. */
export function leadAlong(constraints: readonly Constraint[], line: LineInFrame, lead = axisWith(NO_LIMITS)): Axis {
  lead.vMax = lead.aMax = lead.jMax = Infinity;
  lead.vMin = lead.aMin = -Infinity;
  for (let k = 0; k < constraints.length; k++) constraints[k].limitLine?.(lead, line);
  return lead;
}

/** By span: the greatest slow-down that any constraint needs. */
export function slowDownsIn(constraints: readonly Constraint[], spans: Spans): Float64Array {
  const factors = spans.arrays.doubles(spans.count);
  for (const constraint of constraints) constraint.slowDown(spans, factors);
  return factors;
}
