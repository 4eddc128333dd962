import type { Host } from './host';

const RESTARTED_KEY = 'library-switched';

/** Where the service outlives the page, the window starts anew by loading the page again. */
export function restartByReloading(): Pick<Host, 'hasRestarted' | 'restart' | 'ended'> {
  const hasRestarted = sessionStorage.getItem(RESTARTED_KEY) !== null;
  sessionStorage.removeItem(RESTARTED_KEY);
  return {
    hasRestarted,
    ended: new AbortController().signal,
    restart() {
      document.body.inert = true;
      sessionStorage.setItem(RESTARTED_KEY, 'yes');
      location.reload();
    },
  };
}
