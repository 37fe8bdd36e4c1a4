/** Pushing a fraction makes the engine store the array as unboxed doubles with no holes, and copies keep that. */
function packedZeros(length: number): number[] {
  const values: number[] = [];
  while (values.length < length) values.push(0.5);
  return values.fill(0);
}

const TEMPLATE = packedZeros(1024);

/**
 * A plain array of zeros, stored as doubles. For short-lived work of a hundred numbers it is several times cheaper
 * to make than a Float64Array, whose memory lies outside the heap.
 */
export function zeros(length: number): number[] {
  return length <= TEMPLATE.length ? TEMPLATE.slice(0, length) : packedZeros(length);
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** Σ a[t]·b[t − lag]. Two running sums let the processor overlap the additions. */
export function laggedDot(a: number[], b: number[], lag: number): number {
  let even = 0;
  let odd = 0;
  let t = lag;
  for (; t + 1 < a.length; t += 2) {
    even += a[t] * b[t - lag];
    odd += a[t + 1] * b[t + 1 - lag];
  }
  return even + odd + (t < a.length ? a[t] * b[t - lag] : 0);
}

/** Σ weights[t]·a[t]·b[t]. */
export function weightedDot(weights: number[], a: number[], b: number[]): number {
  let sum = 0;
  for (let t = 0; t < weights.length; t++) sum += weights[t] * a[t] * b[t];
  return sum;
}

/** The columns of equally long rows. It reads row by row, since a walk down thousands of rows misses the cache. */
export function columnsOf(rows: readonly ArrayLike<number>[]): Float64Array[] {
  const columns = Array.from(rows[0], () => new Float64Array(rows.length));
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    for (let t = 0; t < columns.length; t++) columns[t][i] = row[t];
  }
  return columns;
}

/** Σ weights[i]·rows[i], for equally long rows. */
export function weightedSum(weights: readonly number[], rows: readonly ArrayLike<number>[]): number[] {
  const sums = zeros(rows[0].length);
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    for (let t = 0; t < sums.length; t++) sums[t] += weights[i] * row[t];
  }
  return sums;
}
