import type { ScriptPlaces } from '@shared/api/ip-core';
import type { ChosenFile } from '@shared/base/chosen-file';
import { folded } from '@shared/base/names';
import { keepFields } from '../../state/forms.svelte';
import { practice } from '../../state/practice.svelte';

/** Where the script and the console find the files that they name. */
class ScriptFiles {
  /** The file that the script was opened from, and that of the script which was put aside. */
  source = $state.raw<ChosenFile | null>(null);
  replacedSource = $state.raw<ChosenFile | null>(null);
  added = $state.raw<ChosenFile[]>([]);

  get places(): ScriptPlaces {
    const files = [...this.added, ...(practice.attempt?.files ?? [])];
    return { scriptId: this.source?.id ?? null, fileIds: files.map(({ id }) => id) };
  }

  /** A script knows a file by its name, so this takes the place of its namesake. */
  add(file: ChosenFile): void {
    this.remove(file);
    this.added = [...this.added, file];
  }

  remove({ name }: ChosenFile): void {
    this.added = this.added.filter((file) => folded(file.name) !== folded(name));
  }
}

export const scriptFiles = new ScriptFiles();
keepFields('scriptFiles', scriptFiles, ['source', 'replacedSource', 'added']);
