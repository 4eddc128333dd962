import { parseArgs } from 'node:util';
import type { Command } from 'commander';
import { UfmError } from '@shared/base/errors';
import { listed } from '@shared/base/figures';
import { quoted } from '@shared/base/names';

type OptionTable<Name extends string> = Record<Name, { type: 'string' | 'boolean'; short?: string }>;

export interface ToolArguments<Name extends string> {
  /** Every value that an option was given; a switch has an empty one. */
  options: Partial<Record<Name, string[]>>;
  operands: string[];
}

/** Hands a command its words as they were typed, since Quartus's tools have their own rules and error form. */
export function withRawArguments(command: Command, usage: string): Command {
  return command.argument('[arguments...]').allowUnknownOption().usage(usage);
}

export function readToolArguments<Name extends string>(
  args: string[],
  table: OptionTable<Name>,
): ToolArguments<Name> {
  const names = Object.keys(table) as Name[];
  const result: ToolArguments<Name> = { options: {}, operands: [] };
  const known: OptionTable<string> = table;
  for (const token of parseArgs({ args, options: known, strict: false, tokens: true }).tokens) {
    if (token.kind === 'positional') result.operands.push(token.value);
    if (token.kind !== 'option') continue;
    const name = names.find((candidate) => candidate === token.name);
    if (!name) {
      const emulated = listed(
        names.map((each) => (table[each].short ? `-${table[each].short}` : `--${each}`)),
      );
      throw new UfmError(
        'usage',
        `The option ${quoted(args[token.index])} is not emulated. Leave it out; the emulated ones are ${emulated}.`,
      );
    }
    if (table[name].type === 'string' && token.value === undefined)
      throw new UfmError('usage', `The option ${token.rawName} needs a value.`);
    (result.options[name] ??= []).push(token.value ?? '');
  }
  return result;
}
