import { formatSeconds } from '@shared/base/figures';
import type { Speed } from '@shared/routes/programmer/setup';
import { onEndSignal } from '../platform/node/signals';
import type { JobPacing } from '../service/programmer/jobs';

export interface TerminalProgress {
  /** Raised by Ctrl-C and the other signals to end, which act as the Stop button. */
  stop: AbortSignal;
  /** `share` is null for work whose length is not known. */
  show(share: number | null, label: string): void;
}

const BAR_WIDTH = 40;

function format(
  _: unknown,
  { progress }: { progress: number },
  { label, isOpenEnded }: { label: string; isOpenEnded?: boolean },
): string {
  if (isOpenEnded) return `Running… ${label}`;
  return `${'█'.repeat(progress * BAR_WIDTH).padEnd(BAR_WIDTH, '░')} ${Math.floor(progress * 100)}%  ${label}`;
}

async function withStop<Result>(work: (stop: AbortSignal) => Promise<Result>): Promise<Result> {
  const stop = new AbortController();
  const stopListening = onEndSignal(() => stop.abort());
  try {
    return await work(stop.signal);
  } finally {
    stopListening();
  }
}

/** Runs long work with a bar on standard error, on a terminal only. */
export async function withProgress<Result>(
  work: (progress: TerminalProgress) => Promise<Result>,
): Promise<Result> {
  const bar = process.stderr.isTTY
    ? new (await import('cli-progress')).SingleBar({ format, clearOnComplete: true })
    : undefined;
  const show: TerminalProgress['show'] = (share, label) =>
    bar?.update(share ?? 0, { label, isOpenEnded: share === null });
  bar?.start(1, 0, { label: '' });
  return withStop((stop) => work({ stop, show })).finally(() => bar?.stop());
}

export function paced<Result>(speed: Speed, work: (pacing: JobPacing) => Promise<Result>): Promise<Result> {
  if (speed === 'instant') return withStop((stop) => work({ stop }));
  return withProgress((progress) =>
    work({
      speed: () => speed,
      stop: progress.stop,
      onProgress: (run) => {
        const { deviceSeconds, plannedSeconds } = run.report();
        const step = run.cursor?.step;
        progress.show(
          deviceSeconds / plannedSeconds,
          `${formatSeconds(deviceSeconds)}  ${step?.operation} ${step?.section ?? ''}`,
        );
      },
    }),
  );
}
