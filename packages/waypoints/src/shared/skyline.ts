/**
 * A symmetric matrix that stores each row from its first non-zero column to the diagonal. Cholesky's factor has the
 * same outline, so a banded matrix, or one with a few full rows at the bottom, is solved in linear time.
 */
export class Skyline {
  readonly entries: Float64Array;
  private readonly factor: Float64Array;
  /** Entry (row, column) is at origin[row] + column. */
  readonly origin = this.firstColumn.slice();

  constructor(private readonly firstColumn: Int32Array) {
    let count = 0;
    for (let row = 0; row < firstColumn.length; row++) {
      this.origin[row] = count - firstColumn[row];
      count += row - firstColumn[row] + 1;
    }
    this.entries = new Float64Array(count);
    this.factor = new Float64Array(count);
  }

  /** Where entry (i, j) is stored. */
  indexOf(i: number, j: number): number {
    return this.origin[Math.max(i, j)] + Math.min(i, j);
  }

  /** Adds factor · u·uᵀ to the block whose first row and column is `start`, where u begins at `vector[from]`. */
  addOuterProduct(start: number, vector: Float64Array, factor: number, from = 0, length = vector.length): void {
    const { entries, origin } = this;
    // Two rows at a time read each number of u once for both.
    for (let k = length % 2; k < length; k += 2) {
      const [upper, lower] = [origin[start + k] + start, origin[start + k + 1] + start];
      const first = factor * vector[from + k],
        second = factor * vector[from + k + 1];
      for (let other = 0; other <= k; other++) {
        const entry = vector[from + other];
        entries[upper + other] += first * entry;
        entries[lower + other] += second * entry;
      }
      entries[lower + k + 1] += second * vector[from + k + 1];
    }
    if (length % 2 === 1) entries[origin[start] + start] += factor * vector[from] * vector[from];
  }

  /** Finds L with L·Lᵀ = entries, keeping the reciprocals of its diagonal. False if not positive definite. */
  decompose(): boolean {
    const { entries, factor, firstColumn, origin } = this;
    for (let row = 0; row < origin.length; row++) {
      const first = firstColumn[row];
      const here = origin[row];
      let pivot = entries[here + row];
      for (let column = first; column < row; column++) {
        const above = origin[column];
        let sum = entries[here + column];
        for (let k = Math.max(first, firstColumn[column]); k < column; k++) sum -= factor[here + k] * factor[above + k];
        sum *= factor[above + column];
        factor[here + column] = sum;
        pivot -= sum * sum;
      }
      if (!(pivot > 0)) return false;
      factor[here + row] = 1 / Math.sqrt(pivot);
    }
    return true;
  }

  /** Replaces the right-hand side by the solution. Call `decompose` first. */
  solve(vector: Float64Array): void {
    const { factor, firstColumn, origin } = this;
    for (let row = 0; row < origin.length; row++) {
      const here = origin[row];
      let sum = vector[row];
      for (let k = firstColumn[row]; k < row; k++) sum -= factor[here + k] * vector[k];
      vector[row] = sum * factor[here + row];
    }
    for (let row = origin.length - 1; row >= 0; row--) {
      const here = origin[row];
      const solved = (vector[row] *= factor[here + row]);
      for (let k = firstColumn[row]; k < row; k++) vector[k] -= factor[here + k] * solved;
    }
  }
}
