import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { caseStudy, TABLE_11_FIRST_MONTH } from '../../src/paper/case-study.js';
import { concon } from '../../src/paper/concon.js';
import { PRINTED_TABLE_11 } from '../../src/paper/printed-case-study.js';

const study = caseStudy();

test('the built-in series is data/concon.csv', () => {
  const lines = readFileSync('data/concon.csv', 'utf8').trim().split(/\r?\n/).slice(1);
  expect(concon.months.map((month, t) => [month, concon.demand[t], concon.companion[t]].join())).toEqual(lines);
});

test("Table 10 has the best deviances that R's garmaFit and SciPy find", () => {
  const deviances = [
    686.621, 686.557, 649.848, 650.456, 658.85, 665.309, 649.271, 649.292, 634.821, 635.237, 634.733, 635.032,
  ];
  expect(study.criteria.map(({ deviance }) => deviance)).toEqual(deviances.map((value) => expect.closeTo(value, 2)));
  expect(study.criteria[8].bic).toBeCloseTo(654.18, 2);
  expect(study.ks.statistic).toBeCloseTo(0.0431, 4);
});

test("published gives Table 11's costs within 2% and its quantities within 2.5%", () => {
  PRINTED_TABLE_11.forEach((printed, c) => {
    const { method, expectedCost, orders } = study.plans[c];
    expect(method).toBe('published');
    expect(Math.abs(expectedCost / printed.expectedCost - 1)).toBeLessThan(0.02);
    orders.forEach((order, t) => expect(Math.abs(order / printed.orders[t] - 1)).toBeLessThan(0.025));
  });
});

test('no other three months fit the quantities of Table 11 better', () => {
  const misfit = (first) =>
    PRINTED_TABLE_11.flatMap(({ orders }, c) => {
      const { fitted, sigma } = c % 2 === 0 ? study.fits.garma : study.fits.glm;
      return orders.map((order, t) => (fitted[first - 1 + t] + (c < 2 ? -1.645 : 1.645) * sigma - order) ** 2);
    }).reduce((sum, square) => sum + square);
  const months = Array.from({ length: 44 }, (_, i) => i + 3);
  expect(months.sort((a, b) => misfit(a) - misfit(b))[0]).toBe(TABLE_11_FIRST_MONTH);
});
