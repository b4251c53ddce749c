import type { Skyline } from '../../shared/skyline.js';
import type { RowGroup } from '../constraints/rows.js';
import type { Stations } from './stations.js';

/** A row levels off where its value is this share of its limit. */
const FAR = 0.5;
/**
 * A level row does not hold a Newton step back, so the limits of the axes must. They do if they keep the value within
 * this many times its limit.
 */
const MOST_SWING = 12;

const signOf = (side: number): number => 1 - 2 * (side & 1);

/** The room from which a row is level. The size of a limit is half the range, or else that of the only one. */
function farRoom(ceilings: Float64Array, side: number, swings: Float64Array): number {
  if (side === ceilings.length - 1) return Infinity;
  const half = (ceilings[side] + ceilings[side ^ 1]) / 2;
  const size = half < Infinity ? half : Math.abs(ceilings[side]);
  return swings[side >> 1] < MOST_SWING * size ? FAR * size : Infinity;
}

/**
 * Keeps each inner station under its ceilings. The room r is ceiling ∓ value, or for the length ceiling² − Σ value².
 * The row is r·(1 − r/(2·far)), which has the sign of r, and stays level from `far` on. So a value that is far from its
 * limits needs no gradient, which is where the work is. The gradient of any row is a sum of those of its values.
 */
export class StationRows implements RowGroup {
  first = 0;
  readonly places: Int32Array;
  /** By row. */
  private readonly sideOf: Int32Array;
  private readonly ceilingOf: Float64Array;
  private readonly farOf: Float64Array;
  /** By station, and one more for the end: its first row. */
  private readonly firstRow = this.stations.spans.arrays.integers(this.stations.count);
  /** At the point of the Newton step: the values, and by row its derivative by the room. */
  private readonly held = this.stations.spans.arrays.doubles(this.stations.values.length);
  private readonly slopeOf: Float64Array;
  private readonly byValue = new Float64Array(this.stations.size);
  private readonly gradient = new Float64Array(this.stations.run);

  constructor(private readonly stations: Stations) {
    const { arrays } = stations.spans.evaluate();
    const [swings, most] = [stations.swings(), stations.count * (2 * stations.size + 1)];
    const places = arrays.integers(most);
    this.sideOf = arrays.integers(most);
    [this.ceilingOf, this.farOf, this.slopeOf] = [0, 1, 2].map(() => arrays.doubles(most));
    let row = 0;
    for (let station = 1; station < stations.count - 1; station++) {
      const ceilings = stations.ceilingsAt(station);
      for (let side = 0; side < ceilings.length; side++) {
        if (ceilings[side] === Infinity) continue;
        places[row] = station;
        this.sideOf[row] = side;
        this.ceilingOf[row] = ceilings[side];
        this.farOf[row++] = farRoom(ceilings, side, swings);
      }
      this.firstRow[station + 1] = row;
    }
    this.places = places.subarray(0, row);
  }

  evaluate(value: Float64Array): boolean {
    const { firstRow, farOf, first } = this;
    const { count } = this.stations.evaluate();
    let holds = true;
    for (let station = 1; station < count - 1; station++) {
      for (let row = firstRow[station]; row < firstRow[station + 1]; row++) {
        const room = Math.min(farOf[row], this.roomOf(station, row));
        if (!((value[first + row] = room * (1 - room / (2 * farOf[row]))) > 0)) holds = false;
      }
    }
    return holds;
  }

  /** A row curves by −1/far in its room. That of the length has the gradient −2·values, and curves by −2 in each. */
  stiffen(value: Float64Array, multiplier: Float64Array, _: Float64Array, matrix: Skyline): void {
    const { stations, firstRow, sideOf, slopeOf, farOf, first, byValue, held, gradient } = this;
    this.hold();
    const { gradients, size, run } = stations;
    for (let station = 1; station < stations.count - 1; station++) {
      const [start, length] = [stations.startOf(station), this.runOf(station)];
      for (let k = 0; k < size; k++) byValue[k] = 0;
      for (let row = firstRow[station]; row < firstRow[station + 1]; row++) {
        const slope = slopeOf[row];
        if (slope === 0) continue;
        const stiffness = multiplier[first + row] * ((slope * slope) / value[first + row] + 1 / farOf[row]);
        if (sideOf[row] < 2 * size) byValue[sideOf[row] >> 1] += stiffness;
        else {
          for (let k = 0; k < size; k++) byValue[k] += 2 * slope * multiplier[first + row];
          this.addGradients(station, held, station * size, gradient.fill(0), 0);
          matrix.addOuterProduct(start, gradient, 4 * stiffness, 0, length);
        }
      }
      for (let k = 0; k < size; k++)
        if (byValue[k] > 0) matrix.addOuterProduct(start, gradients, byValue[k], (station * size + k) * run, length);
    }
  }

  combine(factors: Float64Array, _: Float64Array, vector: Float64Array): void {
    const { stations, firstRow, sideOf, slopeOf, first, byValue, held } = this;
    const { size } = stations;
    for (let station = 1; station < stations.count - 1; station++) {
      for (let k = 0; k < size; k++) byValue[k] = 0;
      for (let row = firstRow[station]; row < firstRow[station + 1]; row++) {
        const [side, factor] = [sideOf[row], slopeOf[row] * factors[first + row]];
        if (side < 2 * size) byValue[side >> 1] -= signOf(side) * factor;
        else for (let k = 0; k < size; k++) byValue[k] -= 2 * factor * held[station * size + k];
      }
      this.addGradients(station, byValue, 0, vector, stations.startOf(station));
    }
  }

  project(change: Float64Array, bend: Float64Array, _: Float64Array, step: Float64Array): void {
    const { stations, firstRow, sideOf, slopeOf, farOf, first, byValue, held } = this;
    const { gradients, isWanted, size, run } = stations;
    for (let station = 1; station < stations.count - 1; station++) {
      const [start, length] = [stations.startOf(station), this.runOf(station)];
      let [outward, squared] = [0, 0];
      for (let k = 0, at = station * size; k < size; k++, at++) {
        let sum = 0;
        if (isWanted[at])
          for (let index = 0; index < length; index++) sum += gradients[at * run + index] * step[start + index];
        byValue[k] = sum;
        outward += sum * held[at];
        squared += sum * sum;
      }
      for (let row = firstRow[station]; row < firstRow[station + 1]; row++) {
        const [side, slope] = [sideOf[row], slopeOf[row]];
        const gained = side < 2 * size ? -signOf(side) * byValue[side >> 1] : -2 * outward;
        change[first + row] = slope * gained;
        bend[first + row] =
          (side < 2 * size ? 0 : slope * squared) +
          (slope > 0 && gained < 0 ? (gained * gained) / (2 * farOf[row]) : 0);
      }
    }
  }

  private roomOf(station: number, row: number): number {
    const { values, size } = this.stations;
    const [side, ceiling] = [this.sideOf[row], this.ceilingOf[row]];
    if (side < 2 * size) return ceiling - signOf(side) * values[station * size + (side >> 1)];
    let room = ceiling * ceiling;
    for (let at = station * size; at < (station + 1) * size; at++) room -= values[at] * values[at];
    return room;
  }

  /** Keeps what a Newton step needs of the point that was last evaluated. */
  private hold(): void {
    const { stations, firstRow, sideOf, slopeOf } = this;
    const { isWanted, size } = stations;
    this.held.set(stations.values);
    isWanted.fill(0);
    for (let station = 1; station < stations.count - 1; station++) {
      for (let row = firstRow[station]; row < firstRow[station + 1]; row++) {
        if ((slopeOf[row] = Math.max(0, 1 - this.roomOf(station, row) / this.farOf[row])) === 0) continue;
        if (sideOf[row] < 2 * size) isWanted[station * size + (sideOf[row] >> 1)] = 1;
        else for (let k = 0; k < size; k++) isWanted[station * size + k] = 1;
      }
    }
    stations.differentiate();
  }

  private runOf(station: number): number {
    return this.stations.run - (station % 2 === 0 ? this.stations.spans.spline.stride : 0);
  }

  /** Adds the gradients of a station's values, each times its factor. */
  private addGradients(station: number, factors: Float64Array, from: number, vector: Float64Array, to: number): void {
    const { gradients, size, run } = this.stations;
    const length = this.runOf(station);
    for (let k = 0, at = station * size * run; k < size; k++, at += run) {
      const factor = factors[from + k];
      if (factor !== 0)
        for (let index = 0; index < length; index++) vector[to + index] += factor * gradients[at + index];
    }
  }
}
