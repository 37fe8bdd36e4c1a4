import { quoted } from '../../core/checks.js';
import { InputError } from '../../core/errors.js';
import { oneLine, unescapePlotly } from '../../report/escape.js';
import type { Figure } from '../../report/figure.js';
import { tableToHtml, tableToText } from '../../report/render-table.js';
import { table, type Table } from '../../report/table.js';
import { dataFrameToTable, type DataFrameLike, type DataFrameOptions } from './data-frame.js';
import type { Prose } from './prose.js';
import { figureToSvg } from './svg.js';
import { PLOTLY_MIME, cellDisplay, type Bundle } from './tslab.js';

export type Showable = Table | Figure | Prose | DataFrameLike;

/** Plain text, and the richer forms, which are made only if there is a notebook to show them. */
interface Forms {
  text: string;
  rich: () => Bundle;
}

function tableForms(shown: Table): Forms {
  // The unrounded table travels with its output, for the site's CSV and LaTeX downloads.
  const metadata = { garma_lotsize: { formatVersion: 1, table: shown } };
  return { text: tableToText(shown), rich: () => ({ data: { 'text/html': tableToHtml(shown) }, metadata }) };
}

/** Eight digits are more than a screen resolves, and halve the size of a saved notebook. */
function shorten(_key: string, value: unknown): unknown {
  return typeof value === 'number' && !Number.isInteger(value) && Math.abs(value) < 1e6
    ? Number(value.toPrecision(8))
    : value;
}

function figureForms(figure: Figure): Forms {
  return {
    text: `[Figure: ${oneLine(unescapePlotly(figure.layout?.title?.text ?? 'untitled'))}]`,
    rich: () => {
      const short = JSON.parse(JSON.stringify(figure, shorten));
      return { data: { [PLOTLY_MIME]: short, 'image/svg+xml': figureToSvg(short) }, metadata: {} };
    },
  };
}

function formsOf(item: Showable, options: DataFrameOptions): Forms {
  if (typeof item === 'object' && item !== null) {
    if ('markdown' in item)
      return { text: item.text, rich: () => ({ data: { 'text/markdown': item.markdown }, metadata: {} }) };
    if ('index' in item && 'values' in item) return tableForms(dataFrameToTable(item, options));
    if ('rows' in item) return tableForms(table(item));
    if ('data' in item && 'layout' in item) return figureForms(item);
  }
  throw new InputError(`show takes a table, a figure, a DataFrame or prose\`…\`, but got ${quoted(item)}`);
}

/**
 * Shows a table, a figure, prose or a danfojs DataFrame, or a list of them, under the running tslab cell.
 * In a terminal it prints them as text. `options` apply to DataFrames, which have no title of their own.
 */
export function show(items: Showable | readonly Showable[], options: DataFrameOptions = {}): void {
  const display = cellDisplay();
  for (const item of [items].flat() as Showable[]) {
    const { text, rich } = formsOf(item, options);
    if (display) {
      const { data, metadata } = rich();
      display({ data: { ...data, 'text/plain': text }, metadata });
    } else {
      console.log(`${text}\n`);
    }
  }
}
