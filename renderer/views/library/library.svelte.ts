import type { Entry, Query } from '@shared/api/library';
import type { ChosenFile } from '@shared/base/chosen-file';
import { messageOf } from '@shared/base/errors';
import { counted } from '@shared/base/figures';
import type { Density } from '@shared/chip/dies';
import { describeImport, describeUndeleted } from '@shared/features/library/outcomes';
import { fitsFilter } from '@shared/formats/file-filters';
import { chooseFile, chooseFiles, saveAs } from '../../state/files';
import { keepFields, loadForms } from '../../state/forms.svelte';
import { dismiss, showError, showNotice, showOutcome, showWait } from '../../state/notices.svelte';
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
const RENAMINGS_SHOWN = 5;

interface Importing {
  total: number;
  done: number;
  added: number;
  stopped: boolean;
  /** Each names a file, and why it was left out. */
  skipped: string[];
  warnings: string[];
}

/** What the Library view shows. It outlives the view, so that coming back finds the same place. */
class LibraryState {
  text = $state('');
  shelf = $state<Shelf>('All');
  tag = $state<string | null>(null);
  density = $state<Density | null>(null);
  sort = $state<NonNullable<Query['sort']>>('date');
  descending = $state(true);
  selectedId = $state<number | null>(null);
  importing = $state<Importing | null>(null);
  readonly filter: Query = $derived({
    text: this.text,
    tag: this.tag ?? undefined,
    density: this.density ?? undefined,
    ...SHELVES[this.shelf],
  });

  /** The filter of the latest search, and how many searches there were. */
  #searched: { filter: Query | null; turn: number } = { filter: null, turn: 0 };
  #revealedId: number | null = null;
  readonly #trashNotices: string[] = [];

  /**
   * The selection moves only when the user changes the filter, or when its entry leaves the shelf. An entry that is
   * edited until it no longer matches stays selected, so that the next key press goes where the last one went.
   */
  async search(limit: number): Promise<{ items: Entry[]; more: boolean }> {
    const { filter, sort, descending } = this;
    const turn = ++this.#searched.turn;
    const found = await api.library.search({ ...filter, sort, descending, limit });
    const { selectedId } = this;
    const isSameFilter = this.#searched.filter === null || this.#searched.filter === filter;
    const stays =
      selectedId !== null &&
      (found.items.some(({ id }) => id === selectedId) ||
        ((isSameFilter || selectedId === this.#revealedId) &&
          (await api.library.placeOf(selectedId)) === (filter.deleted ? 'trash' : 'library')));
    if (turn !== this.#searched.turn) return found;
    this.#searched.filter = filter;
    this.#revealedId = null;
    if (!stays && this.selectedId === selectedId) this.selectedId = found.items.at(0)?.id ?? null;
    return found;
  }

  sortBy(column: NonNullable<Query['sort']>): void {
    this.descending = column === this.sort ? !this.descending : column === 'date';
    this.sort = column;
  }

  reveal({ id }: Entry): void {
    this.#revealedId = id;
    [this.text, this.shelf, this.tag, this.density, this.selectedId] = ['', 'All', null, null, id];
  }

  async importFiles(files: ChosenFile[]): Promise<void> {
    this.importing = { total: files.length, done: 0, added: 0, stopped: false, skipped: [], warnings: [] };
    const run = this.importing;
    for (const { id, name } of files) {
      if (run.stopped) break;
      try {
        const image = await api.library.addImage(id);
        this.reveal(image);
        run.warnings.push(...image.warnings);
        if (image.duplicateOf) run.skipped.push(`${name} is already here as ${image.duplicateOf}.`);
        else run.added++;
      } catch (error) {
        run.skipped.push(messageOf(error));
      }
      run.done++;
    }
    run.stopped = true;
    if (run.skipped.length + run.warnings.length > 0) return;
    this.importing = null;
    showNotice(
      files.length > 0 ? `Imported ${counted(run.added, 'image')}.` : 'No flash file was found there.',
    );
  }

  async drop(files: ChosenFile[]): Promise<void> {
    const exports = files.filter((file) => fitsFilter(file, 'library'));
    for (const file of exports) await this.#importLibrary(file).catch(showError);
    const others = files.filter((file) => !exports.includes(file));
    if (others.length > 0 || exports.length === 0) await this.importFiles(others);
  }

  async chooseAndImport(): Promise<void> {
    const files = await chooseFiles('programming');
    if (files.length > 0) await this.importFiles(files);
  }

  async delete({ id, name }: Entry): Promise<void> {
    await api.library.delete(id);
    const text = `Moved ${name} to the trash.`;
    this.#trashNotices.push(text);
    showNotice(text, () => this.undelete(id));
  }

  async undelete(id: number): Promise<void> {
    showNotice(describeUndeleted(await api.library.undelete(id)));
  }

  async emptyTrash(): Promise<void> {
    const text = 'Everything in it is removed for good, with the wear and history of its devices.';
    if (!(await ask({ title: 'Empty the trash?', text, yes: 'Empty' }))) return;
    await api.library.emptyTrash();
    this.#trashNotices.splice(0).forEach(dismiss);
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
    if (file) await this.#importLibrary(file);
  }

  async #importLibrary({ id, name }: ChosenFile): Promise<void> {
    showWait(`Importing ${name}…`);
    const report = await api.library.importAll(id).finally(() => showWait(null));
    await loadForms();
    const lines = describeImport(report);
    const renamings = lines.splice(lines.length - report.renamed.length);
    const others = renamings.splice(RENAMINGS_SHOWN).length;
    showOutcome(lines.join(' '), [...renamings, ...(others > 0 ? [`So did ${others} more.`] : [])]);
  }
}

export const library = new LibraryState();
keepFields('library', library, ['text', 'shelf', 'tag', 'density', 'sort', 'descending', 'selectedId']);
