import type { ServiceEnd } from '@shared/api/api';
import type { ChosenFile } from '@shared/base/chosen-file';
import { fitsFilter, type FileFilter } from '@shared/formats/file-filters';
import { MAX_FILE_BYTES } from '@shared/formats/read-file';
import { showWait } from '../state/notices.svelte';
import { valueOf } from './host';

const PIECE_BYTES = 4 * 1024 * 1024;

/** Null where the browser cannot read it, as when it was removed after it was chosen. */
function bytesOf(blob: Blob): Promise<Uint8Array | null> {
  return blob.arrayBuffer().then(
    (buffer) => new Uint8Array(buffer),
    () => null,
  );
}

async function sendPieces(service: ServiceEnd, file: File, id: number): Promise<void> {
  try {
    for (let start = 0; start < file.size; start += PIECE_BYTES) {
      if (start > 0) showWait(`Reading ${file.name}: ${Math.floor((100 * start) / file.size)}%`);
      const piece = await bytesOf(file.slice(start, start + PIECE_BYTES));
      if (!piece) return;
      valueOf(await service.call('files', 'addPiece', [id, piece]));
    }
  } finally {
    showWait(null);
  }
}

async function uploadOne(service: ServiceEnd, file: File, isLibrary: boolean): Promise<ChosenFile> {
  const bytes = isLibrary || file.size > MAX_FILE_BYTES ? null : await bytesOf(file);
  if (bytes?.length) return valueOf(await service.call('files', 'upload', [file.name, bytes])) as ChosenFile;
  const chosen = valueOf(await service.call('files', 'beginUpload', [file.name, file.size])) as ChosenFile;
  if (isLibrary) await sendPieces(service, file, chosen.id);
  return chosen;
}

/** As on the desktop, a bad file is refused when it is read and not when it is chosen. A library may have any size. */
export async function upload(
  service: ServiceEnd,
  files: File[],
  chosenAs?: FileFilter,
): Promise<ChosenFile[]> {
  const chosen: ChosenFile[] = [];
  for (const file of files)
    chosen.push(await uploadOne(service, file, chosenAs === 'library' || fitsFilter(file, 'library')));
  return chosen;
}
