import { parseArgs } from 'node:util';
import type { Command } from 'commander';
import { UfmError } from '@shared/base/errors';
import { listed } from '@shared/base/figures';
import { quoted } from '@shared/base/names';
import { SourceText } from '@shared/formats/source-text';
import { readBytes } from '../../platform/disk';
import type { Repeats } from '../repeats';

type OptionTable<Name extends string> = Record<
  Name,
  { type: 'string' | 'boolean'; short?: string; multiple?: true }
>;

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
  repeats?: Repeats,
): ToolArguments<Name> {
  const names = Object.keys(table) as Name[];
  const result: ToolArguments<Name> = { options: {}, operands: [] };
  // Quartus also takes a long option after one dash, as in `-bgp`.
  const words = args.map((word) =>
    names.some((name) => word.split('=')[0] === `-${name}`) ? `-${word}` : word,
  );
  const known: OptionTable<string> = table;
  for (const token of parseArgs({ args: words, options: known, strict: false, tokens: true }).tokens) {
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
    const value = token.value?.replace(/^=/, '') ?? '';
    if (!table[name].multiple) repeats?.note(`--${name}`, value);
    (result.options[name] ??= []).push(value);
  }
  return result;
}

/** An argument file holds words as a command line would, and comments after `#`. */
function argumentsIn(path: string): string[] {
  const text = new SourceText(path, readBytes(path)).text.replace(/^[ \t]*#.*/gm, '');
  return (text.match(/(?:"[^"\n]*"|\S)+/g) ?? []).map((word) => word.replaceAll('"', ''));
}

/** As `readToolArguments`, after the words of any file that `-f` names. */
export function readWithArgumentFiles<Name extends string>(
  args: string[],
  table: OptionTable<Name>,
  repeats: Repeats,
): ToolArguments<Name> {
  const withFile: OptionTable<Name | 'file'> = {
    ...table,
    file: { type: 'string', short: 'f', multiple: true },
  };
  const paths = readToolArguments(args, withFile).options.file ?? [];
  return readToolArguments([...paths.flatMap(argumentsIn), ...args], withFile, repeats);
}
