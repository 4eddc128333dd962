import type { StorageState } from '@shared/api/one-file';
import { messageOf, UfmError, withFullStop } from '@shared/base/errors';
import { KeptFiles, StoredByAnother } from '../platform/browser/kept-files';
import { holdLibrary } from '../platform/browser/tab-lock';

const nameOf = (error: unknown): string => (error instanceof Error ? error.name : '');
const sentenceOf = (error: unknown): string => withFullStop(messageOf(error));

function whyNotOpened(error: unknown): string {
  if (nameOf(error) === 'SecurityError') return 'The browser does not let this page store anything.';
  const cause = nameOf(error) === 'QuotaExceededError' ? 'it is full.' : sentenceOf(error);
  return `The browser's storage cannot be opened: ${cause} A library that it holds is untouched, and a reload tries again.`;
}

function whyNotStored(error: unknown): string {
  if (error instanceof StoredByAnother)
    return "The site's data was cleared, and another tab has stored a library since.";
  return nameOf(error) === 'QuotaExceededError'
    ? "The browser's storage is full. Free some space on the disk."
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
      this.refusal = { cause: whyNotStored(error), mayPass: !(error instanceof StoredByAnother) };
    }
  }

  /** For a timer. The site's data may have been cleared, or the disk may have room again for the latest change. */
  async catchUp(): Promise<void> {
    if (this.isDue || (this.refusal?.mayPass && this.#files.stamp !== this.#triedStamp)) await this.store();
  }

  /** Nothing is stored after it. */
  async erase(): Promise<void> {
    await this.#files.clear().catch((error: unknown) => {
      throw new UfmError('library-unavailable', `Nothing was erased. ${whyNotStored(error)}`);
    });
    this.#mayStore = false;
  }
}
