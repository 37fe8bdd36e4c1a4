import type { Problem } from '../dist/index.js';
import { Random } from '../dist/stats/random.js';
import { drawNormal } from '../dist/stats/samplers.js';

/** Seasonal demand near 100 with AR(1) noise, and prices that vary, so that an order lasts about two periods. */
export function sampleProblem(periods: number, count: number, seed: number): Problem {
  const random = new Random(seed);
  const means = Array.from({ length: periods }, (_, t) => 100 + 30 * Math.sin(t + seed));
  const orderCost = means.map(() => 150 + 200 * random.uniform());
  const unitCost = means.map(() => 2 + random.uniform());
  const scenarios = Array.from({ length: count }, () => {
    let noise = 0;
    const demand = means.map((mean) => Math.max(0, mean + (noise = 0.5 * noise + 20 * drawNormal(random))));
    return { probability: 1 / count, demand };
  });
  return { scenarios, orderCost, unitCost, holdingCost: 1, shortageCost: 8 };
}
