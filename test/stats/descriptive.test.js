import { expect, test } from 'vitest';
import { concon } from '../../src/paper/concon.js';
import { correlation, describe, mean, quantile, variance } from '../../src/stats/descriptive.js';

test('describes Table 8 as R does', () => {
  // quantile(y); mean(y); sd(y); m <- function(k) mean((y - mean(y))^k); m(3) / m(2)^1.5; m(4) / m(2)^2
  expect(describe(concon.demand)).toEqual({
    count: 48,
    minimum: 2114,
    lowerQuartile: 2477.25,
    median: 2646.5,
    mean: expect.closeTo(2698.666666667, 7),
    upperQuartile: 2914.75,
    maximum: 3331,
    sd: expect.closeTo(322.763620332, 7),
    interquartileRange: 437.5,
    variation: expect.closeTo(322.763620332 / 2698.666666667, 9),
    skewness: expect.closeTo(0.177309920917, 9),
    kurtosis: expect.closeTo(2.231679610582, 9),
  });
  expect(quantile(concon.demand, 0.1)).toBeCloseTo(2274.5, 9);
});

test('a constant sample has no shape, and a large offset costs no accuracy', () => {
  expect(describe([0.1, 0.1, 0.1])).toMatchObject({ mean: 0.1, sd: 0, skewness: null, kurtosis: null });
  expect(describe([-1, 1]).variation).toBeNull();
  expect(variance([1e12 + 1, 1e12 + 2, 1e12 + 3])).toBe(1);
});

test('correlates two series', () => {
  expect(correlation([1, 2, 3], [1, 3, 2])).toBeCloseTo(0.5, 12);
});

test('names what is wrong with a sample', () => {
  expect(() => mean([])).toThrow('at least 1');
  expect(() => describe([1, NaN])).toThrow('values[1]');
  expect(() => quantile([1, 2], 50)).toThrow('probability must be at most 1');
  expect(() => correlation([1, 2], [1, 2, 3])).toThrow('equally long');
  expect(() => correlation([1, 2], [4, 4])).toThrow('the second series must vary');
});
