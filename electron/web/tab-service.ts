import type { ServiceEvent } from '@shared/api/api';
import type { Reply } from '@shared/api/contract';
import type { OneFileServiceEnd, StorageState } from '@shared/api/one-file';
import { utf8Of } from '@shared/base/bytes';
import { toProblem } from '@shared/base/errors';
import type { NamedBytes } from '@shared/formats/write-file';
import { exists, readWhole, writeWhole } from '../platform/browser/files';
import { KEPT_FOLDER, LIBRARY_PATH } from '../platform/browser/places';
import { Service } from '../service/service';
import { LibraryPresenter } from '../window/library';
import { replyOf, WindowService } from '../window/window-service';
import { BrowserStorage } from './browser-storage';

/** A page that was reloaded needs a moment to let go of the library. That is no reason to speak of another tab. */
const HANDOVER_MS = 600;
const CATCH_UP_MS = 2000;
const EXPORT_NOTE = `${KEPT_FOLDER}/exported-at`;

const FOR_EVER = new Promise<never>(() => undefined);

interface Opened {
  home: Service;
  window: WindowService;
}

export interface TabWatch {
  onEvent(event: ServiceEvent): void;
  onState(state: StorageState): void;
}

/** The window's service on the library that a browser keeps. */
export class TabService implements OneFileServiceEnd {
  readonly #storage = new BrowserStorage();
  readonly #opening: Promise<void>;
  #opened: Opened | null = null;
  #hasWaited = false;
  #fault: string | null = null;
  #toldState = '';
  /** Saves and messages take their turns here. */
  #queue: Promise<void> = Promise.resolve();
  #queued = 0;

  /** `loading` settles when SQLite can be used. */
  constructor(
    loading: Promise<void>,
    private readonly watch: TabWatch,
  ) {
    this.#opening = this.#open(loading).then(() => this.afterStoring());
    setInterval(() => this.#inTurn(() => this.#storage.catchUp()), CATCH_UP_MS);
  }

  get state(): StorageState {
    const { refusal, bytes } = this.#storage;
    const window = this.#opened?.window;
    return {
      stage: this.#stage,
      fault: this.#fault,
      refusal,
      bytes,
      exportedAt: exists(EXPORT_NOTE) ? new TextDecoder().decode(readWhole(EXPORT_NOTE)) : null,
      hasUnstoredWork: window !== undefined && (refusal !== null || window.hasUnstoredWork),
    };
  }

  get #stage(): StorageState['stage'] {
    if (this.#opened) return 'open';
    if (this.#fault !== null) return 'unreadable';
    return this.#hasWaited ? 'waiting' : 'opening';
  }

  /** Whether `afterStoring` would have to wait. */
  get isBehind(): boolean {
    return this.#queued > 0 || this.#storage.isDue;
  }

  /** Every message to the page goes through this, so that the page hears of nothing that a crash could take back. */
  afterStoring(send?: () => void): Promise<void> {
    return this.#inTurn(() => (this.#storage.isDue ? this.#storage.store() : undefined), send);
  }

  async untilOpen(): Promise<void> {
    await this.#opening;
    if (!this.#opened) await FOR_EVER;
  }

  async call(area: string, method: string, args: unknown[]): Promise<Reply> {
    await this.#opening;
    if (!this.#opened) return { problem: { code: 'bad-library', message: this.#fault ?? '' } };
    const { window } = this.#opened;
    const reply = await window.call(area, method, args);
    // A reload ends this service too, so it can hold nothing back.
    window.storeTyped();
    return reply;
  }

  exportLibrary(): Promise<Reply<NamedBytes>> {
    return replyOf(() =>
      this.#opened
        ? new LibraryPresenter(this.#opened.home).exportAll()
        : { name: 'unreadable-library.db', bytes: readWhole(LIBRARY_PATH) },
    );
  }

  storeAgain(): Promise<void> {
    return this.#inTurn(() => this.#storage.store());
  }

  erase(): Promise<Reply<void>> {
    return new Promise(
      (resolve) => void this.#inTurn(() => replyOf(() => this.#storage.erase()).then(resolve)),
    );
  }

  async #open(loading: Promise<void>): Promise<void> {
    const waiting = setTimeout(() => {
      this.#hasWaited = true;
      this.#tellState();
    }, HANDOVER_MS);
    const [sqlite] = await Promise.allSettled([loading, this.#storage.open(() => clearTimeout(waiting))]);
    if (sqlite.status === 'rejected') {
      // The page hears of it as of any other failure of its worker.
      reportError(sqlite.reason);
      return FOR_EVER;
    }
    try {
      const home = Service.open(LIBRARY_PATH);
      home.upkeep.onExported = () => writeWhole(EXPORT_NOTE, [utf8Of(new Date().toISOString())]);
      this.#opened = { home, window: new WindowService(home) };
      this.#opened.window.subscribe(this.watch.onEvent);
    } catch (error) {
      this.#fault = toProblem(error).message;
    }
  }

  #inTurn(store: () => Promise<void> | undefined, send?: () => void): Promise<void> {
    this.#queued++;
    const turn = this.#queue.then(store).then(() => {
      this.#queued--;
      this.#tellState();
      send?.();
    });
    return (this.#queue = turn.catch(console.error));
  }

  #tellState(): void {
    const { state } = this;
    const text = JSON.stringify(state);
    if (text !== this.#toldState) this.watch.onState(state);
    this.#toldState = text;
  }
}
