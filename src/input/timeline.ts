import { InputError } from '../core/errors.js';
import { type Calendar, calendarOfUnit, coverage, inferCalendar } from './calendar.js';
import { type DateSource, findDates } from './date-column.js';
import { parseDate, parseDateNumber, type Stamp } from './dates.js';
import { type Cell, isFilled } from './grid.js';
import { abridged, isHeaderOf } from './names.js';
import { DATE_ORDERS, type DateOrder, PERIOD_UNITS, type ReadOptions } from './options.js';
import { describeCell, placeOf, type Table } from './table.js';

/** When each row of a table happened. */
export interface Timeline {
  /** The columns that give the dates. */
  columns: number[];
  calendar: Calendar;
  /** The period of each row; NaN for a row whose date cannot be read. */
  periods: number[];
  /** Why the date of a row cannot be read. */
  complaint(row: number): string;
}

interface DateReading {
  order: DateOrder;
  stamps: Map<Cell, Stamp>;
  days: number[];
  unit: Stamp['unit'];
}

const bareNumber = (cell: Cell): number => (/^\d+(\.\d+)?$/.test(String(cell)) ? Number(cell) : NaN);

function readingOf(order: DateOrder, cells: Cell[], parse: (cell: Cell) => Stamp | undefined): DateReading {
  const stamps = new Map<Cell, Stamp>();
  for (const cell of cells) {
    const stamp = parse(cell);
    if (stamp) stamps.set(cell, stamp);
  }
  const units = new Set([...stamps.values()].map(({ unit }) => unit));
  const days = [...new Set([...stamps.values()].map(({ day }) => day))].sort((a, b) => a - b);
  // A spreadsheet turns some months into their first days and leaves others as text.
  return { order, stamps, days, unit: units.size === 1 ? [...units][0] : 'day' };
}

/** The readings of the distinct `cells` that explain the most of them. */
function bestReadings(cells: Cell[], dateOrder: DateOrder | undefined): DateReading[] {
  const readings = (dateOrder ? [dateOrder] : DATE_ORDERS).map((order) =>
    readingOf(order, cells, (cell) => parseDateNumber(bareNumber(cell)) ?? parseDate(String(cell), order)),
  );
  const asIndex = readingOf('ymd', cells, (cell) => {
    const index = /^(?:[a-z]+ ?)?(-?\d{1,9})(?:\.0+)?$/i.exec(String(cell))?.[1];
    return index === undefined ? undefined : { unit: 'index', day: Number(index) };
  });
  const most = Math.max(...readings.map(({ stamps }) => stamps.size));
  // Periods numbered 1 to 3000 pass through what look like years; 201213 among months is a slip.
  if (asIndex.stamps.size > most && asIndex.days[0] < 1600 && most < 0.9 * cells.length) return [asIndex];
  return readings.filter(({ stamps }) => stamps.size === most);
}

/** Of several ways to read 01/02/03, the one that makes a regular calendar. */
function settleOrder(table: Table, source: DateSource, readings: DateReading[]): DateReading {
  const scored = readings
    .map((reading) => ({ reading, share: coverage(inferCalendar(reading.unit, reading.days), reading.days) }))
    .sort((a, b) => b.share - a.share);
  const [{ reading: best, share }] = scored;
  for (const { reading: rival, share: rivalShare } of scored.slice(1)) {
    const row = source.cells.findIndex((cell) => best.stamps.get(cell)?.day !== rival.stamps.get(cell)?.day);
    if (row < 0 || (share > 0.5 && rivalShare < 0.75 * share)) continue;
    const [one, other] = [best, rival].map(({ order, stamps }) => {
      const day = stamps.get(source.cells[row])?.day;
      return `--date-order ${order}${day === undefined ? '' : ` for ${calendarOfUnit('day', []).label(day)}`}`;
    });
    throw new InputError(
      `${describeCell(table, table.rows[row], source.columns[0])} is ambiguous: give ${one}, or ${other}`,
    );
  }
  return best;
}

/** 01-Jan to 31-Dec are days without a year, though each could be a month of 2001 to 2031. */
function checkYearsAreYears(table: Table, source: DateSource, cells: Cell[]): void {
  const numbers = cells.map((cell) => Number(/^\D*(\d\d)\D*$/.exec(String(cell))?.[1]));
  if (!numbers.every((number) => number >= 1 && number <= 31) || !numbers.includes(1) || !numbers.includes(30)) return;
  throw new InputError(
    `${describeCell(table, table.rows[0], source.columns[0])} may be a day without its year: give --date-column none ` +
      'to take the rows in file order, or --date-order dmy if the number is a year',
  );
}

function warnOfPartPeriods(table: Table, calendar: Calendar, days: number[]): void {
  const gaps = days.slice(1).map((day, i) => day - days[i]);
  // The longest wait between rows, so that a weekend at the edge of a month raises no alarm.
  const reach = gaps.reduce((longest, gap) => Math.max(longest, gap), 1);
  for (const [day, beyond] of [
    [days[0], -reach],
    [days[days.length - 1], reach],
  ]) {
    const period = calendar.periodOf(day);
    if (period !== calendar.periodOf(day + beyond)) continue;
    table.warnings.push(`the rows cover only part of ${calendar.label(period)}, so its sum may be too low`);
  }
}

function warnOfFileOrder(table: Table): void {
  const unread = table.names.find((name, column) => isHeaderOf.time(name) && table.kinds[column] === 'text');
  if (unread) table.warnings.push(`the column "${unread}" holds no full dates, so the rows are taken in file order`);
  const afterBlank = table.rows.filter((row, i) => i > 0 && row.line > table.rows[i - 1].line + 1);
  if (afterBlank.length) {
    const places = abridged(afterBlank.map((row) => placeOf(table, row)));
    table.warnings.push(
      `what is blank or skipped before ${places} is not counted as a period; write NA for one that is missing`,
    );
  }
}

/** The table's dates as periods of a regular calendar, or nothing if its rows are undated. */
export function readTimeline(table: Table, options: ReadOptions): Timeline | undefined {
  const source = findDates(table, options);
  if (!source) {
    if (options.sumBy) throw new InputError('--sum-by needs dates: name their column with --date-column');
    if (options.dateColumn === undefined) warnOfFileOrder(table);
    return undefined;
  }
  const complaint = (row: number): string =>
    `${describeCell(table, table.rows[row], source.columns[source.columns.length - 1])} is not a date` +
    `${options.dateOrder ? ` in the order ${options.dateOrder}` : ''}: ` +
    'correct it, or set --date-order or --date-column (none takes the rows in file order)';
  const cells = [...new Set(source.cells)].filter(isFilled);
  const readings = bestReadings(cells, options.dateOrder);
  if (readings[0].stamps.size === 0) throw new InputError(complaint(0));
  if (!options.dateOrder && readings[0].unit === 'month') checkYearsAreYears(table, source, cells);
  const { stamps, days, unit } = settleOrder(table, source, readings);

  const { sumBy } = options;
  if (sumBy && (unit === 'index' || PERIOD_UNITS.indexOf(sumBy) < PERIOD_UNITS.indexOf(unit))) {
    throw new InputError(`--sum-by ${sumBy} needs dates at least as fine as a ${sumBy}`);
  }
  const calendar = sumBy ? calendarOfUnit(sumBy, days) : inferCalendar(unit, days);
  if (sumBy && sumBy !== unit) warnOfPartPeriods(table, calendar, days);
  const periods = new Map([...stamps].map(([cell, { day }]) => [cell, calendar.periodOf(day)]));
  return {
    columns: source.columns,
    calendar,
    periods: source.cells.map((cell) => periods.get(cell) ?? NaN),
    complaint,
  };
}
