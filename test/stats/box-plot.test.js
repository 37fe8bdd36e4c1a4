import fc from 'fast-check';
import { expect, test } from 'vitest';
import { concon } from '../../src/paper/concon.js';
import { boxStatistics, medcouple } from '../../src/stats/box-plot.js';

const skewed = [1, 2, 2, 2, 3, 4, 5, 6, 9, 15, 40, 120];

// robustbase::mc(values, doScale = FALSE)
test.each([
  [concon.demand, 0.216614620374],
  [concon.companion, 0.142857142857],
  [skewed, 0.557692307692],
  [[1, 2, 2, 2, 2, 3, 7], 0.333333333333],
])('gives the medcouple of R (%#)', (values, expected) => {
  expect(medcouple(values)).toBeCloseTo(expected, 10);
});

test('the medcouple changes sign with the data, ties included', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 0, max: 8 }), { minLength: 1, maxLength: 30 }), (values) => {
      expect(medcouple(values.map((value) => -value))).toBeCloseTo(-medcouple(values), 12);
    }),
    { seed: 1 },
  );
});

test('gives the box plots of R', () => {
  // boxplot.stats(z); robustbase::adjboxStats(z), (-z) and (y)
  expect(boxStatistics(skewed)).toMatchObject({ lowerHinge: 2, upperHinge: 12, upperWhisker: 15, outliers: [40, 120] });
  expect(boxStatistics(skewed, { adjusted: true })).toMatchObject({ upperWhisker: 40, outliers: [120] });
  expect(
    boxStatistics(
      skewed.map((value) => -value),
      { adjusted: true },
    ).fences,
  ).toEqual([expect.closeTo(-91.928071515483, 8), expect.closeTo(-0.388313783544, 8)]);
  expect(boxStatistics(concon.demand, { adjusted: true })).toEqual({
    lowerWhisker: 2223,
    lowerHinge: 2467.5,
    median: 2646.5,
    upperHinge: 2934.5,
    upperWhisker: 3331,
    fences: [expect.closeTo(2172.98324801, 6), expect.closeTo(4276.12685426, 6)],
    outliers: [2114, 2148, 2155],
  });
});
