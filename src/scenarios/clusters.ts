/** Groups of demands: the nodes of one period in Section 3.2. */
export interface Clusters {
  /** The mean of each group, y_t^ω, in ascending order. */
  centres: number[];
  /** The number of points in each group, never 0. */
  sizes: number[];
  /** Each group's share of the points, p_t^ω. */
  probabilities: number[];
}

export function squaredDistance(a: number[], b: number[]): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += (a[i] - b[i]) ** 2;
  return sum;
}

/** A copy with origin at the first point and extent 1, so that no tolerance depends on the units. */
export function unitScaled(points: number[][]): number[][] {
  const shifted = points.map((point) => point.map((value, i) => value - points[0][i]));
  const extent = shifted.reduce((most, point) => Math.max(most, ...point.map(Math.abs)), 0) || 1;
  return shifted.map((point) => point.map((value) => value / extent));
}

/** The weighted mean and total weight of the points under each label that occurs, ordered by total demand. */
export function groupMeans(
  points: number[][],
  labels: number[],
  weights: number[] = points.map(() => 1),
): { centre: number[]; weight: number }[] {
  const groups = new Map<number, { centre: number[]; weight: number }>();
  points.forEach((point, i) => {
    const group = groups.get(labels[i]) ?? { centre: [...point], weight: 0 };
    groups.set(labels[i], group);
    group.weight += weights[i];
    // A running mean leaves a group of equal points exactly where they are.
    point.forEach((value, d) => (group.centre[d] += ((value - group.centre[d]) * weights[i]) / group.weight));
  });
  const total = ({ centre }: { centre: number[] }): number => centre.reduce((sum, value) => sum + value, 0);
  return [...groups.values()].sort((a, b) => total(a) - total(b));
}
