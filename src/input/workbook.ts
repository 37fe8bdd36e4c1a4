import { quoted } from '../core/checks.js';
import { InputError } from '../core/errors.js';
import { LIMITS } from '../core/limits.js';
import { type Cell, type Grid, isFilled, type Row } from './grid.js';
import { fold, listed, matches, namesAskedFor } from './names.js';
import type { ReadOptions } from './options.js';

interface Sheet {
  name: string;
  rows: Row[];
}

const DIRECTORY_ENTRY = 0x02014b50;
const DIRECTORY_END = 0x06054b50;

/** The size that a zip archive declares for its contents, read without unpacking them. */
function unpackedSize(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let end = bytes.length - 22;
  while (end >= 0 && view.getUint32(end, true) !== DIRECTORY_END) end--;
  let size = 0;
  let at = end < 0 ? Infinity : view.getUint32(end + 16, true);
  while (at + 46 <= end && view.getUint32(at, true) === DIRECTORY_ENTRY) {
    const declared = view.getUint32(at + 24, true);
    // All ones means that the size is kept elsewhere (zip64), as some writers do for any file.
    if (declared !== 0xffffffff) size += declared;
    at += 46 + view.getUint16(at + 28, true) + view.getUint16(at + 30, true) + view.getUint16(at + 32, true);
  }
  return size;
}

function toCell(value: unknown): Cell {
  if (typeof value === 'number') return value;
  if (!(value instanceof Date)) return String(value ?? '').trim();
  // A serial's fraction can fall a hair short of midnight.
  return Number.isNaN(value.getTime()) ? '#VALUE!' : new Date(value.getTime() + 500).toISOString().slice(0, 10);
}

async function readSheets(bytes: Uint8Array): Promise<Sheet[]> {
  const { default: readWorkbook } = await import('read-excel-file/universal');
  try {
    const sheets = await readWorkbook(new Uint8Array(bytes).buffer);
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      rows: data
        .map((cells, i) => ({ line: i + 1, cells: cells.map(toCell) }))
        .filter((row) => row.cells.some(isFilled)),
    }));
  } catch (error) {
    throw new InputError('the file is damaged, or is an archive but no xlsx workbook: save it as CSV or xlsx', {
      cause: error,
    });
  }
}

/** The sheets that look like demand data: those with the names asked for, else those with rows of figures. */
function likelySheets(sheets: Sheet[], options: ReadOptions): Sheet[] {
  const asked = namesAskedFor(options);
  const hasFigure = (row: Row): boolean => row.cells.some((cell) => /^[\d.,\s]+$/.test(String(cell)));
  const hasName = (row: Row): boolean => row.cells.some((cell) => asked.has(fold(String(cell))));
  const tables = sheets.filter(({ rows }) => rows.slice(0, 100).filter(hasFigure).length >= 3);
  const named = tables.filter(({ rows }) => rows.slice(0, 100).some(hasName));
  return [named, tables, sheets.slice(0, 1)].find((choice) => choice.length) ?? [];
}

/** The cells of one sheet of an xlsx workbook. */
export async function parseWorkbook(bytes: Uint8Array, options: ReadOptions): Promise<Grid> {
  const limit = 3 * LIMITS.fileBytes;
  if (unpackedSize(bytes) > limit)
    throw new InputError(`the workbook unpacks to more than the limit of ${limit / 1e6} MB`);
  const sheets = await readSheets(bytes);
  const names = sheets.map(({ name }) => name);
  if (options.sheet !== undefined) {
    const sheet = sheets[matches(String(options.sheet), names)[0] ?? Number(options.sheet) - 1];
    if (!sheet) throw new InputError(`--sheet: there is no sheet ${quoted(options.sheet)}; there are ${listed(names)}`);
    return { rows: sheet.rows, rowWord: 'row', warnings: [] };
  }
  const [sheet, ...others] = likelySheets(sheets, options);
  const warnings = others.length
    ? [`read the sheet ${quoted(sheet.name)}, not ${listed(others.map(({ name }) => name))}; --sheet chooses another`]
    : [];
  return { rows: sheet?.rows ?? [], rowWord: 'row', warnings };
}
