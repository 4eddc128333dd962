import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';

const reports = process.env.UFM_TEST_REPORTS;

export default defineConfig({
  resolve: { alias: { '@shared': resolve('shared') } },
  test: {
    include: ['test/{unit,cli,conformance,robustness}/**/*.test.ts'],
    setupFiles: ['test/support/set-up.ts'],
    testTimeout: 60_000,
    ...(reports && { reporters: ['default', 'json'], outputFile: resolve(reports, 'vitest.json') }),
    // By default one core is left idle, which on a small CI machine is half of them.
    maxWorkers: '100%',
  },
});
