export type Timer = ReturnType<typeof setTimeout>;

/** A timer of 0 would wait 4 ms, and far longer in a hidden tab. A message does not. */
export function nextTurn(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

export function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** No timer keeps a tab open. */
export function inBackground(timer: Timer): Timer {
  return timer;
}
