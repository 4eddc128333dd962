import { InvalidArgumentError, Option, type Command } from 'commander';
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

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (Number.isInteger(value) && value >= min && value <= max) return value;
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}

export function numberFrom(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (value >= min && value <= max) return value;
    throw new InvalidArgumentError(`Give a number from ${min} to ${max}.`);
  };
}

export function parseSpeed(text: string): Speed {
  const speed = Number(text.replace(/x$/i, ''));
  if (text === 'instant' || speed > 0) return text === 'instant' ? text : speed;
  throw new InvalidArgumentError('Give a factor above 0, such as 1 or 10, or "instant".');
}

/** For an option that may be repeated. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function commaList(text: string): string[] {
  return text.split(',').filter((item) => item.trim() !== '');
}

/** The options of `ReadOptions`, for what a .hex or an .rpd cannot show by itself. */
export function withDialectOptions(command: Command): Command {
  return command
    .option('--word-bytes <n>', 'bytes to an address of a .hex: 1 is byte-addressed', wholeNumber(1, 255))
    .addOption(
      new Option('--bit-order <order>', 'the order of the bits in each byte of an .rpd').choices(BIT_ORDERS),
    );
}
