// Builds out/web/ufm-studio.html: the window, its service and SQLite in one file that asks the network for nothing.
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { build } from 'vite';

const OUTPUT = 'out/web/ufm-studio.html';
const MAX_BYTES = 5_000_000;
const LICENSES = 'licenses.md';

/** SQLite's loader names its wasm and its workers by URL, and the bundler would take each of them in. */
const withoutSqliteUrls = {
  name: 'without-sqlite-urls',
  enforce: 'pre',
  transform: (code, id) =>
    id.includes('@sqlite.org/sqlite-wasm') ? code.replaceAll('import.meta.url', 'self.location.href') : null,
};

const licenses = new Set([`# UFM Studio\n\n${readFileSync('LICENSE', 'utf8').trim()}`]);

/** One classic script, since Chromium starts no module as a worker from a file on the disk. */
async function bundle(input, options = {}) {
  const { output } = await build({
    configFile: false,
    logLevel: 'warn',
    resolve: { alias: { '@shared': resolve('shared') } },
    ...options,
    build: {
      write: false,
      target: ['chrome114', 'firefox115', 'safari17'],
      modulePreload: false,
      cssCodeSplit: false,
      assetsInlineLimit: () => true,
      chunkSizeWarningLimit: Infinity,
      license: { fileName: LICENSES },
      rolldownOptions: {
        input: resolve(input),
        output: { format: 'iife', strict: true },
        checks: { bundlerTimings: false, emptyImportMeta: false },
      },
    },
  });
  const textOf = (ending) => String(output.find(({ fileName }) => fileName.endsWith(ending))?.source ?? '');
  for (const license of textOf(LICENSES)
    .split(/^(?=## \S+ - )/m)
    .slice(1))
    licenses.add(license.trim());
  return { code: output[0].code, css: textOf('.css') };
}

const hexOf = (character) => character.charCodeAt(0).toString(16).padStart(4, '0');

/**
 * Escapes what would end a script in HTML, and all that is not ASCII, since a host that names another character set
 * would change the script and its hash. Only a string or a pattern holds these, and an escape means the same there.
 */
function asScriptText(code) {
  return code
    .replace(/<\/(?=script)/gi, '<\\/')
    .replaceAll('<!--', '<!\\x2D-')
    .replace(/[^\t\n -~]/g, (character) => `\\u${hexOf(character)}`);
}

const asStyleText = (css) => css.replace(/[^\t\n -~]/g, (character) => `\\${hexOf(character)} `);

const part = (id, text) => `<script type="text/plain" id="${id}">${text}</script>`;
const base64Of = (path) => readFileSync(path, 'base64');
const hashOf = (script) => `'sha256-${createHash('sha256').update(script).digest('base64')}'`;

const sqlite = fileURLToPath(import.meta.resolve('@sqlite.org/sqlite-wasm/sqlite3.wasm'));
const tasks = await bundle('electron/platform/browser/worker.ts');
const service = await bundle('electron/web/worker.ts', {
  plugins: [withoutSqliteUrls],
  define: {
    TASK_WORKER_SOURCE: JSON.stringify(tasks.code),
    SQLITE_WASM_BASE64: JSON.stringify(base64Of(sqlite)),
  },
});
const first = await bundle('renderer/one-file.ts');
const window = await bundle('renderer/main.ts', { root: 'renderer', plugins: [svelte()] });

const scripts = [first.code, window.code].map(asScriptText);
const policy = [
  "default-src 'none'",
  `script-src ${scripts.map(hashOf).join(' ')} 'wasm-unsafe-eval'`,
  // A user's scheme runs in a worker from a `data:` URL, which has no origin and so no storage.
  'worker-src blob: data:',
  "style-src 'unsafe-inline'",
  'font-src data:',
  'img-src data:',
  "base-uri 'none'",
  "form-action 'none'",
];
const head = [
  `<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}" />`,
  `<link rel="icon" href="data:image/svg+xml;base64,${base64Of('renderer/icon.svg')}" />`,
  part('service', asScriptText(service.code)),
  `<script>${scripts[0]}</script>`,
  part('window', scripts[1]),
  `<style>${asStyleText(window.css)}</style>`,
  part('licenses', `\n${[...licenses].join('\n\n').replaceAll('<', '&lt;')}\n`),
];
const html = readFileSync('renderer/one-file.html', 'utf8').replace(/<!--.*-->/, () => head.join('\n'));

const bytes = Buffer.byteLength(html);
if (bytes >= MAX_BYTES)
  throw new Error(`${OUTPUT} would have ${bytes} bytes, and must stay under ${MAX_BYTES}.`);
mkdirSync(dirname(OUTPUT), { recursive: true });
writeFileSync(OUTPUT, html);
console.error(`${OUTPUT}: ${(bytes / 1e6).toFixed(1)} MB`);
