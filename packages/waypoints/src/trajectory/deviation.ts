import { State, type Trajectory } from '@typev/otg';
import { nearestPoint } from '../route/nearest-point.js';

/** The greatest distance is found to within this share of itself. */
const PRECISION = 1e-9;
/** Below this share of the coordinates a distance is the error of sampled positions: some 50 sums' rounding. */
const SAMPLED_POSITION_ERROR = 1e-13;
const MAX_DEPTH = 24;

/** How far a motion strays from its polyline, in the unit of the positions, and when, in seconds. */
export interface PathDeviation {
  distance: number;
  time: number;
}

/** All times at which a section begins or any axis changes its jerk, in order. */
function breakTimes(trajectory: Trajectory, corners: readonly number[]): Float64Array {
  const times = [...corners];
  for (let dof = 0; dof < trajectory.dofs; dof++) {
    let time = 0;
    for (const { duration } of trajectory.segments(dof)) times.push(Math.min(trajectory.duration, (time += duration)));
  }
  return Float64Array.from(times).sort();
}

/**
 * Between two break times the path is a cubic Bézier curve. It lies within its control points, and the distance to
 * a line segment is convex, so they bound it from above. Pieces are halved until that bound cannot beat the best.
 */
class Search {
  readonly greatest: PathDeviation = { distance: 0, time: 0 };
  private readonly start = new State(this.trajectory.dofs);
  private readonly end = new State(this.trajectory.dofs);
  private readonly middle = new State(this.trajectory.dofs);
  private readonly offset = new Float64Array(this.trajectory.dofs);
  private rounding = 0;

  constructor(private readonly trajectory: Trajectory) {}

  setSection(from: number, to: number): void {
    const largest = (time: number, state: State): number =>
      this.trajectory.at(time, state).position.reduce((most, p) => Math.max(most, Math.abs(p)), 0);
    this.rounding = SAMPLED_POSITION_ERROR * Math.max(largest(from, this.start), largest(to, this.end));
  }

  visit(from: number, to: number, depth: number): void {
    const { greatest } = this;
    const half = (to - from) / 2;
    this.trajectory.at(from + half, this.middle);
    const distance = this.distanceOf(0, 0, 0);
    if (distance > greatest.distance) Object.assign(greatest, { distance, time: from + half });
    // The control points, as multiples of the terms of the Taylor series about the middle.
    const [h1, h2, h3] = [half, (half * half) / 2, (half * half * half) / 6];
    const outer = Math.max(this.distanceOf(-h1, h2, -h3), this.distanceOf(h1, h2, h3));
    const inner = Math.max(this.distanceOf(-h1 / 3, -h2 / 3, h3), this.distanceOf(h1 / 3, -h2 / 3, -h3));
    if (depth === MAX_DEPTH || Math.max(outer, inner) <= greatest.distance * (1 + PRECISION) + this.rounding) return;
    this.visit(from, from + half, depth + 1);
    this.visit(from + half, to, depth + 1);
  }

  /** From the middle position plus these multiples of its derivatives, to the section's line segment. */
  private distanceOf(ofVelocity: number, ofAcceleration: number, ofJerk: number): number {
    const { offset, start, middle, end } = this;
    for (let dof = 0; dof < offset.length; dof++) {
      const change = ofVelocity * middle.velocity[dof] + ofAcceleration * middle.acceleration[dof] + ofJerk * middle.jerk[dof];
      offset[dof] = middle.position[dof] - start.position[dof] + change;
    }
    return nearestPoint(offset, start.position, end.position).distance;
  }
}

/** The greatest distance of a motion from the line segment between the waypoints that it is travelling between. */
export function pathDeviation(trajectory: Trajectory, waypointTimes: readonly number[]): PathDeviation {
  const corners = [0, ...waypointTimes, trajectory.duration];
  const times = breakTimes(trajectory, corners);
  const search = new Search(trajectory);
  for (let section = 0, index = 0; section < corners.length - 1; section++) {
    search.setSection(corners[section], corners[section + 1]);
    for (; times[index] < corners[section + 1]; index++) {
      if (times[index + 1] > times[index]) search.visit(times[index], times[index + 1], 0);
    }
  }
  return search.greatest;
}
