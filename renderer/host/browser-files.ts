import type { ServiceEnd } from '@shared/api/api';
import { safeFileName } from '@shared/base/names';
import { FILE_FILTERS, type FileFilter } from '@shared/formats/file-filters';
import type { NamedBytes } from '@shared/formats/write-file';
import { droppedFiles } from './dropped-files';
import type { Host } from './host';
import { upload } from './upload';

function pickFiles(filter: FileFilter, multiple: boolean): Promise<File[]> {
  const accept = FILE_FILTERS[filter].extensions.map((extension) => `.${extension}`).join();
  const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}

function download({ name, bytes }: NamedBytes): Promise<string> {
  const href = URL.createObjectURL(new Blob([bytes.slice()]));
  Object.assign(document.createElement('a'), { href, download: safeFileName(name) }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  return Promise.resolve(safeFileName(name));
}

/** In a browser, files travel as uploads and downloads. */
export function browserFiles(service: ServiceEnd): Pick<Host, 'chooseFiles' | 'acceptDrop' | 'saveFile'> {
  return {
    chooseFiles: async (filter, several = false) => upload(service, await pickFiles(filter, several), filter),
    acceptDrop: async (transfer) => upload(service, await droppedFiles(transfer)),
    saveFile: download,
  };
}
