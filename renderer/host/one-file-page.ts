/** What the first script of the one-file build leaves in `window.oneFile`. It lasts until the page is left. */
export interface OneFilePage {
  /** The service. Null where the browser would not start it. */
  worker: Worker | null;
  /** The cause, once the service has failed. */
  failure: string | null;
  onFailure?: () => void;
  /** How often the window has started. */
  starts: number;
  /** Runs the whole of the window's script, each module anew. */
  startWindow(): void;
}
