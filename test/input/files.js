import { readDemand } from '../../src/input/read-demand.js';

export const lines = (...rows) => `${rows.flat().join('\n')}\n`;

/** The first item of a file, with the file's warnings before its own. */
export async function readOne(content, options) {
  const { items, warnings } = await readDemand(content, options);
  return { ...items[0], warnings: [...warnings, ...items[0].warnings] };
}

/** A file with these dates and the demands 10, 20, 30 and so on. */
export const dated = (dates, header = 'date') =>
  lines(
    `${header},demand`,
    dates.map((date, i) => `"${date}",${10 * (i + 1)}`),
  );
