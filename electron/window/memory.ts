import type { MemoryApi, MemoryData, Way } from '@shared/api/memory';
import type { Subject } from '@shared/api/subjects';
import { UfmError } from '@shared/base/errors';
import { wordsFromBytes } from '@shared/chip/flash/words';
import type { WordRange } from '@shared/chip/geometry';
import type { ImageEdit, MemoryService } from '../service/memory';

/** The Memory view. The edits of each image are kept here, so that calls take their turns and a reload loses none. */
export class MemoryPresenter implements MemoryApi {
  readonly #histories = new Map<number, Record<Way, ImageEdit[]>>();

  constructor(private readonly memory: MemoryService) {}

  read(subject: Subject): MemoryData {
    const data = this.memory.read(subject);
    const history = data.entry && this.#histories.get(data.entry.id);
    return { ...data, edits: { undo: history?.undo.length ?? 0, redo: history?.redo.length ?? 0 } };
  }

  editImage(id: number, address: number, bytes: Uint8Array): void {
    if (bytes.length % 4 !== 0 || bytes.length === 0)
      throw new UfmError('usage', 'An edit replaces whole words with as many others.');
    const reverse = this.memory.editImage(id, { address, words: wordsFromBytes(bytes) });
    if (reverse)
      this.#histories.set(id, { undo: [...(this.#histories.get(id)?.undo ?? []), reverse], redo: [] });
  }

  travel(id: number, way: Way): WordRange | null {
    const history = this.#histories.get(id);
    const edit = history?.[way].at(-1);
    if (!history || !edit) return null;
    const reverse = this.memory.editImage(id, edit);
    history[way].pop();
    if (reverse) history[way === 'undo' ? 'redo' : 'undo'].push(reverse);
    return { start: edit.address, length: edit.words.length };
  }

  programWord(device: string, address: number, word: number): void {
    this.memory.programWord(device, address, word);
  }

  erasePage(device: string, address: number): void {
    this.memory.erasePage(device, address);
  }
}
