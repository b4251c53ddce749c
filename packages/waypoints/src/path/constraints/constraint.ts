import type { Axis } from '@typev/profiles';
import { axisWith, NO_LIMITS } from '../../shared/limits.js';
import type { Frame, Gentleness } from '../problem/polyline.js';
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
 * no limit except through these three answers. They are in the coordinates of the frame that comes with each question.
 */
export interface Constraint {
  /**
   * Tightens the limits of the lead axis, so that any forward motion within them keeps the constraint. If none does, it
   * throws an OtgError. The draft also asks about each corner, as a line of no length along the change of direction.
   */
  limitLine?(lead: Axis, line: LineInFrame): void;
  /**
   * How many times as long a spline must take to keep the constraint at every instant of a span, and its rows there.
   * Taking f times as long divides velocity by f, acceleration by f² and jerk by f³. Infinity or NaN if that cannot
   * help. It is asked of the draft and again of the result, so rows that hold only at some instants are enough.
   */
  slowDown(spans: Spans, span: number): number;
  /** What the optimizer must keep positive. The states at both ends of `spans` stay as they are. */
  rows(spans: Spans): RowGroup[];
}

/** An axis at rest, with the limits that all constraints leave it along a line. */
export function leadAlong(constraints: readonly Constraint[], line: LineInFrame): Axis {
  const lead = axisWith(NO_LIMITS);
  for (const constraint of constraints) constraint.limitLine?.(lead, line);
  return lead;
}

/** The greatest slow-down that any constraint needs in a span. */
export function slowDownIn(constraints: readonly Constraint[], spans: Spans, span: number): number {
  let factor = 0;
  for (const constraint of constraints) factor = Math.max(factor, constraint.slowDown(spans, span));
  return factor;
}
