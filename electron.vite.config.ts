import { resolve } from 'node:path';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'electron-vite';

const alias = { '@shared': resolve('shared') };
// Libraries and fonts are bundled, so their licences have to travel with the build.
const license = { fileName: 'licenses.md' };

// The targets are those of the oldest Electron that the tests run on.
export default defineConfig({
  main: {
    resolve: { alias },
    // Keeps `ws` from looking for its optional native helpers.
    define: { 'process.env.WS_NO_BUFFER_UTIL': 'true', 'process.env.WS_NO_UTF_8_VALIDATE': 'true' },
    build: {
      target: 'node18',
      license,
      rolldownOptions: {
        input: {
          app: 'electron/main/app.ts',
          cli: 'electron/cli/cli.ts',
          worker: 'electron/platform/node/worker.ts',
          index: 'shared/index.ts',
        },
        output: {
          format: 'cjs',
          strict: true,
          entryFileNames: '[name].js',
          chunkFileNames: '[name]-[hash].js',
        },
        preserveEntrySignatures: 'allow-extension',
      },
    },
  },
  preload: {
    resolve: { alias },
    build: {
      target: 'node18',
      rolldownOptions: {
        input: { preload: 'electron/preload/preload.ts' },
        output: { format: 'cjs', strict: true, entryFileNames: '[name].js' },
      },
    },
  },
  renderer: {
    root: 'renderer',
    resolve: { alias },
    plugins: [svelte()],
    build: {
      target: 'chrome114',
      minify: true,
      license,
      // The content security policy allows no `data:` fonts.
      assetsInlineLimit: 0,
      rolldownOptions: { input: 'renderer/index.html', checks: { bundlerTimings: false } },
    },
  },
});
