import { utf8Of } from '@shared/base/bytes';
import { messageOf, UfmError, withFullStop } from '@shared/base/errors';
import { quoted } from '@shared/base/names';
import type { Device } from '@shared/chip/device';
import type { ImportReport } from '@shared/features/library/outcomes';
import { readExercise } from '@shared/features/practice/read-exercise';
import { withScratchFile } from '../platform/drafts';
import type { EntryRow } from './entry-store';
import { goingBackTitle, jobNamedBy } from './history-store';
import { Library } from './library';
import { copyLibraryFile, openSoundCopy } from './sound-copy';
import { exportedSettings, takeBench, takeSettings } from './transfer-settings';

/** An export is itself a library, less the trash and less what only makes sense on this machine. */
export function exportLibrary(library: Library, path: string): void {
  library.sql.run('VACUUM INTO ?', path);
  const copy = new Library(path);
  try {
    copy.emptyTrash();
    copy.settings.keepOnly(exportedSettings(library));
    copy.sql.database.exec('DELETE FROM chosen_files; PRAGMA journal_mode = DELETE; VACUUM');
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

/** A device that stays off the bench has a board of its own, and that always has power. */
function deviceOf(from: Library, row: EntryRow, name: string, joinsBench: boolean): Device {
  const stored = from.devices.byId(row.id);
  const device = from.devices.fromRow(stored).copy(name);
  if (!joinsBench && stored.chain_position !== null && from.settings.get('benchPowered') === false)
    device.powerUp();
  return device;
}

/** Returns the copy's id. */
function copyEntry(from: Library, row: EntryRow, to: Library, name: string, joinsBench: boolean): number {
  const { id } =
    row.kind === 'image'
      ? to.images.insert(name, row.origin, from.images.dataOf(from.images.byId(row.id)))
      : to.devices.insert(deviceOf(from, row, name, joinsBench), row.origin);
  if (row.kind === 'device') copyHistory(from, row.id, to, id);
  to.entries.label(id, { tags: from.entries.tagsOf(row), notes: row.notes });
  to.sql.run('UPDATE entries SET created_at = ? WHERE id = ?', row.created_at, id);
  return id;
}

/** The entry of `to` that is the same as `row`, perhaps under the number that an earlier import gave it. */
function twinOf(from: Library, row: EntryRow, to: Library): EntryRow | undefined {
  return to.sql
    .all<EntryRow>('SELECT * FROM entries WHERE deleted = 0 AND created_at = ?', row.created_at)
    .find((peer) => peer.name.startsWith(row.name) && fingerprint(to, peer) === fingerprint(from, row));
}

/** The starter gives way where it would be the only stranger among the devices, or would take the name of one. */
function givesWay(starter: EntryRow, from: Library, to: Library): boolean {
  const coming = from.devices.all();
  if (coming.length === 0 || coming.some((row) => twinOf(from, row, to)?.id === starter.id)) return false;
  return to.devices.all().length === 1 || coming.some(({ name }) => name === starter.name);
}

function merge(from: Library, to: Library, starter: EntryRow | undefined): ImportReport {
  const removedStarter = starter && givesWay(starter, from, to) ? starter.name : null;
  const report: ImportReport = {
    devices: 0,
    images: 0,
    alreadyThere: 0,
    renamed: [],
    bench: null,
    removedStarter,
  };
  if (starter && removedStarter) to.entries.remove(starter.id);
  // A bench that the user has wired stays, and so do devices that they have taken off it.
  const takesBench =
    to.devices.chain().every(({ id }) => id === starter?.id) &&
    from.devices.chain().some((row) => !twinOf(from, row, to));
  const newIds = new Map<number, number>();
  for (const row of from.sql.all<EntryRow>('SELECT * FROM entries WHERE NOT deleted ORDER BY id')) {
    const twin = twinOf(from, row, to);
    const name = twin?.name ?? to.entries.freeName(row.kind, row.name);
    newIds.set(row.id, twin?.id ?? copyEntry(from, row, to, name, takesBench));
    report[twin ? 'alreadyThere' : (`${row.kind}s` as const)]++;
    if (!twin && name !== row.name) report.renamed.push({ from: row.name, to: name });
  }
  // One that cannot be read would keep every exercise from being listed.
  for (const { id, json } of from.practice.exercises())
    readExercise(`The exercise ${quoted(id)}`, utf8Of(json));
  to.practice.merge(from.practice);
  takeSettings(from, to, newIds);
  return { ...report, bench: takesBench ? takeBench(from, to, newIds) : null };
}

/**
 * Adds all of another library, or nothing. Nothing of the user's is overwritten: a name that is taken gets a number.
 * `starter` is a device that the user has not touched.
 */
export function importLibrary(
  library: Library,
  path: string,
  shownName = path,
  starter?: EntryRow,
): ImportReport {
  // The lock comes first: Ctrl-C must be able to end the wait for it, and cannot while a scratch file exists.
  return library.sql.write(() =>
    withScratchFile((scratch) => {
      let source: Library | undefined;
      try {
        copyLibraryFile(path, scratch);
        source = openSoundCopy(scratch, shownName);
        return merge(source, library, starter);
      } catch (error) {
        const cause = messageOf(error).replaceAll(scratch, shownName);
        if (error instanceof UfmError) throw new UfmError(error.code, cause);
        throw new UfmError(
          'bad-library',
          `Nothing was imported from ${shownName}: ${withFullStop(cause)} Export it again.`,
        );
      } finally {
        source?.close();
      }
    }),
  );
}
