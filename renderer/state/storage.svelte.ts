import type { StorageState } from '@shared/api/one-file';

/** What the one-file build knows of its library. Elsewhere nothing is ever set. */
class Storage {
  state = $state.raw<StorageState | null>(null);
  /** Why the service did not start, or has failed. */
  serviceFailure = $state<string | null>(null);
  /** Nothing is left that leaving the page could lose. */
  isErased = false;

  /** Takes the place of a green bar, which would say that the work is kept. */
  get unkeptBar(): { share: number; text: string; tone: 'bad' } | null {
    return this.state?.refusal ? { share: 0, text: 'Done, but not stored', tone: 'bad' } : null;
  }
}

export const storage = new Storage();
