import { escapeHtml } from '../../src/report/escape.js';
import type { Cell } from '../notebook/cell.js';
import { highlight, renderMarkdown, type PageState } from './markdown.js';
import { renderOutput } from './outputs.js';

/** A lesson as HTML, before it is framed by the site's navigation. */
export interface RenderedLesson extends PageState {
  name: string;
  /** Its first heading. */
  title: string;
  /** Its first paragraph, which the index shows. */
  summary: string;
  body: string;
}

function renderCell({ kind, source, tags, outputs }: Cell, state: PageState): string {
  if (kind === 'raw') return `<pre>${escapeHtml(source)}</pre>`;
  if (kind === 'markdown') {
    const html = renderMarkdown(source, state);
    return tags.includes('exercise') ? `<section class="exercise">${html}</section>` : html;
  }
  const code = `<pre class="code"><code>${highlight(source)}</code></pre>`;
  const shown = outputs.map((output) => renderOutput(output, state)).join('\n');
  return tags.includes('hide-input')
    ? `${shown}<details class="input"><summary>Code</summary>${code}</details>`
    : code + shown;
}

export function renderLesson(name: string, cells: Cell[]): RenderedLesson {
  const state: PageState = { headings: [], faults: [] };
  const isSolution = (position: number): boolean => cells[position]?.tags.includes('solution') ?? false;
  const body = cells
    .map((cell, position) => {
      const html = renderCell(cell, state);
      if (!isSolution(position)) return html;
      const opening = isSolution(position - 1) ? '' : '<details class="solution"><summary>Solution</summary>';
      return opening + html + (isSolution(position + 1) ? '' : '</details>');
    })
    .join('\n');
  const title = state.headings[0]?.html ?? escapeHtml(name);
  return { ...state, name, title, summary: /<p>(.*?)<\/p>/s.exec(body)?.[1] ?? '', body };
}

/** Throws if the lesson has a formula that the site cannot render. */
export function checkFormulas(name: string, cells: Cell[]): void {
  const { faults } = renderLesson(name, cells);
  if (faults.length > 0) throw new Error(faults.map((fault) => `${name}.ts: ${fault}`).join('\n'));
}
