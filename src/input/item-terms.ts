import { quoted } from '../core/checks.js';
import { InputError } from '../core/errors.js';
import { isFilled } from './grid.js';
import { fold, isHeaderOf, listed } from './names.js';
import type { ReadOptions } from './options.js';
import { readGrid } from './read-demand.js';
import { describeCell, type Table } from './table.js';
import { ValueReader } from './values.js';

export interface ItemTerms {
  /** For each item, the fields that its row fills in. */
  items: Map<string, Record<string, number>>;
  warnings: string[];
}

/** "Unit cost", "unit-cost" and "unitCost" are one field. */
const squeezed = (name: string): string => fold(name).replace(/[ -]/g, '');

/** Reads a table with a row for each item and a column for any of `fields`, such as its costs and its stock. */
export async function readItemTerms(
  content: Uint8Array,
  fields: readonly string[],
  { decimal }: ReadOptions,
): Promise<ItemTerms> {
  const grid = await readGrid(content, {});
  const fieldOf = new Map(fields.map((field) => [squeezed(field), field]));
  const position = grid.rows.findIndex(({ cells }) => cells.some((cell) => fieldOf.has(squeezed(String(cell)))));
  if (position < 0) throw new InputError('no column is named after a flag, such as unit-cost or initial-stock');
  const names = grid.rows[position].cells.map(String);
  const rows = grid.rows.slice(position + 1);
  const columnFields = names.map((name) => fieldOf.get(squeezed(name)));
  const kinds = columnFields.map((field) => (field ? 'number' : 'text'));
  const table: Table = { ...grid, names, kinds, unnamed: new Set(), rows };

  const others = [...names.keys()].filter((column) => !columnFields[column] && names[column]);
  const itemColumn = others.find((column) => isHeaderOf.item(names[column])) ?? others[0];
  if (itemColumn === undefined) throw new InputError('no column names the items: add one called "item"');
  const unused = others.filter((column) => column !== itemColumn).map((column) => names[column]);
  if (unused.length) table.warnings.push(`no flag is called ${listed(unused)}, so each such column is ignored`);
  const twice = columnFields.findIndex((field, column) => field && columnFields.indexOf(field) < column);
  if (twice >= 0) throw new InputError(`two columns are called ${quoted(names[twice])}`);

  const reader = new ValueReader(table, [], decimal);
  const items: ItemTerms['items'] = new Map();
  for (const row of rows) {
    const name = String(row.cells[itemColumn] ?? '').replace(/\s+/g, ' ');
    if (!name || items.has(name))
      throw new InputError(`${describeCell(table, row, itemColumn)} is blank, or is there twice`);
    if (row.cells.slice(names.length).some(isFilled)) {
      throw new InputError(`${describeCell(table, row, itemColumn)} has more cells than the header`);
    }
    const entries = columnFields.flatMap((field, column) => {
      const [value] = field ? reader.read([row], column, 'covariate') : [null];
      return value === null ? [] : [[field, value]];
    });
    items.set(name, Object.fromEntries(entries));
  }
  return { items, warnings: table.warnings };
}
