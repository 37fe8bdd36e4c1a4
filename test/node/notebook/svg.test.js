import { JSDOM } from 'jsdom';
import { expect, test } from 'vitest';
import { figureToSvg } from '../../../dist/node/notebook/index.js';
import { bars, box, figure, line, referenceLine } from '../../../src/report/index.js';

const parse = (svg) => new JSDOM(svg, { contentType: 'image/svg+xml' }).window.document;
const plain = (label) =>
  figure({ title: 'T', x: 'Units', y: 'Item', marks: [bars({ x: [1], y: [label], horizontal: true })] });

test("users' text stays text in every label that plotly draws", () => {
  const text = '<b>$a$</b>&amp;';
  const marks = [bars({ x: [text], y: [1], name: text, labels: [text] }), referenceLine({ y: 1, label: text })];
  const drawn = parse(figureToSvg(figure({ title: text, x: text, y: text, marks })));
  // The title, two axes, a tick, the legend, the bar and the line.
  expect([...drawn.querySelectorAll('text')].filter((label) => label.textContent === text)).toHaveLength(7);
});

test('a figure gives the same bytes each time, and shares no id with another', () => {
  const [first, other, again] = ['a', 'b', 'a'].map((label) => figureToSvg(plain(label)));
  expect(again).toBe(first);
  const [ids, otherIds] = [first, other].map((svg) => svg.match(/ id="[^"]+"/g));
  expect(ids.filter((id) => otherIds.includes(id))).toEqual([]);
});

test('the margin grows to fit a long label', () => {
  const label = 'm'.repeat(20);
  const tick = [...parse(figureToSvg(plain(label))).querySelectorAll('text')].find(
    (text) => text.textContent === label,
  );
  // An m of DejaVu Sans is 0.974 of the font size, and the label ends at its x.
  expect(Number(tick.getAttribute('x'))).toBeGreaterThan(20 * 0.974 * 12);
});

test.each([[[]], [[9, 10]]])('a summary with outliers %j is drawn as a box and a dot for each', (outliers) => {
  const marks = [box({ values: { lower: 1, q1: 2, median: 3, q3: 4, upper: 5, outliers } })];
  const paths = parse(figureToSvg(figure({ title: 'T', x: 'x', y: 'y', marks }))).querySelectorAll('path[d]');
  const blue = [...paths].filter((path) => path.getAttribute('style')?.includes('rgb(0, 114, 178)'));
  expect(blue).toHaveLength(1 + outliers.length);
});

test('the size is as asked', () => {
  const { documentElement } = parse(
    figureToSvg(figure({ title: 'T', x: 'x', y: 'y', height: 250, marks: [line({ y: [1, 2] })] }), { width: 500 }),
  );
  expect(documentElement.getAttribute('viewBox')).toBe('0 0 500 250');
});

test('what is not a figure is refused', () => expect(() => figureToSvg('plot')).toThrow(/must be a plotly figure/));
