// Small dense matrices, stored as their rows one after another.

/** Inverts a symmetric positive definite matrix in place, by Gauss-Jordan elimination, which then needs no pivoting. */
export function invertDefinite(matrix: Float64Array, size: number): void {
  for (let pivot = 0; pivot < size; pivot++) {
    const start = pivot * size,
      scale = 1 / matrix[start + pivot];
    matrix[start + pivot] = 1;
    for (let k = 0; k < size; k++) matrix[start + k] *= scale;
    for (let row = 0; row < size; row++) {
      if (row === pivot) continue;
      const factor = matrix[row * size + pivot];
      matrix[row * size + pivot] = 0;
      addRow(matrix, row * size, matrix, pivot, -factor, size);
    }
  }
}

function addRow(out: Float64Array, at: number, matrix: Float64Array, row: number, factor: number, size: number): void {
  for (let k = 0; k < size; k++) out[at + k] += factor * matrix[row * size + k];
}

/** The dot product of one row with `vector`. */
export function rowTimes(matrix: Float64Array, row: number, vector: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < vector.length; k++) sum += matrix[row * vector.length + k] * vector[k];
  return sum;
}

/** out = matrix·vector, for as many rows as `out` has entries. */
export function times(out: Float64Array, matrix: Float64Array, vector: Float64Array): void {
  for (let row = 0; row < out.length; row++) out[row] = rowTimes(matrix, row, vector);
}

/** out += factor·row. */
export function addScaledRow(out: Float64Array, matrix: Float64Array, row: number, factor: number): void {
  addRow(out, 0, matrix, row, factor, out.length);
}

/** out += matrixᵀ·vector, for as many rows as `vector` has entries. */
export function addTransposed(out: Float64Array, matrix: Float64Array, vector: Float64Array): void {
  for (let row = 0; row < vector.length; row++) addScaledRow(out, matrix, row, vector[row]);
}
