import { exists } from '#system/files';
import type { Subject } from '@shared/api/subjects';
import { UfmError } from '@shared/base/errors';
import { quoted } from '@shared/base/names';
import type { Device } from '@shared/chip/device';
import type { ReadOptions } from '@shared/formats/formats';
import { withFlashData, type ContentFile, type PofFile } from '@shared/formats/read-file';
import { dataOfDevice, fileOfData } from '../library/image-store';
import type { Library } from '../library/library';
import { readFileAt } from '../platform/disk';

function examined(device: Device, title = device.name): PofFile | ContentFile {
  return fileOfData(title, dataOfDevice(device));
}

/** Anything in the library as a file. A device comes as the .pof that Examine would give. */
export function loadSubject(
  library: Library,
  subject: Exclude<Subject, { kind: 'file' | 'entry' }>,
): PofFile | ContentFile {
  if (subject.kind === 'image') return library.images.load(subject.name);
  if (subject.kind === 'device') return examined(library.devices.load(subject.name));
  const device = library.history.deviceAt(subject.id, subject.side);
  return examined(device, `${device.name} ${subject.side} job ${subject.id}`);
}

export function loadNamed(library: Library, text: string, options?: ReadOptions): PofFile | ContentFile {
  if (exists(text)) return withFlashData(readFileAt(text, options));
  const kinds = ['image', 'device'] as const;
  const found = kinds.find((kind) => library.entries.find(kind, text));
  if (found) return loadSubject(library, { kind: found, name: text });
  const stated = kinds.find((kind) => text.startsWith(`${kind}:`));
  if (stated) return loadSubject(library, { kind: stated, name: text.slice(stated.length + 1) });
  throw new UfmError(
    'unreadable-file',
    `${quoted(text, 300)} is neither a file nor an image or a device of the library. Check the path or the name.`,
  );
}
