import { quantile } from '../../stats/descriptive.js';
import { printedRow } from '../printed-lookup.js';
import type { ModelName, Setting } from '../study/settings.js';
import type { Table6Reading } from './table-6.js';

/** The median of |ours / printed − 1| over one block of Table 6. */
export function typicalGap(
  rows: Table6Reading['rows'],
  statistic: 'mean' | 'sd',
  link: Setting['link'],
  model?: ModelName,
): number {
  const gaps = rows.flatMap((row) => {
    const printed = printedRow(row)[statistic];
    const inBlock = row.link === link && row.model === (model ?? row.model);
    return inBlock && printed !== null ? Math.abs(row[statistic] / printed - 1) : [];
  });
  return quantile(gaps, 0.5);
}
