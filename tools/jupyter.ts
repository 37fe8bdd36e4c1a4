import { spawn } from 'node:child_process';
import { Command } from 'commander';
import { InputError } from '../src/core/errors.js';
import { hasJupyter, registerKernel } from './notebook/jupyter.js';
import { KERNELSPEC, NOTEBOOKS } from './notebook/project.js';
import { runTool } from './notebook/run-tool.js';

function openJupyter(passedOn: string[], { registerOnly }: { registerOnly?: boolean }): void {
  console.log(`Registered the kernel "${KERNELSPEC.display_name}" in ${registerKernel()}`);
  if (registerOnly) return;
  const application = ['lab', 'notebook'].find(hasJupyter);
  if (!application) {
    throw new InputError(
      'Found neither JupyterLab nor Jupyter Notebook. Install one (pip install jupyterlab, or apt install jupyter-notebook),\n' +
        'or open a notebook in VS Code and pick that kernel. `npm start` needs no Jupyter.',
    );
  }
  console.log('Jupyter hides the stored figures of a notebook until you run it or mark it as trusted.');
  const server = spawn('jupyter', [application, ...passedOn], { cwd: NOTEBOOKS, stdio: 'inherit' });
  server.on('exit', (code) => (process.exitCode = code ?? 1));
  // Ctrl-C ends this process, but only makes Jupyter ask a question and then carry on.
  process.on('exit', () => server.kill());
}

await runTool(
  new Command('npm run jupyter --')
    .description('Register the TypeScript kernel and open the notebooks in Jupyter.')
    .argument('[arguments...]', 'passed on to Jupyter, such as --no-browser or --port=8890')
    .option('--register-only', 'register the kernel and stop, as for VS Code')
    .allowUnknownOption()
    .action(openJupyter),
);
