// Several products under a shared budget: the time to a 1% gap, against the plain extensive form on the same GLPK.
import { solve, type JointProblem } from '../dist/index.js';
import { solvePlainForm } from './plain-form.js';
import { sampleProblem } from './problems.js';
import { printTable, timed } from './timing.js';

const GAP = 0.01;
const PLAIN_SECONDS = 30;

const products = Array.from({ length: 10 }, (_, i) => ({ ...sampleProblem(12, 100, i + 1), initialStock: 100 }));
// Mean demand costs about 2500 a period.
const settings = [
  { budget: 3000, orderCost: 0 },
  { budget: 4500, orderCost: 500 },
  { budget: 6000, orderCost: 2000 },
];

await solve({ products: products.slice(0, 2), budget: 900 }, { gap: GAP });
const rows = [];
for (const setting of settings) {
  const problem: JointProblem = { products, ...setting };
  const ours = await timed(() => solve(problem, { gap: GAP }));
  const longer = await timed(() => solve(problem, { timeLimit: 10 }));
  const plain = await solvePlainForm(problem, { seconds: PLAIN_SECONDS, gap: GAP });
  const { objective, bound } = plain.result;
  const plainGap = Number.isFinite(objective - bound) ? (objective - bound) / objective : null;
  const ratio = Math.floor(plain.ms / ours.ms);
  rows.push([
    ...[setting.budget, setting.orderCost, ours.ms / 1000, ours.result.gap, longer.ms / 1000, longer.result.gap],
    ...[plain.ms / 1000, plainGap, plainGap !== null && plainGap <= GAP ? String(ratio) : `over ${ratio}`],
  ]);
}
const seconds = (label: string): { label: string; digits: number } => ({ label, digits: 2 });
const gap = { label: 'Gap', style: 'percent', digits: 2 } as const;
printTable(
  '10 products, 12 periods, 100 scenarios',
  [
    'Budget',
    'Shared order cost',
    seconds('To 1%, s'),
    gap,
    seconds('Run on, s'),
    gap,
    seconds('Plain form, s'),
    gap,
    'Times sooner',
  ],
  rows,
  `Target: 10 times sooner. "Run on" seeks the optimum for up to 10 s. The plain form is stopped after ${PLAIN_SECONDS} s ` +
    'of branching; a dash means that it had no plan or no bound by then.',
);
