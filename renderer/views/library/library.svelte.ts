import type { Entry, Query } from '@shared/api/library';
import type { ChosenFile } from '@shared/base/chosen-file';
import { messageOf } from '@shared/base/errors';
import { counted } from '@shared/base/figures';
import { errorMessage, warning, type Message } from '@shared/bench/messages';
import type { Density } from '@shared/chip/dies';
import { chooseFile, chooseFiles, saveAs } from '../../state/files';
import { showError, showNotice } from '../../state/notices.svelte';
import { ask } from '../../state/question.svelte';
import { api } from '../../state/service.svelte';

export const SHELVES = {
  All: {},
  Images: { kind: 'image' },
  Devices: { kind: 'device' },
  Trash: { deleted: true },
} as const;
export type Shelf = keyof typeof SHELVES;
export const PAGE_SIZE = 50;

interface Importing {
  total: number;
  done: number;
  added: number;
  stopped: boolean;
  messages: Message[];
}

/** What the Library view shows. It outlives the view, so that coming back finds the same place. */
class LibraryState {
  text = $state('');
  shelf = $state<Shelf>('All');
  tag = $state<string | undefined>();
  density = $state<Density | undefined>();
  sort = $state<NonNullable<Query['sort']>>('date');
  descending = $state(true);
  selectedId = $state<number | null>(null);
  importing = $state<Importing | null>(null);
  readonly filter: Query = $derived({
    text: this.text,
    tag: this.tag,
    density: this.density,
    ...SHELVES[this.shelf],
  });

  sortBy(column: NonNullable<Query['sort']>): void {
    this.descending = column === this.sort ? !this.descending : column === 'date';
    this.sort = column;
  }

  reveal({ id }: Entry): void {
    [this.text, this.shelf, this.tag, this.density, this.selectedId] = ['', 'All', undefined, undefined, id];
  }

  async importFiles(files: ChosenFile[]): Promise<void> {
    this.importing = { total: files.length, done: 0, added: 0, stopped: false, messages: [] };
    const run = this.importing;
    for (const { id, name } of files) {
      if (run.stopped) break;
      try {
        const image = await api.library.addImage(id);
        this.reveal(image);
        const twins = image.duplicateOf ? [`${name} is already here as ${image.duplicateOf}.`] : [];
        run.messages.push(...[...twins, ...image.warnings].map(warning));
        if (!image.duplicateOf) run.added++;
      } catch (error) {
        run.messages.push(errorMessage(messageOf(error)));
      }
      run.done++;
    }
    run.stopped = true;
    if (run.messages.length > 0) return;
    this.importing = null;
    showNotice(
      files.length > 0 ? `Imported ${counted(run.added, 'image')}.` : 'No flash file was found there.',
    );
  }

  async chooseAndImport(): Promise<void> {
    const files = await chooseFiles('programming');
    if (files.length > 0) await this.importFiles(files);
  }

  async delete({ id, name }: Entry): Promise<void> {
    await api.library.delete(id);
    showNotice(`Moved ${name} to the trash.`, () => api.library.undelete(id));
  }

  async emptyTrash(): Promise<void> {
    const text = 'Everything in it is removed for good, with the wear and history of its devices.';
    if (await ask({ title: 'Empty the trash?', text, yes: 'Empty' })) await api.library.emptyTrash();
  }

  async check(): Promise<void> {
    const { ok, pages, faults } = await api.library.check();
    if (ok) showNotice(`${counted(pages, 'stored page')} checked: all is well.`);
    else showError(`The library is damaged. ${faults.slice(0, 3).join(' ')}`);
  }

  async exportAll(): Promise<void> {
    await saveAs(await api.library.exportAll());
  }

  async importAll(): Promise<void> {
    const file = await chooseFile('library');
    if (!file) return;
    const { devices, images, alreadyThere, renamed } = await api.library.importAll(file.id);
    showNotice(
      `Imported ${counted(devices, 'device')} and ${counted(images, 'image')}; ${alreadyThere} already here, ${renamed.length} renamed.`,
    );
  }
}

export const library = new LibraryState();
