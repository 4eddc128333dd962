// Between the page of the one-file build and the worker that is its service.

import type { NamedBytes } from '../formats/write-file';
import type { ServiceEnd, WindowEnd } from './api';
import type { Reply } from './contract';

/** The library, as the browser keeps it. */
export interface StorageState {
  /** `waiting` is for another tab to let go of it. */
  stage: 'opening' | 'waiting' | 'open' | 'unreadable';
  /** Why it is unreadable. */
  fault: string | null;
  /** Why the browser does not store it. It then lives in this tab alone. Without `mayPass`, that holds until a reload. */
  refusal: { cause: string; mayPass: boolean } | null;
  bytes: number;
  /** ISO 8601. */
  exportedAt: string | null;
  /** Closing the tab would lose something. */
  hasUnstoredWork: boolean;
}

/** Each answer is sent only when the browser has stored what led to it, or has refused to. */
export interface OneFileServiceEnd extends ServiceEnd {
  /** Never resolves where the library is unreadable. */
  untilOpen(): Promise<void>;
  /** The user's own library, also during an exercise. One that is unreadable comes as it is. */
  exportLibrary(): Promise<Reply<NamedBytes>>;
  storeAgain(): Promise<void>;
  /** The page has to be loaded anew afterwards. */
  erase(): Promise<Reply<void>>;
}

export interface OneFileWindowEnd extends WindowEnd {
  showStorage(state: StorageState): void;
}
