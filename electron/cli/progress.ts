import { formatSeconds } from '@shared/base/figures';
import type { Speed } from '@shared/routes/programmer/setup';
import type { JobPacing } from '../service/jobs';

export interface TerminalProgress {
  /** Raised by Ctrl-C, which acts as the Stop button. */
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

/** Runs long work with a bar on standard error, on a terminal only. */
export async function withProgress<Result>(
  work: (progress: TerminalProgress) => Promise<Result>,
): Promise<Result> {
  const stop = new AbortController();
  const onInterrupt = (): void => stop.abort();
  const bar = process.stderr.isTTY
    ? new (await import('cli-progress')).SingleBar({ format, clearOnComplete: true })
    : undefined;
  process.on('SIGINT', onInterrupt);
  bar?.start(1, 0, { label: '' });
  try {
    return await work({
      stop: stop.signal,
      show: (share, label) => bar?.update(share ?? 0, { label, isOpenEnded: share === null }),
    });
  } finally {
    bar?.stop();
    process.off('SIGINT', onInterrupt);
  }
}

export function paced<Result>(speed: Speed, work: (pacing: JobPacing) => Promise<Result>): Promise<Result> {
  if (speed === 'instant') return work({ speed: () => speed });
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
