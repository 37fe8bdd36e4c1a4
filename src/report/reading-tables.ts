import { PRINTED_TABLE_12 } from '../paper/printed-case-study.js';
import { printedRow } from '../paper/printed-lookup.js';
import { typicalGap } from '../paper/readings/gaps.js';
import type { Readings } from '../paper/readings/readings.js';
import { MODELS } from '../paper/study/settings.js';
import { formatNumber } from './numbers.js';
import { table, type Table } from './table.js';

function span(values: number[]): string {
  return [Math.min(...values), Math.max(...values)].map((value) => formatNumber(value, { digits: 1 })).join(' to ');
}

function table6({ table6: readings, replications }: Readings): Table {
  const blocks = ['GARMA mean', 'GLM mean', 'GARMA SD', 'GLM SD', 'Log link: mean', 'Log link: SD'];
  return table({
    title: 'Readings of Table 6: the median gap to the printed figures',
    columns: ['Reading', ...blocks.map((label) => ({ label, style: 'percent' as const }))],
    rows: readings.map(({ name, rows }) => [
      name,
      ...(['mean', 'sd'] as const).flatMap((statistic) =>
        MODELS.map((model) => typicalGap(rows, statistic, 'identity', model)),
      ),
      ...(['mean', 'sd'] as const).map((statistic) => typicalGap(rows, statistic, 'log')),
    ]),
    note: `${replications} replications of each setting. The first four columns are for the identity link.`,
  });
}

function delta({ table6: [{ rows: cells }], delta: readings, tests }: Readings): Table {
  const row = (name: string, table7: number[], table12: number[]): string[] => [
    name,
    span(table7.filter((_, i) => cells[i].family === 'normal')),
    ...[0.1, 0.75].map((sigma) => span(table7.filter((_, i) => cells[i].sigma === sigma))),
    span(table12),
  ];
  return table({
    title: 'Readings of Tables 7 and 12: the range of Δ (%)',
    columns: ['Reading', 'Normal', 'Gamma, σ = 0.1', 'Gamma, σ = 0.75', 'Case study'],
    rows: [
      row(
        'Printed',
        cells.flatMap((cell) => printedRow(cell).delta ?? []),
        PRINTED_TABLE_12,
      ),
      ...readings.map(({ name, table7, table12 }) => row(name, table7, table12.flat())),
    ],
    note: `The case study is tested on ${tests.join('; ')}.`,
  });
}

/** How near each reading of the text comes to `table6`, and to the `delta` of Tables 7 and 12; and their `meanings`. */
export function readingTables(readings: Readings): { table6: Table; delta: Table; meanings: Table } {
  const meanings = table({
    title: 'The readings',
    columns: ['Of', 'Reading', 'What it takes the text to mean'],
    rows: [
      ...readings.table6.map(({ name, description }) => ['Table 6', name, description]),
      ...readings.delta.map(({ name, description }) => ['Δ', name, description]),
    ],
  });
  return { table6: table6(readings), delta: delta(readings), meanings };
}
