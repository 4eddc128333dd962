// Runs test/bench/*.bench.ts, or those named as arguments, and prints each figure beside its target.
// They are bundled as the product is, since a test runner's module wrappers would slow the hot loops.
import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';

const SUFFIX = '.bench.ts';
const known = readdirSync('test/bench').flatMap((file) =>
  file.endsWith(SUFFIX) ? file.slice(0, -SUFFIX.length) : [],
);
const names = process.argv.length > 2 ? process.argv.slice(2) : known;

await build({
  configFile: false,
  logLevel: 'warn',
  resolve: { alias: { '@shared': resolve('shared') } },
  define: { __dirname: JSON.stringify(resolve('test/bench')) },
  build: {
    ssr: true,
    outDir: 'out/bench',
    rolldownOptions: {
      input: names.map((name) => `test/bench/${name}${SUFFIX}`),
      output: { entryFileNames: '[name].mjs' },
    },
  },
});

for (const name of names) {
  const { default: figures } = await import(pathToFileURL(`out/bench/${name}.bench.mjs`));
  for await (const { what, value, unit, target, detail } of figures()) {
    const verdict = `${value <= target ? 'within' : 'MISSES'} ${target} ${unit}`;
    console.log(
      `${what.padEnd(56)}${value.toFixed(2).padStart(8)} ${unit.padEnd(4)}${verdict.padEnd(16)}${detail}`,
    );
  }
}
