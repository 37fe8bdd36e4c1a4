import { gapWarnings } from '../../garma/sample.js';
import { abridged } from '../../input/names.js';
import type { DemandData } from '../../input/read-demand.js';
import type { DemandSeries } from '../../input/series.js';
import type { Batch } from './run-items.js';

/** The reader's warnings for an item, then the library's, which would list the same gaps again. */
export function itemWarnings(series: DemandSeries, ...others: string[][]): string[] {
  const repeated = gapWarnings(series.demand, series.labels);
  return [...new Set([...series.warnings, ...others.flat().filter((warning) => !repeated.includes(warning))])];
}

/** All that a run has to warn of. Items that share a message share a line. */
export function batchWarnings<Result>(
  data: DemandData,
  { done, refused }: Batch<Result>,
  warningsOf: (item: Batch<Result>['done'][number]) => string[],
): string[] {
  if (done.length === 1 && refused.length === 0) return [...data.warnings, ...warningsOf(done[0])];
  const itemsByMessage = new Map<string, string[]>();
  const add = (message: string, item: string): void => {
    if (!itemsByMessage.get(message)?.push(item)) itemsByMessage.set(message, [item]);
  };
  for (const item of done) for (const warning of warningsOf(item)) add(warning, item.series.name);
  for (const { item, reason } of refused) add(`left out: ${reason}`, item);
  return [...data.warnings, ...[...itemsByMessage].map(([message, items]) => `${abridged(items)}: ${message}`)];
}
