import { SvelteMap } from 'svelte/reactivity';
import { api } from '../../state/service.svelte';

interface Edit {
  address: number;
  before: Uint8Array;
  after: Uint8Array;
}

/** Undoing an edit is applying its reverse, which then waits to be redone. */
type Stacks = Record<'undo' | 'redo', Edit[]>;

/** The edits of each image since the window opened. */
class EditHistory {
  readonly #stacks = new SvelteMap<string, Stacks>();

  of(image: string): Stacks {
    return this.#stacks.get(image) ?? { undo: [], redo: [] };
  }

  async apply(image: string, edit: Edit): Promise<void> {
    const reverse = await perform(image, edit);
    this.#stacks.set(image, { undo: [...this.of(image).undo, reverse], redo: [] });
  }

  async travel(image: string, way: keyof Stacks): Promise<Edit | undefined> {
    const stacks = { ...this.of(image) };
    const edit = stacks[way].at(-1);
    if (!edit) return undefined;
    const back = way === 'undo' ? 'redo' : 'undo';
    stacks[back] = [...stacks[back], await perform(image, edit)];
    stacks[way] = stacks[way].slice(0, -1);
    this.#stacks.set(image, stacks);
    return edit;
  }
}

/** Resolves to the edit that takes this one back. */
async function perform(image: string, { address, before, after }: Edit): Promise<Edit> {
  await api.memory.editImage(image, address, before, after);
  return { address, before: after, after: before };
}

export const edits = new EditHistory();
