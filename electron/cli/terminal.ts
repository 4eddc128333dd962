import { fstatSync, writeFileSync } from 'node:fs';
import { printable } from '@shared/base/names';
import { causeOf } from '../platform/disk';
import { isClosedPipe } from '../platform/node/streams';

/** A path or an argument may hold an escape sequence, which a terminal would obey. Lines and tabs are ours. */
const harmless = (text: string): string => text.replace(/[^\n\t]+/g, printable);

let isRedirectedToFile = false;
let failure: string | undefined;
let failureStatus = 1;

function noteFailure(stream: string, error: unknown): void {
  if (!isClosedPipe(error)) failure ??= `${stream} cannot be written: ${causeOf(error)}`;
}

/** No failure to print ends the work. A reader that leaves, such as `head`, is no failure; any other fails the command. */
export function watchTerminal(): void {
  isRedirectedToFile = fstatSync(process.stdout.fd).isFile();
  process.stdout.on('error', (error) => noteFailure('Standard output', error));
  process.stderr.on('error', (error) => noteFailure('Standard error', error));
  process.on('exit', (status) => {
    if (failure === undefined) return;
    printRemark(`ufm: ${failure}. The command went on to its end, and what it changed is kept.`);
    process.exitCode = status || failureStatus;
  });
}

/** For a tool that has one status for all its failures. */
export function failToPrintWith(status: number): void {
  failureStatus = status;
}

/** Text as it is, on standard output. */
export function printRaw(text: string): void {
  if (!isRedirectedToFile) return void process.stdout.write(text);
  try {
    // Node's own stream does not notice where a disk takes only a part of the text.
    writeFileSync(process.stdout.fd, text);
  } catch (error) {
    noteFailure('Standard output', error);
  }
}

/** A line of the result, on standard output. */
export function printLine(text: string): void {
  printRaw(`${harmless(text)}\n`);
}

/** A line about the work, on standard error. */
export function printRemark(text: string): void {
  process.stderr.write(`${harmless(text)}\n`);
}

/** JSON escapes what it must by itself, and has to give a program its strings unchanged. */
export function printJson(value: unknown, indent?: number): void {
  printRaw(`${JSON.stringify(value, null, indent)}\n`);
}
