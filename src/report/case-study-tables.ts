import { TABLE_11_FIRST_MONTH, TABLE_12_SPLIT, type CaseStudy } from '../paper/case-study.js';
import { concon } from '../paper/concon.js';
import {
  PRINTED_EQUATION_18,
  PRINTED_KS_P_VALUE,
  PRINTED_TABLE_10,
  PRINTED_TABLE_11,
  PRINTED_TABLE_12,
  PRINTED_TABLE_9,
  TABLE_9_NAMES,
} from '../paper/printed-case-study.js';
import { MODEL_NAMES } from '../paper/study/settings.js';
import { PUBLISHED_NOTE } from './study-tables.js';
import { table, type Column, type Table } from './table.js';

/** Each label with a column for its printed value. */
const beside = (labels: string[], digits: number): Column[] =>
  labels.flatMap((label) => [label, 'Printed'].map((heading) => ({ label: heading, digits })));

function table8(): Table {
  const years = [2012, 2013, 2014, 2015];
  return table({
    title: 'Table 8: monthly demand for the drug (Y) and its companion (X), in units',
    columns: ['Month', ...years.flatMap((year) => [`Y ${year}`, `X ${year}`])],
    rows: Array.from({ length: 12 }, (_, month) => [
      month + 1,
      ...years.flatMap((_, year) => [concon.demand[12 * year + month], concon.companion[12 * year + month]]),
    ]),
    note: 'From Rojas et al. (2019), CC BY 4.0.',
  });
}

function table9({ description, adf }: CaseStudy): Table {
  return table({
    title: 'Table 9: descriptive statistics of demand',
    columns: ['Statistic', { label: 'Ours', digits: 2 }, { label: 'Printed', digits: 1 }],
    rows: (Object.keys(PRINTED_TABLE_9) as (keyof typeof PRINTED_TABLE_9)[]).map((key) => [
      TABLE_9_NAMES[key],
      (description[key] as number) * (key === 'variation' ? 100 : 1),
      Number(PRINTED_TABLE_9[key]),
    ]),
    note: `The augmented Dickey–Fuller statistic, with a trend and ${adf.lags} lags, is ${adf.statistic.toFixed(3)}.`,
  });
}

function table10({ criteria }: CaseStudy): Table {
  return table({
    title: 'Table 10: information criteria',
    columns: [
      'Order',
      'Link',
      'Months',
      ...beside(['AIC', 'BIC', 'Deviance'], 2),
      { label: 'AIC, months 3–48', digits: 2 },
    ],
    rows: criteria.map((fit, c) => [
      ...[`(${fit.order.join(',')})`, fit.link, fit.n],
      ...(['aic', 'bic', 'deviance'] as const).flatMap((key) => [fit[key], Number(PRINTED_TABLE_10[key][c])]),
      fit.commonAic,
    ]),
    note: 'Ours follow R’s garmaFit. Only the last column compares like with like; a dash there is a fit that is not invertible.',
  });
}

function equation18({ fits: { garma }, ks }: CaseStudy): Table {
  return table({
    title: 'Eq. (18): the GARMA(2,0) model',
    columns: [
      'Parameter',
      ...['Estimate', 'Standard error'].flatMap((label) => [
        { label, digits: 3 },
        { label: 'Printed', digits: 2 },
      ]),
    ],
    rows: PRINTED_EQUATION_18.map(({ symbol, estimate, standardError }, i) => [
      ...[symbol, garma.estimates[i].estimate, Number(estimate)],
      ...[garma.estimates[i].standardError, Number(standardError)],
    ]),
    note: `Its quantile residuals have a Kolmogorov–Smirnov D of ${ks.statistic.toFixed(4)} and p = ${ks.pValue.toFixed(5)} (printed: ${PRINTED_KS_P_VALUE}).`,
  });
}

function table11({ plans, seed }: CaseStudy): Table {
  return table({
    title: 'Table 11: expected cost (US$) and orders (units)',
    columns: ['Method', 'Percentile', 'Model', ...beside(['E(TC)'], 2), ...beside(['Q₁', 'Q₂', 'Q₃'], 0)],
    rows: plans.map(({ method, percentile, model, expectedCost, orders }, c) => {
      const printed = PRINTED_TABLE_11[c % PRINTED_TABLE_11.length];
      const quantities = orders.flatMap((order, t) => [order, printed.orders[t]]);
      return [method, percentile, MODEL_NAMES[model], expectedCost, printed.expectedCost, ...quantities];
    }),
    note: `Months ${TABLE_11_FIRST_MONTH}–${TABLE_11_FIRST_MONTH + 2}, seed ${seed}. ${PUBLISHED_NOTE}`,
  });
}

function table12({ outOfSample }: CaseStudy): Table {
  const { first, lastFitted, last } = TABLE_12_SPLIT;
  return table({
    title: 'Table 12: the cost of ignoring uncertainty',
    columns: [
      ...['Method', 'Percentile', 'Model'],
      ...['DC (US$)', 'SC (US$)', 'Δ (%)', 'MAD (%)', 'Printed Δ and MAD'].map((label) => ({ label, digits: 2 })),
    ],
    rows: outOfSample.map((run, c) => [
      ...[run.method, run.percentile, MODEL_NAMES[run.model], run.deterministicCost, run.stochasticCost],
      ...[run.delta, run.mad, PRINTED_TABLE_12[c % PRINTED_TABLE_12.length]],
    ]),
    note: `Fitted on months ${first}–${lastFitted}, and rolled through the actual demand of months ${lastFitted + 1}–${last}.`,
  });
}

/** The tables of Section 5.2, ours beside the printed values. */
export function caseStudyTables(study: CaseStudy): Record<`table${8 | 9 | 10 | 11 | 12}` | 'equation18', Table> {
  return {
    table8: table8(),
    table9: table9(study),
    table10: table10(study),
    equation18: equation18(study),
    table11: table11(study),
    table12: table12(study),
  };
}
