import { arrival, type Instance } from '../instance.js';
import type { LinearModel, Term } from '../linear/model.js';
import type { Stages } from './second-stage.js';

/** More groups and longer spans tighten the relaxation a little, and slow every node. */
const GROUPS = 4;
const SPAN = 5;

function demandBetween({ demand }: Instance, w: number, from: number, to: number): number {
  let sum = 0;
  for (let t = from; t <= to; t++) sum += demand[w][t];
  return sum;
}

/** Futures that hold much the same stock: alike in lead time, then in early demand. */
function similarFutures(product: Instance): number[][] {
  const delay = product.probability.map((_, w) => (product.copies > 1 ? arrival(product, w, 0) : 0));
  const early = product.probability.map((_, w) => demandBetween(product, w, 0, product.horizon >> 1));
  const futures = [...early.keys()].filter((w) => product.probability[w] > 0);
  futures.sort((a, b) => delay[a] - delay[b] || early[a] - early[b]);
  const size = Math.ceil(futures.length / GROUPS);
  return Array.from({ length: Math.ceil(futures.length / size) }, (_, g) => futures.slice(g * size, (g + 1) * size));
}

function strengthenGroup(model: LinearModel, stages: Stages, futures: number[], g: number): void {
  const { product, label, scale, placed, quantity, cells } = stages;
  const { horizon, probability, onOrder, initialStock, lostSales } = product;
  const mass = futures.reduce((sum, w) => sum + probability[w], 0);
  const mean = (of: (w: number) => number): number =>
    futures.reduce((sum, w) => sum + probability[w] * of(w), 0) / mass;
  const [stock, shortage] = (['stock', 'shortage'] as const).map((kind) =>
    quantity.map((_, t) => {
      const average = model.variable(label(`mean_${kind}`, t, g), { scale });
      const parts = futures.map((w): Term => [cells[w][t][kind], probability[w] / mass]);
      model.constrain(label(`average_${kind}`, t, g), [...parts, [average, -1]], '=', 0);
      return average;
    }),
  );
  const arrivals = quantity.map((_, k) => [...new Set(futures.map((w) => arrival(product, w, k)))]);
  /** The demand up to period `to` that order `k` can serve, in the futures where it arrives in `from` or later. */
  const servable = (k: number, from: number, to: number): number =>
    mean((w) => (arrival(product, w, k) >= from ? demandBetween(product, w, arrival(product, w, k), to) : 0));

  for (let from = 0; from < horizon; from++) {
    for (let to = from, supplied = 0; to < Math.min(horizon, from + SPAN); to++) {
      supplied += onOrder[to];
      const terms = shortage.slice(from, to + 1).map((column): Term => [column, 1]);
      if (from > 0) terms.push([stock[from - 1], 1]);
      for (let k = 0; k <= to; k++) {
        if (arrivals[k].some((period) => period >= from && period <= to))
          terms.push([placed[k], servable(k, from, to)]);
      }
      const need = mean((w) => demandBetween(product, w, from, to)) - supplied;
      model.constrain(label('need', from, to, g), terms, '>=', from > 0 ? need : need - Math.max(0, initialStock));
    }
  }
  arrivals.forEach((periods, k) => {
    const earliest = Math.min(...periods);
    for (let to = earliest; to < Math.min(horizon, earliest + SPAN); to++) {
      const share = mean((w) => (arrival(product, w, k) <= to ? 1 : 0));
      const owedAtStart = periods.includes(0) ? Math.max(0, -initialStock) : 0;
      const terms: Term[] = [
        [quantity[k], share],
        [placed[k], -servable(k, 0, to) - owedAtStart],
        [stock[to], -1],
      ];
      for (const period of periods)
        if (!lostSales && period > 0 && period <= to) terms.push([shortage[period - 1], -1]);
      model.constrain(label('use', k, to, g), terms, '<=', 0);
    }
  });
}

/**
 * Adds (l, S) inequalities, averaged over groups of futures. They cut off no plan, only fractional Z_t:
 * a run of periods is served from earlier stock, by an order within it, or not at all (`need`);
 * and an order goes to a backlog, to the next periods' demand, or into stock (`use`).
 */
export function strengthen(model: LinearModel, stages: Stages): void {
  similarFutures(stages.product).forEach((futures, g) => strengthenGroup(model, stages, futures, g));
}
