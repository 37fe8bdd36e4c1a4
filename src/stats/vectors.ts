/**
 * A plain array of zeros, stored as doubles. For short-lived work of a hundred numbers it is several times cheaper
 * to make than a Float64Array, whose memory lies outside the heap.
 */
export function zeros(length: number): number[] {
  return new Array<number>(length).fill(0.5).fill(0);
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}
