import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { clusterDemand, CLUSTERINGS } from '../../src/scenarios/cluster.js';
import { Random } from '../../src/stats/random.js';
import { drawGamma, drawNormal } from '../../src/stats/samplers.js';

const sum = (values) => values.reduce((total, value) => total + value, 0);
const withinSquares = (values, { centres, sizes }) =>
  sum(values.map((value) => value ** 2)) - sum(centres.map((centre, j) => sizes[j] * centre ** 2));
const draws = (draw) =>
  Array.from(
    { length: 1000 },
    (
      (random) => () =>
        draw(random)
    )(new Random(7)),
  );
const tiedValues = fc.array(fc.integer({ min: 0, max: 25 }), { minLength: 1, maxLength: 40 });

describe.each(CLUSTERINGS)('%s', (method) => {
  test('keeps every point and the mean, in ascending clusters none of which is empty', () => {
    fc.assert(
      fc.property(tiedValues, fc.integer({ min: 1, max: 30 }), (values, count) => {
        const { centres, sizes, probabilities } = clusterDemand(values, { count, method });
        const most = Math.min(count, new Set(values).size);
        if (method === 'k-means') expect(centres.length).toBeLessThanOrEqual(most);
        else expect(centres.length).toBe(most);
        expect(Math.min(...sizes)).toBeGreaterThan(0);
        expect(sum(sizes)).toBe(values.length);
        expect(sum(centres.map((centre, j) => centre * probabilities[j]))).toBeCloseTo(sum(values) / values.length, 9);
        expect(centres.every((centre, j) => j === 0 || centre > centres[j - 1])).toBe(true);
      }),
      { seed: 1 },
    );
  });

  test('is indifferent to units and origin', () => {
    const values = draws(drawNormal).slice(0, 200);
    const { sizes } = clusterDemand(values, { count: 12, method });
    for (const convert of [(value) => value * 1e-9, (value) => 1e10 + value * 1e6]) {
      expect(clusterDemand(values.map(convert), { count: 12, method }).sizes).toEqual(sizes);
    }
  });
});

test('ward cuts the tree where R does', () => {
  // x <- 100 * sin((1:60)^2); sort(tapply(x, cutree(hclust(dist(x), "ward.D2"), 5), mean))
  const values = Array.from({ length: 60 }, (_, i) => 100 * Math.sin((i + 1) ** 2));
  expect(clusterDemand(values, { count: 5, method: 'ward' }).centres).toEqual(
    [-95.7854918367, -62.6733145432, -19.9601928903, 28.0981321015, 83.3588951356].map((x) => expect.closeTo(x, 8)),
  );
});

test('optimal equals brute force over every labelling', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 0, max: 99 }), { minLength: 1, maxLength: 7 }), (values) => {
      let least = Infinity;
      for (let code = 0; code < 3 ** values.length; code++) {
        const groups = [0, 1, 2].map((label) => values.filter((_, i) => Math.floor(code / 3 ** i) % 3 === label));
        least = Math.min(least, sum(groups.flatMap((group) => group.map((x) => (x - sum(group) / group.length) ** 2))));
      }
      expect(withinSquares(values, clusterDemand(values, { count: 3, method: 'optimal' }))).toBeCloseTo(least, 7);
    }),
    { seed: 2, numRuns: 40 },
  );
});

test.each([
  ['normal', drawNormal],
  ['gamma', (random) => drawGamma(random, 1.8)],
])('fast is a fixed point of k-means, near the optimum, on %s draws', (_, draw) => {
  const values = draws(draw);
  const fast = clusterDemand(values, { count: 100, method: 'fast' });
  const sizes = fast.centres.map(() => 0);
  for (const value of values) {
    const distances = fast.centres.map((centre) => Math.abs(value - centre));
    sizes[distances.indexOf(Math.min(...distances))]++;
  }
  expect(sizes).toEqual(fast.sizes);
  const least = withinSquares(values, clusterDemand(values, { count: 100, method: 'optimal' }));
  expect(withinSquares(values, fast) / least).toBeGreaterThanOrEqual(1);
  // R's kmeans(rnorm(1000), 100) leaves six times the least sum of squares on average.
  expect(withinSquares(values, fast) / least).toBeLessThan(2);
});

test('names a bad argument, and refuses a clustering that would not finish', () => {
  expect(() => clusterDemand([1, NaN], { count: 1 })).toThrow('values[1]');
  expect(() => clusterDemand([1, 2], { count: 0 })).toThrow('count must be at least 1');
  expect(() => clusterDemand([1, 2], { count: 1, method: 'pam' })).toThrow('method must be one of');
  expect(() => clusterDemand(new Float64Array(1e5), { count: 5, method: 'ward' })).toThrow('use the method fast');
});
