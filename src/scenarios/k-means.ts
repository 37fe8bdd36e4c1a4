import { kmeans } from 'ml-kmeans';
import type { Random } from '../stats/random.js';
import { squaredDistance, unitScaled } from './clusters.js';

/**
 * Arthur and Vassilvitskii's k-means++ start, on our own stream. It never picks a point twice and stops when no
 * distinct point is left, where ml-kmeans's own start would go on to make empty clusters.
 */
function spreadCentres(points: number[][], count: number, random: Random): number[][] {
  const centres = [points[random.below(points.length)]];
  const gaps = points.map(() => Infinity);
  while (centres.length < count) {
    const newest = centres[centres.length - 1];
    points.forEach((point, i) => (gaps[i] = Math.min(gaps[i], squaredDistance(point, newest))));
    const total = gaps.reduce((sum, gap) => sum + gap, 0);
    if (total === 0) break;
    let left = random.uniform() * total;
    centres.push(points[gaps.findIndex((gap) => (left -= gap) < 0)]);
  }
  return centres;
}

/** Labels each point with one of at most `count` clusters, by Lloyd's k-means. */
export function kMeansLabels(points: number[][], count: number, random: Random): number[] {
  const scaled = unitScaled(points);
  const centres = spreadCentres(scaled, count, random);
  const options = { initialization: centres, tolerance: 0, distanceFunction: squaredDistance };
  return kmeans(scaled, centres.length, options).clusters;
}
