import { stringify } from 'csv-stringify/browser/esm/sync';
import type { Table } from './table.js';

/** The headings and unrounded values as CSV. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function tableToCsv({ columns, rows }: Table): string {
  return stringify([columns.map(({ label }) => label), ...rows], {
    escape_formulas: true,
    // Where the list separator is a semicolon or a tab, an unquoted one would start a new cell, perhaps a formula.
    quoted_match: /[;\t\r]/,
    cast: { boolean: String },
  });
}
