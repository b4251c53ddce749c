import type { Segment, Trajectory } from '@typev/otg';
import { ORDERS, type Order } from './quantities.js';

/** One segment of one curve: c0 + c1·t + c2·t²/2 + c3·t³/6 for t from 0 to `duration`. */
export interface Piece {
  start: number;
  duration: number;
  c: [number, number, number, number];
}

/** A quantity over time. Its pieces are made on demand, since a long path has millions. */
export interface Curve {
  count: number;
  pieceAt(index: number): Piece;
}

/** A shorter rest of the time axis than this share of it is rounding. */
const SAME_TIME = 1e-9;
/** A segment's row in a table: its start, its duration, and its position, velocity, acceleration and jerk. */
const ROW = 6;

/** The segments of an axis up to the end of the motion. One that arrives early goes on at constant acceleration. */
export function segmentsOf(trajectory: Trajectory, dof: number): Segment[] {
  const segments = trajectory.segments(dof);
  const rest = trajectory.duration - segments.reduce((sum, { duration }) => sum + duration, 0);
  if (rest <= SAME_TIME * trajectory.duration) return segments;
  const profile = trajectory.profiles[dof];
  return [...segments, { ...profile.read(profile.count), jerk: 0, duration: rest }];
}

function level(value: number, end: number): Curve {
  return { count: 1, pieceAt: () => ({ start: 0, duration: end, c: [value, 0, 0, 0] }) };
}

/** Position, velocity, acceleration and jerk from time 0 to `end`. A motion of no duration shows its one state. */
export function curvesOf(segments: readonly Segment[], end: number): Curve[] {
  const table = new Float64Array(ROW * segments.length);
  let [count, start] = [0, 0];
  for (const { duration, position, velocity, acceleration, jerk } of segments) {
    const shown = Math.min(duration, end - start);
    if (shown > 0) table.set([start, shown, position, velocity, acceleration, jerk], ROW * count++);
    start += duration;
  }
  const [{ position, velocity, acceleration }] = segments;
  if (count === 0) return [position, velocity, acceleration, 0].map((value) => level(value, end));
  return ORDERS.map((order) => derivative(table, count, order));
}

function derivative(table: Float64Array, count: number, order: Order): Curve {
  const coefficient = (row: number, power: number): number => (order + power > 3 ? 0 : table[row + 2 + order + power]);
  return {
    count,
    pieceAt(index) {
      const row = ROW * index;
      const c: Piece['c'] = [coefficient(row, 0), coefficient(row, 1), coefficient(row, 2), coefficient(row, 3)];
      return { start: table[row], duration: table[row + 1], c };
    },
  };
}

/** Straight lines between samples. */
export function sampledCurve(times: Float64Array, values: Float64Array, end: number): Curve {
  if (times.length === 1) return level(values[0], end);
  return {
    count: times.length - 1,
    pieceAt(index) {
      const duration = times[index + 1] - times[index];
      const slope = (values[index + 1] - values[index]) / duration;
      return { start: times[index], duration, c: [values[index], slope, 0, 0] };
    },
  };
}
