import type { StorageState } from '@shared/api/one-file';
import { messageOf } from '@shared/base/errors';
import { KeptFiles } from '../platform/browser/kept-files';
import { holdLibrary } from '../platform/browser/tab-lock';

const nameOf = (error: unknown): string => (error instanceof Error ? error.name : '');
const sentenceOf = (error: unknown): string => messageOf(error).replace(/\.?$/, '.');

function whyNotOpened(error: unknown): string {
  if (nameOf(error) === 'SecurityError') return 'The browser does not let this page store anything.';
  const cause = nameOf(error) === 'QuotaExceededError' ? 'it is full.' : sentenceOf(error);
  return `The browser's storage cannot be opened: ${cause} A library that it holds is untouched, and a reload tries again.`;
}

function whyNotStored(error: unknown): string {
  return nameOf(error) === 'QuotaExceededError'
    ? "The browser's storage is full. Free some disk space, or delete images and empty the trash."
    : `The browser's storage has failed: ${sentenceOf(error)}`;
}

/** Keeps the library's files in the browser. Where that fails, the work goes on in memory, and `refusal` says why. */
export class BrowserStorage {
  refusal: StorageState['refusal'] = null;
  readonly #files = new KeptFiles();
  /** A tab that has not read the stored library, or does not hold it, must never write over it. */
  #mayStore = false;
  #triedStamp = 0;

  get bytes(): number {
    return this.#files.bytes;
  }

  /** After a refusal nobody waits for the storage any more, until `store` has succeeded. */
  get isDue(): boolean {
    return this.#mayStore && !this.refusal && this.#files.hasChanges;
  }

  /** Resolves when no other tab holds the library, and its files are read. */
  async open(onHeld: () => void): Promise<void> {
    const refuse = (error: unknown): void =>
      void (this.refusal = { cause: whyNotOpened(error), mayPass: false });
    await holdLibrary().catch(refuse);
    onHeld();
    await this.#files.load().catch(refuse);
    this.#mayStore = !this.refusal;
  }

  /** It never rejects. Call it only when the last call has ended. */
  async store(): Promise<void> {
    if (!this.#mayStore) return;
    this.#triedStamp = this.#files.stamp;
    try {
      await this.#files.save();
      this.refusal = null;
    } catch (error) {
      this.refusal = { cause: whyNotStored(error), mayPass: true };
    }
  }

  /** A change since the refusal, such as an emptied trash, may have made room. */
  async retry(): Promise<void> {
    if (this.refusal && this.#files.stamp !== this.#triedStamp) await this.store();
  }

  /** Stores once more, and then never again. */
  async close(): Promise<void> {
    await this.store();
    this.#mayStore = false;
  }
}
