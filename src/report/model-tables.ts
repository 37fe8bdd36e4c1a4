import type { Member } from '../forecasting/demand-model.js';
import type { Diagnostics } from '../forecasting/diagnostics.js';
import type { GarmaFit } from '../garma/fit.js';
import { describeModel } from '../garma/naming.js';
import { formatNumber } from './numbers.js';
import { digitsFor } from './plan-tables.js';
import { type Table, table } from './table.js';

const SHOWN_MODELS = 5;

/** A fit's parameters with their standard errors, and its scores. */
export function estimateTable(fit: GarmaFit): Table {
  // One count of decimals cannot serve an intercept of thousands and a slope of millionths.
  const shown = (value: number | null): string | null => (value === null ? null : String(Number(value.toPrecision(5))));
  const scores = `Deviance ${formatNumber(fit.deviance)}, AIC ${formatNumber(fit.aic)}, BIC ${formatNumber(fit.bic)}`;
  return table({
    title: describeModel(fit),
    columns: ['Parameter', 'Estimate', 'Standard error'],
    rows: fit.estimates.map(({ name, estimate, standardError }) => [name, shown(estimate), shown(standardError)]),
    note: `${scores}, on ${fit.n} observations.`,
  });
}

/** The shapes of model behind a forecast, heaviest first. The lightest share a row. */
export function memberTable(members: readonly Pick<Member, 'name' | 'weight'>[]): Table {
  const weights = new Map<string, number>();
  for (const { name, weight } of members) weights.set(name, (weights.get(name) ?? 0) + weight);
  const rows = [...weights].sort((a, b) => b[1] - a[1]);
  const rest = rows.length > SHOWN_MODELS + 1 ? rows.splice(SHOWN_MODELS) : [];
  if (rest.length) rows.push([`${rest.length} other shapes`, rest.reduce((sum, [, weight]) => sum + weight, 0)]);
  return table({ title: 'Demand model', columns: ['Model', { label: 'Weight', style: 'percent', digits: 0 }], rows });
}

/** How often past demand fell inside the one-step intervals. */
export function coverageTable({ coverage }: Pick<Diagnostics, 'coverage'>): Table {
  return table({
    title: 'Coverage of one-step intervals over the history',
    columns: [
      { label: 'Interval', style: 'percent', digits: 0 },
      { label: 'Demand inside', style: 'percent' },
    ],
    rows: coverage.map(({ level, observed }) => [level, observed]),
  });
}

/** The periods that are outlying or influential. */
export function flagTable({ flags }: Pick<Diagnostics, 'flags'>): Table {
  return table({
    title: 'Periods to check',
    columns: [
      'Period',
      { label: 'Demand', digits: digitsFor(flags.map(({ demand }) => demand)) },
      { label: 'Forecast', digits: digitsFor(flags.map(({ mean }) => mean)) },
      'Why',
    ],
    rows: flags.map(({ label, demand, mean, outlying, influential }) => [
      label,
      demand,
      mean,
      [outlying && 'far from its forecast', influential && 'sways the estimates'].filter(Boolean).join(', '),
    ]),
  });
}
