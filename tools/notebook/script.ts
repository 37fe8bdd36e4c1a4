/** Jupytext's percent format: `// %%` opens a code cell, and `// %% [markdown]` a cell written as comments. */
import { InputError } from '../../src/core/errors.js';
import { tidy, type Cell } from './cell.js';

const MARKER = /^\/\/ ?%%(\s|$)/;
/** A line of a cell that would read as a marker gains one `// ` in the script, and loses it on the way back. */
const LIKE_A_MARKER = /^(\/\/ ?)+%%(\s|$)/;

function parseMarker(marker: string, place: string): Pick<Cell, 'kind' | 'tags'> {
  const match =
    /^\/\/ ?%%(?:\s+\[(markdown|md|raw)\])?(?:\s+tags=(\[\s*(?:"[^"\\]*"(?:\s*,\s*"[^"\\]*")*)?\s*\]))?\s*$/.exec(
      marker,
    );
  if (!match)
    throw new InputError(`${place}: a cell opens with // %%, then optionally [markdown] and tags=["solution"]`);
  return { kind: !match[1] ? 'code' : match[1] === 'raw' ? 'raw' : 'markdown', tags: JSON.parse(match[2] ?? '[]') };
}

/** The cells of a script. `file` names it in error messages. */
export function parseScript(text: string, file: string): Cell[] {
  const cells: Cell[] = [];
  for (const [index, line] of text
    .replace(/^\uFEFF/, '')
    .split(/\r?\n/)
    .entries()) {
    const place = `${file}:${index + 1}`;
    const cell = cells.at(-1);
    if (MARKER.test(line)) {
      cells.push({ ...parseMarker(line, place), source: '', outputs: [], line: index + 1 });
    } else if (!cell) {
      if (line.trim())
        throw new InputError(`${place}: a notebook starts with a cell marker, // %% or // %% [markdown]`);
    } else {
      const own = LIKE_A_MARKER.test(line) ? line.replace(/^\/\/ ?/, '') : line;
      if (cell.kind !== 'code' && own.trim() && !own.startsWith('//')) {
        throw new InputError(`${place}: code in a text cell. Put // %% on a line before it`);
      }
      cell.source += `${cell.kind === 'code' ? own : own.replace(/^\/\/ ?/, '')}\n`;
    }
  }
  return cells.map((cell) => ({ ...cell, source: tidy(cell.source) })).filter(({ source }) => source);
}

export function formatScript(cells: Cell[]): string {
  const blocks = cells.map(({ kind, tags, source }) => {
    const marker = [
      '// %%',
      kind !== 'code' && `[${kind}]`,
      tags.length > 0 && `tags=[${tags.map((tag) => JSON.stringify(tag)).join(', ')}]`,
    ];
    const lines = source.split('\n').map((line) => (kind === 'code' ? line : line ? `// ${line}` : '//'));
    return [
      marker.filter(Boolean).join(' '),
      ...lines.map((line) => (LIKE_A_MARKER.test(line) ? `// ${line}` : line)),
    ].join('\n');
  });
  return `${blocks.join('\n\n')}\n`;
}
