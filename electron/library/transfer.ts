import type { ImportReport } from '@shared/api/library';
import { UfmError, messageOf } from '@shared/base/errors';
import { quoted } from '@shared/base/names';
import { readExercise } from '@shared/features/practice/read-exercise';
import { withScratchFile } from '../platform/drafts';
import type { EntryRow } from './entry-store';
import { goingBackTitle, jobNamedBy } from './history-store';
import { Library } from './library';
import { copyLibraryFile, openSoundCopy } from './sound-copy';

/** An export is itself a library, less the trash and less what only makes sense on this machine. */
export function exportLibrary(library: Library, path: string): void {
  library.sql.run('VACUUM INTO ?', path);
  const copy = new Library(path);
  try {
    copy.emptyTrash();
    copy.sql.database.exec(
      "DELETE FROM chosen_files; DELETE FROM settings WHERE key <> 'openedInWindow'; PRAGMA journal_mode = DELETE; VACUUM",
    );
  } finally {
    copy.close();
  }
}

function copyHistory(from: Library, sourceId: number, to: Library, deviceId: number): void {
  const copyContents = (id: number): number =>
    to.contents.save(from.contents.load(id), from.contents.shapeOf(id).pageWords);
  const newIds = new Map<number | null, number>();
  for (const job of from.history.rowsOf(sourceId).reverse()) {
    const contents = {
      content_before: copyContents(job.content_before),
      content_after: copyContents(job.content_after),
    };
    const named = newIds.get(jobNamedBy(job));
    newIds.set(
      job.id,
      to.history.insert({
        ...job,
        ...contents,
        device_id: deviceId,
        title: named === undefined ? job.title : goingBackTitle(named),
        reverts: newIds.get(job.reverts) ?? null,
      }),
    );
  }
}

/** Made at the same moment, and neither side has changed since. */
function fingerprint(library: Library, { id, kind, created_at, content_id, tags, notes }: EntryRow): string {
  const { hash } = library.sql.one<{ hash: string }>(
    'SELECT hex(hash) AS hash FROM contents WHERE id = ?',
    content_id,
  );
  return JSON.stringify([kind, created_at, hash, tags, notes, library.history.rowsOf(id, 1).at(0)?.time]);
}

function copyEntry(from: Library, row: EntryRow, to: Library, name: string): void {
  const { id } =
    row.kind === 'image'
      ? to.images.insert(name, row.origin, from.images.dataOf(from.images.byId(row.id)))
      : to.devices.insert(from.devices.load(row.name).copy(name), row.origin);
  if (row.kind === 'device') copyHistory(from, row.id, to, id);
  to.entries.label(id, { tags: from.entries.tagsOf(row), notes: row.notes });
  to.sql.run('UPDATE entries SET created_at = ? WHERE id = ?', row.created_at, id);
}

function merge(from: Library, to: Library): ImportReport {
  const report: ImportReport = { devices: 0, images: 0, alreadyThere: 0, renamed: [] };
  const wasEmpty = to.devices.all().length === 0;
  for (const row of from.sql.all<EntryRow>('SELECT * FROM entries WHERE NOT deleted ORDER BY id')) {
    const peers = to.sql.all<EntryRow>(
      'SELECT * FROM entries WHERE deleted = 0 AND created_at = ?',
      row.created_at,
    );
    if (
      peers.some((peer) => peer.name.startsWith(row.name) && fingerprint(to, peer) === fingerprint(from, row))
    ) {
      report.alreadyThere++;
      continue;
    }
    const name = to.entries.freeName(row.kind, row.name);
    copyEntry(from, row, to, name);
    report[`${row.kind}s`]++;
    if (name !== row.name) report.renamed.push({ from: row.name, to: name });
  }
  // One that cannot be read would keep every exercise from being listed.
  for (const { id, json } of from.practice.exercises())
    readExercise(`The exercise ${quoted(id)}`, Buffer.from(json));
  to.practice.merge(from.practice);
  if (wasEmpty) to.devices.setChain(from.devices.chain().map(({ name }) => to.devices.named(name)));
  return report;
}

/** Adds all of another library, or nothing. Nothing is overwritten: a name that is taken gets a number. */
export function importLibrary(library: Library, path: string, shownName = path): ImportReport {
  // The lock comes first: Ctrl-C must be able to end the wait for it, and cannot while a scratch file exists.
  return library.sql.write(() =>
    withScratchFile((scratch) => {
      let source: Library | undefined;
      try {
        copyLibraryFile(path, scratch);
        source = openSoundCopy(scratch, shownName);
        return merge(source, library);
      } catch (error) {
        const cause = messageOf(error).replaceAll(scratch, shownName);
        if (error instanceof UfmError) throw new UfmError(error.code, cause);
        throw new UfmError(
          'bad-library',
          `Nothing was imported from ${shownName}: ${cause.replace(/\.?$/, '.')} Export it again.`,
        );
      } finally {
        source?.close();
      }
    }),
  );
}
