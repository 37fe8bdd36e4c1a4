import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { dated, lines, readOne } from './files.js';

const iso = (time) => new Date(time).toISOString().slice(0, 10);
const days = (start, offsets) => offsets.map((offset) => iso(Date.parse(start) + offset * 86_400_000));
const range = (length, step = 1) => Array.from({ length }, (_, i) => i * step);

describe('spellings of November 2023 to January 2024', () => {
  it.each([
    ['2023-11', '2023-12', '2024-01'],
    ['2023/11', '2023/12', '2024/1'],
    ['11/2023', '12/2023', '1/2024'],
    ['11.2023', '12.2023', '01.2024'],
    ['2023M11', '2023M12', '2024M01'],
    ['202311', '202312', '202401'],
    ['20231130', '20231231', '20240131'],
    ['Nov-23', 'Dec-23', 'Jan-24'],
    ['nov.-23', 'dic.-23', 'ene.-24'],
    ['2023 Nov', '2023 Dec', '2024 Jan'],
    ['NOVIEMBRE 2023', 'Diciembre de 2023', 'enero del 2024'],
    ['November 1st, 2023', 'December 1st, 2023', 'January 1st, 2024'],
    ['miércoles, 1 de noviembre de 2023', 'viernes, 1 de diciembre de 2023', 'lunes, 1 de enero de 2024'],
    ['30/11/2023', '31/12/2023', '31/01/2024'],
    ['11/30/2023 12:00:00 AM', '12/31/2023 12:00:00 AM', '1/31/2024 12:00:00 AM'],
    ['01.11.2023', '01.12.2023', '01.01.2024'],
    ['2023-11-01T00:00:00Z', '2023-12-01T00:00:00.000Z', '2024-01-01 00:00:00-03:00'],
    ['2023-11-30', '2023-12-29', '2024-01-31'],
    ['45231', '45261', '45292'],
    ['Nov-23', '2023-12-01', 'ene-24'],
  ])('%s, %s, %s', async (...dates) => {
    expect(await readOne(dated(dates))).toMatchObject({
      demand: [10, 20, 30],
      labels: ['2023-11', '2023-12', '2024-01'],
      seasonLength: 12,
      warnings: [],
    });
  });

  it('joins a year, written once, to its months', async () => {
    const series = await readOne(lines('Año;Mes;Demanda', '2023;noviembre;1', ';diciembre;2', '2024;enero;3'));
    expect(series.labels).toEqual(['2023-11', '2023-12', '2024-01']);
  });
});

describe('calendars', () => {
  it.each([
    ['quarters', ['2023Q3', '2023-Q4', 'T1 2024'], 4, '2024-Q2'],
    ['quarters as dates', ['2023-06-30', '2023-09-30', '2023-12-31'], 4, '2024-03'],
    ['years', ['2021', '2022', '2023'], undefined, '2024'],
    ['ISO weeks through a 53rd', ['2020-W52', '2020-W53', '2021-W01'], 52, '2021-W02'],
    ['weeks, one moved by a holiday', days('2024-01-01', [0, 7, 15, 21, 28, 35]), 52, '2024-02-12'],
    ['four-week periods', days('2024-01-01', range(15, 28)), 13, '2025-02-24'],
    ['days through a leap day', days('2024-02-27', range(3)), 7, '2024-03-01'],
    [
      'working days',
      days(
        '2024-01-01',
        range(26).filter((day) => day % 7 < 5),
      ),
      5,
      '2024-01-29',
    ],
    ['numbered periods', ['1', '2', '3'], undefined, 'period 4'],
  ])('%s', async (_, dates, seasonLength, next) => {
    const series = await readOne(dated(dates));
    expect(series.demand).toEqual(dates.map((_, i) => 10 * (i + 1)));
    expect([series.seasonLength, series.futureLabels[0]]).toEqual([seasonLength, next]);
  });

  it('reads 2024-05 as a week under a header that says so', async () => {
    expect((await readOne(dated(['2024-05', '2024-06'], 'Semana'))).labels).toEqual(['2024-W05', '2024-W06']);
  });

  it('knows serial numbers under any header by their regular steps', async () => {
    const series = await readOne(
      dated(
        range(8, 7).map((day) => 45292 + day),
        'when',
      ),
    );
    expect([series.name, series.labels[0]]).toEqual(['demand', '2024-01-01']);
  });

  it('gives the same series for rows in any order, with a gap for each row left out', async () => {
    const rows = range(40).map((i) => [`${2010 + Math.floor(i / 12)}-${(i % 12) + 1}`, 100 + i]);
    await fc.assert(
      fc.asyncProperty(fc.shuffledSubarray(rows.slice(1, -1), { minLength: 25 }), async (kept) => {
        const { demand } = await readOne(lines('month,demand', [rows[39], ...kept, rows[0]].map(String)));
        expect(demand).toEqual(rows.map((row, i) => (i % 39 === 0 || kept.includes(row) ? row[1] : null)));
      }),
      { seed: 1, numRuns: 30 },
    );
  });

  it('adds up a log of sales by month, and warns of a month cut short', async () => {
    const series = await readOne(dated(days('2024-01-01', [0, 0, ...range(64).slice(1)])), { sumBy: 'month' });
    // Rows 1 to 32, 33 to 61 and 62 to 65, times ten.
    expect(series.demand).toEqual([5280, 13630, 2540]);
    expect(series.warnings).toEqual([expect.stringContaining('only part of 2024-03')]);
  });
});

describe('doubtful dates', () => {
  const firsts = ['01/01/2024', '01/02/2024', '01/03/2024'];

  it('asks when day and month could be either way round', async () => {
    await expect(readOne(dated(firsts))).rejects.toThrow(
      'line 3, column "date": "01/02/2024" is ambiguous: give --date-order dmy for 2024-02-01, or --date-order mdy for 2024-01-02',
    );
    expect((await readOne(dated(firsts), { dateOrder: 'dmy' })).labels[2]).toBe('2024-03');
    expect((await readOne(dated(firsts), { dateOrder: 'mdy' })).labels[2]).toBe('2024-01-03');
  });

  it.each([
    ['no such day', ['2024-02-28', '2024-02-29', '2024-02-30'], /line 4, column "date": "2024-02-30" is not a date/],
    ['no such month', ['202411', '202412', '202413'], /line 4.*"202413" is not a date/],
    ['a blank', ['2024-01', '', '2024-03'], /line 3.*is not a date/],
    ['a repeat', ['2024-01', '2024-02', '2024-02'], /line 3 and line 4, column "date", are both 2024-02.*--sum-by/],
    ['a mistyped year', ['2024-01', '2024-02', '2042-03'], /none between 2024-02 and 2042-03/],
    ['days without a year', range(31).map((i) => `${String(i + 1).padStart(2, '0')}-Jan`), /without its year/],
  ])('refuses %s', async (_, dates, message) => {
    await expect(readOne(dated(dates))).rejects.toThrow(message);
  });

  it('keeps the file order when told to, or when months have no year', async () => {
    expect((await readOne(dated(['2024-02', '2024-01']), { dateColumn: 'none' })).demand).toEqual([10, 20]);
    expect(await readOne(dated(['Nov', 'Dec', 'Jan'], 'month'))).toMatchObject({
      labels: ['line 2', 'line 3', 'line 4'],
      warnings: [expect.stringContaining('file order')],
    });
  });
});
