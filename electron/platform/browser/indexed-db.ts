export function resultOf<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** All of `work` is stored, or none of it. It resolves when the browser has flushed that to its disk. */
export async function writeDurably(
  database: IDBDatabase,
  work: (transaction: IDBTransaction) => Promise<void> | void,
): Promise<void> {
  const transaction = database.transaction([...database.objectStoreNames], 'readwrite', {
    durability: 'strict',
  });
  const ended = new Promise<unknown>((resolve) => {
    transaction.oncomplete = () => resolve(null);
    transaction.onabort = () => resolve(transaction.error ?? new Error('the writing was broken off'));
  });
  try {
    await work(transaction);
  } catch (error) {
    transaction.abort();
    throw error;
  }
  transaction.commit();
  const failure = await ended;
  if (failure) throw failure;
}
