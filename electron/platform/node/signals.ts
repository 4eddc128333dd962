/** Ctrl-C, a request to end, and a terminal that has closed. */
const END_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** While it listens, none of them ends the process by itself. Returns the function that stops listening. */
export function onEndSignal(listener: (signal: NodeJS.Signals) => void): () => void {
  for (const signal of END_SIGNALS) process.on(signal, listener);
  return () => END_SIGNALS.forEach((signal) => process.off(signal, listener));
}

export function untilEndSignal(): Promise<void> {
  return new Promise((resolve) => onEndSignal(() => resolve()));
}

/** For a short step that must clear up after itself. A signal that comes meanwhile does not end the process. */
export function uninterrupted<Result>(work: () => Result): Result {
  const stopListening = onEndSignal(() => undefined);
  try {
    return work();
  } finally {
    stopListening();
  }
}
