import { UfmError, toProblem, type Problem } from '@shared/base/errors';
import { counted } from '@shared/base/figures';
import { printable } from '@shared/base/names';
import {
  errorMessage,
  formatMessage,
  info,
  quartusTime,
  warning,
  type Failure,
  type Message,
} from '@shared/bench/messages';
import { version } from '../../../package.json';
import { Repeats } from '../repeats';
import type { Session } from '../session';
import { failToPrintWith, printLine } from '../terminal';

/** What Quartus's tools exit with after any error of the user's, a failed operation included. */
const QUARTUS_FAILURE = 3;

const INDENT = '    ';

export type Say = (message: Message) => void;

export function failWith({ code, message }: Failure, say: Say): never {
  say(message);
  throw new UfmError(code, message.explanation);
}

export function repeatsTold(say: Say): Repeats {
  return new Repeats((text) => say(warning(text)));
}

/** Quartus prints its lists bare, among the messages. JSON has only messages to put them in. */
export function printList(session: Session, lines: string[], say: Say): void {
  if (session.json) lines.forEach((line) => say(info(null, line)));
  else printLine(`${lines.join('\n')}\n`);
}

function clock(seconds: number): string {
  return new Date(seconds * 1000).toISOString().slice(11, 19);
}

function banner(title: string, started: Date): string[] {
  return [
    `Info: ${'*'.repeat(67)}`,
    `Info: Running Quartus Prime ${title}`,
    `${INDENT}Info: Emulated by UFM Studio ${version}. No hardware is touched.`,
    `${INDENT}Info: Processing started: ${quartusTime(started)}`,
  ];
}

function closing(title: string, messages: Message[], started: Date): string[] {
  const [errors, warnings] = (['error', 'warning'] as const).map(
    (wanted) => messages.filter(({ severity }) => severity === wanted).length,
  );
  const [label, outcome] = errors > 0 ? ['Error', 'unsuccessful'] : ['Info', 'successful'];
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  const ended = new Date();
  return [
    `${label}: Quartus Prime ${title} was ${outcome}. ${counted(errors, 'error')}, ${counted(warnings, 'warning')}`,
    ...[
      `Peak virtual memory: ${Math.round(maxRSS / 1024)} megabytes`,
      `Processing ended: ${quartusTime(ended)}`,
      `Elapsed time: ${clock((ended.getTime() - started.getTime()) / 1000)}`,
      `Total CPU time (on all processors): ${clock((userCPUTime + systemCPUTime) / 1e6)}`,
    ].map((line) => `${INDENT}${label}: ${line}`),
  ];
}

/**
 * Runs work in the shape of a Quartus tool, such as `{ command: 'quartus_pgm', title: 'Programmer' }`. The run fails
 * if the work says an error or throws. Standard output keeps to Quartus's lines; explanations go to standard error.
 */
export async function runQuartusTool(
  session: Session,
  tool: { command: string; title: string },
  args: string[],
  work: (say: Say) => Promise<void> | void,
): Promise<void> {
  const title = tool.title.replace(/^Quartus Prime /, '');
  const started = new Date();
  const messages: Message[] = [];
  const write = (lines: string[]): void => {
    if (!session.json) printLine(lines.join('\n'));
  };
  const say = (message: Message): void => {
    messages.push(message);
    write([formatMessage(message)]);
  };

  failToPrintWith(QUARTUS_FAILURE);
  if (!args.includes('--no_banner')) write(banner(title, started));
  write([`Info: Command: ${[tool.command, ...args].map((word) => printable(word)).join(' ')}`]);
  let problem: Problem | undefined;
  try {
    await work(say);
  } catch (error) {
    problem = toProblem(error);
    // Work that has already told of its failure may throw to give the failure a code.
    const told = messages.some(({ explanation }) => explanation === problem?.message);
    if (!told) say(errorMessage(problem.message));
  }
  write(closing(title, messages, started));

  const failure = messages.find(({ severity }) => severity === 'error');
  if (failure) problem ??= { code: 'usage', message: failure.explanation ?? failure.text };
  session.print({ ok: !problem, messages, ...(problem && { error: problem }) }, () => []);
  if (!problem) return;
  session.printProblem(problem);
  process.exitCode = QUARTUS_FAILURE;
}
