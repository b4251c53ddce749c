import type { Arm } from '@typev/arm/core';
import { clamp } from '@typev/plot';
import { armOf, slidesOf, type Build, type Place } from './robot.js';

const STEPS = 60;
const SWEEPS = 20;
const LEAST_DAMPING = 1e-4;
const SETTLED = 1e-7;
/** How much a radian of the tool's tilt counts at first, against a miss by the arm's size. */
const TILT_WEIGHT = 0.3;
/** The share of its range that a joint keeps from each end. */
const MARGIN = 0.01;

const dot = (first: readonly number[], second: readonly number[]): number =>
  first.reduce((sum, value, at) => sum + value * second[at], 0);

const cross = ([x, y, z]: readonly number[], [u, v, w]: readonly number[]): number[] => [
  y * w - z * v,
  z * u - x * w,
  x * v - y * u,
];

/**
 * Brings the tool of any arm as near to a place as it gets. `Arm.inverse` refuses a place out of reach, and a pointer
 * gives hardly any other to an arm of few joints.
 */
export class Reach {
  readonly arm: Arm;
  readonly min: number[];
  readonly max: number[];
  /** By joint: the change that counts as much as a radian. */
  readonly units: number[];

  constructor(
    readonly build: Build,
    readonly size: number,
  ) {
    this.arm = armOf(build);
    const { minPosition, maxPosition } = this.arm.limits;
    const margins = minPosition.map((min, dof) => MARGIN * (maxPosition[dof] - min)).map((m) => (m < Infinity ? m : 0));
    this.min = minPosition.map((min, dof) => min + margins[dof]);
    this.max = maxPosition.map((max, dof) => max - margins[dof]);
    this.units = slidesOf(build, this.arm).map((slides) => (slides ? size : 1));
  }

  /** The direction of the tool's z axis. */
  axisAt(joints: readonly number[]): number[] {
    return this.arm.pose(joints).matrix.slice(8, 11);
  }

  /** Joints near `seed`. The tool's z axis takes the direction `axis`, as far as the place leaves room for that. */
  nearest(place: Place, seed: readonly number[], axis = this.axisAt(seed)): number[] {
    const joints = [...seed];
    for (const weight of [TILT_WEIGHT, 0])
      for (let step = 0; step < STEPS; step++) if (this.step(joints, place, axis, weight) < SETTLED) break;
    return joints;
  }

  /** One step of damped least squares within the ranges, solved a joint at a time. Returns its length. */
  private step(joints: number[], place: Place, axis: readonly number[], weight: number): number {
    const { arm, min, max, units, size } = this;
    const [{ position, matrix }, rows] = [arm.pose(joints), arm.jacobian(joints)];
    const z = matrix.slice(8, 11);
    const weighed = (shift: number[], tilt: number[]): number[] => [
      ...shift.map((value) => value / size),
      ...tilt.map((value) => value * weight),
    ];
    const [miss, tilt] = [place.map((to, k) => to - position[k]), axis.map((to, k) => to - z[k])];
    const error = weighed(miss, tilt);
    // A turn at the rate ω changes z at the rate ω × z.
    const columns = units.map((unit, dof) => {
      const twist = rows.map((row) => unit * row[dof]);
      return weighed(twist.slice(0, 3), cross(twist.slice(3), z));
    });
    // Far from the place the steps are short, so the arm settles at the edge of its reach and does not swing.
    const damping = dot(error, error) + LEAST_DAMPING;
    const changes = units.map(() => 0);
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      columns.forEach((column, dof) => {
        const wanted = (dot(column, error) - damping * changes[dof]) / (dot(column, column) + damping);
        const to = clamp(joints[dof] + wanted * units[dof], min[dof], max[dof]);
        const change = (to - joints[dof]) / units[dof];
        column.forEach((slope, row) => (error[row] -= slope * change));
        changes[dof] += change;
        joints[dof] = to;
      });
    }
    return Math.hypot(...changes);
  }
}
