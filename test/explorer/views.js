import { Engine } from '../../src/explorer/compute/engine.js';
import { changed, DEFAULTS } from '../../src/explorer/settings/settings.js';

/** The view after a change from the opening settings, with `text` as the chosen file. */
export function viewOf(change = {}, text) {
  const settings = changed(DEFAULTS, text === undefined ? change : { source: 'file', ...change });
  return new Engine().answer({ settings, file: text === undefined ? undefined : new Blob([text]) });
}

export const PLAIN_MODEL = { order: '1,0', family: 'normal', link: 'identity' };

/** A monthly file of 30 rows. `cells` gives what follows the date in each. */
export function monthlyFile(header, cells, { count = 30, delimiter = ',' } = {}) {
  const month = (t) => `${2020 + Math.floor(t / 12)}-${String((t % 12) + 1).padStart(2, '0')}`;
  const rows = Array.from({ length: count }, (_, t) => [month(t), ...cells(t)]);
  return [header, ...rows].map((row) => row.join(delimiter)).join('\n');
}

/** Demand that varies with no simple pattern. */
export const uneven = (t) => 200 + ((t * t * 37) % 101);
