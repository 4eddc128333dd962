import { resultOf } from './indexed-db';

const LOCK = 'ufm-studio-tab';

/** Held, so that it is not collected. */
const connections: IDBDatabase[] = [];

function byWebLock(): Promise<void> {
  return new Promise((resolve, reject) => {
    navigator.locks.request(LOCK, () => (resolve(), new Promise(() => undefined))).catch(reject);
  });
}

/** IndexedDB raises a database's version only once every other tab has closed it. */
async function byOpenDatabase(): Promise<void> {
  for (;;) {
    const probe = await resultOf(indexedDB.open(LOCK));
    probe.close();
    const request = indexedDB.open(LOCK, probe.version + 1);
    let hasRaisedIt = false;
    request.onupgradeneeded = () => (hasRaisedIt = true);
    const database = await resultOf(request).catch((error: unknown) => {
      if (!(error instanceof DOMException && error.name === 'VersionError')) throw error;
    });
    if (database && hasRaisedIt) return void connections.push(database);
    // Another tab was quicker.
    database?.close();
  }
}

/** Resolves when no other tab holds the library. This one then holds it until it ends, however it ends. */
export function holdLibrary(): Promise<void> {
  // A plain `http:` page has no Web Locks.
  return 'locks' in navigator ? byWebLock() : byOpenDatabase();
}
