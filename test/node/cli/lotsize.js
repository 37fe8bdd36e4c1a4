import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect } from 'vitest';

export const MAIN = fileURLToPath(new URL('../../../dist/node/cli/main.js', import.meta.url));
export const CONCON = fileURLToPath(new URL('../../../data/concon.csv', import.meta.url));

const folder = mkdtempSync(join(tmpdir(), 'lotsize-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** A path in a scratch folder, holding these lines if any are given. */
export function scratch(name, lines) {
  const path = join(folder, name);
  if (lines) writeFileSync(path, `${lines.join('\n')}\n`);
  return path;
}

/** A file of monthly columns from January 2020. */
export function monthly(name, columns) {
  const values = Object.values(columns);
  const month = (t) => new Date(Date.UTC(2020, t)).toISOString().slice(0, 7);
  const rows = values[0].map((_, t) => [month(t), ...values.map((column) => column[t] ?? '')].join());
  return scratch(name, [['month', ...Object.keys(columns)].join(), ...rows]);
}

/** Runs the built command. Literal text is split at spaces; an interpolated value stays whole, and a list is spread. */
export function lotsize(literals, ...values) {
  const args = literals.flatMap((text, i) => [...text.split(/\s+/).filter(Boolean), ...[values[i] ?? []].flat()]);
  return new Promise((resolve) =>
    execFile(process.execPath, [MAIN, ...args], (error, out, err) => resolve({ code: error?.code ?? 0, out, err })),
  );
}

/** The JSON of a run that must succeed. */
export async function json(literals, ...values) {
  const { code, out, err } = await lotsize([...literals, '--json'], ...values);
  expect(code, err).toBe(0);
  return JSON.parse(out);
}

/** The message of a run that must be refused. */
export async function refusal(...command) {
  const { code, out, err } = await lotsize(...command);
  expect({ code, out }).toEqual({ code: 2, out: '' });
  expect(err).not.toMatch(/^\s+at /m);
  return err;
}
