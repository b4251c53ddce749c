import { NEW_ARRAYS } from './workspace.js';

/** How many rows are factored between two calls of `onRows`. */
const ROWS_PER_CALL = 64;

/**
 * A symmetric matrix that stores each row from its first non-zero column to the diagonal. Cholesky's factor has the
 * same outline, so a banded matrix, or one with a few full rows at the bottom, is solved in linear time.
 *
 * Rows and columns are taken in pairs, which uses each number that is read twice. So the outline is widened to whole
 * blocks of two by two, and an odd size gets one more row. An index `| 0` spares V8 a check for overflow.
 */
export class Skyline {
  readonly entries: Float64Array;
  /** Entry (row, column) is at origin[row] + column. */
  readonly origin: Int32Array;
  private readonly firstColumn: Int32Array;
  private readonly factor: Float64Array;
  private readonly solution: Float64Array;
  private readonly isOdd: boolean;

  constructor(outline: Int32Array, arrays = NEW_ARRAYS) {
    const size = outline.length + (outline.length % 2);
    [this.origin, this.firstColumn] = [arrays.integers(size), arrays.integers(size)];
    let count = 0;
    for (let row = 0; row < size; row++) {
      const [upper, lower] = [row & ~1, row | 1];
      this.firstColumn[row] = Math.min(outline[upper], outline[Math.min(lower, outline.length - 1)]) & ~1;
      this.origin[row] = count - this.firstColumn[row];
      count += lower - this.firstColumn[row] + 1;
    }
    [this.entries, this.factor, this.solution] = [count, count, size].map((length) => arrays.doubles(length));
    this.isOdd = size > outline.length;
  }

  /** Where entry (i, j) is stored. */
  indexOf(i: number, j: number): number {
    return this.origin[Math.max(i, j)] + Math.min(i, j);
  }

  /** Adds factor · u·uᵀ to the block whose first row and column is `start`, where u begins at `vector[from]`. */
  addOuterProduct(start: number, vector: Float64Array, factor: number, from: number, length: number): void {
    const { entries, origin } = this;
    for (let k = length % 2; k < length; k += 2) {
      const upper = origin[start + k] + start;
      const lower = origin[start + k + 1] + start;
      const first = factor * vector[from + k];
      const second = factor * vector[from + k + 1];
      for (let other = 0; other <= k; other++) {
        const entry = vector[from + other];
        entries[upper + other] += first * entry;
        entries[lower + other] += second * entry;
      }
      entries[lower + k + 1] += second * vector[from + k + 1];
    }
    if (length % 2 === 1) entries[origin[start] + start] += factor * vector[from] * vector[from];
  }

  /** Adds the row and column of one variable to those of a later one, for the two to move as one. */
  merge(from: number, into: number): void {
    const { entries, firstColumn } = this;
    entries[this.indexOf(into, into)] += 2 * entries[this.indexOf(from, into)] + entries[this.indexOf(from, from)];
    for (let other = firstColumn[from]; firstColumn[other] <= from; other++)
      if (other !== from && other !== into) entries[this.indexOf(into, other)] += entries[this.indexOf(from, other)];
  }

  /** Finds L with L·Lᵀ = entries, keeping the reciprocals of its diagonal. False if not positive definite. */
  decompose(onRows?: () => void): boolean {
    const size = this.origin.length;
    if (this.isOdd) this.entries[this.entries.length - 1] = 1;
    for (let row = 0; row < size; row += ROWS_PER_CALL) {
      if (!this.decomposeRows(row, Math.min(size, row + ROWS_PER_CALL))) return false;
      onRows?.();
    }
    return true;
  }

  /** Replaces the right-hand side by the solution. Call `decompose` first. */
  solve(vector: Float64Array): void {
    const { factor: L, firstColumn, origin, solution: x } = this;
    x[x.length - 1] = 0;
    x.set(vector);
    for (let row = 0; row < x.length; row += 2) {
      const upper = origin[row];
      const lower = origin[row + 1];
      let first = x[row];
      let second = x[row + 1];
      for (let k = firstColumn[row]; k < row; k += 2) {
        first = first - L[(upper + k) | 0] * x[k] - L[(upper + k + 1) | 0] * x[k + 1];
        second = second - L[(lower + k) | 0] * x[k] - L[(lower + k + 1) | 0] * x[k + 1];
      }
      x[row] = first *= L[upper + row];
      x[row + 1] = (second - L[lower + row] * first) * L[lower + row + 1];
    }
    for (let row = x.length - 2; row >= 0; row -= 2) {
      const upper = origin[row];
      const lower = origin[row + 1];
      const second = (x[row + 1] *= L[lower + row + 1]);
      const first = (x[row] = (x[row] - L[lower + row] * second) * L[upper + row]);
      for (let k = firstColumn[row]; k < row; k++)
        x[k] = x[k] - L[(lower + k) | 0] * second - L[(upper + k) | 0] * first;
    }
    for (let row = 0; row < vector.length; row++) vector[row] = x[row];
  }

  /** Each entry of L is that of the matrix, less the product of the two rows of L before it, over the diagonal. */
  private decomposeRows(from: number, to: number): boolean {
    const { entries, factor: L, firstColumn, origin } = this;
    for (let row = from; row < to; row += 2) {
      const upper = origin[row];
      const lower = origin[row + 1];
      for (let column = firstColumn[row]; column <= row; column += 2) {
        const left = origin[column];
        const right = origin[column + 1];
        let upperLeft = entries[upper + column];
        let upperRight = entries[upper + column + 1];
        let lowerLeft = entries[lower + column];
        let lowerRight = entries[lower + column + 1];
        for (let k = Math.max(firstColumn[row], firstColumn[column]); k < column; k++) {
          const ofUpper = L[(upper + k) | 0];
          const ofLower = L[(lower + k) | 0];
          const ofLeft = L[(left + k) | 0];
          const ofRight = L[(right + k) | 0];
          upperLeft -= ofUpper * ofLeft;
          upperRight -= ofUpper * ofRight;
          lowerLeft -= ofLower * ofLeft;
          lowerRight -= ofLower * ofRight;
        }
        if (column < row) {
          L[upper + column] = upperLeft *= L[left + column];
          L[lower + column] = lowerLeft *= L[left + column];
          L[upper + column + 1] = (upperRight - upperLeft * L[right + column]) * L[right + column + 1];
          L[lower + column + 1] = (lowerRight - lowerLeft * L[right + column]) * L[right + column + 1];
        } else {
          L[lower + row] = lowerLeft *= L[upper + row] = 1 / Math.sqrt(upperLeft);
          lowerRight -= lowerLeft * lowerLeft;
          if (!(upperLeft > 0 && lowerRight > 0)) return false;
          L[lower + row + 1] = 1 / Math.sqrt(lowerRight);
        }
      }
    }
    return true;
  }
}
