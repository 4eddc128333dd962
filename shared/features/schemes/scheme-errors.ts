import { UfmError, messageOf } from '../../base/errors';
import { printable } from '../../base/names';
import type { Workload } from './workload';

export function schemeError(workload: Workload, text: string): UfmError {
  return new UfmError('usage', `${printable(workload.name)} ${text}`);
}

/** What a scheme threw, as the scheme's fault and not ours. */
export function blamed(workload: Workload, when: string, error: unknown): UfmError {
  if (error instanceof UfmError)
    return error.message.startsWith(`${workload.name} `)
      ? error
      : schemeError(workload, `cannot run: ${error.message}`);
  const place = error instanceof Error && /[^/\\]+\.[cm]?js:\d+/.exec(sourceFrameOf(error));
  const cause = printable(messageOf(error)).slice(0, 300);
  return schemeError(workload, `failed ${when}: ${cause}${place ? ` (${place[0]})` : ''}. Mend the scheme.`);
}

/** Only a user's module is loaded by URL. */
function sourceFrameOf(error: Error): string {
  return error.stack?.split('\n').find((line) => line.includes('file://')) ?? '';
}
