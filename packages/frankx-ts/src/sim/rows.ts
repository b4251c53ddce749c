// Single rows of small matrices, which are stored as their rows one after another.

/** The dot product of one row with `vector`. */
export function rowTimes(matrix: Float64Array, row: number, vector: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < vector.length; k++) sum += matrix[row * vector.length + k] * vector[k];
  return sum;
}

/** out += factor·row. A vector is a matrix whose only row is 0. */
export function addScaledRow(out: Float64Array, matrix: Float64Array, row: number, factor: number): void {
  for (let k = 0; k < out.length; k++) out[k] += factor * matrix[row * out.length + k];
}

/** out += matrixᵀ·vector, for as many rows as `vector` has entries. */
export function addTransposed(out: Float64Array, matrix: Float64Array, vector: Float64Array): void {
  for (let row = 0; row < vector.length; row++) addScaledRow(out, matrix, row, vector[row]);
}
