// Small matrices, with their rows one after another. `out` is never one of the inputs.

/** out = A·x */
export function apply(out: Float64Array, A: Float64Array, x: Float64Array): void {
  const columns = x.length;
  for (let row = 0; row < out.length; row++) {
    let sum = 0;
    for (let column = 0; column < columns; column++) sum += A[row * columns + column] * x[column];
    out[row] = sum;
  }
}

/** out = Aᵀ·x */
export function applyTransposed(out: Float64Array, A: Float64Array, x: Float64Array): void {
  const columns = out.length;
  for (let column = 0; column < columns; column++) {
    let sum = 0;
    for (let row = 0; row < x.length; row++) sum += A[row * columns + column] * x[row];
    out[column] = sum;
  }
}

/** In place, by Gauss-Jordan elimination. The matrix must be positive definite, so that no pivot has to be chosen. */
export function invertPositive(A: Float64Array, size: number): void {
  for (let pivot = 0; pivot < size; pivot++) {
    const at = pivot * size;
    const scale = 1 / A[at + pivot];
    A[at + pivot] = 1;
    for (let column = 0; column < size; column++) A[at + column] *= scale;
    for (let row = 0; row < size; row++) {
      if (row === pivot) continue;
      const share = A[row * size + pivot];
      A[row * size + pivot] = 0;
      for (let column = 0; column < size; column++) A[row * size + column] -= share * A[at + column];
    }
  }
}
