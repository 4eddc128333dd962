import type { ChosenFile } from '@shared/base/chosen-file';
import { extensionOf } from '@shared/base/names';
import { blankSetup, SLOTS, type ConvertSetup, type Slot } from '@shared/features/convert/convert-setup';
import { fitsFilter } from '@shared/formats/file-filters';
import { chooseFile, saveAs } from '../../state/files';
import { keepFields } from '../../state/forms.svelte';
import { showError, showNotice } from '../../state/notices.svelte';
import { api } from '../../state/service.svelte';
import { shell } from '../../state/shell.svelte';

/** The form lives here, since the view is unmounted while another shows. */
class Converter {
  setup = $state(blankSetup());
  /** Files that an opened set-up names and that were not found. */
  missing = $state<Partial<Record<Slot, string>>>({});

  get isEmpty(): boolean {
    return SLOTS.every((slot) => !this.setup.files[slot]) && this.setup.part.trim() === '';
  }

  setFile(slot: Slot, file: ChosenFile | null): void {
    this.setup.files[slot] = file;
    this.missing = Object.fromEntries(Object.entries(this.missing).filter(([other]) => other !== slot));
  }

  async choose(slot: Slot): Promise<void> {
    const file = await chooseFile('programming');
    if (file) this.setFile(slot, file);
  }

  async drop(files: ChosenFile[]): Promise<void> {
    const cof = files.find((file) => fitsFilter(file, 'conversion'));
    if (cof) return this.open(cof);
    const isPof = ({ name }: ChosenFile): number => Number(extensionOf(name) === 'pof');
    const before: Partial<Record<Slot, ChosenFile>> = {};
    const replacements: string[] = [];
    for (const file of [...files].sort((a, b) => isPof(b) - isPof(a))) {
      const slot = await api.convert.slotFor(this.setup, file.id).catch(showError);
      if (!slot) continue;
      const replaced = this.setup.files[slot];
      if (replaced && replaced.id !== file.id) {
        before[slot] ??= replaced;
        replacements.push(`${file.name} replaced ${replaced.name} as the ${slot} file.`);
      }
      this.setFile(slot, file);
    }
    if (replacements.length > 0)
      showNotice(replacements.join(' '), () => Object.assign(this.setup.files, before));
  }

  async open(file: ChosenFile | undefined): Promise<void> {
    if (!file) return;
    const { setup, missing, notes } = await api.convert.openSetup(file.id);
    this.#replace(setup, missing, [`Opened ${file.name}.`, ...notes].join(' '));
  }

  clear(): void {
    this.#replace(blankSetup(), {}, 'Cleared the set-up.');
  }

  async generate(name: string | null): Promise<void> {
    await saveAs(await api.convert.generate(this.setup, name));
  }

  async useInProgrammer(): Promise<void> {
    await shell.useInProgrammer(await api.convert.keep(this.setup));
  }

  #replace(setup: ConvertSetup, missing: Converter['missing'], notice: string): void {
    const before = { setup: this.setup, missing: this.missing };
    Object.assign(this, { setup, missing });
    showNotice(notice, () => Object.assign(this, before));
  }
}

export const converter = new Converter();
keepFields('convert', converter, ['setup', 'missing']);
