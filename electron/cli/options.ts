import { InvalidArgumentError, Option, type Command } from 'commander';
import { UfmError } from '@shared/base/errors';
import { listed } from '@shared/base/figures';
import { matchName } from '@shared/base/names';
import { readNumber, UNITS, type Quantity } from '@shared/base/typed-number';
import { BIT_ORDERS } from '@shared/formats/rpd';
import type { Speed } from '@shared/routes/programmer/setup';

export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`;
}

/** A subcommand with its one-line description and the examples that end its help. */
export function define(
  parent: Command,
  usage: string,
  description: string,
  ...exampleLines: string[]
): Command {
  const command = parent.command(usage).description(description);
  return exampleLines.length > 0 ? command.addHelpText('after', examples(...exampleLines)) : command;
}

/** Commander names the option and the value before the message of an error of its own kind. */
function parser<Value>(read: (text: string) => Value): (text: string) => Value {
  return (text) => {
    try {
      return read(text);
    } catch (error) {
      throw error instanceof UfmError ? new InvalidArgumentError(error.message) : error;
    }
  };
}

export function numberOf(quantity: Quantity, request?: string): (text: string) => number {
  return parser((text) => readNumber(text, quantity, request));
}

export function wholeNumber(min: number, max: number): (text: string) => number {
  return numberOf({ min, max, isWhole: true });
}

const speedFactor = numberOf(
  { min: Number.MIN_VALUE, max: Number.MAX_VALUE, units: UNITS.factor },
  'Give a factor above 0, such as 1 or 10, or "instant".',
);

export function parseSpeed(text: string): Speed {
  return matchName(['instant', 'max'], text) ? 'instant' : speedFactor(text);
}

/** An option that gathers its values. Any other that is given twice is told of: see `repeats.ts`. */
export class RepeatableOption<Values> extends Option {
  /** `keyOf` is for an option that sets one of several things, each of which takes one value. */
  constructor(
    flags: string,
    description: string,
    gather: (text: string, earlier?: Values) => Values,
    readonly keyOf?: (text: string) => string,
  ) {
    super(flags, `${description}; may be repeated`);
    this.argParser(gather);
  }
}

export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function collectList(text: string, earlier: string[] = []): string[] {
  return [...new Set([...earlier, ...text.split(/[,;+\s]+/).filter(Boolean)])];
}

/** The name in `NAME=VALUE`. */
export function nameOfSetting(text: string): string {
  return text.split('=')[0].trim().toUpperCase();
}

/** A command and all below it. */
export function commandsUnder(command: Command): Command[] {
  return [command, ...command.commands.flatMap(commandsUnder)];
}

/** Lets every choice of every command be typed in any case. */
export function loosenChoices(program: Command): void {
  for (const { options, registeredArguments } of commandsUnder(program)) {
    for (const each of [...options, ...registeredArguments]) {
      const { argChoices: choices } = each;
      if (!choices) continue;
      each.argParser((text: string) => {
        const choice = matchName(choices, text);
        if (choice) return choice;
        throw new InvalidArgumentError(`Use ${listed(choices, 'or')}.`);
      });
    }
  }
}

/** The options of `ReadOptions`, for what a .hex or an .rpd cannot show by itself. */
export function withDialectOptions(command: Command): Command {
  return command
    .option('--word-bytes <n>', 'bytes to an address of a .hex: 1 is byte-addressed', wholeNumber(1, 255))
    .addOption(
      new Option('--bit-order <order>', 'the order of the bits in each byte of an .rpd').choices(BIT_ORDERS),
    );
}
