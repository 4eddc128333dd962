export function resultOf<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** All of `work` is stored, or none of it. It resolves when the browser has flushed that to its disk. */
export function writeDurably(
  database: IDBDatabase,
  work: (transaction: IDBTransaction) => void,
): Promise<void> {
  return new Promise((resolve, reject) => {
    const transaction = database.transaction([...database.objectStoreNames], 'readwrite', {
      durability: 'strict',
    });
    transaction.oncomplete = () => resolve();
    transaction.onabort = () => reject(transaction.error ?? new Error('the writing was broken off'));
    try {
      work(transaction);
      transaction.commit();
    } catch (error) {
      reject(error);
      transaction.abort();
    }
  });
}
