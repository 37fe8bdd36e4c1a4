import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { exportModel, solve } from '../../src/lotsizing/index.js';
import { sampleProblem } from './helpers.js';

const folder = mkdtempSync(join(tmpdir(), 'lotsize-export-'));
afterAll(() => rmSync(folder, { recursive: true }));

const base = sampleProblem(4, 5);
const leadTime = [0, 1].map((periods) => ({ periods, probability: 0.5 }));
const problems = {
  plain: base,
  'exact rules': {
    ...base,
    packSize: 12,
    minimumOrder: 100,
    leadTime: 1,
    fillRate: 0.9,
    initialStock: -5,
    salvageValue: 1,
  },
  'lost sales and CVaR': { ...base, lostSales: true, cvarWeight: 0.5, cvarLevel: 0.6, serviceLevel: 0.8 },
  'random lead times': { ...base, leadTime, serviceLevel: 0.7, fillRate: 0.9 },
  products: {
    products: [
      { ...base, name: 'A: 1 <= 2' },
      { ...sampleProblem(4, 5, 2), leadTime },
    ],
    budget: 700,
    orderCost: 90,
  },
};

const tools = {
  glpsol(file, format) {
    execFileSync('glpsol', [format === 'lp' ? '--lp' : '--freemps', file, '-o', `${file}.out`]);
    return /INTEGER OPTIMAL\s+Objective: +cost = (\S+)/.exec(readFileSync(`${file}.out`, 'utf8'))[1];
  },
  cbc: (file) =>
    /Optimal solution found\s+Objective value: +(\S+)/.exec(
      execFileSync('cbc', [file, 'solve'], { encoding: 'utf8' }),
    )[1],
};

for (const [tool, run] of Object.entries(tools)) {
  describe.skipIf(spawnSync(tool, ['-help']).error)(`${tool} finds our optimum`, () => {
    it.each(Object.keys(problems))('in both formats: %s', async (name) => {
      const { objective } = await solve(problems[name]);
      for (const format of ['lp', 'mps']) {
        const file = join(folder, `${tool}.${format}`);
        writeFileSync(file, exportModel(problems[name], { format }));
        expect(Number(run(file, format))).toBeCloseTo(objective, 3);
      }
    });
  });
}

it('the plain model reads like Eq. (11), with a big M taken from the demand', () => {
  const scenarios = [{ probability: 1, demand: [3, 4] }];
  const text = exportModel(
    { scenarios, orderCost: 9, unitCost: 2, holdingCost: 1, shortageCost: 5, capacity: 1e9 },
    { plain: true },
  );
  expect(text).toContain('capacity_1: + 1 Q_1 - 7 Z_1 <= 0');
  expect(text).toContain('balance_2_1: + 1 Q_2 - 1 I_2_1 + 1 S_2_1 + 1 I_1_1 - 1 S_1_1 = 4');
});
