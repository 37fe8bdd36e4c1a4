import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { CONCON, lotsize, MAIN, refusal, scratch } from './lotsize.js';

it('prints the version of the package', async () => {
  const { version } = JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url)));
  expect(await lotsize`--version`).toEqual({ code: 0, out: `${version}\n`, err: '' });
});

it('exits 2 with the cause for a wrong flag, value or file', async () => {
  expect(await refusal`plan ${CONCON} --horizn 3`).toMatch(/--horizon/);
  expect(await refusal`plan ${CONCON} --holding-cost 0x10`).toMatch(/--holding-cost.*must be a number/);
  expect(await refusal`fit ${scratch('absent.csv')}`).toMatch(/absent.csv: there is no such file/);
});

it('reads standard input, and is quiet when nobody reads its output', async () => {
  const child = spawn(process.execPath, [MAIN, 'fit', '-', '--order', '1,0', '--family', 'normal', '--link', 'log']);
  let err = '';
  child.stderr.on('data', (chunk) => (err += chunk));
  child.stdout.destroy();
  child.stdin.end(readFileSync(CONCON));
  const [code] = await once(child, 'close');
  expect({ code, err }).toEqual({ code: 0, err: '' });
});
