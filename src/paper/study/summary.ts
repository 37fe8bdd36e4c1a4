import { summariseIncreases } from '../../planning/rolling-horizon.js';
import { mean, variance } from '../../stats/descriptive.js';
import { friedmanTest } from '../../stats/friedman.js';
import type { Replication } from './replication.js';
import { statisticsWithErrors, type Statistics } from './sampling-errors.js';
import type { Mishaps } from './series.js';
import { studyCases, type ModelName, type Setting, type StudyMethod } from './settings.js';

/** One model at one setting and percentile: its cells of Tables 6 and 7. The statistics are those of E(TC). */
export interface StudyRow extends Setting, Statistics {
  /** Null under `paths`. */
  percentile: number | null;
  model: ModelName;
  /** The mean of the holding and shortage part of E(TC). */
  mismatch: number;
  /** The mean of the other model's E(TC) less this model's. */
  saving: number;
  /** Of Friedman's test between the two models. */
  friedmanP: number;
  /** Δ and MAD of Section 3.3, in percent, over J = `runs` out-of-sample runs. */
  delta: number;
  mad: number;
  runs: number;
  /** Monte Carlo standard errors. */
  errors: Statistics & { saving: number; delta: number | null };
}

export interface SettingSummary {
  rows: StudyRow[];
  mishaps: Setting & Mishaps;
}

/** Summarises `count` replications, which are read once, in order, and need not be in memory together. */
export function summariseSetting(
  setting: Setting,
  method: StudyMethod,
  count: number,
  replications: Iterable<Replication>,
): SettingSummary {
  const cases = studyCases(method);
  const costs = cases.map(() => new Float64Array(count));
  const increases = cases.map((): number[] => []);
  const mismatches = cases.map(() => 0);
  const mishaps = { ...setting, redrawnSeries: 0, failedFits: 0, boundaryFits: 0 };
  let index = 0;
  for (const replication of replications) {
    replication.results.forEach(({ cost, mismatch, increase }, c) => {
      costs[c][index] = cost;
      if (increase !== null) increases[c].push(increase);
      mismatches[c] += mismatch;
    });
    for (const kind of ['redrawnSeries', 'failedFits', 'boundaryFits'] as const) mishaps[kind] += replication[kind];
    index++;
  }

  const rows = cases.map(({ percentile, model }, c): StudyRow => {
    const other = costs[cases.findIndex((rival) => rival.percentile === percentile && rival.model !== model)];
    const savings = other.map((cost, i) => cost - costs[c][i]);
    const { errors, ...statistics } = statisticsWithErrors(costs[c]);
    const { delta, mad, standardError } = summariseIncreases(increases[c]);
    return {
      ...setting,
      percentile,
      model,
      ...statistics,
      mismatch: mismatches[c] / count,
      saving: mean(savings),
      friedmanP: friedmanTest([costs[c], other]).pValue,
      delta,
      mad,
      runs: increases[c].length,
      errors: { ...errors, saving: Math.sqrt(variance(savings) / count), delta: standardError },
    };
  });
  return { rows, mishaps };
}
