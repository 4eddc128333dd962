import type { ChosenFile } from '@shared/base/chosen-file';
import { fitsFilter, type FileFilter } from '@shared/formats/file-filters';
import type { NamedBytes } from '@shared/formats/write-file';
import { fileOffer } from './file-offer.svelte';
import { showNotice } from './notices.svelte';
import { host } from './service.svelte';

async function choose(filter: FileFilter, several: boolean): Promise<ChosenFile[]> {
  const answer = await fileOffer.ask((file) => fitsFilter(file, filter));
  if (answer === 'another') return host.chooseFiles(filter, several);
  return answer ? [{ id: answer.id, name: answer.name, path: answer.path }] : [];
}

export function chooseFiles(filter: FileFilter): Promise<ChosenFile[]> {
  return choose(filter, true);
}

export async function chooseFile(filter: FileFilter): Promise<ChosenFile | undefined> {
  return (await choose(filter, false)).at(0);
}

export async function saveAs(file: NamedBytes): Promise<void> {
  const place = await host.saveFile(file);
  if (place) showNotice(`Saved ${place}.`);
}
