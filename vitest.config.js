import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.js'],
    exclude: ['test/browser/**'],
    // A guard against hangs only: no test measures speed.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
