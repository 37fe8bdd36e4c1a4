import type { Command } from 'commander';
import { InputError } from '../../src/core/errors.js';

/** Runs a tool's command line. Bad input exits 2 with its message alone. */
export async function runTool(command: Command): Promise<void> {
  // Exiting, where a signal would only kill this process, also stops the kernels that it started.
  process.once('SIGINT', () => process.exit(130));
  process.once('SIGTERM', () => process.exit(143));
  try {
    await command.parseAsync();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    console.error(error.message);
    process.exitCode = 2;
  }
}
