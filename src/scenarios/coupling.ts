import type { Random } from '../stats/random.js';
import { zeros } from '../stats/vectors.js';
import type { Clusters } from './clusters.js';
import type { Scenario } from './scenario.js';

export const COUPLINGS = ['independent', 'rank'] as const;

/**
 * How the nodes of successive periods join into a scenario ω, which Eq. (11) needs and Algorithm 2 leaves open.
 * - `independent`: the periods' draws are paired at random, one scenario for each draw.
 * - `rank`: low goes with low and high with high.
 */
export type Coupling = (typeof COUPLINGS)[number];

/** Each centre, as many times as its cluster has members. */
function repeatedCentres({ centres, sizes }: Clusters): Float64Array {
  const column = new Float64Array(sizes.reduce((sum, size) => sum + size, 0));
  for (let j = 0, place = 0; j < centres.length; j++) for (let i = 0; i < sizes[j]; i++) column[place++] = centres[j];
  return column;
}

function shuffle(column: Float64Array, random: Random): void {
  for (let i = column.length - 1; i > 0; i--) {
    const j = random.below(i + 1);
    const value = column[i];
    column[i] = column[j];
    column[j] = value;
  }
}

/**
 * Joins periods that were clustered from equally many draws. Every draw is used once, at its cluster's centre,
 * so each period keeps its probabilities exactly, whatever the coupling.
 */
export function couplePeriods(periods: Clusters[], coupling: Coupling, random: Random): Scenario[] {
  const columns = periods.map(repeatedCentres);
  if (coupling === 'independent') for (const column of columns.slice(1)) shuffle(column, random);
  const draws = columns[0].length;
  const scenarios: Scenario[] = [];
  for (let from = 0, to = 1; to <= draws; to++) {
    let same = to < draws;
    for (let t = columns.length - 1; same && t >= 0; t--) same = columns[t][to] === columns[t][from];
    if (same) continue;
    const demand = zeros(columns.length);
    for (let t = 0; t < columns.length; t++) demand[t] = columns[t][from];
    scenarios.push({ probability: (to - from) / draws, demand });
    from = to;
  }
  return scenarios;
}
