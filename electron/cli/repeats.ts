import type { Command } from 'commander';
import { UfmError } from '@shared/base/errors';
import { quoted } from '@shared/base/names';
import { commandsUnder, RepeatableOption } from './options';

/** Notices an option that takes one value and is given two. The later one counts, as scripts and aliases expect. */
export class Repeats {
  readonly #values = new Map<string, string>();

  constructor(private readonly warn: (text: string) => void) {}

  /** Leaving a file out would give a wrong result, so two files are refused. */
  note(option: string, value: string, isFile = false): void {
    const earlier = this.#values.get(option);
    this.#values.set(option, value);
    if (earlier === undefined || earlier === value) return;
    const twice = `${option} is given twice, as ${quoted(earlier, 200)} and as ${quoted(value, 200)}`;
    if (isFile) throw new UfmError('usage', `${twice}. It takes one file: leave one out.`);
    this.warn(`${twice}. Only the last one counts.`);
  }
}

/** For every option of every command. The library is a setting, which an alias may have given before. */
export function watchForRepeats(program: Command, repeats: Repeats): void {
  for (const command of commandsUnder(program)) {
    for (const option of command.options.filter(({ required }) => required)) {
      const name = `--${option.name()}`;
      const isFile = command !== program && /file>$/.test(option.flags);
      command.on(`option:${option.name()}`, (value: string) => {
        if (!(option instanceof RepeatableOption)) repeats.note(name, value, isFile);
        else if (option.keyOf) repeats.note(`${name} ${option.keyOf(value)}`, value);
      });
    }
  }
}
