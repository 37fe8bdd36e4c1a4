import { quoted } from '../core/checks.js';
import { InputError } from '../core/errors.js';
import { isFilled } from './grid.js';
import { findColumn, fold, isHeaderOf, listed, matches, requireColumn, splitNames } from './names.js';
import { isMissing } from './numbers.js';
import type { ReadOptions } from './options.js';
import { describeCell, isTotal, type Table } from './table.js';
import type { Timeline } from './timeline.js';

/** Where one item's demand is: a column, and positions among the table's rows. */
export interface ItemSource {
  name: string;
  column: number;
  rows: number[];
}

export interface Layout {
  kind: 'wide' | 'long';
  items: ItemSource[];
  /** Every item that could have been asked for. */
  available: string[];
  covariates: number[];
  /** The columns that hold any item's demand. */
  demandColumns: number[];
}

/** A cell as an item's name, without the differences that nobody can see. */
function textOf(table: Table, row: number, column: number): string {
  return String(table.rows[row].cells[column] ?? '')
    .normalize()
    .replace(/\p{Cf}/gu, '')
    .replace(/\s+/g, ' ');
}

const asksForAll = (names: string[], known: string[]): boolean =>
  names.length === 1 && fold(names[0]) === 'all' && matches(names[0], known).length === 0;

function withoutTotals<Item extends { name: string }>(table: Table, items: Item[]): Item[] {
  const totals = items.filter(({ name }) => isTotal(name));
  if (totals.length === 0 || totals.length === items.length) return items;
  table.warnings.push(`${listed(totals.map(({ name }) => name))} is left out as a total; --demand can name it`);
  return items.filter((item) => !totals.includes(item));
}

/** The only column of numbers, or the only one that is headed like demand. */
function obviousColumn(table: Table, columns: number[], flag: string): number {
  const headed = columns.filter((column) => isHeaderOf.demand(table.names[column]));
  if (columns.length === 1 || headed.length === 1) return headed[0] ?? columns[0];
  if (columns.length === 0) {
    throw new InputError(
      `no column holds numbers; the columns are ${listed(table.names)}. Check --delimiter and --header-line`,
    );
  }
  throw new InputError(`say which column holds the demand with ${flag}: ${listed(columns.map((i) => table.names[i]))}`);
}

/** The column that names the items, if the file has a row for each item and period. */
function findItemColumn(
  table: Table,
  timeline: Timeline | undefined,
  free: number[],
  options: ReadOptions,
): number | undefined {
  const { names, kinds, rows } = table;
  if (options.itemColumn === 'none' && findColumn('none', names) === undefined) return undefined;
  if (options.itemColumn) return requireColumn('--item-column', options.itemColumn, names);
  const valuesOf = (column: number): string[] => [...new Set(rows.map((_, row) => textOf(table, row, column)))];
  const isColumn = (name: string): boolean => findColumn(name, names) !== undefined;
  const asked = splitNames(options.demand, isColumn);
  const candidates = free
    .filter((column) => kinds[column] === 'text' || (isHeaderOf.item(names[column]) && kinds[column] !== 'blank'))
    .filter((column) => !asked.some((name) => findColumn(name, names) === column))
    .sort((a, b) => Number(isHeaderOf.item(names[b])) - Number(isHeaderOf.item(names[a])));

  const unknown = [options.demand ?? [], asked].flat().filter((name) => !isColumn(name));
  const naming = candidates.find((column) => unknown.some((name) => matches(name, valuesOf(column)).length));
  if (naming !== undefined) return naming;
  const repeating = candidates.filter((column) => {
    const count = valuesOf(column).filter(isFilled).length;
    return count > 1 && count <= rows.length / 2;
  });
  const periods = timeline?.periods.filter(Number.isFinite) ?? [];
  // A date entered twice by mistake does not make a long file of one with a column of remarks.
  const separates = (column: number): boolean =>
    new Set(timeline?.periods.map((period, row) => `${period} ${textOf(table, row, column)}`)).size >
    0.95 * rows.length;
  const headed = repeating.find((column) => isHeaderOf.item(names[column]));
  return headed ?? (new Set(periods).size < 0.75 * periods.length ? repeating.find(separates) : undefined);
}

function rowsByItem(table: Table, itemColumn: number, valueColumn: number): Map<string, number[]> {
  const groups = new Map<string, number[]>();
  for (const [row, { cells }] of table.rows.entries()) {
    const name = textOf(table, row, itemColumn);
    if (!name && isMissing(cells[valueColumn])) continue;
    if (!name) {
      throw new InputError(
        `${describeCell(table, table.rows[row], itemColumn)} names no item: fill it in, or set --item-column`,
      );
    }
    const group = groups.get(name);
    if (group) group.push(row);
    else groups.set(name, [row]);
  }
  const spellings = new Map<string, string>();
  for (const name of groups.keys()) {
    const other = spellings.get(fold(name));
    if (other)
      table.warnings.push(`${quoted(other)} and ${quoted(name)} are spelt differently, and taken as two items`);
    spellings.set(fold(name), name);
  }
  return groups;
}

function longLayout(
  table: Table,
  itemColumn: number,
  numeric: number[],
  options: ReadOptions,
): Omit<Layout, 'covariates'> {
  const known = [...new Set(table.rows.map((_, row) => textOf(table, row, itemColumn)))].filter(isFilled);
  const asked = splitNames(options.demand, (name) => matches(name, [...known, ...table.names]).length > 0);
  const [columnName, second] = asked.filter(
    (name) => !known.includes(name) && findColumn(name, table.names) !== undefined,
  );
  if (second) throw new InputError(`--demand names two columns, but a long file has one of demand: see --item-column`);
  const valueName = options.valueColumn ?? columnName;
  const column = valueName
    ? requireColumn('--value-column', valueName, table.names)
    : obviousColumn(
        table,
        numeric.filter((other) => other !== itemColumn),
        '--value-column',
      );
  const all = [...rowsByItem(table, itemColumn, column)].map(([name, rows]) => ({ name, column, rows }));
  const available = all.map(({ name }) => name);
  const names = asked.filter((name) => name !== columnName);
  const find = (name: string): ItemSource => {
    const found = matches(name, available);
    if (found.length === 1) return all[found[0]];
    throw new InputError(
      `--demand: ${quoted(name)} is not one of the columns ${listed(table.names)}, nor one of the items ${listed(available)}`,
    );
  };
  const items =
    names.length === 0 || asksForAll(names, available) ? withoutTotals(table, all) : [...new Set(names.map(find))];
  return { kind: 'long', items, available, demandColumns: [column] };
}

function wideLayout(table: Table, numeric: number[], options: ReadOptions): Omit<Layout, 'covariates'> {
  const { names } = table;
  const rows = [...table.rows.keys()];
  const sourceOf = (column: number): ItemSource => ({ name: names[column], column, rows });
  const asked = splitNames(options.demand ?? options.valueColumn, (name) => matches(name, names).length > 0);
  const filled = numeric.filter((column) => table.kinds[column] === 'number');
  let items: ItemSource[];
  if (asked.length === 0 || (asksForAll(asked, names) && filled.length === 0)) {
    items = [sourceOf(obviousColumn(table, filled, '--demand (a name, several, or all)'))];
  } else if (asksForAll(asked, names)) {
    items = withoutTotals(table, numeric.map(sourceOf));
    const seen = new Set<string>();
    for (const item of items) {
      if (seen.has(item.name)) item.name += ` #${item.column + 1}`;
      seen.add(item.name);
    }
  } else {
    items = [...new Set(asked.map((name) => requireColumn('--demand', name, names)))].map(sourceOf);
  }
  const demandColumns = [...new Set([...filled, ...items.map(({ column }) => column)])];
  return { kind: 'wide', items, available: filled.map((column) => names[column]), demandColumns };
}

/** Works out where the items and covariates that the options ask for are. */
export function findLayout(table: Table, timeline: Timeline | undefined, options: ReadOptions): Layout {
  const { names, kinds } = table;
  const covariateNames = splitNames(options.covariates, (name) => matches(name, names).length > 0);
  const covariates = [...new Set(covariateNames.map((name) => requireColumn('--covariates', name, names)))];
  const free = [...names.keys()].filter(
    (column) => !covariates.includes(column) && !timeline?.columns.includes(column),
  );
  const itemColumn = findItemColumn(table, timeline, free, options);
  const isOtherwiseKnown = (column: number): boolean =>
    table.unnamed.has(column) || (timeline !== undefined && isHeaderOf.time(names[column]));
  const numeric = free.filter(
    (column) => (kinds[column] === 'number' || kinds[column] === 'blank') && !isOtherwiseKnown(column),
  );
  const layout =
    itemColumn === undefined
      ? wideLayout(table, numeric, options)
      : longLayout(
          table,
          itemColumn,
          numeric.filter((column) => kinds[column] === 'number'),
          options,
        );
  const both = layout.items.find(({ column }) => covariates.includes(column));
  if (both) throw new InputError(`the column ${quoted(names[both.column])} cannot be both the demand and a covariate`);
  return { ...layout, covariates };
}
