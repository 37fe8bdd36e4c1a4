import { Command } from 'commander';
import { InputError } from '../src/core/errors.js';
import { syncScript } from './notebook/pair.js';
import { NOTEBOOKS, findLessons, namesIn } from './notebook/project.js';
import { runTool } from './notebook/run-tool.js';

async function syncNotebooks(names: string[], options: { overwrite?: boolean }): Promise<void> {
  // A notebook with no script, such as a student's scratch pad, becomes a lesson only when it is named.
  const lessons = findLessons(NOTEBOOKS, names, namesIn(NOTEBOOKS, names.length > 0 ? '.ipynb' : '.ts'));
  let synced = 0;
  for (const lesson of lessons) {
    try {
      if (!(await syncScript(lesson, options))) continue;
      console.log(`Wrote ${lesson.name}.ts from ${lesson.name}.ipynb`);
      synced++;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      console.error(error.message);
      process.exitCode = 1;
    }
  }
  if (synced > 0) console.log('Reload what is open in Jupyter before editing on. `npm start` refreshes the outputs.');
  else if (!process.exitCode) console.log('No notebook has edits that its script lacks.');
}

await runTool(
  new Command('npm run notebooks:sync --')
    .description('Carry edits made in Jupyter back to the scripts.')
    .argument('[notebooks...]', 'names, or their first characters (default: all that have a script)')
    .option('--overwrite', "take the notebook's version even if the script was edited too")
    .action(syncNotebooks),
);
