import { Player, Trajectory, type Segment } from '@typev/otg';
import { CYCLE, JOINTS } from '../../model.js';
import type { JointBounds } from '../joint-bounds.js';
import { TABLE_LEAD, TABLE_STRIDE, type TableAction } from '../actions.js';
import { RESERVE } from './pace.js';

/** The cubic B-spline whose control points are every TABLE_STRIDE-th angle of one joint. It starts and ends at rest. */
function splineOf({ rows }: TableAction, joint: number): Segment[] {
  const last = rows.length / JOINTS - 1;
  const duration = TABLE_STRIDE * CYCLE;
  const point = (knot: number) =>
    rows[Math.min(TABLE_LEAD + Math.max(knot, 0) * TABLE_STRIDE, last) * JOINTS + joint] - rows[joint];
  const bend = (knot: number) => point(knot + 1) - point(knot) - (point(knot) - point(knot - 1));
  return Array.from({ length: Math.ceil(last / TABLE_STRIDE) + 2 }, (_, knot) => ({
    duration,
    position: point(knot) + bend(knot) / 6,
    velocity: (point(knot + 1) - point(knot - 1)) / (2 * duration),
    acceleration: bend(knot) / duration ** 2,
    jerk: (bend(knot + 1) - bend(knot)) / duration ** 3,
  }));
}

/** A player for a table that starts at rest. It sets only the speed, so a close copy of the table is enough for it. */
export function playerOf(table: TableAction, bounds: JointBounds): Player {
  const splines = bounds.joints.map((_, joint) => splineOf(table, joint));
  const limitsOn = (name: 'acceleration' | 'jerk', planning: readonly number[]) =>
    splines.map((segments, joint) => {
      const least = table.factors[name] * planning[joint];
      return (1 + RESERVE[name]) * segments.reduce((most, segment) => Math.max(most, Math.abs(segment[name])), least);
    });
  const { maxAcceleration, maxJerk } = bounds.planning;
  const limits = { maxAcceleration: limitsOn('acceleration', maxAcceleration), maxJerk: limitsOn('jerk', maxJerk) };
  return new Player(Trajectory.fromSegments(splines), limits, CYCLE);
}
