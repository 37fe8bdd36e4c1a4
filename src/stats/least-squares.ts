import { invertSymmetric } from './cholesky.js';
import { dot, zeros } from './vectors.js';

export interface LeastSquares {
  coefficients: number[];
  standardErrors: number[];
  residuals: number[];
}

/** Regresses `response` on `columns` (include a column of ones for an intercept). Nothing if they are collinear. */
export function leastSquares(columns: ArrayLike<number>[], response: ArrayLike<number>): LeastSquares | undefined {
  const size = columns.length;
  const gram = zeros(size * size);
  for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) gram[i * size + j] = dot(columns[i], columns[j]);
  const inverse = invertSymmetric(gram, size);
  if (!inverse) return undefined;

  const coefficients = zeros(size);
  const residuals = zeros(response.length);
  for (let t = 0; t < response.length; t++) residuals[t] = response[t];
  // The second pass regresses the residuals, recovering the digits that the normal equations lose.
  for (let pass = 0; pass < 2; pass++) {
    const moments = columns.map((column) => dot(column, residuals));
    columns.forEach((column, i) => {
      const change = dot(inverse[i], moments);
      coefficients[i] += change;
      for (let t = 0; t < residuals.length; t++) residuals[t] -= change * column[t];
    });
  }
  const variance = dot(residuals, residuals) / (residuals.length - size);
  return { coefficients, standardErrors: inverse.map((row, i) => Math.sqrt(variance * row[i])), residuals };
}
