import { parse, type Program } from 'acorn';
import { UfmError, messageOf } from '@shared/base/errors';
import { printable } from '@shared/base/names';
import type { ModuleText } from '../workers/task';

/** It travels inside a URL, twice escaped, and browsers limit those to 2 MiB. */
const MAX_KIBIBYTES = 256;

/** A browser that cannot load a worker does not say why, so the causes are looked for beforehand. */
export function requireRunnable({ name, text }: ModuleText): void {
  const refusal = (line: number, cause: string): UfmError =>
    new UfmError('syntax-error', `${name}, line ${line}: ${cause}.`);
  if (new Blob([text]).size > MAX_KIBIBYTES * 1024)
    throw new UfmError(
      'too-large',
      `${name} is too large. In a browser, a scheme can have ${MAX_KIBIBYTES} KiB.`,
    );
  let program: Program;
  try {
    program = parse(text, { ecmaVersion: 'latest', sourceType: 'module', locations: true });
  } catch (error) {
    const [, cause = messageOf(error), line = 1] = /^(.*) \((\d+):\d+\)$/s.exec(messageOf(error)) ?? [];
    throw refusal(Number(line), `${printable(cause)}. A scheme is a JavaScript module`);
  }
  const importing = program.body.find((statement) => 'source' in statement && statement.source);
  if (importing)
    throw refusal(
      importing.loc?.start.line ?? 1,
      'in a browser, a scheme cannot import another file. Put all of its code into this one',
    );
}
