import { escapeHtml } from '../../src/report/escape.js';
import type { RenderedLesson } from './lesson.js';

const pageOf = ({ name }: RenderedLesson): string => `${encodeURIComponent(name)}.html`;

function contents(lessons: RenderedLesson[], current?: RenderedLesson): string {
  const items = lessons.map((lesson) => {
    if (lesson !== current) return `<li><a href="${pageOf(lesson)}">${lesson.title}</a></li>`;
    const sections = lesson.headings
      .filter(({ level }) => level === 2)
      .map(({ id, html }) => `<li><a href="#${escapeHtml(encodeURI(id))}">${html}</a></li>`);
    return `<li><a href="${pageOf(lesson)}" aria-current="page">${lesson.title}</a><ul>${sections.join('')}</ul></li>`;
  });
  return `<ul>${items.join('\n')}<li><a href="explorer.html">The explorer</a></li></ul>`;
}

function frame(title: string, navigation: string, main: string): string {
  // The list is there twice: open beside a wide page, and folded above a narrow one.
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title.replace(/<math.*?<\/math>|<[^>]+>/gs, '')} · garma-lotsize</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="assets/katex.min.css">
<link rel="stylesheet" href="assets/site.css">
</head>
<body>
<nav class="contents" aria-label="Lessons">
<a class="home" href="index.html">garma-lotsize</a>
<div class="wide">${navigation}</div>
<details class="narrow"><summary>Contents</summary>${navigation}</details>
</nav>
<main>
${main}
</main>
</body>
</html>
`;
}

export function lessonPage(lessons: RenderedLesson[], position: number): string {
  const lesson = lessons[position];
  const link = (other: RenderedLesson | undefined, relation: string, label: string): string =>
    other ? `<a rel="${relation}" href="${pageOf(other)}"><small>${label}</small>${other.title}</a>` : '<span></span>';
  return frame(
    lesson.title,
    contents(lessons, lesson),
    `${lesson.body}
<nav class="turn" aria-label="Previous and next">${link(lessons[position - 1], 'prev', 'Previous')}${link(lessons[position + 1], 'next', 'Next')}</nav>
<p class="note">This page is the output of <code>notebooks/${escapeHtml(lesson.name)}.ts</code>. To change and run it, use <code>npm run jupyter</code>.</p>
<script defer src="assets/plotly.min.js"></script>
<script defer src="assets/figures.js"></script>`,
  );
}

export function indexPage(lessons: RenderedLesson[]): string {
  const cards = lessons.map(
    (lesson) => `<li><h3><a href="${pageOf(lesson)}">${lesson.title}</a></h3><p>${lesson.summary}</p></li>`,
  );
  return frame(
    'The course',
    contents(lessons),
    `<h1>From a demand history to an order plan</h1>
<p>How much should a pharmacy order, and when, if this month's demand depends on last month's? This course follows the
answer of Rojas et al. (2019): describe demand by a GARMA model, turn the model into scenarios, and choose the orders
by a two-stage stochastic program. It assumes basic probability and linear programming.</p>
<p>The lessons are numbered after the paper's sections. Each is a TypeScript notebook, and its tables and figures are
the output of the code on the page.</p>
<h2>Try it first</h2>
<ul class="cards"><li><h3><a href="explorer.html">The explorer</a></h3>
<p>Move the costs, or drop in your own demand history, and watch the forecast and the orders follow.</p></li></ul>
<h2>Lessons</h2>
<ul class="cards">${cards.join('\n')}</ul>`,
  );
}
