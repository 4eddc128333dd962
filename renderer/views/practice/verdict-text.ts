import type { CheckResult, Verdict } from '@shared/features/practice/judge';

export const STATE_TEXTS: Record<Verdict['state'], string> = {
  open: '',
  passed: 'Passed.',
  spoiled: 'This attempt can no longer be passed: what it has cost cannot be taken back.',
};

export function statusOf({ keep, met }: CheckResult): 'Kept' | 'Broken' | 'Done' | 'To do' {
  if (keep) return met ? 'Kept' : 'Broken';
  return met ? 'Done' : 'To do';
}

export function goalsText({ checks }: Verdict): string {
  const goals = checks.filter(({ keep }) => !keep);
  return `${goals.filter(({ met }) => met).length} of ${goals.length} done`;
}

/** What a screen reader says when the checklist changes. */
export function changesText(before: Verdict, now: Verdict): string {
  return now.checks
    .filter(({ met }, index) => met !== before.checks[index]?.met)
    .map((check) => `${statusOf(check)}: ${check.label}. ${check.detail ?? ''}`.trim())
    .concat(now.state === before.state ? [] : STATE_TEXTS[now.state])
    .join(' ');
}
