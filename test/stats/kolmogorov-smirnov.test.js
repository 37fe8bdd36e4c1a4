import { expect, test } from 'vitest';
import { concon } from '../../src/paper/concon.js';
import { normalQuantile } from '../../src/stats/distributions.js';
import { ksTest, ppPoints } from '../../src/stats/kolmogorov-smirnov.js';

const scaled = (centre, sd) => concon.demand.map((value) => (value - centre) / sd);
const shifted = (n, shift) => Array.from({ length: n }, (_, i) => normalQuantile((i + 0.5) / n) + shift);

// ks.test(sample, "pnorm", exact = length(sample) < 100)
test.each([
  ['exact, close', scaled(2700, 320), 0.0841415111091, 0.8577487514995],
  ['exact, far', scaled(2600, 250), 0.1866437037306, 0.0615930728591],
  ['limiting, close', shifted(150, 0.15), 0.0631186192663, 0.5885573339208],
  ['limiting, far', Array.from({ length: 400 }, (_, i) => 1.2 * Math.sin(i + 1)), 0.115071983533, 5.01695677676e-5],
])('agrees with R: %s', (_, sample, statistic, pValue) => {
  expect(ksTest(sample).statistic).toBeCloseTo(statistic, 10);
  // R cuts the limiting series off at 1e-6.
  expect(ksTest(sample).pValue).toBeCloseTo(pValue, sample.length < 100 ? 10 : 4);
});

test('one uniform value u has p = 2 min(u, 1 − u)', () => {
  expect(ksTest([0.2], { cdf: (u) => u }).pValue).toBeCloseTo(0.4, 12);
});

test('the band is the critical distance, and is left exactly when the test rejects', () => {
  // uniroot(function(d) .Call(stats:::C_pKolmogorov2x, d, 46L) - 0.95, c(0.05, 0.5), tol = 1e-12)
  expect(ppPoints(shifted(46, 0)).band + 0.5 / 46).toBeCloseTo(0.196250240377, 8);
  for (const shift of [0, 0.45, 0.5, 1]) {
    const { empirical, theoretical, band } = ppPoints(shifted(46, shift));
    const leaves = theoretical.some((p, i) => Math.abs(p - empirical[i]) > band);
    expect(leaves).toBe(ksTest(shifted(46, shift)).pValue < 0.05);
  }
});

test('refuses a cdf that is not one', () => {
  expect(() => ksTest([1, 2], { cdf: (x) => x })).toThrow('cdf');
});
