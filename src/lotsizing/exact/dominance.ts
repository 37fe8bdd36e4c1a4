import { TIE, type Pieces } from './pieces.js';
import type { Stage } from './stages.js';

/** What can be said of all later stages, for comparing two totals now. */
export interface Outlook {
  /** Up to this total, more stock raises no later period's cost. */
  harmless: number;
  /** The most that a head start can cost, when minimum orders keep later orders from shrinking to make up for it. */
  regret: number;
}

export function outlooks(stages: readonly Stage[]): Outlook[] {
  const all = stages.map((): Outlook => ({ harmless: -Infinity, regret: 0 }));
  let [harmless, excess, holding] = [Infinity, 0, 0];
  for (let t = stages.length - 1; t > 0 && !stages[t].required; t--) {
    const { x, y } = stages[t].curve;
    const last = x.length - 1;
    let k = 0;
    while (k < last && y[k + 1] <= y[k]) k++;
    harmless = Math.min(harmless, x[k]);
    excess = Math.max(excess, stages[t].smallest);
    // A curve that rises anywhere is convex, so it is steepest at its end.
    holding += Math.max(0, (y[last] - y[last - 1]) / (x[last] - x[last - 1]));
    all[t - 1] = { harmless, regret: excess * holding };
  }
  return all;
}

/** Drops the totals that cost more than a larger harmless one, and leave less. This keeps V_t short. */
export function dropDominated(pieces: Pieces, { harmless, regret }: Outlook): void {
  const { data, size } = pieces;
  const lowest = (piece: number): number => Math.min(data[4 * piece + 2], data[4 * piece + 3]);
  let [best, least] = [0, Infinity];
  for (let piece = 0; piece < size && data[4 * piece + 1] <= harmless; piece++) {
    if (lowest(piece) >= least * (1 - TIE)) continue;
    least = lowest(piece);
    best = piece;
  }
  let first = 0;
  while (first < best && lowest(first) > least + regret) first++;
  if (first === 0) return;
  data.copyWithin(0, 4 * first, 4 * size);
  pieces.trail.copyWithin(0, first, size);
  pieces.size -= first;
}
