/**
 * The x that makes |A·x − b|² + damping·|x|² least, for up to six rows. It is the shortest solution of
 * [A, √damping·1]·(x, y) = b, which is found by making those rows orthogonal. Unlike A·Aᵀ, that does not square the
 * condition, so it stays accurate next to a singularity and with more rows than unknowns.
 */
export class LeastNorm {
  /** The distance between the rows of `matrix`. */
  readonly stride = this.unknowns + 6;
  /** A and b. `solve` overwrites both. */
  readonly matrix = new Float64Array(6 * this.stride);
  readonly right = new Float64Array(6);
  /** x, and then y. */
  readonly solution = new Float64Array(this.stride);
  /** Above 0. */
  damping = NaN;
  private readonly squares = new Float64Array(6);

  constructor(private readonly unknowns: number) {}

  solve(rows: number): void {
    const { matrix, right, solution, squares, stride, unknowns } = this;
    const root = Math.sqrt(this.damping);
    for (let row = 0; row < rows; row++) {
      const at = row * stride;
      for (let k = 0; k <= row; k++) matrix[at + unknowns + k] = k === row ? root : 0;
      for (let above = 0; above <= row; above++) {
        // A row is 0 beyond its own entry of the damping.
        const from = above * stride,
          length = unknowns + above + 1;
        let product = 0;
        for (let k = 0; k < length; k++) product += matrix[at + k] * matrix[from + k];
        if (above === row) squares[row] = product;
        else {
          const share = product / squares[above];
          for (let k = 0; k < length; k++) matrix[at + k] -= share * matrix[from + k];
          right[row] -= share * right[above];
        }
      }
    }
    // Each row takes only what is still missing, which makes up for the rounding in their right angles.
    for (let k = 0; k < stride; k++) solution[k] = 0;
    for (let row = rows - 1; row >= 0; row--) {
      const at = row * stride,
        length = unknowns + row + 1;
      let missing = right[row];
      for (let k = 0; k < length; k++) missing -= matrix[at + k] * solution[k];
      missing /= squares[row];
      for (let k = 0; k < length; k++) solution[k] += missing * matrix[at + k];
    }
  }
}
