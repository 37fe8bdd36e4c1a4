// The exact solver against general MILP solvers, its growth with the number of scenarios, and the cost of each rule.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import loadHighs from 'highs';
import { drawLeadTimes, exportModel, solve, solveExact, type Problem } from '../dist/index.js';
import { solvePlainForm } from './plain-form.js';
import { sampleProblem } from './problems.js';
import { median, printTable, timed, timePerCall } from './timing.js';

type Run = { result: number; ms: number };

async function runCbc(model: string): Promise<Run> {
  const folder = mkdtempSync(join(tmpdir(), 'lotsize-bench-'));
  try {
    const file = join(folder, 'model.lp');
    writeFileSync(file, model);
    const log = execFileSync('cbc', [file, 'solve'], { encoding: 'utf8' });
    // CBC's own clock leaves out starting the process and reading the file.
    const [result, seconds] = [/Objective value: +(\S+)/, /Time \(Wallclock seconds\): +(\S+)/].map((line) =>
      Number(line.exec(log)?.[1]),
    );
    return { result, ms: 1000 * seconds };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function comparePeers(): Promise<void> {
  const highs = await (loadHighs as unknown as typeof loadHighs.default)();
  const plain = (problem: Problem): string => exportModel(problem, { plain: true });
  const solvers: Record<string, (problem: Problem) => Promise<Run>> = {
    exact: async (problem) => ({
      result: solveExact(problem).expectedCost,
      ms: timePerCall(() => solveExact(problem)),
    }),
    milp: (problem) => timed(async () => (await solve(problem, { solver: 'milp' })).expectedCost),
    'l-shaped': (problem) => timed(async () => (await solve(problem, { solver: 'l-shaped' })).expectedCost),
    'glpk.js, extensive form': async (problem) => {
      const { result, ms } = await solvePlainForm(problem, { seconds: 60 });
      return { result: result.objective, ms };
    },
    'HiGHS, extensive form': (problem) => {
      const model = plain(problem);
      return timed(() => highs.solve(model).ObjectiveValue);
    },
  };
  if (!spawnSync('cbc', ['quit']).error) solvers['CBC (native), extensive form'] = (problem) => runCbc(plain(problem));

  const problems = [1, 2, 3].map((seed) => sampleProblem(12, 100, seed));
  const times: [string, number][] = [];
  for (const [name, run] of Object.entries(solvers)) {
    await run(sampleProblem(4, 20, 0));
    const each: number[] = [];
    for (const problem of problems) {
      const { result, ms } = await run(problem);
      const optimum = solveExact(problem).expectedCost;
      if (!(Math.abs(result / optimum - 1) < 1e-4)) throw new Error(`${name} finds ${result}, not ${optimum}`);
      each.push(ms);
    }
    times.push([name, median(each)]);
  }
  printTable(
    '12 periods, 100 scenarios',
    ['Solver', { label: 'ms', digits: 2 }, { label: 'Times as long as exact', digits: 0 }],
    times.map(([name, ms]) => [name, ms, ms / times[0][1]]),
    'Median of three problems, all solved to the same optimum. Target: 500 for the fastest extensive form.',
  );
}

function measureGrowth(): void {
  const rows = [12, 52].flatMap((periods) => {
    const counts = [100, 1000, 10_000];
    const times = counts.map((count) => {
      const problem = sampleProblem(periods, count, 1);
      return timePerCall(() => solveExact(problem));
    });
    return counts.map((count, i) => [periods, count, times[i], i > 0 ? times[i] / times[i - 1] : null]);
  });
  printTable(
    'The exact solver as scenarios grow',
    ['Periods', 'Scenarios', { label: 'ms', digits: 2 }, { label: 'Times the row above', digits: 1 }],
    rows,
    `Target: at most 15, within 500 MB. The process has peaked at ${process.resourceUsage().maxRSS >> 10} MB.`,
  );
}

function measureExactRules(): void {
  const rules: Record<string, Partial<Problem>> = {
    none: {},
    'lead time 2': { leadTime: 2, onOrder: [120, 120] },
    'service level 0.95': { serviceLevel: 0.95 },
    'fill rate 0.98': { fillRate: 0.98 },
    'packs of 12': { packSize: 12 },
    'minimum order 250': { minimumOrder: 250 },
    'capacity 400': { capacity: 400 },
  };
  rules['all of these'] = Object.assign({}, ...Object.values(rules));
  const base = sampleProblem(52, 1000, 1);
  const rows = Object.entries(rules).map(([name, rule]) => [name, timePerCall(() => solveExact({ ...base, ...rule }))]);
  printTable(
    'The exact solver under each rule: 52 periods, 1000 scenarios',
    ['Rule', { label: 'ms', digits: 1 }],
    rows,
  );
}

async function measureMilpRules(): Promise<void> {
  const chances = [0.5, 0.3, 0.2].map((probability, periods) => ({ periods, probability }));
  const rows = [];
  for (const periods of [12, 24]) {
    const base = { ...sampleProblem(periods, 100, 1), initialStock: 150 };
    const rules: Record<string, Partial<Problem>> = {
      'CVaR weight 0.5': { cvarWeight: 0.5 },
      'one unknown lead time of 0 to 2': { leadTime: chances },
      'a lead time of 0 to 2 for each order': { scenarios: drawLeadTimes(base.scenarios, { chances, seed: 1 }) },
      'lost sales': { lostSales: true },
      'lost sales and service level 0.95': { lostSales: true, serviceLevel: 0.95 },
    };
    for (const [name, rule] of Object.entries(rules)) {
      const { result, ms } = await timed(() => solve({ ...base, ...rule }, { timeLimit: 10 }));
      rows.push([name, periods, ms / 1000, result.gap]);
    }
  }
  printTable(
    'The MILP under each rule: 100 scenarios, at most 10 s',
    ['Rule', 'Periods', { label: 'Seconds', digits: 2 }, { label: 'Gap', style: 'percent' }],
    rows,
  );
}

// Growth comes first, so that the peak memory is the exact solver's own.
measureGrowth();
measureExactRules();
await comparePeers();
await measureMilpRules();
