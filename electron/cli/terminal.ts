import { printable } from '@shared/base/names';

/** A path or an argument may hold an escape sequence, which a terminal would obey. Lines and tabs are ours. */
const harmless = (text: string): string => text.replace(/[^\n\t]+/g, printable);

/** A line of the result, on standard output. */
export function printLine(text: string): void {
  process.stdout.write(`${harmless(text)}\n`);
}

/** A line about the work, on standard error. */
export function printRemark(text: string): void {
  process.stderr.write(`${harmless(text)}\n`);
}

/** JSON escapes what it must by itself, and has to give a program its strings unchanged. */
export function printJson(value: unknown, indent?: number): void {
  process.stdout.write(`${JSON.stringify(value, null, indent)}\n`);
}
