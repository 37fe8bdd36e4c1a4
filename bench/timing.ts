import { table, tableToMarkdown, type Cell, type Column } from '../dist/report/index.js';

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Runs `work` once, and returns its result and the milliseconds it took. */
export async function timed<Result>(work: () => Result | Promise<Result>): Promise<{ result: Result; ms: number }> {
  const start = performance.now();
  const result = await work();
  return { result, ms: performance.now() - start };
}

/** Milliseconds a call: the median of `batches` batches of at least `batchMs` each, after two to warm up. */
export function timePerCall(work: () => unknown, { batches = 7, batchMs = 150 } = {}): number {
  const batch = (): number => {
    const start = performance.now();
    let calls = 0;
    for (; performance.now() - start < batchMs; calls++) work();
    return (performance.now() - start) / calls;
  };
  return median(Array.from({ length: batches + 2 }, batch).slice(2));
}

export function printTable(title: string, columns: (string | Column)[], rows: Cell[][], note?: string): void {
  console.log(`${tableToMarkdown(table({ title, columns, rows, note })).trimEnd()}\n`);
}
