import { nextTurn, sleep } from '#system/timers';
import type { Speed } from '@shared/routes/programmer/setup';

const FRAME_MS = 40;
/** The longest that work holds the thread. */
const SLICE_MS = 20;

/** Work on a device clock. */
interface Clocked {
  readonly isOver: boolean;
  readonly seconds: number;
  advanceTo(seconds: number, isDue: () => boolean): void;
  stop(): void;
}

export interface Pacing<Run> {
  /** Asked at every frame, so that it can change during the run. By default instant. */
  speed?(): Speed;
  stop?: AbortSignal;
  onProgress?(run: Run): void;
}

/** Runs work to its end in slices, with its clock tied to the wall's. */
export async function pace<Run extends Clocked>(run: Run, pacing: Pacing<Run>): Promise<void> {
  let allowed = 0;
  let shownAt = -Infinity;
  for (let last = performance.now(); ;) {
    const speed = pacing.speed?.() ?? 'instant';
    const now = performance.now();
    const isDue = (): boolean => performance.now() > now + SLICE_MS;
    allowed = speed === 'instant' ? run.seconds : allowed + ((now - last) / 1000) * speed;
    last = now;
    if (pacing.stop?.aborted) run.stop();
    run.advanceTo(speed === 'instant' ? Infinity : allowed, isDue);
    if (run.isOver) return;
    const isBehind = isDue();
    if (!isBehind || now - shownAt >= FRAME_MS) {
      shownAt = now;
      pacing.onProgress?.(run);
    }
    await (isBehind ? nextTurn() : sleep(FRAME_MS));
  }
}
