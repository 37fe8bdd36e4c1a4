// Flat row-major matrices of a few rows, worked in place: this runs at every step of every fit.
import { zeros } from './vectors.js';

/** Writes the lower Cholesky factor of a symmetric matrix to `factor`, which may be the matrix. False if it is not positive definite. */
export function cholesky(matrix: number[], size: number, factor: number[]): boolean {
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
export function choleskySolve(factor: number[], size: number, vector: number[]): number[] {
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
export function invertSymmetric(matrix: number[], size: number): number[][] | undefined {
  const factor = zeros(size * size);
  if (!cholesky(matrix, size, factor)) return undefined;
  const column = zeros(size);
  const inverse: number[][] = [];
  for (let i = 0; i < size; i++) {
    column.fill(0)[i] = 1;
    inverse.push([...choleskySolve(factor, size, column)]);
  }
  return inverse;
}
