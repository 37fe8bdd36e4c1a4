import fc from 'fast-check';
import { expect, test } from 'vitest';
import { reduceScenarios } from '../../src/scenarios/reduce.js';

const expectation = (scenarios, t) => scenarios.reduce((sum, s) => sum + s.probability * s.demand[t], 0);

test.each(['k-means', 'ward'])('%s finds two plain groups and weighs their paths', (method) => {
  const scenarios = [
    { probability: 0.1, demand: [100, 200] },
    { probability: 0.2, demand: [10, 20] },
    { probability: 0.3, demand: [104, 208] },
    { probability: 0.4, demand: [13, 23] },
    { probability: 0, demand: [9999, 9999] },
  ];
  const near = (value) => expect.closeTo(value, 10);
  expect(reduceScenarios(scenarios, { count: 2, method })).toEqual([
    { probability: near(0.6), demand: [near(12), near(22)] },
    { probability: near(0.4), demand: [near(103), near(206)] },
  ]);
});

test('keeps the mean of each period, and leaves no scenario without probability', () => {
  const path = fc.array(fc.integer({ min: 0, max: 3 }), { minLength: 3, maxLength: 3 });
  fc.assert(
    fc.property(fc.array(path, { minLength: 1, maxLength: 40 }), fc.integer({ min: 1, max: 20 }), (paths, count) => {
      const scenarios = paths.map((demand) => ({ probability: 1 / paths.length, demand }));
      const reduced = reduceScenarios(scenarios, { count });
      expect(reduced.length).toBeLessThanOrEqual(count);
      expect(reduced.every(({ probability }) => probability > 0)).toBe(true);
      for (const t of [0, 1, 2]) expect(expectation(reduced, t)).toBeCloseTo(expectation(scenarios, t), 10);
    }),
    { seed: 3 },
  );
});

test('refuses paths of unequal length', () => {
  const scenarios = [[1, 2], [1]].map((demand) => ({ probability: 0.5, demand }));
  expect(() => reduceScenarios(scenarios, { count: 1 })).toThrow('scenarios[1] has 1 periods');
});
