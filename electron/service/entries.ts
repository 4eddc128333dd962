import type { Entry, EntryDetails } from '@shared/api/library';
import { formatBytes, hex } from '@shared/base/figures';
import { imagesOn } from '@shared/chip/boot';
import { MODE_TITLES } from '@shared/chip/modes';
import { imagesOfFile } from '@shared/formats/file-images';
import { checksumOf, filedWordsOf } from '@shared/formats/flash-image';
import { isPracticeOnly } from '@shared/formats/pof';
import type { ContentFile, PofFile } from '@shared/formats/read-file';
import type { EntryRow } from '../library/entry-store';
import { dataOfDevice, fileOfData } from '../library/image-store';
import type { Library } from '../library/library';

export function fileOfEntry(
  { images, devices }: Library,
  { id, kind, name }: EntryRow,
): PofFile | ContentFile {
  return fileOfData(
    name,
    kind === 'image' ? images.dataOf(images.byId(id)) : dataOfDevice(devices.fromRow(devices.byId(id))),
  );
}

export function entryOf({ entries, images, devices, contents }: Library, row: EntryRow): Entry {
  const { id, kind, name, notes, origin } = row;
  const device = kind === 'device' ? devices.fromRow(devices.byId(id)) : null;
  return {
    id,
    kind,
    name,
    tags: entries.tagsOf(row),
    notes,
    part: row.part || null,
    checksum: hex(device ? checksumOf(filedWordsOf(device)) : (row.checksum ?? 0)),
    origin,
    date: row.created_at,
    format: device ? null : images.byId(id).format,
    bytes: contents.shapeOf(row.content_id).words * 4,
    programmed: contents.programmedPages(row.content_id),
    maxErases: device && Math.max(...device.flash.erases),
  };
}

export function detailsOf(library: Library, row: EntryRow): EntryDetails {
  const entry = entryOf(library, row);
  const file = fileOfEntry(library, row);
  const device = row.kind === 'device' ? library.devices.fromRow(library.devices.byId(row.id)) : null;
  const erases = device && [...device.flash.erases];
  const images = device ? imagesOn(device) : imagesOfFile(file);
  if (file.kind !== 'pof')
    return { ...entry, erases, images, sections: [], about: `${formatBytes(entry.bytes)} of UFM contents` };
  const modes = file.modes.map((mode) => MODE_TITLES[mode]).join(' or ');
  return {
    ...entry,
    erases,
    images,
    sections: file.sections,
    about: isPracticeOnly(file) ? `${modes}; for practice only` : modes,
  };
}
