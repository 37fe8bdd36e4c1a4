import { describe, expect, test } from 'vitest';
import { Random, subSeed } from '../../src/stats/random.js';

const draws = (random, count) => Array.from({ length: count }, () => random.uniform());

describe('Random', () => {
  test('steps as the reference xoshiro128** does from the state 1, 2, 3, 4', () => {
    const random = new Random(0);
    random.state.set([1, 2, 3, 4]);
    expect(Array.from({ length: 5 }, () => random.bits() >>> 0)).toEqual([11520, 0, 5927040, 70819200, 2031721883]);
  });

  test('repeats for one seed, and differs for each key and for the high bits of a seed', () => {
    expect(draws(new Random(7, 1), 3)).toEqual(draws(new Random(7, 1), 3));
    const streams = [[7], [7, 0], [7, 1], [1, 7], [7 + 2 ** 32], [-7]];
    expect(new Set(streams.map((keys) => new Random(...keys).uniform())).size).toBe(streams.length);
  });

  test('neighbouring seeds start far apart', () => {
    const firsts = Array.from({ length: 10_000 }, (_, seed) => new Random(seed).uniform());
    const meanStep = firsts.slice(1).reduce((sum, u, i) => sum + Math.abs(u - firsts[i]), 0) / 9999;
    expect(meanStep).toBeCloseTo(1 / 3, 1);
    expect(new Set(firsts.map((_, key) => subSeed(1, key))).size).toBe(10_000);
  });

  test('refuses a seed that is not a whole number', () => {
    for (const seed of [undefined, NaN, 1.5]) expect(() => new Random(seed)).toThrow(/seed/);
  });
});
