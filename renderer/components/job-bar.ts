import { formatSeconds } from '@shared/base/figures';
import type { JobReport } from '@shared/bench/report';
import { storage } from '../state/storage.svelte';

/** What a `ProgressBar` shows of a job. */
export function barOf(report: JobReport): { share: number; text: string; tone?: 'good' | 'bad' } {
  if (report.ok) return storage.unkeptBar ?? { share: 1, text: '100% (Successful)', tone: 'good' };
  const share = report.plannedSeconds > 0 ? report.deviceSeconds / report.plannedSeconds : 0;
  // The length of a player file is not known until its rehearsal has ended.
  const percent =
    report.plannedSeconds > 0
      ? `${Math.min(99, Math.floor(share * 100))}%`
      : formatSeconds(report.deviceSeconds);
  if (report.outcome === 'running') return { share, text: percent };
  return { share, text: report.outcome === 'stopped' ? `${percent} (Stopped)` : '(Failed)', tone: 'bad' };
}
