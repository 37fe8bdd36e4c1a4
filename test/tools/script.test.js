import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findLessons } from '../../tools/notebook/project.js';
import { formatScript, parseScript } from '../../tools/notebook/script.js';

test('a script with Windows line ends splits into cells', () => {
  const text =
    '// %% [markdown] tags=["exercise"]\n// # Title\n//\n//     indented\n\n// %%\n// why\nlet a;\n\n// %%\n';
  expect(parseScript(text.replaceAll('\n', '\r\n'), 'a.ts')).toEqual([
    { kind: 'markdown', tags: ['exercise'], source: '# Title\n\n    indented', outputs: [], line: 1 },
    { kind: 'code', tags: [], source: '// why\nlet a;', outputs: [], line: 6 },
  ]);
});

test('cells survive the trip to a script, even lines that look like markers', () => {
  const lines = fc.array(fc.constantFrom('', '%%', '// %%', '//%% x', '// // %% [markdown]', '  a', '//', '$x$'));
  const cell = fc.record({
    kind: fc.constantFrom('code', 'markdown', 'raw'),
    tags: fc.subarray(['solution', 'hide-input']),
    source: lines.map((middle) => ['a', ...middle, 'z'].join('\n')),
  });
  const roundTrip = (cells) =>
    void expect(parseScript(formatScript(cells), 'a.ts')).toMatchObject(cells.map((one) => ({ ...one })));
  fc.assert(fc.property(fc.array(cell), roundTrip), { seed: 1 });
});

test.each([
  ['let a;', /a.ts:1: a notebook starts with a cell marker/],
  ['// %% [markdown]\n// Text\nlet a;', /a.ts:3: code in a text cell/],
  ['// %% tags=[solution]', /a.ts:1: a cell opens with/],
])('%j is refused at its line', (text, message) => expect(() => parseScript(text, 'a.ts')).toThrow(message));

test('lessons are picked by path, name or first characters', () => {
  const pick = (...wanted) => findLessons('n', wanted, ['02-a', '05-1-b', '05-2-c']).map(({ name }) => name);
  expect(pick('05', 'notebooks/02-a.ipynb')).toEqual(['02-a', '05-1-b', '05-2-c']);
  expect(pick('05-2')).toEqual(['05-2-c']);
  expect(() => pick('9')).toThrow(/no notebook's name starts with "9"/);
});
