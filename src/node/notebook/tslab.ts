import { createRequire } from 'node:module';

/** One output of a cell, in several MIME types, of which a viewer shows the richest that it knows. */
export interface Bundle {
  data: Record<string, unknown>;
  metadata: Record<string, unknown>;
}

export const PLOTLY_MIME = 'application/vnd.plotly.v1+json';

/**
 * The function that sends a bundle to the running cell, or nothing outside a tslab kernel.
 *
 * tslab's public `display` sends one MIME type an output, so this takes the function behind it. Looking among
 * loaded modules finds the kernel's own copy of tslab, wherever that is installed.
 */
export function cellDisplay(): ((bundle: Bundle) => void) | undefined {
  if (!('__tslab__' in globalThis)) return undefined;
  for (const [path, module] of Object.entries(createRequire(import.meta.url).cache)) {
    const write = /[\\/]dist[\\/]jupyter\.js$/.test(path) && module?.exports.lastWriteDisplayData;
    if (write) return (bundle) => write({ ...bundle, transient: {} }, false);
  }
  return undefined;
}
