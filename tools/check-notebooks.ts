import { Command } from 'commander';
import { executeAll } from './notebook/execute.js';
import { checkTwin } from './notebook/pair.js';
import { NOTEBOOKS, findLessons } from './notebook/project.js';
import { runTool } from './notebook/run-tool.js';
import { checkFormulas } from './website/lesson.js';

async function checkNotebooks(names: string[]): Promise<void> {
  const passed = await executeAll(findLessons(NOTEBOOKS, names), (lesson, cells) => {
    checkFormulas(lesson.name, cells);
    checkTwin(lesson, cells);
    return 'matches';
  });
  if (!passed) process.exitCode = 1;
}

await runTool(
  new Command('npm run notebooks:check --')
    .description('Check that each .ipynb twin matches a fresh execution of its script. Writes nothing.')
    .argument('[notebooks...]', 'names, or their first characters (default: all)')
    .action(checkNotebooks),
);
