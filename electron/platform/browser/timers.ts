export type Timer = ReturnType<typeof setTimeout>;

const turns = new MessageChannel();
const waiting: (() => void)[] = [];
turns.port1.onmessage = () => waiting.shift()?.();

/** A timer of 0 would wait 4 ms. A message does not. */
export function nextTurn(): Promise<void> {
  turns.port2.postMessage(null);
  return new Promise((resolve) => waiting.push(resolve));
}

export function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** No timer keeps a tab open. */
export function inBackground(timer: Timer): Timer {
  return timer;
}
