import { quoted } from '../core/checks.js';
import { InputError } from '../core/errors.js';
import { decodeText, startsWith } from './decode.js';
import { parseDelimited } from './delimited.js';
import type { Grid } from './grid.js';
import { findLayout, type Layout } from './layout.js';
import { isMissing } from './numbers.js';
import { checkReadOptions, type ReadOptions } from './options.js';
import { buildSeries, type DemandSeries } from './series.js';
import { checkFileSize } from './size.js';
import { findTable, type Table } from './table.js';
import { readTimeline, type Timeline } from './timeline.js';
import { ValueReader } from './values.js';
import { parseWorkbook } from './workbook.js';
import { unfoldYearByMonth } from './year-by-month.js';

export interface DemandData {
  /** The items that could be read, in the order asked for. There is at least one. */
  items: DemandSeries[];
  /** The items that could not, each with the cause. */
  refused: { item: string; reason: string }[];
  layout: 'wide' | 'long';
  /** Every name that `demand` could have been given. */
  available: string[];
  /** About the file as a whole. Each item has its own too. */
  warnings: string[];
}

const ZIP = [0x50, 0x4b, 0x03, 0x04];
/** Periods over all items: filling in a calendar can make far more of them than the file has cells. */
const MOST_VALUES = 50_000_000;

/** The cells of a text file or a workbook. */
export async function readGrid(content: string | Uint8Array | ArrayBuffer, options: ReadOptions): Promise<Grid> {
  if (typeof content === 'string') {
    checkFileSize(content.length);
    return parseDelimited(content, options.delimiter);
  }
  if (typeof content?.byteLength !== 'number') {
    throw new InputError(`the file's content must be text or bytes, but is ${quoted(content)}`);
  }
  checkFileSize(content.byteLength);
  const bytes = ArrayBuffer.isView(content) ? content : new Uint8Array(content);
  if (startsWith(bytes, ZIP)) return parseWorkbook(bytes, options);
  return parseDelimited(decodeText(bytes, options.encoding), options.delimiter);
}

function lastPeriodWithDemand(table: Table, timeline: Timeline | undefined, layout: Layout): number {
  return table.rows.reduce((last, { cells }, row) => {
    const period = timeline ? timeline.periods[row] : row;
    return period > last && layout.demandColumns.some((column) => !isMissing(cells[column])) ? period : last;
  }, -Infinity);
}

/**
 * Reads demand histories from the content of a CSV, TSV or xlsx file.
 * An item with a fault of its own goes to `refused`; if no item is left, the first fault is thrown.
 */
export async function readDemand(
  content: string | Uint8Array | ArrayBuffer,
  options: ReadOptions = {},
): Promise<DemandData> {
  checkReadOptions(options);
  const table = findTable(unfoldYearByMonth(await readGrid(content, options)), options);
  const timeline = readTimeline(table, options);
  const layout = findLayout(table, timeline, options);
  const values = new ValueReader(table, timeline?.columns ?? [], options.decimal);
  const source = {
    table,
    timeline,
    layout,
    values,
    options,
    lastPeriod: lastPeriodWithDemand(table, timeline, layout),
  };

  const items: DemandSeries[] = [];
  const refused: DemandData['refused'] = [];
  let size = 0;
  for (const item of layout.items) {
    try {
      items.push(buildSeries(source, item));
      size += items[items.length - 1].demand.length;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refused.push({ item: item.name, reason: error.message });
    }
    if (size > MOST_VALUES) throw new InputError(`the items have more than the limit of ${MOST_VALUES} periods in all`);
  }
  if (items.length === 0) {
    const [{ item, reason }] = refused;
    throw new InputError(refused.length > 1 ? `no item can be read; for ${quoted(item)}, ${reason}` : reason);
  }
  return { items, refused, layout: layout.kind, available: layout.available, warnings: table.warnings };
}
