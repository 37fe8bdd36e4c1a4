import { quoted } from '../core/checks.js';
import { InputError } from '../core/errors.js';
import { LIMITS } from '../core/limits.js';
import type { ItemSource, Layout } from './layout.js';
import { abridged } from './names.js';
import { isMissing } from './numbers.js';
import type { ReadOptions } from './options.js';
import { placeOf, type Table } from './table.js';
import type { Timeline } from './timeline.js';
import type { ValueReader } from './values.js';

/** One item's history, oldest period first, from its first known demand to its last. */
export interface DemandSeries {
  name: string;
  /** Null marks a gap. */
  demand: (number | null)[];
  /** A name for each period: "2013-09", or "line 7" in an undated file. */
  labels: string[];
  /** Names for the periods that follow the last known demand. */
  futureLabels: string[];
  /** Periods in a year or, for daily data, in a week; absent when the dates imply none. */
  seasonLength?: number;
  /** A value for each period of `demand`. */
  covariates: Record<string, number[]>;
  /** The values that the file gives for the periods to come, up to the first blank. */
  futureCovariates: Record<string, number[]>;
  warnings: string[];
}

/** All that is known of a file once its structure is found. */
export interface Source {
  table: Table;
  timeline?: Timeline;
  layout: Layout;
  values: ValueReader;
  options: ReadOptions;
  /** The last period in which any item has a value. */
  lastPeriod: number;
}

const DEFAULT_HORIZON = 52;

/** The item's rows that have a period, with those periods. An undated item's rows count from 0. */
function datedRows(
  { table, timeline, layout, options }: Source,
  item: ItemSource,
): { rows: number[]; periods: number[] } {
  if (!timeline) return { rows: item.rows, periods: [...item.rows.keys()] };
  const seen = new Map<number, number>();
  const rows = item.rows.filter((row) => {
    const period = timeline.periods[row];
    if (Number.isNaN(period)) {
      if ([item.column, ...layout.covariates].every((column) => isMissing(table.rows[row].cells[column]))) return false;
      throw new InputError(timeline.complaint(row));
    }
    const earlier = seen.get(period);
    if (earlier !== undefined && !options.sumBy) {
      throw new InputError(
        `${placeOf(table, table.rows[earlier])} and ${placeOf(table, table.rows[row])}, column ` +
          `${quoted(table.names[timeline.columns[0]])}, are both ${timeline.calendar.label(period)}: remove one, add them ` +
          'up with --sum-by, tell items apart with --item-column, or keep the file order with --date-column none',
      );
    }
    seen.set(period, row);
    return true;
  });
  return { rows, periods: rows.map((row) => timeline.periods[row]) };
}

/** The sum or the mean of the known values in each period. */
function byPeriod(periods: number[], values: (number | null)[], combine: 'sum' | 'mean'): Map<number, number> {
  const combined = new Map<number, number>();
  const counts = new Map<number, number>();
  for (const [i, value] of values.entries()) {
    if (value === null) continue;
    const before = combined.get(periods[i]);
    if (before === undefined) {
      combined.set(periods[i], value);
      continue;
    }
    const count = (counts.get(periods[i]) ?? 1) + 1;
    counts.set(periods[i], count);
    combined.set(periods[i], combine === 'sum' ? before + value : before + (value - before) / count);
  }
  return combined;
}

/** Refuses a history that is too long, or mostly holes: a mistyped year, or a log that lists only the sales. */
function checkSpan(known: number[], span: number, label: (period: number) => string, options: ReadOptions): void {
  if (span > 2 * known.length && (!options.missing || span > LIMITS.observations)) {
    const jumps = known.slice(1).map((period, i) => period - known[i]);
    const widest = jumps.reduce((best, jump, i) => (jump > jumps[best] ? i : best), 0);
    throw new InputError(
      `only ${known.length} of ${span} periods have a value, and there is none between ${label(known[widest])} and ` +
        `${label(known[widest + 1])}: check the dates, or give --missing zero if the others had no demand, ` +
        '--missing gap if they are unknown, or --sum-by for longer periods',
    );
  }
  if (span > LIMITS.observations) {
    throw new InputError(`the history has ${span} periods, more than the limit of ${LIMITS.observations} observations`);
  }
}

/** A covariate over the history. A blank takes the value before it, so that a backtest never sees ahead. */
function bridged(name: string, values: (number | undefined)[], series: DemandSeries): number[] {
  const blanks = series.labels.filter((_, t) => values[t] === undefined && series.demand[t] !== null);
  let last = values.find((value) => value !== undefined);
  if (last === undefined || blanks.length > values.length / 2) {
    throw new InputError(
      `the covariate ${quoted(name)} has no value for ${abridged(blanks)}: fill them in, or leave it out of --covariates`,
    );
  }
  if (blanks.length) {
    series.warnings.push(
      `the covariate ${quoted(name)} has no value for ${abridged(blanks)}; the nearest earlier one (or the first) stands in`,
    );
  }
  return values.map((value) => (last = value ?? last) as number);
}

/** Builds one item's series, or throws an `InputError` that concerns this item alone. */
export function buildSeries(source: Source, item: ItemSource): DemandSeries {
  const { table, timeline, layout, values, options } = source;
  const { rows: positions, periods } = datedRows(source, item);
  const rows = positions.map((row) => table.rows[row]);
  const demand = byPeriod(periods, values.read(rows, item.column, 'demand'), 'sum');
  if (demand.size === 0) throw new InputError(`${quoted(item.name)} has no values`);
  const label = timeline?.calendar.label ?? ((period: number) => placeOf(table, rows[period]));

  const known = [...demand.keys()].sort((a, b) => a - b);
  const [first, lastKnown] = [known[0], known[known.length - 1]];
  const lastOfFile = timeline || layout.kind === 'wide' ? Math.max(source.lastPeriod, lastKnown) : lastKnown;
  const last = options.missing === 'zero' ? lastOfFile : lastKnown;
  checkSpan(known, last - first + 1, label, options);
  const history = Array.from({ length: last - first + 1 }, (_, t) => first + t);
  const series: DemandSeries = {
    name: item.name,
    demand: history.map((period) => demand.get(period) ?? (options.missing === 'zero' ? 0 : null)),
    labels: history.map(label),
    futureLabels: Array.from({ length: options.horizon ?? DEFAULT_HORIZON }, (_, ahead) =>
      timeline ? label(last + ahead + 1) : `period ${history.length + ahead + 1}`,
    ),
    ...(timeline?.calendar.seasonLength ? { seasonLength: timeline.calendar.seasonLength } : {}),
    covariates: {},
    futureCovariates: {},
    warnings: [],
  };

  const gaps = series.labels.filter((_, t) => series.demand[t] === null);
  if (gaps.length) {
    series.warnings.push(
      `no demand is recorded for ${abridged(gaps)}: bridged as unknown; give --missing zero if there was none`,
    );
  }
  if (periods.some((period) => period < first)) {
    series.warnings.push(`the history starts at ${label(first)}: the earlier rows have no value`);
  }
  if (last < lastOfFile) {
    series.warnings.push(
      `the history ends at ${label(last)} though the file goes on to ${label(lastOfFile)}, so the future starts there`,
    );
  }
  const covariates = layout.covariates.map((column) => {
    const name = table.names[column];
    const given = byPeriod(periods, values.read(rows, column, 'covariate'), 'mean');
    const future: number[] = [];
    for (let period = last + 1; given.has(period); period++) future.push(given.get(period) as number);
    return {
      name,
      future,
      past: bridged(
        name,
        history.map((period) => given.get(period)),
        series,
      ),
    };
  });
  series.covariates = Object.fromEntries(covariates.map(({ name, past }) => [name, past]));
  series.futureCovariates = Object.fromEntries(covariates.map(({ name, future }) => [name, future]));
  return series;
}
