import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { JSDOM } from 'jsdom';
import MarkdownIt from 'markdown-it';
import { describe, expect, test } from 'vitest';
import {
  formatNumber,
  table,
  tableToCsv,
  tableToHtml,
  tableToLatex,
  tableToMarkdown,
  tableToText,
} from '../../src/report/index.js';

const orders = table({
  title: 'Orders',
  columns: ['Item', { label: 'Units', digits: 1, style: 'grouped' }, { label: 'Risk', style: 'percent' }, 'Late'],
  rows: [
    ['GARMA(1,1)', 12345.678, 0.05, true],
    ['薬', -0.01, null, false],
  ],
  note: 'In units.',
});

const pieces = [
  '<b>',
  '</td>',
  '&amp;',
  '|',
  '\\',
  '*',
  '_',
  '`',
  '[a](b)',
  '$',
  '"',
  "'",
  ',',
  ';',
  '=',
  '-',
  '#',
  'é',
  'x',
  '1',
  '~~',
];
const markup = fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 6 }).map((parts) => parts.join(''));
const holding = (text) => table({ title: text, columns: [text], rows: [[text]], note: text });
const { document } = new JSDOM().window;
function textsIn(html, selector) {
  document.body.innerHTML = html;
  return [...document.querySelectorAll(selector)].map((element) => element.textContent);
}

describe('numbers', () => {
  test.each([
    [1234567.891, { style: 'grouped', digits: 4 }, '1,234,567.8910'],
    [-1234, { style: 'grouped', digits: 0 }, '-1,234'],
    [-0.004, {}, '0.00'],
    [0.1234, { style: 'percent' }, '12.3%'],
    [0.0004, { style: 'p-value' }, '<0.001'],
    [0.001, { style: 'p-value' }, '0.001'],
    [-Infinity, {}, '-∞'],
  ])('%d as %j is %s', (value, format, text) => expect(formatNumber(value, format)).toBe(text));

  test('NaN and unknown formats are refused', () => {
    expect(() => formatNumber(NaN)).toThrow(/value must be a number, but is NaN/);
    expect(() => formatNumber(1, { style: 'money' })).toThrow(/style must be one of/);
  });

  test.each([
    [
      [1, 20],
      ['1', '20'],
    ],
    [
      [1.5, 2.25],
      ['1.50', '2.25'],
    ],
    [
      [6971.77, 0.4599],
      ['6971.77', '0.46'],
    ],
    [
      [0.000012, 0.00034],
      ['0.000012', '0.000340'],
    ],
    [
      [0.1 + 0.2, 1e-16],
      ['0.3', '0.0'],
    ],
  ])('a bare column shows %j as %j', (values, shown) => {
    const text = tableToText(table({ title: '', columns: ['x'], rows: values.map((value) => [value]) }));
    expect(text.split(/\s+/).filter(Boolean).slice(2)).toEqual(shown);
  });
});

describe('a table', () => {
  test('aligns in a terminal, wide characters included', () => {
    expect(tableToText(orders).split('\n')).toEqual([
      'Orders',
      'Item           Units  Risk  Late',
      '──────────  ────────  ────  ────',
      'GARMA(1,1)  12,345.7  5.0%  yes',
      '薬               0.0     –  no',
      'In units.',
    ]);
  });

  test('keeps every digit in CSV', () => {
    expect(tableToCsv(orders)).toBe('Item,Units,Risk,Late\n"GARMA(1,1)",12345.678,0.05,true\n薬,-0.01,,false\n');
  });

  test('is plain data', () => expect(JSON.parse(JSON.stringify(orders))).toEqual(orders));

  test.each([
    [{ rows: [[1, 2]] }, /row 1 of table "T" has 2 cells for 1 columns/],
    [{ rows: [[1], [NaN]] }, /"a" in row 2 of table "T" .* NaN/],
    [{ rows: [{ a: 1 }] }, /must be a list of cells/],
    [{ columns: [] }, /needs columns/],
    [{ columns: [{ label: 'a', digits: -1 }] }, /digits must not be negative/],
  ])('refuses %j', (change, message) => {
    expect(() => table({ title: 'T', columns: ['a'], rows: [], ...change })).toThrow(message);
  });
});

describe("users' text stays text", () => {
  const holds = (predicate) => fc.assert(fc.property(markup, predicate), { seed: 1 });

  test('in HTML', () =>
    holds(
      (text) => void expect(textsIn(tableToHtml(holding(text)), 'caption, th, td')).toEqual([text, text, text, text]),
    ));

  test('in Markdown', () =>
    holds((text) => {
      const html = new MarkdownIt({ html: true }).render(tableToMarkdown(holding(text)));
      expect(textsIn(html, 'p, th, td')).toEqual([text, text, text, text]);
    }));

  test('in CSV, where a formula is disarmed', () =>
    holds((text) => {
      const safe = /^[=-]/.test(text) ? `'${text}` : text;
      expect(parse(tableToCsv(holding(text)))).toEqual([[safe], [safe]]);
    }));

  test('in CSV opened with semicolons as separators', () => {
    expect(tableToCsv(holding('a;=1+1'))).toBe('"a;=1+1"\n"a;=1+1"\n');
  });

  test('in LaTeX', () => {
    const latex = tableToLatex(table({ title: '50% & up', columns: ['σ²', 'n'], rows: [['[a]_\\input{b}#~$', -2]] }));
    expect(latex).toContain(String.raw`\caption{50\% \& up}`);
    expect(latex).toContain(String.raw`$\sigma$$^2$ & n \\`);
    expect(latex).toContain(String.raw`{[}a{]}\_\textbackslash{}input\{b\}\#\textasciitilde{}\$ & $-$2 \\`);
  });

  test('in a terminal', () => {
    expect(tableToText(table({ title: '', columns: ['a'], rows: [['x\n\u001b[2Jy']] })).split('\n')[2]).toBe('x [2Jy');
  });
});
