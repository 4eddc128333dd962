import * as fc from 'fast-check';
import { vi } from 'vitest';

// A failure must be the same on every machine. UFM_SEED and UFM_RUNS explore further.
fc.configureGlobal({
  seed: Number(process.env.UFM_SEED ?? 20181228),
  numRuns: Number(process.env.UFM_RUNS ?? 100),
});

// The paths are written for the bundle, which lies one folder deeper than the source that a test imports.
vi.mock('../../electron/platform/node/places', async (original) => {
  const paths = await original<Record<string, string>>();
  const { ROOT } = await import('./files');
  return Object.fromEntries(
    Object.entries(paths).map(([name, path]) => [name, path.replace?.(paths.PACKAGE_FOLDER, ROOT) ?? path]),
  );
});
