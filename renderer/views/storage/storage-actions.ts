import type { OneFileServiceEnd } from '@shared/api/one-file';
import { valueOf } from '../../host/host';
import { saveAs } from '../../state/files';
import { ask } from '../../state/question.svelte';
import { storage } from '../../state/storage.svelte';

export async function exportLibrary(service: OneFileServiceEnd): Promise<void> {
  await saveAs(valueOf(await service.exportLibrary()));
}

export async function eraseLibrary(service: OneFileServiceEnd): Promise<void> {
  const text =
    'Every device, image and result of practice is removed from this browser for good. Only an export can bring them back.';
  if (!(await ask({ title: 'Erase the library?', text, yes: 'Erase' }))) return;
  valueOf(await service.erase());
  storage.isErased = true;
  location.reload();
}
