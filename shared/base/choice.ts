import { UfmError } from './errors';
import { listed } from './figures';
import { quoted } from './names';

/** For what the package exports: no compiler checks the spelling of a caller in plain JavaScript. */
export function checkChoice(what: string, value: unknown, choices: readonly string[]): void {
  if (choices.some((choice) => choice === value)) return;
  throw new UfmError('usage', `${quoted(String(value))} is not ${what}. Use ${listed(choices, 'or')}.`);
}
