import { copyFileSync, cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import type { Cell } from '../notebook/cell.js';
import { namesIn, type Lesson } from '../notebook/project.js';
import { readTwin } from '../notebook/twin.js';
import { renderLesson } from './lesson.js';
import { indexPage, lessonPage } from './pages.js';

function copyAssets(directory: string): void {
  const { resolve } = createRequire(import.meta.url);
  const katexStyle = resolve('katex/dist/katex.min.css');
  const own = ['site.css', 'figures.js'].map((file) => join(import.meta.dirname, file));
  mkdirSync(directory, { recursive: true });
  for (const file of [katexStyle, resolve('plotly.js-dist-min'), ...own])
    copyFileSync(file, join(directory, basename(file)));
  cpSync(join(dirname(katexStyle), 'fonts'), join(directory, 'fonts'), {
    recursive: true,
    filter: (file) => !/\.(ttf|woff)$/.test(file),
  });
}

/** Writes the offline site. A lesson that was not just `executed` is shown from its twin, if it has one. */
export function buildSite(directory: string, lessons: Lesson[], executed: Map<string, Cell[]>): void {
  const rendered = lessons.flatMap(({ name, twin }) => {
    const cells = executed.get(name) ?? readTwin(twin)?.cells;
    return cells ? [renderLesson(name, cells)] : [];
  });
  copyAssets(join(directory, 'assets'));
  const current = ['index', 'explorer', ...lessons.map(({ name }) => name)];
  for (const name of namesIn(directory, '.html')) if (!current.includes(name)) rmSync(join(directory, `${name}.html`));
  writeFileSync(join(directory, 'index.html'), indexPage(rendered));
  rendered.forEach(({ name }, position) =>
    writeFileSync(join(directory, `${name}.html`), lessonPage(rendered, position)),
  );
}
