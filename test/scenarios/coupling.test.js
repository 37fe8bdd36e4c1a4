import { expect, test } from 'vitest';
import { clusterDemand } from '../../src/scenarios/cluster.js';
import { couplePeriods, COUPLINGS } from '../../src/scenarios/coupling.js';
import { correlation } from '../../src/stats/descriptive.js';
import { Random } from '../../src/stats/random.js';

const random = new Random(5);
const periods = [7, 20, 100].map((count) =>
  clusterDemand(
    Array.from({ length: 1024 }, () => random.uniform()),
    { count, method: 'fast' },
  ),
);

test.each(COUPLINGS)('%s keeps the probability of every node exactly', (coupling) => {
  const scenarios = couplePeriods(periods, coupling, new Random(1));
  periods.forEach(({ centres, probabilities }, t) => {
    const through = (centre) => scenarios.reduce((sum, s) => sum + (s.demand[t] === centre ? s.probability : 0), 0);
    expect(centres.map(through)).toEqual(probabilities);
  });
});

test('rank joins low with low', () => {
  const first = { centres: [1, 2], sizes: [1, 3] };
  const second = { centres: [10, 20], sizes: [2, 2] };
  expect(couplePeriods([first, second], 'rank', new Random(1))).toEqual([
    { probability: 0.25, demand: [1, 10] },
    { probability: 0.25, demand: [2, 10] },
    { probability: 0.5, demand: [2, 20] },
  ]);
});

test('independent leaves the periods uncorrelated', () => {
  const scenarios = couplePeriods(periods, 'independent', new Random(1));
  const period = (t) => scenarios.map(({ demand }) => demand[t]);
  for (const t of [0, 1]) expect(Math.abs(correlation(period(t), period(2)))).toBeLessThan(4 / Math.sqrt(1024));
});
