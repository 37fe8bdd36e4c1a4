import { VERDICTS, type LedgerEntry } from '../paper/ledger/entry.js';
import { PUBLISHED_NOTE } from './study-tables.js';
import { table, type Table } from './table.js';

/** The ledger on one screen: how many numbers of each part of the paper got each verdict. */
export function ledgerSummary(entries: readonly LedgerEntry[]): Table {
  const row = (name: string, members: readonly LedgerEntry[]): (string | number)[] => [
    name,
    ...VERDICTS.map((verdict) => members.filter((entry) => entry.verdict === verdict).length),
  ];
  const sources = [...new Set(entries.map(({ source }) => source))];
  const groups = sources.flatMap((source) =>
    [...new Set(entries.filter((entry) => entry.source === source).map(({ group }) => group))].sort((a, b) =>
      a.localeCompare(b, 'en'),
    ),
  );
  return table({
    title: 'What reproduces',
    columns: ['Part of the paper', 'Reproduced', 'Misprint', 'Differs', 'Unavailable'],
    rows: [
      ...groups.map((group) =>
        row(
          group,
          entries.filter((entry) => entry.group === group),
        ),
      ),
      row('All', entries),
    ],
    note: `Tables 6 and 11 are judged under the published method, Tables 7 and 12 under stated. ${PUBLISHED_NOTE}`,
  });
}

/** Ledger entries, one a row. */
export function ledgerTable(entries: readonly LedgerEntry[], title = 'The ledger'): Table {
  const labels = ['Printed', 'Ours', 'Tolerance'];
  const onlyClaims = entries.every(({ source }) => source === 'Claims');
  return table({
    title,
    columns: [
      'Source',
      'Item',
      ...labels.map((label) => ({ label, digits: onlyClaims ? 0 : 4 })),
      'Verdict',
      'Evidence',
    ],
    rows: entries.map(({ source, item, printed, ours, tolerance, verdict, evidence }) => [
      ...[source, item, printed, ours, tolerance],
      ...[verdict, evidence],
    ]),
  });
}
