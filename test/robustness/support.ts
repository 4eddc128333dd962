import { createHash } from 'node:crypto';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, fixture } from '../support/files';
import { ufmHere } from '../support/in-process';
import { workspace } from '../support/workspace';

export const LIBRARY = fixture('library/format-1.ufmlib');

/** Makes a script of `children/` ready for a Node of its own, and returns its path. */
export async function bundled(name: string) {
  const outDir = join(ROOT, 'out/robustness', name);
  const { build } = await import('vite');
  await build({
    configFile: false,
    logLevel: 'error',
    resolve: { alias: { '@shared': join(ROOT, 'shared') } },
    define: { __dirname: JSON.stringify(join(ROOT, 'test/support')) },
    build: {
      ssr: true,
      outDir,
      rolldownOptions: { input: child(`${name}.ts`), output: { entryFileNames: 'main.mjs' } },
    },
  });
  return join(outDir, 'main.mjs');
}

export const child = (name: string) => join(ROOT, 'test/robustness/children', name);

/** All that a user could lose: every entry, and of a device its contents, wear and history. */
export function stateOf({ sql, devices, history, contents }) {
  const hashOf = (words) => createHash('sha256').update(words).digest('hex');
  return sql.all('SELECT * FROM entries ORDER BY kind, name').map((row) => ({
    name: row.name,
    tags: row.tags,
    configuration: row.configuration,
    contents: hashOf(contents.load(row.content_id)),
    ...(row.kind === 'device' && {
      wear: hashOf(devices.fromRow(devices.byId(row.id)).flash.erases),
      jobs: history.rowsOf(row.id).map(({ title }) => title),
    }),
  }));
}

/** A workspace whose library is a copy of the fixture, with `ufm` run in this process. */
export function lab() {
  const space = workspace();
  copyFileSync(LIBRARY, space.libraryPath);
  const call = (...args) => ufmHere(space.libraryPath, args);
  return { ...space, call, json: async (...args) => JSON.parse((await call('--json', ...args)).stdout) };
}
