import { quoted } from '../core/checks.js';
import { InputError } from '../core/errors.js';
import { type Cell, type Row, sampleOf } from './grid.js';
import { fold } from './names.js';
import { isMissing, provenMark, type Reading, readNumber } from './numbers.js';
import type { DecimalMark } from './options.js';
import { describeCell, type Table } from './table.js';

const YES_OR_NO = new Map<string, number>([
  ...['true', 'yes', 'y', 'si', 'verdadero'].map((word) => [word, 1] as const),
  ...['false', 'no', 'n', 'falso'].map((word) => [word, 0] as const),
]);

/** The decimal marks that some cell of these columns can only have been written with. */
function provenMarks(rows: Row[], columns: number[]): DecimalMark[] {
  const marks = new Set<DecimalMark | undefined>();
  for (const { cells } of rows) {
    for (const column of columns) {
      const cell = cells[column];
      const reading = typeof cell === 'string' && /[.,]/.test(cell) ? readNumber(cell) : undefined;
      if (reading) marks.add(provenMark(reading));
    }
  }
  return [...marks].filter((mark) => mark !== undefined);
}

/** Reads columns of numbers. A column's decimal mark comes from its own cells if it can, then from the rest. */
export class ValueReader {
  private readonly marksByColumn = new Map<number, DecimalMark[]>();
  private marksOfTable?: DecimalMark[];

  constructor(
    private readonly table: Table,
    private readonly dateColumns: number[],
    private readonly decimal?: DecimalMark,
  ) {}

  /** The values of `column` in `rows`, null where there is none. A covariate may also say yes or no. */
  read(rows: Row[], column: number, role: 'demand' | 'covariate'): (number | null)[] {
    let first: { row: Row; unit: string } | undefined;
    let mark = this.decimal;
    return rows.map((row) => {
      const cell: Cell = row.cells[column] ?? '';
      if (isMissing(cell)) return null;
      const reading = readNumber(cell);
      const answer = !reading && role === 'covariate' ? YES_OR_NO.get(fold(String(cell))) : undefined;
      if (answer !== undefined) return answer;
      if (!reading) throw this.error(row, column, 'is not a number: correct it, or leave it blank if it is unknown');

      // A zero is the same in any unit.
      if (reading.point !== 0) {
        if (!first && /\p{L}/u.test(reading.unit)) {
          this.warnOnce(
            `the unit ${quoted(reading.unit)} in the column ${quoted(this.table.names[column])} is ignored`,
          );
        }
        first ??= { row, unit: reading.unit };
        if (fold(reading.unit) !== fold(first.unit)) {
          throw this.error(
            row,
            column,
            `is not in the unit of ${quoted(first.row.cells[column])} above it: write plain numbers`,
          );
        }
      }
      if (reading.point !== reading.comma) mark ??= this.markFor(row, column, reading);
      const value = reading[mark ?? 'point'];
      if (Number.isNaN(value)) {
        const source = this.decimal ? '--decimal says' : 'the values above it are';
        throw this.error(
          row,
          column,
          `is not written with a decimal ${mark}, as ${source}: correct it, or set --decimal`,
        );
      }
      if (value < 0 && role === 'demand') {
        throw this.error(
          row,
          column,
          'is negative, which demand cannot be: net returns against sales, or leave it blank',
        );
      }
      return value;
    });
  }

  private error(row: Row, column: number, complaint: string): InputError {
    return new InputError(`${describeCell(this.table, row, column)} ${complaint}`);
  }

  private warnOnce(warning: string): void {
    if (!this.table.warnings.includes(warning)) this.table.warnings.push(warning);
  }

  private markFor(row: Row, column: number, reading: Reading): DecimalMark {
    const proven = provenMark(reading);
    if (proven) return proven;
    const { rows, kinds } = this.table;
    const own = this.marksByColumn.get(column) ?? provenMarks(rows, [column]);
    this.marksByColumn.set(column, own);
    if (own.length === 1) return own[0];
    const numeric = [...kinds.keys()].filter((other) => kinds[other] === 'number' && !this.dateColumns.includes(other));
    this.marksOfTable ??= provenMarks(sampleOf(rows, 5000), numeric);
    if (own.length === 0 && this.marksOfTable.length === 1) return this.marksOfTable[0];

    const mark = own.length === 0 ? this.customaryMark(row, column, reading) : undefined;
    if (!mark) {
      throw this.error(
        row,
        column,
        `is ambiguous: give --decimal point for ${reading.point}, or --decimal comma for ${reading.comma}`,
      );
    }
    this.marksByColumn.set(column, [mark]);
    return mark;
  }

  /** With only 1.234 or 1,234 to go by: files use commas between cells where the mark is a point, else semicolons. */
  private customaryMark(row: Row, column: number, reading: Reading): DecimalMark | undefined {
    const { delimiter, rows } = this.table;
    const asDecimal = reading.point ** 2 < reading.comma ** 2 ? 'point' : 'comma';
    const mark = delimiter === ',' ? 'point' : delimiter === ';' ? 'comma' : undefined;
    if (!mark) return undefined;
    // Beside 987, a 1.234 is more likely a thousand than the custom admits.
    if (mark === asDecimal && rows.some(({ cells }) => /^\d{3}$/.test(String(cells[column])))) return undefined;
    if (mark !== 'point' || asDecimal !== 'point') {
      const other = mark === 'point' ? 'comma' : 'point';
      const place = describeCell(this.table, row, column);
      this.warnOnce(`${place} is read as ${reading[mark]}; give --decimal ${other} if it means ${reading[other]}`);
    }
    return mark;
  }
}
