/** Above this, a bucket is left to the built-in sort, so that skewed data cannot cost quadratic time. */
const CROWDED = 32;

let starts = new Int32Array(0);
let copy = new Float64Array(0);

/**
 * Sorts finite numbers in place, in linear time for smooth data: spread into buckets, then insertion sort.
 * The simulation study and the exact solver sort thousands of draws, where this beats the built-in sort severalfold.
 */
export function sortAscending(values: Float64Array): Float64Array {
  const n = values.length;
  let lowest = Infinity;
  let highest = -Infinity;
  for (let i = 0; i < n; i++) {
    if (values[i] < lowest) lowest = values[i];
    if (values[i] > highest) highest = values[i];
  }
  const buckets = 2 * n;
  const density = (buckets - 1) / (highest - lowest);
  if (n < CROWDED || !(density > 0 && density < Infinity)) return values.sort();

  if (copy.length < n) [copy, starts] = [new Float64Array(n), new Int32Array(buckets + 1)];
  const source = copy;
  const next = starts.fill(0, 0, buckets + 1);
  source.set(values);
  for (let i = 0; i < n; i++) next[(((source[i] - lowest) * density) | 0) + 1]++;
  let fullest = 0;
  for (let b = 1; b <= buckets; b++) {
    if (next[b] > fullest) fullest = next[b];
    next[b] += next[b - 1];
  }
  for (let i = 0; i < n; i++) values[next[((source[i] - lowest) * density) | 0]++] = source[i];

  if (fullest > CROWDED) {
    for (let b = 0, from = 0; b < buckets; from = next[b++]) {
      if (next[b] - from > CROWDED) values.subarray(from, next[b]).sort();
    }
  }
  for (let i = 1; i < n; i++) {
    const value = values[i];
    if (values[i - 1] <= value) continue;
    let j = i;
    for (; j > 0 && values[j - 1] > value; j--) values[j] = values[j - 1];
    values[j] = value;
  }
  return values;
}
