import { messageOf, withFullStop } from '@shared/base/errors';
import type { Severity } from '@shared/bench/messages';

export interface Notice {
  text: string;
  severity: Severity;
  undo?: () => unknown;
}

const SHOWN_MS = 8000;
const MOST_AT_ONCE = 3;

export const notices = $state<Notice[]>([]);

export function dismiss(text: string): void {
  const index = notices.findIndex((notice) => notice.text === text);
  if (index >= 0) notices.splice(index, 1);
}

/** A notice that asks nothing of the user gives way to the next, so that they do not pile up. */
function show(notice: Notice): void {
  for (const { text } of notices.filter(({ severity, undo }) => severity === 'info' && !undo)) dismiss(text);
  dismiss(notice.text);
  if (notices.push(notice) > MOST_AT_ONCE) notices.shift();
}

export function showNotice(text: string, undo?: () => unknown): void {
  show({ text, severity: 'info', undo });
  const shown = notices.at(-1);
  setTimeout(() => shown && notices.includes(shown) && dismiss(text), undo ? 4 * SHOWN_MS : SHOWN_MS);
}

/** Tells of work that was done. Where that brought warnings, they follow it and stay. */
export function showOutcome(text: string, warnings: readonly string[]): void {
  if (warnings.length === 0) return showNotice(text);
  const sentences = [text, ...warnings].map(withFullStop);
  show({ text: sentences.join(' '), severity: 'warning' });
}

/** An error stays until it is dismissed. */
export function showError(error: unknown): void {
  show({ text: messageOf(error), severity: 'error' });
}

let waitShown = '';

/** Stays until null tells that the wait is over. */
export function showWait(reason: string | null): void {
  dismiss(waitShown);
  if (reason !== null) show({ text: (waitShown = reason), severity: 'info' });
}

/** For a plain `http:` page, which has no `navigator.clipboard`. */
function copyByEvent(text: string): void {
  const oncopy = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
    event.stopPropagation();
  };
  window.addEventListener('copy', oncopy, true);
  const isCopied = document.execCommand('copy');
  window.removeEventListener('copy', oncopy, true);
  if (!isCopied) throw new Error('The browser does not let this page copy.');
}

export async function copyText(text: string): Promise<void> {
  if (isSecureContext) await navigator.clipboard.writeText(text);
  else copyByEvent(text);
  showNotice('Copied.');
}
