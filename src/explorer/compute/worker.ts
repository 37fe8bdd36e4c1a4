import { Engine } from './engine.js';
import type { Request } from './view.js';

// The library runs off the page's thread, so that a slider never waits for a fit or a solver.
const engine = new Engine();

addEventListener('message', ({ data }: MessageEvent<Request>) => {
  // A rejection would stay in the worker, where an error reaches the page.
  engine.answer(data).then((view) => postMessage(view), reportError);
});
