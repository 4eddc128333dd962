import type { Forms } from '@shared/api/forms';
import type { Attempt } from '@shared/api/practice';
import type { Question } from './question.svelte';

export type WayOut = 'Start Again' | 'Leave and Start' | 'Leave';

/** What to ask before an attempt's scratch bench is cleared away. Null where nothing of worth is lost. */
export function discardQuestion(
  { title, state }: Attempt,
  yes: WayOut,
  { script = '', openedScript }: Forms['script'] = {},
): Question | null {
  const hasScript = script.trim() !== '' && script !== openedScript;
  const losesScript = hasScript && yes !== 'Start Again';
  const scriptFate = losesScript
    ? 'The bus script that you wrote is lost, unless you have saved it to a file from the IP Core view.'
    : 'Your bus script is kept.';
  if (state !== 'open') return losesScript ? { title: 'Discard your script?', text: scriptFate, yes } : null;
  const benchFate = `“${title}” is not passed yet. Its devices, their history and the Programmer's table are cleared away. Files that you saved stay.`;
  return { title: 'Give up this attempt?', text: hasScript ? `${benchFate} ${scriptFate}` : benchFate, yes };
}
