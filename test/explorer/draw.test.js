import { expect, test } from 'vitest';
import { chartTable } from '../../src/explorer/draw/chart.js';
import { formula } from '../../src/explorer/draw/formula.js';
import { componentChart, costChart, stockChart } from '../../src/explorer/draw/plan-charts.js';
import { markToSvg } from '../../src/explorer/draw/shapes.js';
import { chartToSvg } from '../../src/explorer/draw/svg.js';
import { viewOf } from './views.js';

const sum = (values) => values.reduce((total, value) => total + value, 0);
const pathOf = (mark) =>
  /d="([^"]*)"/.exec(
    markToSvg(
      { color: 'blue', ...mark },
      (x) => 10 * x,
      (y) => 100 - y,
    ),
  )[1];

test('a line breaks at a gap, and a lone value still shows', () => {
  expect(pathOf({ kind: 'line', x: [0, 1, 2, 3], y: [1, 2, null, 4] })).toBe('M0,99L10,98M30,96m-4,0h8');
});

test('a stacked bar rises from its base', () => {
  expect(pathOf({ kind: 'bars', x: [1], y: [5], base: [20], width: 0.4 })).toBe('M8,80L8,75L12,75L12,80Z');
});

test('text stays text in a figure, and a band exports both edges', () => {
  const text = '<b a="1">&';
  const chart = {
    title: text,
    description: text,
    x: { label: text, names: [text] },
    y: { label: text },
    marks: [{ kind: 'band', name: text, color: 'blue', x: [0], lower: [1], y: [2] }],
  };
  const svg = chartToSvg(chart, 400, 200, true);
  expect(svg).not.toContain('<b');
  expect(svg).toContain('&lt;b a=&quot;1&quot;&gt;&amp;');
  expect(chartTable(chart).rows).toEqual([
    [`${text}, lower`, text, 1],
    [`${text}, upper`, text, 2],
  ]);
});

test('the formula applies the link to demand and to the mean', () => {
  const lines = formula({ link: 'log', coefficients: { intercept: -2, '(trend)': 0.5 }, ar: [-0.25], ma: [0.5] });
  expect(lines.map((line) => line.replaceAll('\u00a0', ' '))).toEqual([
    'log μₜ = mₜ − 0.250 (log yₜ₋₁ − mₜ₋₁) + 0.500 (log yₜ₋₁ − log μₜ₋₁)',
    'mₜ = −2 + 0.500 t',
  ]);
});

test.each([true, false])('the figures add up to the plans, with ongoing %s', async (ongoing) => {
  const view = await viewOf({ ongoing, orderCost: 60 });
  const { garma, deterministic } = view.comparison.plans;
  for (const { y } of costChart(view).marks) expect(sum(y)).toBeCloseTo(1, 10);
  const stack = (plan) => sum(componentChart(view).marks.map(({ y }) => y[plan]));
  expect(stack(2) - stack(0)).toBeCloseTo(deterministic.expectedCost - garma.expectedCost, 5);
  const balance = sum(garma.orders) - sum(garma.expectedDemand);
  expect(stockChart(view).marks[0].y.at(-1)).toBeCloseTo(balance, 5);
});
