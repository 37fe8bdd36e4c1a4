// Flat row-major matrices of a few rows. ml-matrix's allocations would cost more than a whole GARMA fit.

/** Writes the lower Cholesky factor of a symmetric matrix to `factor`. False if it is not positive definite. */
export function cholesky(matrix: Float64Array, size: number, factor: Float64Array): boolean {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = matrix[i * size + j];
      for (let k = 0; k < j; k++) sum -= factor[i * size + k] * factor[j * size + k];
      if (j < i) factor[i * size + j] = sum / factor[j * size + j];
      else if (sum > 1e-13 * matrix[i * size + i] && sum > 0) factor[i * size + i] = Math.sqrt(sum);
      else return false;
    }
  }
  return true;
}

/** Overwrites `vector` with the solution of (factor · factorᵀ) x = vector. */
export function choleskySolve(factor: Float64Array, size: number, vector: Float64Array): Float64Array {
  for (let i = 0; i < size; i++) {
    for (let k = 0; k < i; k++) vector[i] -= factor[i * size + k] * vector[k];
    vector[i] /= factor[i * size + i];
  }
  for (let i = size - 1; i >= 0; i--) {
    for (let k = i + 1; k < size; k++) vector[i] -= factor[k * size + i] * vector[k];
    vector[i] /= factor[i * size + i];
  }
  return vector;
}

/** The inverse of a symmetric matrix (its lower triangle is read), or nothing if it is not positive definite. */
export function invertSymmetric(matrix: Float64Array, size: number): number[][] | undefined {
  const factor = new Float64Array(size * size);
  if (!cholesky(matrix, size, factor)) return undefined;
  const column = new Float64Array(size);
  const inverse: number[][] = [];
  for (let i = 0; i < size; i++) {
    column.fill(0)[i] = 1;
    inverse.push([...choleskySolve(factor, size, column)]);
  }
  return inverse;
}
