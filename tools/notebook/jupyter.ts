import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { KERNELSPEC, KERNEL_COMMAND } from './project.js';

/** Jupyter's folder for this user. VS Code looks there too, so it is found without Jupyter if need be. */
function dataDirectory(env: NodeJS.ProcessEnv): string {
  if (env.JUPYTER_DATA_DIR) return env.JUPYTER_DATA_DIR;
  const asked = spawnSync('jupyter', ['--data-dir'], { env, encoding: 'utf8' });
  if (asked.status === 0) return asked.stdout.trim();
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Jupyter');
  if (process.platform === 'win32') return join(env.APPDATA ?? homedir(), 'jupyter');
  return join(env.XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'jupyter');
}

/** Writes the kernelspec for this checkout and this Node, and returns its folder. */
export function registerKernel(env: NodeJS.ProcessEnv = process.env): string {
  const { name, ...description } = KERNELSPEC;
  const directory = join(dataDirectory(env), 'kernels', name);
  mkdirSync(directory, { recursive: true });
  writeFileSync(
    join(directory, 'kernel.json'),
    `${JSON.stringify({ argv: KERNEL_COMMAND, ...description }, null, 2)}\n`,
  );
  return directory;
}

export function hasJupyter(subcommand: string): boolean {
  return spawnSync('jupyter', [subcommand, '--version'], { stdio: 'ignore' }).status === 0;
}
