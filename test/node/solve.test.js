import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, describe, expect, it } from 'vitest';

const main = fileURLToPath(new URL('../../dist/node/cli/main.js', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'lotsize-solve-'));
afterAll(() => rmSync(folder, { recursive: true }));

function solve(content, ...flags) {
  writeFileSync(join(folder, 'problem.json'), content);
  return spawnSync(process.execPath, [main, 'solve', 'problem.json', ...flags], { cwd: folder, encoding: 'utf8' });
}

// Snyder and Shen's example 3.9, whose optimum is 1380.
const problem = {
  scenarios: [{ probability: 1, demand: [90, 120, 80, 70] }],
  ...{ orderCost: 500, unitCost: 0, holdingCost: 2, shortageCost: 1e6 },
};
const text = JSON.stringify(problem);

describe('lotsize solve', () => {
  it.each(['milp', 'l-shaped'])('prints nothing but one JSON value with %s', (solver) => {
    const { stdout, stderr } = solve(text, '--solver', solver, '--json');
    expect(JSON.parse(stdout)).toMatchObject({
      formatVersion: 1,
      orders: [210, 0, 150, 0],
      expectedCost: 1380,
      solver,
    });
    expect(stderr).toBe('');
  });

  it('reads UTF-16 with a byte order mark, and prints tables with the solver that auto chose', () => {
    const { stdout } = solve(Buffer.from(`\ufeff${text}`, 'utf16le'));
    expect(stdout).toMatch(/1 +210 +90[^]*Total +1,?380[^]*Optimal, by the exact solver: each period/);
  });

  it('plans several products', () => {
    const products = ['A', 'B'].map((name) => ({ ...problem, name, orderCost: 0 }));
    const { stdout } = solve(`\ufeff${JSON.stringify({ products, orderCost: 1000 })}`);
    expect(stdout).toMatch(/product A[^]*product B[^]*Total +2,?760[^]*by the milp solver/);
  });

  it('writes the model without solving it', () => {
    expect(solve(text, '--lp', 'a.lp', '--mps', 'a.mps', '--no-solve').stdout).toBe('Wrote a.lp and a.mps.\n');
    expect(readFileSync(join(folder, 'a.lp'), 'utf8')).toMatch(/^Minimize/);
    expect(readFileSync(join(folder, 'a.mps'), 'utf8')).toMatch(/ENDATA\n$/);
  });

  it.each([
    ['{\n"orderCost": 1,\n}', [], /not valid JSON: .* on line 3/],
    ['', [], /it is empty/],
    ['[]', [], /the problem must be an object/],
    [JSON.stringify({ ...problem, capacity: 95, serviceLevel: 1 }), [], /infeasible: period 2.*20 units short/],
    [text, ['--lp', './problem.json'], /would overwrite the input/],
  ])('exits 2 on bad input, case %#', (content, flags, message) => {
    const { status, stdout, stderr } = solve(content, ...flags);
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toMatch(message);
  });
});
